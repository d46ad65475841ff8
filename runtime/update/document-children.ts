// A DOM Document holds no text and one element, also on the way to a result that it could hold. So a comment
// keeps the place of such a node until everything that leaves the document has left.
import { DOCTYPE, DOCUMENT, ELEMENT, type ParentNode, type Recorder, type XdmNode } from '../base/dom.ts';
import type { Position } from '../base/error.ts';
import { copyBaseUri } from '../nodes/base-uri.ts';
import { ownDocuments } from '../nodes/documents.ts';
import { childrenOf, factoryOf, isTextPiece } from '../xdm/accessors.ts';
import { planMerge } from './delete.ts';
import { insertChild, removeChild } from './journal.ts';
import { failAt, FILL_DOCUMENTS, type Plan } from './plan.ts';

interface HeldPlace {
  readonly placeholder: XdmNode;
  readonly node: XdmNode;
  readonly at: Position | undefined;
}

/** What to insert into a `Document` for now. */
export function holdPlace(plan: Plan, node: XdmNode, at: Position | undefined): XdmNode {
  if (node.nodeType !== ELEMENT && !isTextPiece(node)) return node;
  const placeholder = factoryOf(node).createComment('');
  plan.schedule(FILL_DOCUMENTS, fillDocuments, { placeholder, node, at });
  return placeholder;
}

function fillDocuments(places: HeldPlace[], plan: Plan): void {
  const { journal } = plan;
  for (const { placeholder, node, at } of places) {
    let parent = placeholder.parentNode!;
    if (parent.nodeType === DOCUMENT && !canTake(parent, node)) {
      if (!ownDocuments(plan.context).has(parent)) {
        const what = isTextPiece(node) ? 'text' : 'a second element';
        failAt(at, 'XUDY0021', `A document cannot hold ${what} at its top level.`);
      }
      parent = exchangeForFragment(plan, parent);
    }
    if (parent.nodeType === DOCUMENT) moveBehindDoctype(journal, placeholder, parent);
    insertChild(journal, node, parent, placeholder);
    removeChild(journal, placeholder, parent);
    planMerge(plan, node);
  }
}

function canTake(document: XdmNode, node: XdmNode): boolean {
  return !isTextPiece(node) && !childrenOf(document).some((child) => child.nodeType === ELEMENT);
}

/** The data model has no doctype, so a query can put the document element before it. */
function moveBehindDoctype(journal: Recorder, place: XdmNode, document: ParentNode): void {
  let doctype = place.nextSibling;
  while (doctype !== null && doctype.nodeType !== DOCTYPE) doctype = doctype.nextSibling;
  if (doctype === null) return;
  while (doctype.nextSibling !== place) {
    const node = doctype.previousSibling!;
    removeChild(journal, node, document);
    insertChild(journal, node, document, doctype.nextSibling);
  }
}

function exchangeForFragment(plan: Plan, document: ParentNode): ParentNode {
  const fragment = factoryOf(document).createDocumentFragment();
  for (const child of childrenOf(document)) {
    removeChild(plan.journal, child, document);
    insertChild(plan.journal, child, fragment, null);
  }
  copyBaseUri(document, fragment);
  plan.renamed.set(document, fragment);
  return fragment;
}
