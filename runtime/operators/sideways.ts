// The axes that lead sideways, each of which may be as long as the document for every node of it.
import { ELEMENT, type SidewaysAxis, type Way, type XdmNode } from '../base/dom.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { nextOutside } from '../nodes/axes.ts';
import { compareOrder } from '../nodes/order.ts';
import { isXdmChild, parentOf } from '../xdm/accessors.ts';
import { ancestorsOfAll } from './overlapping-steps.ts';
import { memoryOf } from './recall.ts';
import { Slice, sliceOf } from './slice.ts';

/** An axis, and the name of the elements that are wanted, if there is one. */
interface Walk {
  readonly axis: SidewaysAxis;
  readonly namespace?: string | null;
  readonly local?: string;
}

/** It is given the elements of the walk's name. Without one it is given DOM nodes, and passes only those of the data model. */
type Test = (node: XdmNode, context: DynamicContext) => boolean;
/** A test, or how many a node counts for. */
type Weight = (node: XdmNode, context: DynamicContext) => boolean | number;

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

function step(node: XdmNode, way: Way, { namespace = null, local }: Walk): XdmNode | null {
  const next = local === undefined ? undefined : node.treeKind?.towardsNamed(node, way, namespace, local);
  if (next !== undefined) return next;
  if (way === 'preceding-sibling') return node.previousSibling;
  if (way === 'following-sibling') return node.nextSibling;
  if (way === 'preceding') return previousInOrder(node);
  return way === 'onward' ? nextInOrder(node) : firstFollowing(node);
}

/** Any step but the first. */
function stepOn(node: XdmNode, walk: Walk): XdmNode | null {
  return step(node, walk.axis === 'following' ? 'onward' : walk.axis, walk);
}

/** A walk that gets this far looks for what earlier walks found, and leaves a mark at each further such distance. */
const far = 16;

function isMarked(passed: number): boolean {
  return passed > far && passed % far === 0;
}

function weightOf(
  context: DynamicContext,
  { namespace, local }: Walk,
  test: Weight | undefined,
  node: XdmNode,
): boolean | number {
  const isNamed =
    local === undefined ||
    (node.nodeType === ELEMENT && node.localName === local && node.namespaceURI === namespace);
  return isNamed && (test === undefined || test(node, context));
}

function seek(
  context: DynamicContext,
  walk: Walk,
  test: Test | undefined,
  start: XdmNode | null,
): XdmNode | null {
  let node = start;
  for (let passed = 0; passed < far; passed++, node = stepOn(node, walk))
    if (node === null || weightOf(context, walk, test, node)) return node;
  const memory = memoryOf<XdmNode | null>(context, test ?? walk);
  const marks: XdmNode[] = [];
  for (
    let passed = far;
    node !== null && !weightOf(context, walk, test, node);
    passed++, node = stepOn(node, walk)
  ) {
    const known = memory.get(node);
    if (known !== undefined) {
      node = known;
      break;
    }
    if (isMarked(passed)) marks.push(node);
  }
  memory.setAll(marks, () => node);
  return node;
}

/** The nearest node on an axis that passes a test, or the next one `after` another. A test serves one walk only. */
export function nextAlong(
  context: DynamicContext,
  walk: Walk,
  origin: XdmNode,
  after?: XdmNode | null,
  test?: Test,
): XdmNode | null {
  let node = seek(context, walk, test, after ? stepOn(after, walk) : step(origin, walk.axis, walk));
  // The ancestors come from the lowest up, so each is looked for from the one before.
  for (let lower = origin; walk.axis === 'preceding' && node !== null && isAbove(node, lower);) {
    lower = node;
    node = seek(context, walk, test, stepOn(node, walk));
  }
  return node;
}

/** How many nodes on an axis pass a test, which serves no other walk. */
export function countAlong(context: DynamicContext, walk: Walk, origin: XdmNode, test?: Weight): number {
  const start = step(origin, walk.axis, walk);
  let count = start === null ? 0 : countFrom(context, walk, test, start);
  if (walk.axis === 'preceding') {
    for (let above = parentOf(origin); above !== null; above = above.parentNode)
      count -= Number(weightOf(context, walk, test, above));
  }
  return count;
}

/** A loop that numbers its nodes soon meets the start of the walk before, and then needs no marks. */
function countFrom(context: DynamicContext, walk: Walk, test: Weight | undefined, start: XdmNode): number {
  const memory = memoryOf<number>(context, test ?? walk, countFrom);
  const marks: XdmNode[] = [];
  const countsBefore: number[] = [];
  let count = 0;
  let passed = 0;
  let node: XdmNode | null = start;
  for (; node !== null; passed++, node = stepOn(node, walk)) {
    const known = passed < far ? memory.getLast(node) : memory.get(node);
    if (known !== undefined) {
      count += known;
      break;
    }
    if (isMarked(passed)) countsBefore[marks.push(node) - 1] = count;
    count += Number(weightOf(context, walk, test, node));
  }
  memory.setAll(marks, (index) => count - countsBefore[index]);
  if (node !== null || passed >= far) memory.note(start, count);
  return count;
}

