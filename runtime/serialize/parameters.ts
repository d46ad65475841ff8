import { fail } from '../base/error.ts';
import { tableEntry } from '../base/given-value.ts';
import type { SerializationParameters } from '../context/options.ts';
import { isQName } from '../base/names.ts';
import { collapseWhitespace } from '../base/whitespace.ts';
import type { PrefixResolver } from '../xdm/atomic.ts';

type ParameterName = keyof SerializationParameters;

/** A `token` is a string in which white space does not count. */
type ParameterKind =
  'boolean' | 'standalone' | 'decimal' | 'string' | 'token' | 'method' | 'names' | 'characterMap';

const kinds: Readonly<Record<ParameterName, ParameterKind>> = {
  'allow-duplicate-names': 'boolean',
  'byte-order-mark': 'boolean',
  'cdata-section-elements': 'names',
  'doctype-public': 'token',
  'doctype-system': 'string',
  encoding: 'token',
  'escape-uri-attributes': 'boolean',
  'html-version': 'decimal',
  'include-content-type': 'boolean',
  indent: 'boolean',
  'item-separator': 'string',
  'json-node-output-method': 'method',
  'media-type': 'string',
  method: 'method',
  'normalization-form': 'token',
  'omit-xml-declaration': 'boolean',
  standalone: 'standalone',
  'suppress-indentation': 'names',
  'undeclare-prefixes': 'boolean',
  'use-character-maps': 'characterMap',
  version: 'token',
};

/** The strings that a parameter allows, where it does not allow all. */
const patterns: Readonly<Record<string, RegExp>> = {
  'doctype-public': /^[-\w \r\n'()+,./:=?;!*#@$%]*$/,
  'doctype-system': /^([^']*|[^"]*)$/,
  encoding: /^[!-~]+$/,
  'json-node-output-method': /^(xml|x?html|text)$/,
  method: /^(xml|x?html|text|json|adaptive)$/,
  'normalization-form': /^[-\p{L}\p{N}._:]+$/u,
};

export function parameterNames(): string[] {
  return Object.keys(kinds);
}

/** `undefined` where the name is not that of a serialization parameter. */
export function parameterKind(name: string): ParameterKind | undefined {
  return tableEntry(kinds, name);
}

/** Serialization 3. The value is of unknown type because a caller in JavaScript may give anything. */
export function isValidParameter(name: string, value: unknown): boolean {
  switch (parameterKind(name)) {
    case undefined:
      return false;
    case 'boolean':
      return typeof value === 'boolean';
    case 'standalone':
      return typeof value === 'boolean' || value === 'omit';
    case 'decimal':
      return Number.isFinite(value);
    case 'names':
      return Array.isArray(value) && value.every((each) => typeof each === 'string');
    case 'characterMap':
      return (
        typeof value === 'object' &&
        value !== null &&
        Object.entries(value).every(([key, text]) => isOneCharacter(key) && typeof text === 'string')
      );
    default:
      return typeof value === 'string' && (patterns[name]?.test(value) ?? true);
  }
}

export function isOneCharacter(text: string): boolean {
  return /^.$/su.test(text);
}

export function checkParameters(parameters: SerializationParameters): void {
  for (const [name, value] of Object.entries(parameters)) {
    if (parameterKind(name) === undefined) fail('SEPM0016', `There is no serialization parameter "${name}".`);
    if (value !== undefined && !isValidParameter(name, value)) failParameter('SEPM0016', name, value);
  }
}

export function failParameter(code: string, name: string, value: unknown): never {
  const shown = typeof value === 'bigint' ? value : JSON.stringify(value);
  return fail(code, `The serialization parameter ${name} cannot be ${shown}.`);
}

/** A name as the lists of elements in the parameters hold it. */
export function listedName(namespace: string | null | undefined, local: string): string {
  return namespace ? `Q{${namespace}}${local}` : local;
}

/** A list of element names as a set of `listedName`s. */
export function nameSet(names: readonly string[] = []): ReadonlySet<string> {
  return new Set(names.map((name) => name.replace(/^Q\{\}/, '')));
}

/**
 * Reads a parameter from the lexical form that output declarations and parameter elements share
 * (Serialization, appendix B), or raises the given error.
 */
export function parseParameter(
  name: string,
  lexical: string,
  resolvePrefix: PrefixResolver,
  code: string,
): unknown {
  const value = parseValue(name, lexical, resolvePrefix);
  return isValidParameter(name, value) ? value : failParameter(code, name, lexical);
}

function parseValue(name: string, lexical: string, resolvePrefix: PrefixResolver): unknown {
  const token = collapseWhitespace(lexical);
  switch (parameterKind(name)) {
    case 'boolean':
    case 'standalone':
      return /^(yes|true|1)$/.test(token) ? true : /^(no|false|0)$/.test(token) ? false : token;
    case 'decimal':
      return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(token) ? Number(token) : undefined;
    case 'method':
      return token.replace(/^Q\{ ?\}/, '');
    case 'names':
      return token === '' ? [] : token.split(' ').map((each) => parseName(each, resolvePrefix));
    case 'token':
      return token;
    default:
      return lexical;
  }
}

function parseName(lexical: string, resolvePrefix: PrefixResolver): string | undefined {
  const [, braced, name] = /^(?:Q\{([^{}]*)\})?(.*)$/s.exec(lexical)!;
  if (!isQName(name)) return undefined;
  const colon = name.indexOf(':');
  if (colon < 0) return listedName(braced ?? resolvePrefix(''), name);
  const namespace = braced === undefined ? resolvePrefix(name.slice(0, colon)) : undefined;
  return namespace ? listedName(namespace, name.slice(colon + 1)) : undefined;
}
