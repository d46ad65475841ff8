// The bounded neighbourhood of a change, as it was before the edits.
import { isWhitespace } from '../base/whitespace.ts';
import { SourceText } from '../source/leaves.ts';
import { INSERTED, NO_RECORD, PATCHED, type SourceNode } from '../source/node.ts';
import { formerChildAfter, type SourceParent } from '../source/parent.ts';
import { eachStretch, longestMargin } from '../source/spelling.ts';
import { isOneText } from '../source/tree.ts';
import { END, START } from '../xml/scan/source-index.ts';
import type { Place } from './plan.ts';

/**
 * No pass reads further from a change than this many characters, but for the start tags of its ancestors and the
 * margins of their lines.
 */
export const REACH = 16_384;

/** The margin of the furthest neighbour lies within reach too. */
export const ROOM = REACH - longestMargin - 2;

/** How many nodes are looked at on each side, text included. */
export const mostSiblings = 16;

/** Whether a child ends a gap: a run of text and inserted nodes. */
export function endsGap(child: SourceNode | null): boolean {
  return child === null || !(child instanceof SourceText || (child.state & INSERTED) !== 0);
}

/** The children that were between two that stay. */
export function formerBetween(
  parent: SourceParent,
  left: SourceNode | null,
  right: SourceNode | null,
): SourceNode[] {
  const nodes: SourceNode[] = [];
  while ((left = formerChildAfter(parent, left)) !== right) nodes.push(left!);
  return nodes;
}

/** How long a node was, or some number above a limit. */
export function lengthOf(node: SourceNode, limit: number): number {
  if (node instanceof SourceText) return node.end - node.start;
  const { tree, record } = node;
  if (record !== NO_RECORD && ((node.state & PATCHED) === 0 || isOneText(tree)))
    return tree.records[record + END] - tree.records[record + START];
  const lengths = tree.keeper?.lengths;
  let length = lengths?.get(node) ?? 0;
  if (length === 0) eachStretch(node, (_, start, end) => (length += end - start) > limit);
  if (length <= limit) lengths?.set(node, length);
  return length;
}

export interface Side {
  /** Nearest first. */
  readonly nodes: SourceNode[];
  /** How much further one may look beyond the parent's tag. It is negative if that was not reached. */
  readonly room: number;
}

/** The former siblings on one side of a place. With `skip`, the place is its `left` or `right` itself. */
export function sideOf(place: Place, isLeft: boolean, room = ROOM, skip = false): Side {
  const { element, former } = place;
  const nodes: SourceNode[] = [];
  const take = (node: SourceNode): boolean =>
    nodes.length < mostSiblings && (room -= lengthOf(node, room)) >= 0 && nodes.push(node) > 0;
  const stopped = { nodes, room: -1 };
  if (isLeft) {
    for (let at = place.start; at > 0;) if (!take(former[--at])) return stopped;
    for (let node = place.left; node !== null; skip = false) {
      if (!skip && !take(node)) return stopped;
      const right = node;
      do node = node!.previousSibling;
      while (!endsGap(node));
      for (const each of formerBetween(element, node, right).reverse()) if (!take(each)) return stopped;
    }
  } else {
    for (let at = place.end; at < former.length;) if (!take(former[at++])) return stopped;
    for (let node = place.right; node !== null; node = formerChildAfter(element, node), skip = false)
      if (!skip && !take(node)) return stopped;
  }
  return { nodes, room };
}

export function spellingOf({ index, start, end }: SourceText): string {
  return index.text.slice(start, end);
}

/** Whether a node was text other than white space. A reference or a CDATA section counts as such. */
export function wasContent(node: SourceNode): boolean {
  return node instanceof SourceText && !isWhitespace(spellingOf(node));
}

/** Whether a node is text that holds only white space now. */
export function isSpace(node: SourceNode): boolean {
  return (
    node instanceof SourceText &&
    (node.given === undefined ? !wasContent(node) : /^[ \t\n]*$/.test(node.given))
  );
}

/** The siblings on both sides of a place, unless it is in mixed content. */
export function sidesOf(place: Place, room = ROOM, skip = false): [left: Side, right: Side] | undefined {
  const left = sideOf(place, true, room, skip);
  const right = sideOf(place, false, room, skip);
  const isContent = (node: SourceNode): boolean => wasContent(node) || place.filled?.has(node) === true;
  return left.nodes.some(isContent) || right.nodes.some(isContent) ? undefined : [left, right];
}
