// With `matchIndent`, a deleted node takes its line along, and the blank lines that set it apart.
import { SourceText } from '../source/leaves.ts';
import { sidesOf, spellingOf } from './neighbours.ts';
import type { Change } from './plan.ts';

function isLineEnd(unit: number): boolean {
  return unit === 0xa || unit === 0xd;
}

export function hasLineEnd(text: string): boolean {
  return /[\r\n]/.test(text);
}

/** White space as the rest of a line with its end, whole blank lines, and an indentation. */
export function linesOf(space: string): [rest: string, blank: string, indentation: string] {
  let last = space.length;
  while (last > 0 && !isLineEnd(space.charCodeAt(last - 1))) last--;
  let end = 0;
  while (end < last && (space[end] === ' ' || space[end] === '\t')) end++;
  end = end < last && isLineEnd(space.charCodeAt(end)) ? end + (space.startsWith('\r\n', end) ? 2 : 1) : 0;
  return [space.slice(0, end), space.slice(end, last), space.slice(last)];
}

/** What is left of the white space on both sides of a node that goes. */
export function joinSpaces(before: string, after: string, isFirst: boolean, isLast: boolean): string {
  const [rest, above] = linesOf(before);
  const [lineEnd, below, indentation] = linesOf(after);
  if (rest === '') return after;
  if (lineEnd === '') return before;
  return rest + (!isLast && (isFirst || above.length > below.length) ? above : below) + indentation;
}

/** Whether no more than white space follows a change in its parent. */
export function isLast({ right, former, end }: Change): boolean {
  return (
    right === null &&
    (end === former.length || (end + 1 === former.length && former[end] instanceof SourceText))
  );
}

export function closeUp(change: Change): void {
  const { before, after, former, start } = change;
  const sides = change.parent.isVerbatim || former[start] instanceof SourceText ? undefined : sidesOf(change);
  const hasLines = sides?.some(({ nodes }) =>
    nodes.some((node) => node instanceof SourceText && hasLineEnd(spellingOf(node))),
  );
  if (!hasLines) return;
  change.after = joinSpaces(before, after, change.isFirst, isLast(change));
  change.before = '';
}
