import type { DtdLoader, XdmNode } from '../../base/dom.ts';
import type { DynamicContext } from '../../context/dynamic-context.ts';
import { setBaseUri } from '../../nodes/base-uri.ts';
import { buildFragment, buildTree } from '../../nodes/build-tree.ts';
import { ownDocuments } from '../../nodes/documents.ts';
import { parsing } from './documents.ts';

export function fnParseXml(
  context: DynamicContext,
  baseUri: string | null,
  xml: string | null,
): XdmNode | null {
  if (xml === null) return null;
  const { entities, loadDtd: load } = context.options;
  // The document has a base URI but no document URI, so the parser does not know it.
  const loadDtd: DtdLoader | undefined =
    load && ((systemId, publicId, base) => load(systemId, publicId, base ?? baseUri ?? undefined));
  const document = parsing('FODC0006', 'the XML', () =>
    buildTree(xml, context.factory(), { entities, loadDtd }),
  );
  ownDocuments(context).add(document);
  return withBaseUri(document, baseUri);
}

export function fnParseXmlFragment(
  context: DynamicContext,
  baseUri: string | null,
  xml: string | null,
): XdmNode | null {
  if (xml === null) return null;
  return withBaseUri(
    parsing('FODC0006', 'the XML fragment', () => buildFragment(xml, context.factory())),
    baseUri,
  );
}

function withBaseUri(document: XdmNode, baseUri: string | null): XdmNode {
  if (baseUri !== null) setBaseUri(document, baseUri);
  return document;
}
