import { ATTRIBUTE, COMMENT, ELEMENT, INSTRUCTION, type XdmNode } from '../base/dom.ts';
import { nextElement } from '../nodes/axes.ts';
import { attributesOf, isDocumentNode, parentOf } from '../xdm/accessors.ts';
import { annotate, type Annotation, annotationOf, anyTypeAnnotation } from '../xdm/annotations.ts';
import type { Journal } from './journal.ts';
import type { PendingUpdate } from './pending-updates.ts';

/** For revalidation too. */
export function setAnnotation(journal: Journal, node: XdmNode, annotation: Annotation | undefined): void {
  journal.record(setAnnotation, node, annotationOf(node));
  annotate(node, annotation);
}

function bearsOnType(node: XdmNode): boolean {
  return node.nodeType !== COMMENT && node.nodeType !== INSTRUCTION;
}

/** The node on which the primitives of Update 3.0, 8.1 invoke upd:removeType. */
function nodeToUntype({ primitive: { kind }, target, operand }: PendingUpdate): XdmNode | null {
  const isInsert = kind.startsWith('insert');
  const bears = (!isInsert && bearsOnType(target)) || (Array.isArray(operand) && operand.some(bearsOnType));
  if (!bears || kind === 'put') return null;
  return /Before|After|delete|Node/.test(kind) ? parentOf(target) : target;
}

/** upd:removeType for a whole list, before it is applied. Returns the roots that are marked for revalidation. */
export function removeTypes(journal: Journal, updates: readonly PendingUpdate[]): XdmNode[] {
  const roots: XdmNode[] = [];
  const seen = new Set<XdmNode>();
  for (const update of updates) {
    for (let node = nodeToUntype(update); node !== null && !seen.has(node); node = parentOf(node)) {
      seen.add(node);
      if (annotationOf(node))
        setAnnotation(journal, node, node.nodeType === ATTRIBUTE ? undefined : anyTypeAnnotation);
      if (parentOf(node) === null && (node.nodeType === ELEMENT || isDocumentNode(node))) roots.push(node);
    }
  }
  return roots;
}

/** upd:setToUntyped. */
export function setToUntyped(root: XdmNode): void {
  for (let element: XdmNode | null = root; element !== null; element = nextElement(element, root)) {
    annotate(element, undefined);
    for (const attribute of attributesOf(element)) annotate(attribute, undefined);
  }
}
