import { decodeXml } from '../../../runtime/encodings/decode.ts';
import { nextNamed } from '../../../runtime/nodes/axes.ts';
import { readSource } from '../../../runtime/source/read-source.ts';
import type { ReadOptions } from '../../../runtime/xml/dtd/dtd.ts';

/** Each candidate costs a search of the document for each name. */
const mostNamespaces = 8;

/**
 * For a query that matched nothing: says so if it looks in no namespace for an element that the document has
 * in a default namespace.
 */
export function namespaceHint(
  names: readonly string[],
  xml: Uint8Array,
  options: ReadOptions,
): string | undefined {
  if (names.length === 0) return undefined;
  const { text } = decodeXml(xml);
  const namespaces = new Set<string>();
  for (const [, , namespace] of text.matchAll(/\sxmlns\s*=\s*(["'])([^"'<&]+)\1/g)) {
    if (namespaces.add(namespace).size === mostNamespaces) break;
  }
  if (namespaces.size === 0) return undefined;
  const document = readSource(text, options);
  const has = (namespace: string | null, local: string): boolean =>
    nextNamed(document, document, namespace, local) !== null;
  for (const local of names.filter((name) => !has(null, name))) {
    const namespace = [...namespaces].find((candidate) => has(candidate, local));
    if (namespace === undefined) continue;
    return (
      `The document's <${local}> is in the default namespace "${namespace}", but the query looks for it in none. ` +
      `Write *:${local}, or begin the query with: declare default element namespace "${namespace}";`
    );
  }
  return undefined;
}
