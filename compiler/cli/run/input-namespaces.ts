// `--input-namespaces`. Names are resolved by the compiler, so a query is compiled for each set of declarations.

import { XQueryError } from '../../../runtime/base/error.ts';
import type { Options } from '../../../runtime/context/options.ts';
import { nextElement } from '../../../runtime/nodes/axes.ts';
import { inScopeNamespaces } from '../../../runtime/nodes/namespaces.ts';
import { readSource } from '../../../runtime/source/kind.ts';
import { predeclaredNamespaces } from '../../builtins/namespaces.ts';
import { attempt } from '../failure.ts';
import { utf16Of } from '../file-kinds.ts';
import { unpackedStart } from '../gzip.ts';
import { readStart } from '../read-files.ts';
import { LocalResources, uriOfPath } from './local-resources.ts';
import type { Input, Namespaces, NamespaceSample, QueryRequest, Reading } from './plan.ts';

const quoted = `"[^"]*"|'[^']*'`;
const remark = '<!--(?:(?!--)[^])*-->|<\\?(?:(?!\\?>)[^])*\\?>';
const subset = `\\[(?:${remark}|${quoted}|<(?!!--|\\?)|[^\\]"'<])*\\]`;
const doctype = `<!DOCTYPE(?:${quoted}|${subset}|[^"'[>])*>`;

/** A document up to the end of its root's start tag. */
const opening = new RegExp(`^(?:[^<]|${remark}|${doctype})*<[^!?](?:[^>"']|${quoted})*?(?=/?>)`);

/** It is looked for in so many bytes. */
const openingBytes = 2 ** 16;

/** What the root element declares. Throws if the document is malformed. */
export function rootNamespaces(
  content: Uint8Array,
  { baseUri: uri, entities, loadDtd }: Options,
): Namespaces {
  const declaredIn = (xml: string | Uint8Array): Namespaces => {
    const document = readSource(xml, { uri, entities, loadDtd });
    const declared = inScopeNamespaces(nextElement(document, document)!);
    return Object.fromEntries([...declared].filter(([prefix]) => prefix !== 'xml').sort());
  };
  const start = Buffer.from(content.buffer, content.byteOffset, Math.min(content.length, openingBytes));
  const utf16 = utf16Of(start);
  const [text] = opening.exec(utf16 ? new TextDecoder(utf16).decode(start) : start.toString('latin1')) ?? [];
  try {
    if (text !== undefined) return declaredIn(utf16 ? `${text}/>` : Buffer.from(`${text}/>`, 'latin1'));
  } catch (error) {
    // The encoding may have other bytes for these characters.
    if (!(error instanceof XQueryError)) throw error;
  }
  return declaredIn(content);
}

function textOf({ source }: QueryRequest): string {
  return typeof source === 'string' ? source : new TextDecoder().decode(source);
}

/** Documents have these for names of their own, as MathML has `math`. Types, options and errors have the others. */
const sharedPrefixes = ['array', 'fn', 'local', 'map', 'math', 'xsi'];

/**
 * `-N` comes before the input, and the query's own prolog before both. A predeclared prefix keeps its meaning in a query
 * that names a function with it.
 */
export function withNamespaces(request: QueryRequest, declared: Namespaces): QueryRequest {
  const mayBind = (prefix: string): boolean =>
    !predeclaredNamespaces.has(prefix) ||
    (sharedPrefixes.includes(prefix) &&
      !new RegExp(`(?<![\\w.-])${prefix}:[\\w.-]+\\s*[(#]`).test(textOf(request)));
  const namespaces = Object.fromEntries(Object.entries(declared).filter(([prefix]) => mayBind(prefix)));
  const { options } = request;
  const staticContext = {
    ...options.staticContext,
    namespaces: { ...namespaces, ...options.staticContext?.namespaces },
  };
  return { ...request, options: { ...options, staticContext } };
}

/**
 * The namespaces of the first input, and for each other prefix that the queries seem to use, that of the first input
 * to declare it. So a search goes through files that have no need of a prefix, and yet a misspelt one is an error.
 */
export function sampleNamespaces(
  requests: readonly QueryRequest[],
  inputs: readonly Input[],
  reading: Reading,
): NamespaceSample {
  const wanted = new Set(requests.flatMap(undeclaredPrefixes));
  const fallback = new Map<string, string>();
  let first: Namespaces | undefined;
  for (const input of inputs) {
    if (first && wanted.size === 0) break;
    // What is wrong with an input is said in its turn.
    attempt(() => {
      const resources = new LocalResources(reading);
      const options = { ...resources.options, baseUri: uriOfPath(input.path) };
      const declared = rootNamespaces(
        unpackedStart(input.content ?? readStart(input.path, openingBytes)),
        options,
      );
      first ??= declared;
      for (const [prefix, uri] of Object.entries(declared))
        if (wanted.delete(prefix)) fallback.set(prefix, uri);
    });
  }
  return { first: first ?? {}, fallback: Object.fromEntries(fallback) };
}

/** One too many, as from a comment, costs only a look at each input. */
function undeclaredPrefixes(request: QueryRequest): string[] {
  const { options } = request;
  const text = textOf(request);
  const given = Object.keys(options.staticContext?.namespaces ?? {});
  const declared = Array.from(
    text.matchAll(/(?:\bnamespace\s+|\bxmlns:)([^\s=]+)\s*=/g),
    ([, prefix]) => prefix,
  );
  const known = new Set(['urn', 'xmlns', ...predeclaredNamespaces.keys(), ...given, ...declared]);
  const used = text.match(/[\p{L}_][\p{L}\p{N}_.-]*(?=:[\p{L}_*])/gu) ?? [];
  return used.filter((prefix) => !known.has(prefix));
}
