// Cuts a changed gap into changes, from left to right, and has the passes decide on each.
import { withItem } from '../base/short-lists.ts';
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

/** Whether a node is the former child at a position, and white space as it was spelled. */
function isOldSpace(node: SourceNode | null, former: readonly SourceNode[], at: number): boolean {
  return (
    at < former.length && node === former[at] && isSpace(node) && (node as SourceText).given === undefined
  );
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

  let parts: (Step | SourceText | string)[] = [];
  let before = '';
  let isFirst = left === null;
  let end = 0;
  while (next !== right || end < former.length) {
    if (matchIndent && before === '' && isOldSpace(next, former, end)) {
      before = spaceIn(parent, next as SourceText, out);
      next = next!.nextSibling;
      end++;
      continue;
    }
    const start = end;
    const old = start < former.length ? former[start] : undefined;
    const stays = old?.parent === element && old.isInPlace();
    let steps: Step[] = [];
    // An inserted node knows the former child that it was put before.
    for (; next !== right && (next!.state & INSERTED) !== 0; next = next!.nextSibling) {
      if (old && !stays && !isWhole && next!.formerNext !== old) break;
      steps = withItem(steps, new Step(next!, parent));
    }
    if (stays && steps.length === 0) {
      const text = old as SourceText;
      next = text.nextSibling;
      end++;
      if (text.given === undefined) {
        parts = withItem(before === '' ? parts : withItem(parts, before), text);
        before = '';
        isFirst &&= isSpace(text);
        continue;
      }
      steps = [new Step(text, parent)];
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
    if (matchIndent && isOldSpace(next, former, end)) {
      change.after = spaceIn(parent, next as SourceText, out);
      next = next!.nextSibling;
      end++;
    }
    if (steps.length > 0) passes?.change(change);
    else if (matchIndent) closeUp(change);
    if (change.before !== '') parts = withItem(parts, change.before);
    for (const step of steps) parts = withItem(parts, step);
    isFirst &&= steps.length === 0;
    before = change.after;
  }
  if (before !== '') parts = withItem(parts, before);
  return { parts, right };
}
