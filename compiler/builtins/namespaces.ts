import { xmlNamespace, xmlnsNamespace } from '../../runtime/base/dom.ts';
import { withPredeclared } from '../../runtime/base/predeclared.ts';
import { instanceNamespace, schemaNamespace } from '../../runtime/base/standard-uris.ts';

/** In a query's own, `''` is the default element namespace. */
export const predeclaredNamespaces: ReadonlyMap<string, string> = new Map(Object.entries(withPredeclared()));

export const xqueryNamespace = 'http://www.w3.org/2012/xquery';
export const xqupNamespace = predeclaredNamespaces.get('xqup')!;

/** The namespaces of built-in functions, with the prefixes that their declarations use. */
export const builtinPrefixes: ReadonlyMap<string, string> = new Map(
  ['fn', 'math', 'map', 'array', 'xqup'].map((prefix) => [predeclaredNamespaces.get(prefix)!, prefix]),
);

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
