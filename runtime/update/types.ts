import { ATTRIBUTE, COMMENT, ELEMENT, INSTRUCTION, type Recorder, type XdmNode } from '../base/dom.ts';
import { nextElement } from '../nodes/axes.ts';
import { attributesOf, isDocumentNode, parentOf } from '../xdm/accessors.ts';
import {
  annotate,
  type Annotation,
  annotationOf,
  anyTypeAnnotation,
  hasAnnotationStore,
} from '../xdm/annotations.ts';
import type { PendingUpdate } from './pending-updates.ts';

/** For revalidation too. */
export function setAnnotation(journal: Recorder, node: XdmNode, annotation: Annotation | undefined): void {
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

/** Below this depth it is cheaper to go through `removeTypes` than to look first. */
const shallow = 50;

export function mayMeetTypes(updates: readonly PendingUpdate[]): boolean {
  return hasAnnotationStore() && updates.some(mayBeInTypedTree);
}

/** The outermost element of such a tree has a type. */
function mayBeInTypedTree({ target }: PendingUpdate): boolean {
  let top = target;
  for (let depth = 0; depth < shallow; depth++) {
    const parent = parentOf(top);
    if (parent?.nodeType !== ELEMENT) return annotationOf(top) !== undefined;
    top = parent;
  }
  return true;
}

/** upd:removeType for a whole list, before it is applied. Returns the roots that are marked for revalidation. */
export function removeTypes(journal: Recorder, updates: readonly PendingUpdate[]): XdmNode[] {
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