/** The first index that passes a test, which all those after it pass too. It is often `guess` or near it. */
function firstWhere(length: number, test: (index: number) => boolean, guess: number): number {
  let low = 0;
  let high = length;
  const look = (index: number): void => {
    if (index < low || index >= high) return;
    if (test(index)) high = index;
    else low = index + 1;
  };
  look(guess);
  for (let away = 1; away <= 64; away *= 4) {
    look(guess - away);
    look(guess + away);
  }
  while (low < high) look((low + high) >>> 1);
  return low;
}

const fewNodes = 32;

/** Where each long list was last cut, since a loop tends to go through the document in order. */
const cuts = /* @__PURE__ */ new WeakMap<readonly XdmNode[], number>();

function cutOf(nodes: readonly XdmNode[], isPast: (node: XdmNode) => boolean): number {
  const isLong = nodes.length > fewNodes;
  const cut = firstWhere(nodes.length, (index) => isPast(nodes[index]), (isLong && cuts.get(nodes)) || 0);
  if (isLong) cuts.set(nodes, cut);
  return cut;
}

type Side = '<<' | '>>' | 'preceding' | 'following';

/**
 * Of nodes in document order, those that lie on one side of another. `<<` and `>>` are the operators, and an axis
 * also leaves out the ancestors or the descendants.
 */
export function nodesBeside(
  context: DynamicContext,
  side: Side | 'not <<' | 'not >>',
  nodes: readonly XdmNode[] | Slice,
  origin: XdmNode | null,
): Slice {
  if (side === 'not <<')
    return sliceOf(nodes).subsequence(nodesBeside(context, '<<', nodes, origin).length + 1);
  if (side === 'not >>')
    return sliceOf(nodes).subsequence(1, nodes.length - nodesBeside(context, '>>', nodes, origin).length);
  if (origin === null) return sliceOf([]);
  // A node is often among those with its own key, and then none of the others has to be read.
  const own = nodes instanceof Slice || nodes.length > fewNodes ? -1 : nodes.indexOf(origin);
  if (own < 0 || (side !== '<<' && side !== '>>')) return searchBeside(context, side, nodes, origin);
  const list = nodes as readonly XdmNode[];
  return side === '<<' ? new Slice(list, 0, own) : new Slice(list, own + 1, list.length - own - 1);
}

export function nodesBefore(
  context: DynamicContext,
  nodes: readonly XdmNode[] | Slice,
  origin: XdmNode | null,
): Slice {
  return nodesBeside(context, '<<', nodes, origin);
}

export function nodesAfter(
  context: DynamicContext,
  nodes: readonly XdmNode[] | Slice,
  origin: XdmNode | null,
): Slice {
  return nodesBeside(context, '>>', nodes, origin);
}

export function firstBefore(
  context: DynamicContext,
  nodes: readonly XdmNode[] | Slice,
  origin: XdmNode | null,
): XdmNode | null {
  const first = nodes instanceof Slice ? (nodes.itemAt(1) as XdmNode | null) : (nodes[0] ?? null);
  if (first === null || origin === null || first === origin) return null;
  const isAmong = !(nodes instanceof Slice) && nodes.length <= fewNodes && nodes.includes(origin);
  return isAmong || compareOrder(first, origin, context) < 0 ? first : null;
}

function searchBeside(
  context: DynamicContext,
  side: Side,
  nodes: readonly XdmNode[] | Slice,
  origin: XdmNode,
): Slice {
  const order = (node: XdmNode, other: XdmNode): number => compareOrder(node, other, context);
  if (nodes instanceof Slice) {
    if (side !== '<<' && side !== '>>')
      return nodesBeside(context, side, nodes.toArray() as XdmNode[], origin);
    const isPast = (index: number): boolean =>
      order(nodes.itemAt(index + 1) as XdmNode, origin) >= Number(side === '>>');
    // What lies between two nodes tends to be short.
    const cut = firstWhere(nodes.length, isPast, side === '<<' ? 0 : nodes.length);
    return side === '<<' ? nodes.subsequence(1, cut) : nodes.subsequence(cut + 1);
  }
  if (side === '>>' || side === 'following') {
    const start = cutOf(
      nodes,
      (node) => order(node, origin) > 0 && (side === '>>' || !isAbove(origin, node)),
    );
    return new Slice(nodes, start, nodes.length - start);
  }
  const end = cutOf(nodes, (node) => order(node, origin) >= 0);
  const isListed = (other: XdmNode): boolean =>
    nodes[firstWhere(nodes.length, (index) => order(nodes[index], other) >= 0, 0)] === other;
  const ancestors = side === '<<' ? [] : ancestorsOfAll(false, [origin]);
  if (!ancestors.some(isListed)) return new Slice(nodes, 0, end);
  const excluded = new Set(ancestors);
  return sliceOf(nodes.slice(0, end).filter((node) => !excluded.has(node)));
}
