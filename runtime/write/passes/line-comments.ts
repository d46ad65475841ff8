// With `matchIndent`, a comment at the end of a line stays on that line: what is inserted before it goes behind it.
import { COMMENT, unrecorded } from '../../base/dom.ts';
import { insertSource, removeSource } from '../../source/changes.ts';
import { SourceElement } from '../../source/element.ts';
import { SourceText } from '../../source/leaves.ts';
import { INSERTED, type SourceNode } from '../../source/node.ts';
import { formerChildAfter, type SourceParent } from '../../source/parent.ts';
import { endsGap, formerBetween, isSpace, lengthOf, ROOM, sidesOf, spellingOf } from '../neighbours.ts';
import type { Step } from '../plan.ts';

/** The last of the comments that end the line from a child on, if nothing else is on it and they all stay. */
function lastCommentOnLine(parent: SourceParent, first: SourceNode | null): SourceNode | undefined {
  let comment: SourceNode | undefined;
  let room = ROOM;
  for (
    let node = first;
    node?.isInPlace() && (room -= lengthOf(node, room)) >= 0;
    node = formerChildAfter(parent, node)
  ) {
    if (node.nodeType === COMMENT) comment = node;
    else if (!isSpace(node)) break;
    else if (/[\r\n]/.test(spellingOf(node as SourceText))) return comment;
  }
  return undefined;
}

/** The inserted nodes before a child that come after the element whose line it is. */
function intrudersBefore(parent: SourceParent, left: SourceNode | null, next: SourceNode): SourceNode[] {
  const inserted: SourceNode[] = [];
  let previous = next.previousSibling;
  for (; previous !== null && (previous.state & INSERTED) !== 0; previous = previous.previousSibling)
    inserted.push(previous);
  inserted.reverse();
  if (formerChildAfter(parent, left) === next)
    return left === null || left instanceof SourceElement ? inserted : [];
  // An element that is replaced by itself and more.
  const first = inserted.findIndex((node) => node.formerNext?.formerNext === next);
  const [node, old] = [inserted[first], inserted[first]?.formerNext];
  const isSame =
    node instanceof SourceElement && old instanceof SourceElement && node.localName === old.localName;
  return isSame && old.parent === null ? inserted.slice(first + 1) : [];
}

/** It moves the nodes in the tree, so that those of a loaded document are in the order of its text. */
export function passLineComment({ node, isVerbatim }: Step, left: SourceNode | null): void {
  const element = node as SourceParent;
  if (isVerbatim || element.tag < 0) return;
  let right = left === null ? element.firstChild : left.nextSibling;
  while (!endsGap(right)) right = right!.nextSibling;
  if (right?.nodeType !== COMMENT) return;
  const previous = right.previousSibling;
  const next = previous instanceof SourceText && previous.isInPlace() ? previous : right;
  const comment = lastCommentOnLine(element, next);
  const inserted = comment ? intrudersBefore(element, left, next) : [];
  const isOwnText = (each: SourceNode): boolean =>
    each instanceof SourceText && (each.given !== undefined || !isSpace(each));
  if (inserted.length === 0 || inserted.some(isOwnText)) return;
  const former = formerBetween(element, left, right);
  if (!sidesOf({ element, left, right, former, start: former.length, end: former.length })) return;
  const before = comment!.nextSibling;
  for (const each of inserted) {
    removeSource(unrecorded, each, element);
    each.formerNext = undefined;
    insertSource(unrecorded, each, element, before);
  }
}
