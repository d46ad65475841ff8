import {
  ATTRIBUTE,
  type AttributeNode,
  type CharacterNode,
  type ElementNode,
  TEXT,
  type XdmNode,
} from '../base/dom.ts';
import { fail, type Position } from '../base/error.ts';
import { orderForRemoval } from '../base/slimdom.ts';
import { isTextPiece } from '../xdm/accessors.ts';
import { describeItem } from '../xdm/atomize.ts';
import { isNode, type Item, type Sequence } from '../xdm/item.ts';
import { editAttributes } from './attributes.ts';
import { removeChild, setValue } from './journal.ts';
import type { PendingUpdates, Primitive } from './pending-updates.ts';
import { MERGE_TEXT, type Plan, REMOVE } from './plan.ts';

const childDeletion: Primitive<null> = {
  kind: 'delete',
  plan(plan, target) {
    if (plan.updates.parentOf(target) !== null) planRemoval(plan, target);
  },
};

const attributeDeletion: Primitive<null> = {
  kind: 'delete',
  plan(plan, target, _, at) {
    const owner = plan.updates.parentOf(target);
    if (owner === null) return;
    editAttributes(plan, owner as ElementNode, at);
    (plan.deletedAttributes ??= new Set()).add(target as AttributeNode);
  },
};

/** Update 3.0, 5.2, for one item of the target expression. */
export function deleteNode(updates: PendingUpdates, target: Item | null, at?: Position): void {
  if (target === null) return;
  if (!isNode(target)) fail('XUTY0007', `The target of "delete" cannot be ${describeItem(target)}.`);
  if (target.nodeType !== ATTRIBUTE) deleteChild(updates, target, at);
  else if (updates.parentOf(target) !== null) updates.add(attributeDeletion, target, null, at);
}

/** The same for a node that is known to be no attribute, so that a bundle need not hold their edits. */
export function deleteChild(updates: PendingUpdates, target: XdmNode | null, at?: Position): void {
  if (target !== null && updates.parentOf(target) !== null) updates.add(childDeletion, target, null, at);
}

export function deleteNodes(updates: PendingUpdates, targets: Sequence, at?: Position): void {
  for (const target of targets) deleteNode(updates, target, at);
}

export function deleteChildren(updates: PendingUpdates, targets: readonly XdmNode[], at?: Position): void {
  for (const target of targets) deleteChild(updates, target, at);
}

/** The DOM node after a child, which for text is after its whole run. */
export function siblingAfter(node: XdmNode): XdmNode | null {
  let next = node.nextSibling;
  if (isTextPiece(node)) while (isTextPiece(next)) next = next.nextSibling;
  return next;
}

/** Schedules the removal of a child, and for text of the rest of its run. */
export function planRemoval(plan: Plan, node: XdmNode): void {
  const end = siblingAfter(node);
  for (let piece: XdmNode | null = node; piece !== end; piece = piece!.nextSibling) {
    piece!.treeKind?.checkReplaceable(piece!);
    plan.schedule(REMOVE, removeAll, piece!);
  }
}

function removeAll(nodes: XdmNode[], plan: Plan): void {
  orderForRemoval(nodes);
  for (const node of nodes) {
    const parent = node.parentNode;
    if (parent === null) continue;
    planMerge(plan, node.nextSibling);
    removeChild(plan.journal, node, parent);
  }
}

/**
 * Notes a node that may come to follow other text. Text that is backed by a source is left as it is, so that its
 * bytes survive; a run is one node of the data model anyway.
 */
export function planMerge(plan: Plan, node: XdmNode | null): void {
  if (isPlainText(node) && !node.treeKind) plan.schedule(MERGE_TEXT, mergeText, node);
}

/** CDATA sections stay. */
function isPlainText(node: XdmNode | null): node is CharacterNode {
  return node?.nodeType === TEXT;
}

function mergeText(seams: CharacterNode[], { journal }: Plan): void {
  for (let first of seams) {
    if (!isPlainText(first.previousSibling)) continue;
    while (isPlainText(first.previousSibling)) first = first.previousSibling;
    let { data } = first;
    for (let next = first.nextSibling; isPlainText(next); next = first.nextSibling) {
      data += next.data;
      removeChild(journal, next, first.parentNode!);
    }
    setValue(journal, first, data);
  }
}
