// With `matchIndent`, a comment at the end of a line stays on that line: what is inserted before it goes behind it.
import { COMMENT, unrecorded } from '../../base/dom.ts';
import { insertSource, removeSource } from '../../source/changes.ts';
import { SourceElement } from '../../source/element.ts';
import { SourceText } from '../../source/leaves.ts';
import { INSERTED, type SourceNode } from '../../source/node.ts';
import { formerChildAfter, type SourceParent } from '../../source/parent.ts';
import { lengthOf, ROOM, sidesOf, spellingOf } from '../neighbours.ts';
import type { Step } from '../plan.ts';
import { isSpace } from './shifts.ts';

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
    else if (/[\r\n]/.test(spellingOf(node))) return comment;
  }
  return undefined;
}

/** It moves the nodes in the tree, so that those of a loaded document are in the order of its text. */
export function passLineComment({ node, isVerbatim }: Step, left: SourceNode | null): void {
  const element = node as SourceParent;
  if (isVerbatim || element.tag < 0 || !(left === null || left instanceof SourceElement)) return;
  const inserted: SourceNode[] = [];
  let next = left === null ? element.firstChild : left.nextSibling;
  for (; next !== null && (next.state & INSERTED) !== 0; next = next.nextSibling) inserted.push(next);
  if (inserted.length === 0 || next !== formerChildAfter(element, left)) return;
  const comment = lastCommentOnLine(element, next);
  const isOwnText = (each: SourceNode): boolean =>
    each instanceof SourceText && (each.given !== undefined || !isSpace(each));
  if (!comment || inserted.some(isOwnText)) return;
  if (!sidesOf({ element, left, right: next, former: [], start: 0, end: 0 })) return;
  const before = comment.nextSibling;
  for (const each of inserted) {
    removeSource(unrecorded, each, element);
    each.formerNext = undefined;
    insertSource(unrecorded, each, element, before);
  }
}
