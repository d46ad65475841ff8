import type { DtdLoader, NodeFactory, ReadOptions, XdmNode } from '../../base/dom.ts';
import { indexOfNonXmlChar } from '../../base/names.ts';
import { skipWhitespace } from '../../base/whitespace.ts';
import { type DynamicContext, remember } from '../../context/dynamic-context.ts';
import { setBaseUri } from '../../nodes/base-uri.ts';
import { buildFragment, buildTree } from '../../nodes/build-tree.ts';
import { factoryFor } from '../../nodes/create.ts';
import { ownDocuments } from '../../nodes/documents.ts';
import { childrenOf } from '../../xdm/accessors.ts';
import { CONTENT } from '../../xml/scan/records.ts';
import { scanDocument } from '../../xml/scan/scan-document.ts';
import { readXmlDeclaration } from '../../xml/xml-declaration.ts';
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
    parseWhole(xml, context.factory(), { entities, loadDtd }),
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
    parsing('FODC0006', 'the XML fragment', () => parseFragment(xml, context.factory())),
    baseUri,
  );
}

/** Over text, the nodes keep their spelling. A string's declaration goes, since its encoding is not that of a result. */
function parseWhole(xml: string, factory: NodeFactory, options: ReadOptions): XdmNode {
  const kind = factory.treeKind;
  if (kind === undefined) return buildTree(xml, factory, options);
  const document = kind.parse(xml, options);
  const { end } = readXmlDeclaration(xml, false);
  return end === 0 ? document : kind.parse(xml.slice(skipWhitespace(xml, end)), options);
}

function parseFragment(xml: string, factory: NodeFactory): XdmNode {
  const kind = factory.treeKind;
  if (kind === undefined) return buildFragment(xml, factory);
  const start = scanDocument(xml, {}, true).records[CONTENT];
  const fragment = kind.createDocumentFragment();
  for (const child of childrenOf(kind.parse(`<_>${xml.slice(start)}</_>`, {}).firstChild!))
    kind.append(fragment, kind.copy(child));
  return fragment;
}

/** The text of a CDATA section in a direct constructor, which over text stays one. */
export function cdataSection(context: DynamicContext, value: string): XdmNode {
  const factory = factoryFor(context);
  if (factory.treeKind === undefined || indexOfNonXmlChar(value) >= 0) return factory.createTextNode(value);
  const sections = remember(context, cdataSection, () => new Map<string, XdmNode>());
  if (!sections.has(value))
    sections.set(value, factory.treeKind.parse(`<_><![CDATA[${value}]]></_>`, {}).firstChild!.firstChild!);
  return factory.treeKind.copy(sections.get(value)!);
}

function withBaseUri(document: XdmNode, baseUri: string | null): XdmNode {
  if (baseUri !== null) setBaseUri(document, baseUri);
  return document;
}
