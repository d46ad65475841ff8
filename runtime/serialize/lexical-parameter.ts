import { isQName } from '../base/names.ts';
import { collapseWhitespace } from '../base/whitespace.ts';
import type { PrefixResolver } from '../xdm/atomic.ts';
import { failParameter, isValidParameter, listedName, parameterKind } from './parameters.ts';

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
