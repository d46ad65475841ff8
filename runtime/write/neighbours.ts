// The bounded neighbourhood of a change, as it was before the edits.
import { SourceText } from '../source/leaves.ts';
import { INSERTED, NO_RECORD, PATCHED, type SourceNode } from '../source/node.ts';
import { formerChildAfter, type SourceParent } from '../source/parent.ts';
import { eachStretch, longestMargin } from '../source/spelling.ts';
import { isOneText } from '../source/tree.ts';
import { END, START } from '../xml/scan/records.ts';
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
  if ((left = formerChildAfter(parent, left)) === right) return [];
  // Most gaps had one text, and an array that is pushed to has room for 17.
  const nodes = [left!];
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

export class Side {
  /** Nearest first. */
  readonly nodes: SourceNode[] = [];
  /** How much further one may look beyond the parent's tag. It is negative if that was not reached. */
  room: number;

  constructor(room: number) {
    this.room = room;
  }

  take(node: SourceNode): boolean {
    this.room = this.nodes.length < mostSiblings ? this.room - lengthOf(node, this.room) : -1;
    return this.room >= 0 && this.nodes.push(node) > 0;
  }
}

/** The former siblings on one side of a place. With `skip`, the place is its `left` or `right` itself. */
export function sideOf(place: Place, isLeft: boolean, room = ROOM, skip = false): Side {
  const { element, former } = place;
  const side = new Side(room);
  if (isLeft) {
    for (let at = place.start; at > 0;) if (!side.take(former[--at])) return side;
    for (let node = place.left; node !== null; skip = false) {
      if (!skip && !side.take(node)) return side;
      const right = node;
      do node = node!.previousSibling;
      while (!endsGap(node));
      const between = formerBetween(element, node, right);
      for (let at = between.length; at > 0;) if (!side.take(between[--at])) return side;
    }
  } else {
    for (let at = place.end; at < former.length;) if (!side.take(former[at++])) return side;
    for (let node = place.right; node !== null; node = formerChildAfter(element, node), skip = false)
      if (!skip && !side.take(node)) return side;
  }
  return side;
}

export function spellingOf({ index, start, end }: SourceText): string {
  return index.text.slice(start, end);
}

/** Whether a node was text other than white space. A reference or a CDATA section counts as such. */
export function wasContent(node: SourceNode): boolean {
  if (!(node instanceof SourceText)) return false;
  const { text } = node.index;
  for (let at = node.start; at < node.end; at++) if (text.charCodeAt(at) > 0x20) return true;
  return false;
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
  const sides: [Side, Side] = [sideOf(place, true, room, skip), sideOf(place, false, room, skip)];
  for (const { nodes } of sides)
    for (const node of nodes) if (wasContent(node) || place.filled?.has(node)) return undefined;
  return sides;
}
