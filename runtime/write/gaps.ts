// Cuts a changed gap into changes, from left to right, and has the passes decide on each.
import { SourceText } from '../source/leaves.ts';
import { INSERTED, type SourceNode } from '../source/node.ts';
import type { SourceParent } from '../source/parent.ts';
import { closeUp } from './deletions.ts';
import { endsGap, formerBetween, isSpace, spellingOf } from './neighbours.ts';
import { type Change, Step, type WritingPasses } from './plan.ts';
import type { Splicer } from './splicer.ts';

export interface Gap {
  /** What is to be written. A string is white space. */
  readonly parts: readonly (Step | SourceText | string)[];
  /** The child that ends it. */
  readonly right: SourceNode | null;
}

export function shiftsLines({ shift, isVerbatim }: Step): boolean {
  return shift !== undefined && !isVerbatim;
}

/** The white space that a text was spelled as, for its place in the output. */
export function spaceIn(parent: Step, text: SourceText, out: Splicer): string {
  const space = out.isOwn(text.index) ? spellingOf(text) : out.withLineEnds(spellingOf(text));
  return shiftsLines(parent) ? parent.shift!(space) : space;
}

/** Plans the gap after a child. In a new element that is all its content. */
export function planGap(
  parent: Step,
  left: SourceNode | null,
  out: Splicer,
  matchIndent: boolean,
  passes: WritingPasses | undefined,
): Gap {
  const element = parent.node as SourceParent;
  passes?.beforeGap(parent, left);
  let next = left === null ? element.firstChild : left.nextSibling;
  let right = next;
  let hasOld = false;
  let filled: Set<SourceNode | null | undefined> | undefined;
  for (; !endsGap(right); right = right!.nextSibling) {
    const isOld = right!.isInPlace();
    hasOld ||= isOld;
    if (matchIndent && right instanceof SourceText && !isSpace(right))
      (filled ??= new Set()).add(isOld ? right : right.formerNext);
  }
  const spelled = (parent.model?.node ?? element) as SourceParent;
  const former = spelled.tag < 0 ? [] : formerBetween(spelled, left, right);
  if (filled?.has(null)) filled.add(former.at(-1));
  // New content in the place of all the old is one change.
  const isWhole = left === null && right === null && !hasOld && next !== null && !next.formerNext;

  const parts: (Step | SourceText | string)[] = [];
  let before = '';
  let isFirst = left === null;
  let end = 0;
  const takeSpace = (): string => {
    const text = next;
    if (!matchIndent || text !== former[end] || !(text instanceof SourceText)) return '';
    if (text.given !== undefined || !isSpace(text)) return '';
    next = text.nextSibling;
    end++;
    return spaceIn(parent, text, out);
  };
  while (next !== right || end < former.length) {
    const space = before === '' ? takeSpace() : '';
    if (space !== '') {
      before = space;
      continue;
    }
    const start = end;
    const old = former.at(start);
    const stays = old?.parent === element && old.isInPlace();
    const steps: Step[] = [];
    // An inserted node knows the former child that it was put before.
    for (; next !== right && (next!.state & INSERTED) !== 0; next = next!.nextSibling) {
      if (old && !stays && !isWhole && next!.formerNext !== old) break;
      steps.push(new Step(next!, parent));
    }
    if (stays && steps.length === 0) {
      const text = old as SourceText;
      next = text.nextSibling;
      end++;
      if (text.given === undefined) {
        parts.push(before, text);
        before = '';
        continue;
      }
      steps.push(new Step(text, parent));
    } else if (old && !stays) {
      end = isWhole ? former.length : end + 1;
    }
    const change: Change = {
      element,
      left,
      right,
      former,
      filled,
      start,
      end,
      parent,
      steps,
      isFirst,
      before,
      after: '',
    };
    change.after = takeSpace();
    if (steps.length > 0) passes?.change(change);
    else if (matchIndent) closeUp(change);
    if (change.before !== '') parts.push(change.before);
    for (const step of steps) parts.push(step);
    isFirst &&= steps.length === 0;
    before = change.after;
  }
  if (before !== '') parts.push(before);
  return { parts, right };
}
