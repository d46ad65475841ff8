// The changes to source nodes. Each marks what has to be written again, and records its inverse: with the keeper, for a
// node of a loaded document.
import type { Recorder, XdmNode } from '../base/dom.ts';
import { refuseUndo } from '../update/journal.ts';
import type { Name } from '../xml/scan/source-index.ts';
import { SourceAttribute } from './attribute.ts';
import { SourceElement } from './element.ts';
import { SourceCommentOrInstruction, type SourceText } from './leaves.ts';
import {
  CHILDREN_EDITED,
  INSERTED,
  markEdited,
  NO_RECORD,
  RELINKED,
  RESHAPED,
  type SourceNode,
  TAG_EDITED,
} from './node.ts';
import { link, type SourceParent } from './parent.ts';
import type { Keeper } from './tree.ts';

export type SourceLeaf = SourceAttribute | SourceText | SourceCommentOrInstruction;

/** For the attributes that have been removed from a loaded document. */
const formerOwners = /* @__PURE__ */ new WeakMap<XdmNode, SourceElement>();

/** What a change to this child does to its parent. */
function bitsFor(child: SourceNode): number {
  return child instanceof SourceElement ? CHILDREN_EDITED | RESHAPED | RELINKED : CHILDREN_EDITED;
}

/** Remembers what follows a child, or for `null` the first child, before that changes. */
function saveNext(parent: SourceParent, child: SourceNode | null): void {
  if (parent.tag === NO_RECORD) return;
  if (child === null) {
    if (parent.formerFirst === undefined) parent.formerFirst = parent.firstChild;
  } else if (child.formerNext === undefined && (child.state & INSERTED) === 0) {
    child.formerNext = child.nextSibling;
    parent.tree.keeper?.neighbours.push(child);
  }
}

/** Links a parentless node in, and notes nothing. */
export function attach(
  node: SourceNode,
  parent: SourceParent,
  left: SourceNode | null,
  right: SourceNode | null,
): void {
  link(parent, left, node);
  link(parent, node, right);
  node.parent = parent;
}

export function detach(node: SourceNode, parent: SourceParent): void {
  link(parent, node.previousSibling, node.nextSibling);
  node.parent = node.previous = node.next = null;
}

export function insertSource(
  recorder: Recorder,
  node: SourceNode,
  parent: SourceParent,
  before: SourceNode | null,
): void {
  if (before !== null && before.parentNode !== parent) refuseUndo();
  const { keeper } = parent.tree;
  const left = before === null ? parent.lastChild : before.previousSibling;
  saveNext(parent, left);
  attach(node, parent, left, before);
  if (node.formerNext === undefined && parent.tag !== NO_RECORD) {
    node.formerNext = before === null || before.isInPlace() ? before : before.formerNext;
    keeper?.neighbours.push(node);
  }
  node.state |= INSERTED;
  node.tree.isPristine = false;
  markEdited(parent, bitsFor(node));
  keeper?.moved.push(node);
  (keeper?.recorder ?? recorder).record(removeSource, node, parent);
}

export function removeSource(recorder: Recorder, node: SourceNode, parent: SourceParent): void {
  if (node.parentNode !== parent) refuseUndo();
  const { keeper } = parent.tree;
  const next = node.nextSibling;
  saveNext(parent, node.previousSibling);
  saveNext(parent, node);
  detach(node, parent);
  markEdited(parent, bitsFor(node));
  keeper?.moved.push(node);
  (keeper?.recorder ?? recorder).record(insertSource, node, parent, next);
}

/** The node that an edit of this one is noted on, if any. */
function holderOf(node: SourceNode | SourceAttribute): SourceNode | null {
  return node instanceof SourceAttribute ? node.owner : node;
}

/** Marks a node's own tag or characters as edited, and returns where to record that. */
function editTag(recorder: Recorder, node: SourceNode | SourceAttribute): Recorder {
  const holder = holderOf(node);
  if (holder === null) return recorder;
  markEdited(holder, TAG_EDITED);
  return holder.tree.keeper?.recorder ?? recorder;
}

export function setSourceAttributes(
  recorder: Recorder,
  element: SourceElement,
  wanted: readonly SourceAttribute[],
): void {
  const present = element.attributes;
  editTag(recorder, element).record(setSourceAttributes, element, present);
  for (const attribute of present) attribute.owner = null;
  for (const attribute of wanted) attribute.owner = element;
  if (element.tree.keeper)
    for (const attribute of present) if (!attribute.owner) formerOwners.set(attribute, element);
  element.attributeNodes = wanted.slice();
}

/** `undefined` is the value that is spelled, which may hold an entity that was not read. */
export function setSourceValue(recorder: Recorder, leaf: SourceLeaf, value: string | undefined): void {
  editTag(recorder, leaf).record(setSourceValue, leaf, leaf.given);
  leaf.given = value;
}

export function renameSource(
  recorder: Recorder,
  node: SourceElement | SourceAttribute | SourceCommentOrInstruction,
  name: Name,
): void {
  recorder = editTag(recorder, node);
  if (node instanceof SourceCommentOrInstruction) {
    recorder.record(renameSource, node, { ...name, text: node.piTarget! });
    node.piTarget = name.text;
    return;
  }
  recorder.record(renameSource, node, node.nameParts);
  node.nameParts = name;
  if (node instanceof SourceAttribute) node.owner?.forgetAttributeNames();
  else if (node.parentNode !== null) markEdited(node.parentNode, RESHAPED | RELINKED);
}

/** The keeper of the loaded document that a node is in, or was in. */
export function keeperOf(node: XdmNode): Keeper | undefined {
  return node.treeKind && (holderOf(node as SourceNode) ?? formerOwners.get(node))?.tree.keeper;
}
