// Queries over source nodes. Each reads the records where they still hold, and follows links where they do not.
import type { Way, XdmNode } from '../base/dom.ts';
import { AFTER, NAME, NO_NAME, PARENT, PREVIOUS, RECORD_SIZE, START } from '../xml/scan/records.ts';
import { countBelow } from '../xml/scan/source-index.ts';
import { SourceElement } from './element.ts';
import { SourceText } from './leaves.ts';
import { NO_RECORD, PATCHED, RELINKED, RESHAPED, SourceNode } from './node.ts';
import { SourceParent } from './parent.ts';
import type { SourceTree } from './tree.ts';

/** Up to this many records are quicker to look through than to look up. */
const fewRecords = 48 * RECORD_SIZE;

/** The first record of an element of a name from `start` on, or else `end`. */
function findRecord(
  { index, records }: SourceTree,
  start: number,
  end: number,
  namespace: string | null,
  local: string | null,
): number {
  if (local !== null && end - start > fewRecords) {
    const list = index.listOf(namespace, local);
    const position = list.countBefore(start);
    return position < list.records.length ? Math.min(list.records[position], end) : end;
  }
  const { names } = index;
  let record = start;
  for (; record < end; record += RECORD_SIZE) {
    const id = records[record + NAME];
    if (local === null ? id !== NO_NAME : names[id].local === local && names[id].namespace === namespace)
      break;
  }
  return record;
}

/** The same as a node, within a parent that is not reshaped. */
function find(
  parent: SourceNode,
  start: number,
  namespace: string | null,
  local: string | null,
): SourceElement | null {
  const { tree } = parent;
  const end = tree.records[parent.record + AFTER];
  const record = findRecord(tree, start, end, namespace, local);
  return record < end ? tree.nodeAt<SourceElement>(record) : null;
}

export function isNamed(
  node: SourceNode,
  namespace: string | null | undefined,
  local: string | null,
): node is SourceElement {
  if (!(node instanceof SourceElement)) return false;
  const name = node.nameParts;
  return (
    local === null || (name.local === local && (name.namespace === namespace || namespace === undefined))
  );
}

export function nextSourceNamed(
  node: SourceNode,
  root: SourceNode,
  namespace: string | null,
  local: string | null,
): SourceElement | null {
  if ((root.state & RESHAPED) !== 0) return nextAmongReshaped(node, root, namespace, local);
  // Text and attributes have no record.
  return root.record >= 0 ? find(root, node.record + RECORD_SIZE, namespace, local) : null;
}

function nextAmongReshaped(
  node: SourceNode,
  root: SourceNode,
  namespace: string | null,
  local: string | null,
): SourceElement | null {
  let parent = node as SourceParent;
  let left: SourceNode | null = null;
  for (;;) {
    const { tree } = parent;
    let next: SourceNode | null | undefined = null;
    if ((parent.state & RESHAPED) === 0) {
      const found = parent.record < 0 ? null : find(parent, tree.recordAfter(parent, left), namespace, local);
      if (found !== null) return found;
    } else if ((next = left === null ? parent.first : left.next) === undefined) {
      const end = tree.records[parent.record + AFTER];
      const record = findRecord(tree, tree.recordAfter(parent, left), end, namespace, local);
      next = tree.nextReached(parent, left, Math.min(record + 1, end));
      if (next === null && record < end) return tree.nodeAt<SourceElement>(record);
    }
    if (next === null) {
      if (parent === root) return null;
      left = parent;
      parent = parent.parentNode!;
    } else if (isNamed(next, namespace, local)) {
      return next;
    } else if (next instanceof SourceElement) {
      parent = next;
      left = null;
    } else {
      left = next;
    }
  }
}

