// The text of nodes as it was last written, and so without the unwritten edits.
import { CONTENT, END, START, VALUE_END } from '../xml/scan/records.ts';
import type { SourceIndex } from '../xml/scan/source-index.ts';
import { NO_SLOT, SourceAttribute } from './attribute.ts';
import { SourceText } from './leaves.ts';
import { INSERTED, NO_RECORD, PATCHED, type SourceNode } from './node.ts';
import { SourceParent } from './parent.ts';

/** Takes a stretch of a text, and returns `true` to stop. */
export type StretchVisitor = (index: SourceIndex, start: number, end: number) => unknown;

/** Where a node's own spelling starts and ends in its `index`, or `undefined` if it has none. */
export function spanOf(node: SourceNode | SourceAttribute): [start: number, end: number] | undefined {
  const { records, slots } = node.index;
  if (node instanceof SourceText) return node.start < node.end ? [node.start, node.end] : undefined;
  if (node instanceof SourceAttribute) {
    const { slot } = node;
    return slot === NO_SLOT || slots[slot + START] < 0
      ? undefined
      : [slots[slot + START], slots[slot + VALUE_END] + 1];
  }
  const { tag } = node as SourceParent;
  return tag === NO_RECORD ? undefined : [records[tag + START], records[tag + END]];
}

/** Deeper indentation is not taken for such. */
export const longestMargin = 1000;

/** The line end and the indentation before an offset, or `''` if more than that is before it on its line. */
export function marginBefore(text: string, end: number): string {
  let start = end - 1;
  while (end - start < longestMargin && (text[start] === ' ' || text[start] === '\t')) start--;
  if (text[start] !== '\n' && text[start] !== '\r') return '';
  return text.slice(text.startsWith('\r\n', start - 1) && start > 0 ? start - 1 : start, end);
}

/** The margin that a node gives to the one after it. */
export function marginAfter(node: SourceNode | null | undefined): string {
  return node instanceof SourceText ? marginBefore(node.index.text, node.end) : '';
}

function oldSiblingBefore(node: SourceNode): SourceNode | null {
  let previous = node.previousSibling;
  while (previous !== null && (previous.state & INSERTED) !== 0) previous = previous.previousSibling;
  return previous;
}

/** That of a node in its place. */
export function marginOf(node: SourceNode): string {
  return marginAfter(oldSiblingBefore(node));
}

/** The spaces before a node in its place, unless it starts a line. */
export function leadOf(node: SourceNode): string | undefined {
  const text = oldSiblingBefore(node);
  if (!(text instanceof SourceText)) return '';
  if (marginAfter(text) !== '') return undefined;
  return /[ \t]*$/.exec(text.index.text.slice(Math.max(text.start, text.end - 200), text.end))![0];
}

/** The spaces from an offset to the end of its line, or `''` if more than that is there. */
export function trailAt(text: string, start: number): string {
  let end = start;
  while (end - start < longestMargin && (text[end] === ' ' || text[end] === '\t')) end++;
  return text[end] === '\n' || text[end] === '\r' ? text.slice(start, end) : '';
}

/** Those that were after a child. */
export function trailOf(node: SourceNode): string {
  const next = node.formerNext === undefined ? node.nextSibling : node.formerNext;
  return next instanceof SourceText ? trailAt(next.index.text, next.start) : '';
}

/** Visits in order the stretches that a node with a spelling consists of. It makes no nodes. */
export function eachStretch(root: SourceNode, visit: StretchVisitor): void {
  const parents: SourceParent[] = [];
  for (let node: SourceNode | null = root; ;) {
    let left: SourceNode | null = null;
    if (node === null) {
      const { index, tag } = (left = parents.pop()!);
      if (tag > 0 && visit(index, index.contentEnd(tag), index.records[tag + END])) return;
    } else if (node instanceof SourceParent && (node.state & PATCHED) !== 0) {
      const { index, tag } = node;
      if (tag > 0 && visit(index, index.records[tag + START], index.records[tag + CONTENT])) return;
      parents.push(node);
    } else if (node instanceof SourceParent) {
      const { index, records } = node.tree;
      if (visit(index, records[node.record + START], records[node.record + END])) return;
      left = node;
    } else if (node instanceof SourceText) {
      if (visit(node.index, node.start, node.end)) return;
      left = node;
    } else {
      if (visit(node.index, ...spanOf(node)!)) return;
      left = node;
    }
    const parent = parents.at(-1);
    if (parent === undefined) return;
    const { tree } = parent;
    const former: SourceNode | null | undefined = left === null ? parent.formerFirst : left.formerNext;
    const isLinked = former !== undefined || (left === null ? parent.first : left.next) !== undefined;
    node = former === undefined ? tree.nextReached(parent, left) : former;
    // What lies between the children of a document is no node.
    if (isLinked && parent.tag !== 0) continue;
    const start = parent.tag === 0 && left === null ? 0 : tree.gapStart(parent, left);
    if (visit(tree.index, start, tree.gapEnd(parent, node))) return;
  }
}
