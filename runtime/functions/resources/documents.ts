import type { XdmNode } from '../../base/dom.ts';
import { fail, XQueryError } from '../../base/error.ts';
import { describeGiven, isBytes, isDomNode } from '../../base/given-value.ts';
import { type DynamicContext, loadedDocuments } from '../../context/dynamic-context.ts';
import { documentUriOf, setDocumentUri } from '../../nodes/base-uri.ts';
import { buildTree } from '../../nodes/build-tree.ts';
import { isDocumentNode, rootOf } from '../../xdm/accessors.ts';
import { isAvailable, loadOnce, requestResource, type ResourceName, resourceName } from './resource.ts';

export function fnDoc(
  context: DynamicContext,
  baseUri: string | null,
  reference: string | null,
): XdmNode | null {
  if (reference === null) return null;
  const name = resourceName(reference, baseUri, 'FODC0005');
  return loadOnce(
    context,
    `document ${name.uri}`,
    () => contextDocumentAt(context, name.uri) ?? loadDocument(context, name),
  );
}

export function fnDocAvailable(
  context: DynamicContext,
  baseUri: string | null,
  reference: string | null,
): boolean {
  return reference !== null && isAvailable(() => fnDoc(context, baseUri, reference));
}

/** `doc(document-uri(/))` is the context document itself, not a second reading of it. */
function contextDocumentAt({ item }: DynamicContext, uri: string): XdmNode | undefined {
  const root = isDomNode(item) ? rootOf(item) : undefined;
  return root && documentUriOf(root) === uri ? root : undefined;
}

function loadDocument(context: DynamicContext, name: ResourceName): XdmNode {
  const { uri } = name;
  const source: unknown = requestResource(context.options.documents, 'documents', name, 'FODC0002');
  const document =
    typeof source === 'string' || isBytes(source) ? parseDocument(context, source, uri) : source;
  if (!isDomNode(document) || !isDocumentNode(document)) {
    fail(
      'FODC0002',
      `Expected a document for "${uri}", but options.documents gave ${describeGiven(source)}.`,
    );
  }
  if (documentUriOf(document) === null) setDocumentUri(document, uri);
  loadedDocuments(context).set(uri, document);
  return document;
}

export function parseDocument(
  context: DynamicContext,
  xml: string | Uint8Array,
  uri: string | undefined,
): XdmNode {
  const { entities, loadDtd } = context.options;
  const options = { uri, entities, loadDtd };
  const factory = context.factory();
  return parsing(
    'FODC0002',
    uri === undefined ? 'a document of a collection' : `"${uri}"`,
    () => factory.treeKind?.parse(xml, options) ?? buildTree(xml, factory, options),
  );
}

/** Moves the position of a fault in the XML into the message, which leaves room for that in the query. */
export function parsing(code: string, what: string, parse: () => XdmNode): XdmNode {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
    const position = error.line === undefined ? '' : ` at line ${error.line}, column ${error.column}`;
    return fail(code, `Cannot parse ${what}${position}: ${error.description}`);
  }
}
