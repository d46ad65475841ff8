// The axes that lead sideways, each of which may be as long as the document for every node of it.
import type { XdmNode } from '../base/dom.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { nextOutside } from '../nodes/axes.ts';
import { compareOrder } from '../nodes/order.ts';
import { isXdmChild, parentOf } from '../xdm/accessors.ts';
import { ancestorsOfAll } from './overlapping-steps.ts';
import { memoryOf } from './recall.ts';
import { Slice, sliceOf } from './slice.ts';

type SidewaysAxis = 'following-sibling' | 'preceding-sibling' | 'following' | 'preceding';
type Link = (node: XdmNode) => XdmNode | null;
/** It is given DOM nodes, and passes only those of the data model. */
type Test = (context: DynamicContext, node: XdmNode) => boolean;

function nextInOrder(node: XdmNode): XdmNode | null {
  return node.firstChild ?? nextOutside(node, null);
}

/** Reaches ancestors too. */
function previousInOrder(node: XdmNode): XdmNode | null {
  let previous = node.previousSibling;
  if (previous === null) return parentOf(node);
  while (previous.lastChild !== null) previous = previous.lastChild;
  return previous;
}

function firstFollowing(origin: XdmNode): XdmNode | null {
  // An attribute is followed by the children of its element.
  const owner = origin.parentNode === null ? parentOf(origin) : null;
  return owner?.firstChild ?? nextOutside(owner ?? origin, null);
}

function isAbove(node: XdmNode, other: XdmNode): boolean {
  let above = parentOf(other);
  while (above !== null && above !== node) above = above.parentNode;
  return above !== null;
}

/** The DOM nodes on the `following` axis. */
export function* followingOf(origin: XdmNode): Generator<XdmNode> {
  for (let node = firstFollowing(origin); node !== null; node = nextInOrder(node))
    if (isXdmChild(node)) yield node;
}

/** In reverse document order. */
export function* precedingOf(origin: XdmNode): Generator<XdmNode> {
  let ancestor = parentOf(origin);
  for (let node = previousInOrder(origin); node !== null; node = previousInOrder(node)) {
    if (node === ancestor) ancestor = ancestor.parentNode;
    else if (isXdmChild(node)) yield node;
  }
}

const links: Record<SidewaysAxis, Link> = {
  'following-sibling': (node) => node.nextSibling,
  'preceding-sibling': (node) => node.previousSibling,
  following: nextInOrder,
  preceding: previousInOrder,
};

function startOf(axis: SidewaysAxis, origin: XdmNode): XdmNode | null {
  return axis === 'following' ? firstFollowing(origin) : links[axis](origin);
}

/** A walk that gets this far looks for what earlier walks found, and leaves a mark at each such distance. */
const far = 32;

function seek(context: DynamicContext, link: Link, test: Test, start: XdmNode | null): XdmNode | null {
  let node = start;
  for (let passed = 0; passed < far; passed++, node = link(node))
    if (node === null || test(context, node)) return node;
  const memory = memoryOf<XdmNode | null>(context, test);
  const marks: XdmNode[] = [];
  for (let passed = 0; node !== null && !test(context, node); passed++, node = link(node)) {
    const known = memory.get(node);
    if (known !== undefined) {
      node = known;
      break;
    }
    if (passed % far === 0) marks.push(node);
  }
  for (const mark of marks) memory.set(mark, node);
  return node;
}

/** The nearest node on an axis that passes a test, or the next one `after` another. A test serves one axis only. */
export function nextAlong(
  context: DynamicContext,
  axis: SidewaysAxis,
  origin: XdmNode,
  test: Test,
  after?: XdmNode,
): XdmNode | null {
  const link = links[axis];
  const next = (start: XdmNode | null): XdmNode | null => seek(context, link, test, start);
  let node = next(after ? link(after) : startOf(axis, origin));
  // The ancestors come from the lowest up, so each is looked for from the one before.
  for (
    let lower = origin;
    axis === 'preceding' && node !== null && isAbove(node, lower);
    node = next(link(node))
  )
    lower = node;
  return node;
}

/** How many nodes on an axis pass a test, which serves no other walk. */
export function countAlong(context: DynamicContext, axis: SidewaysAxis, origin: XdmNode, test: Test): number {
  const link = links[axis];
  let count = 0;
  let node = startOf(axis, origin);
  for (let passed = 0; passed < far && node !== null; passed++, node = link(node))
    if (test(context, node)) count++;
  if (node !== null) count += countFrom(context, link, test, node);
  if (axis === 'preceding') {
    for (let above = parentOf(origin); above !== null; above = above.parentNode)
      if (test(context, above)) count--;
  }
  return count;
}

function countFrom(context: DynamicContext, link: Link, test: Test, start: XdmNode): number {
  const memory = memoryOf<number>(context, test);
  const marks: [XdmNode, number][] = [];
  let count = 0;
  for (let node: XdmNode | null = start, passed = 0; node !== null; passed++, node = link(node)) {
    const known = memory.get(node);
    if (known !== undefined) {
      count += known;
      break;
    }
    if (passed % far === 0) marks.push([node, count]);
    if (test(context, node)) count++;
  }
  for (const [mark, before] of marks) memory.set(mark, count - before);
  return count;
}

/** The index of the first node that passes a test, which all those after it pass too. It is often `guess` or the next. */
function firstWhere(nodes: readonly XdmNode[], test: (node: XdmNode) => boolean, guess: number): number {
  let [low, high] = [0, nodes.length];
  const look = (index: number): void => {
    if (index < low || index >= high) return;
    if (test(nodes[index])) high = index;
    else low = index + 1;
  };
  look(guess);
  look(guess - 1);
  look(guess + 1);
  while (low < high) look((low + high) >>> 1);
  return low;
}

/** Where each long list was last cut, since a loop tends to go through the document in order. */
const cuts = /* @__PURE__ */ new WeakMap<readonly XdmNode[], number>();

function cutOf(nodes: readonly XdmNode[], origin: XdmNode, isPast: (node: XdmNode) => boolean): number {
  if (nodes.length <= far) {
    const own = nodes.indexOf(origin);
    return own >= 0 && isPast(origin) ? own : firstWhere(nodes, isPast, own + 1);
  }
  const cut = firstWhere(nodes, isPast, cuts.get(nodes) ?? 0);
  cuts.set(nodes, cut);
  return cut;
}

/**
 * Of nodes in document order, those that lie on one side of another. `<<` and `>>` are the operators, and an axis
 * also leaves out the ancestors or the descendants.
 */
export function nodesBeside(
  context: DynamicContext,
  side: '<<' | '>>' | 'preceding' | 'following',
  nodes: readonly XdmNode[],
  origin: XdmNode | null,
): Slice {
  if (origin === null) return sliceOf([]);
  const order = (node: XdmNode, other: XdmNode): number => compareOrder(node, other, context);
  if (side === '>>' || side === 'following') {
    const start = cutOf(
      nodes,
      origin,
      (node) => order(node, origin) > 0 && (side === '>>' || !isAbove(origin, node)),
    );
    return new Slice(nodes, start, nodes.length - start);
  }
  const end = cutOf(nodes, origin, (node) => order(node, origin) >= 0);
  const isListed = (other: XdmNode): boolean =>
    nodes[firstWhere(nodes, (node) => order(node, other) >= 0, 0)] === other;
  const ancestors = side === '<<' ? [] : ancestorsOfAll(false, [origin]);
  if (!ancestors.some(isListed)) return new Slice(nodes, 0, end);
  const excluded = new Set(ancestors);
  return sliceOf(nodes.slice(0, end).filter((node) => !excluded.has(node)));
}