export function countSourceNamed(root: SourceNode, namespace: string | null, local: string | null): number {
  let count = 0;
  if ((root.state & RESHAPED) !== 0) {
    for (let node: SourceNode | null = root; (node = nextAmongReshaped(node, root, namespace, local));)
      count++;
  } else if (root.record >= 0) {
    const { tree } = root;
    const end = tree.records[root.record + AFTER];
    let record = root.record + RECORD_SIZE;
    if (local !== null && end - record > fewRecords) {
      const { records } = tree.index.listOf(namespace, local);
      return countBelow(records, end) - countBelow(records, record);
    }
    for (; (record = findRecord(tree, record, end, namespace, local)) < end; record += RECORD_SIZE) count++;
  }
  return count;
}

/** No object is made for the children that it passes, or for text. */
export function sourceChildNamed(
  parent: XdmNode,
  namespace: string | null | undefined,
  local: string | null,
  after: SourceNode | null,
): SourceElement | null {
  if (!(parent instanceof SourceParent)) return null;
  if ((parent.state & RELINKED) !== 0) {
    let next = after === null ? parent.firstChild : after.nextSibling;
    while (next !== null && !isNamed(next, namespace, local)) next = next.nextSibling;
    return next;
  }
  const { tree } = parent;
  const { records } = tree;
  const { names } = tree.index;
  const end = records[parent.record + AFTER];
  for (let record = tree.recordAfter(parent, after); record < end; record = records[record + AFTER]) {
    const id = records[record + NAME];
    if (local === null ? id === NO_NAME : names[id].local !== local) continue;
    if (local === null || names[id].namespace === namespace || namespace === undefined)
      return tree.nodeAt<SourceElement>(record);
  }
  return null;
}

/** No object is made for text. Among siblings it goes one record at a time, since no list has those of a name. */
export function towardsSourceNamed(
  node: XdmNode,
  way: Way,
  namespace: string | null,
  local: string,
): SourceNode | null | undefined {
  if (!(node instanceof SourceNode)) return undefined;
  const { tree, record } = node;
  const { records, root } = tree;
  if (!tree.isPristine || record <= root) return undefined;
  if (way === 'preceding-sibling')
    return record === records[record + PARENT] + RECORD_SIZE ? null : tree.nodeAt(records[record + PREVIOUS]);
  if (way === 'preceding') {
    const list = tree.index.listOf(namespace, local);
    const position = list.countBefore(record);
    const found = position === 0 ? NO_RECORD : list.records[position - 1];
    return found > root ? tree.nodeAt(found) : found === root ? tree.top : null;
  }
  const next = way === 'onward' ? record + RECORD_SIZE : records[record + AFTER];
  if (way !== 'following-sibling') return find(tree.top!, next, namespace, local);
  return next < records[records[record + PARENT] + AFTER] ? tree.nodeAt(next) : null;
}

export function sourceTextWithin(root: SourceParent): string {
  if ((root.state & PATCHED) === 0) return root.tree.index.textWithin(root.record);
  let text = '';
  let node = root.firstChild;
  while (node !== null) {
    let next: SourceNode | null = null;
    if (node instanceof SourceText) text += node.data;
    else if ((node.state & PATCHED) !== 0) next = node.firstChild;
    else if (node instanceof SourceElement) text += node.tree.index.textWithin(node.record);
    for (; next === null && node !== root; node = node.parentNode!) next = node.nextSibling;
    node = next;
  }
  return text;
}

/** Grows in document order among the nodes of one tree. */
function offsetOf(node: SourceNode): number {
  if (node instanceof SourceText) return node.start;
  return node.record === 0 ? -1 : node.tree.records[node.record + START];
}

/** Nodes never move within a tree, so those of one index stay in the order of its text. */
export function compareSourceOrder(a: XdmNode, b: XdmNode): number | undefined {
  if (!(a instanceof SourceNode && b instanceof SourceNode)) return undefined;
  const { tree } = a;
  if (tree !== b.tree || tree.root === NO_RECORD) return undefined;
  if (!tree.isPristine && !(a.parentNode === b.parentNode && a.isInPlace() && b.isInPlace()))
    return undefined;
  return offsetOf(a) - offsetOf(b);
}
