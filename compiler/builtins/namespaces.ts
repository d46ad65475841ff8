import { xmlNamespace, xmlnsNamespace } from '../../runtime/base/dom.ts';
import { errorNamespace } from '../../runtime/base/error.ts';
import {
  functionNamespace,
  instanceNamespace,
  outputNamespace,
  schemaNamespace,
} from '../../runtime/base/standard-uris.ts';

export const xqueryNamespace = 'http://www.w3.org/2012/xquery';
export const xqupNamespace = 'urn:xqup';

/** The namespaces of built-in functions, with the prefixes that their declarations use. */
export const builtinPrefixes: ReadonlyMap<string, string> = new Map([
  [functionNamespace, 'fn'],
  [`${functionNamespace}/math`, 'math'],
  [`${functionNamespace}/map`, 'map'],
  [`${functionNamespace}/array`, 'array'],
  [xqupNamespace, 'xqup'],
]);

/** XQuery 4.13, with the further prefixes that the specifications use, and ours. `''` is the default element namespace. */
export const predeclaredNamespaces: ReadonlyMap<string, string> = new Map([
  ['xml', xmlNamespace],
  ['xs', schemaNamespace],
  ['xsi', instanceNamespace],
  ['local', 'http://www.w3.org/2005/xquery-local-functions'],
  ['err', errorNamespace],
  ['output', outputNamespace],
  ...[...builtinPrefixes].map(([uri, prefix]) => [prefix, uri] as const),
]);

/** XQuery 2.1.3: no query declares a function or an annotation in these. */
export const reservedNamespaces: ReadonlySet<string> = new Set([
  xmlNamespace,
  schemaNamespace,
  instanceNamespace,
  xqueryNamespace,
  ...[...builtinPrefixes.keys()].filter((uri) => uri !== xqupNamespace),
]);

/** Whether a binding misuses `xml`, `xmlns` or their namespaces (XQST0070). */
export function isReservedBinding(prefix: string, uri: string): boolean {
  return prefix === 'xmlns' || uri === xmlnsNamespace || (prefix === 'xml') !== (uri === xmlNamespace);
}
