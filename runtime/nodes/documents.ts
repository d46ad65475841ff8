import { type DomNode, ELEMENT, type NodeFactory, type ParentNode, type XdmNode } from '../base/dom.ts';
import { appendNode } from '../base/slimdom.ts';
import { type DynamicContext, remember } from '../context/dynamic-context.ts';
import { factoryOf, isTextPiece } from '../xdm/accessors.ts';

/** The documents that this call made. Unlike the caller's, they can be exchanged for fragments. */
export function ownDocuments(context: DynamicContext): WeakSet<XdmNode> {
  return remember(context, ownDocuments, () => new WeakSet());
}

/** A document node under construction. Its children go into the fragment, and come from the fragment's factory. */
export interface DocumentDraft {
  readonly document: ParentNode;
  readonly fragment: ParentNode;
}

export function draftDocument(factory: NodeFactory): DocumentDraft {
  const document = factory.implementation.createDocument(null, '', null);
  return { document, fragment: factoryOf(document).createDocumentFragment() };
}

/** The document node for the children of the draft's fragment: a `Document` if one can hold them. */
export function finishDocument(context: DynamicContext, { document, fragment }: DocumentDraft): ParentNode {
  let elements = 0;
  for (let child = fragment.firstChild; child !== null; child = child.nextSibling) {
    if (isTextPiece(child) || (child.nodeType === ELEMENT && ++elements > 1)) return fragment;
  }
  for (let child = fragment.firstChild; child !== null; child = fragment.firstChild) {
    if (fragment.treeKind === undefined) (fragment as DomNode).removeChild(child);
    appendNode(document, child);
  }
  ownDocuments(context).add(document);
  return document;
}
