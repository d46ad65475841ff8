// With `matchIndent`, inserted nodes get the white space that their neighbours have.
import { SourceElement } from '../../source/element.ts';
import { SourceText } from '../../source/leaves.ts';
import { NO_RECORD, type SourceNode, WAS_LAST } from '../../source/node.ts';
import { formerChildAfter } from '../../source/parent.ts';
import { marginBefore, marginOf, trailAt } from '../../source/spelling.ts';
import { closeUp, hasLineEnd, isLast, joinSpaces, linesOf } from '../deletions.ts';
import { spaceIn } from '../gaps.ts';
import {
  formerBetween,
  isSpace,
  lengthOf,
  ROOM,
  type Side,
  sidesOf,
  spellingOf,
  wasContent,
} from '../neighbours.ts';
import type { Change, Shift, Step } from '../plan.ts';
import type { Splicer } from '../splicer.ts';
import { examplesOf, formerElementsIn, namesakesOf, placeOf } from './examples.ts';
import { spaceBeforeComment, withTrail } from './line-ends.ts';
import { originFinder } from './replacements.ts';
import { Separators } from './separators.ts';
import { endTagMarginOf, innerMarginOf, isInlineCopy, placeAt, shiftOf, unitBetween } from './shifts.ts';

/** Keeps a very deep insertion from growing the output quadratically. */
const widestIndentation = 400;

/** Inserted nodes other than text, and the white space that came with them: before each, and after the last. */
interface Row {
  readonly steps: readonly Step[];
  readonly spaces: readonly (readonly SourceText[])[];
  readonly texts: readonly SourceText[];
}

/** The white space that a row is to have at its ends, and where it brings none. */
interface Frame {
  readonly opening: string;
  readonly closing: string;
  readonly margin: string;
  between(above: Step, below: Step): string;
}

function rowOf(steps: readonly Step[]): Row {
  const spaces: SourceText[][] = [[]];
  const texts: SourceText[] = [];
  for (const { node } of steps) {
    if (node instanceof SourceText) {
      texts.push(node);
      spaces[spaces.length - 1].push(node);
    } else {
      spaces.push([]);
    }
  }
  const markup = texts.length === 0 ? steps : steps.filter(({ node }) => !(node instanceof SourceText));
  return { steps: markup, spaces, texts };
}

function lastLineOf(space: string): string {
  return marginBefore(space, space.length);
}

function lineEndOf(margin: string): string {
  return linesOf(margin)[0];
}

function textOf(text: SourceText, out: Splicer): string {
  const space = text.given ?? spellingOf(text);
  return text.given === undefined && out.isOwn(text.index) ? space : out.withLineEnds(space);
}

function atMargin(space: string, margin: string): string {
  return shiftOf(lastLineOf(space), margin)?.(space) ?? space;
}

/** Whether white space led to the line of an end tag, which says nothing about the place of a sibling. */
function indentedEndTag(text: SourceText): boolean {
  return text.given === undefined && (text.state & WAS_LAST) !== 0 && hasLineEnd(spellingOf(text));
}

/** The line of such an end tag goes, and what ended it joins the line above. */
function withoutEndTagLine(texts: readonly SourceText[], out: Splicer): readonly SourceText[] {
  if (texts.length === 0) return texts;
  if (indentedEndTag(texts.at(-1)!)) return [];
  const rest = texts.slice(1);
  return indentedEndTag(texts[0]) && !rest.some((text) => hasLineEnd(textOf(text, out))) ? rest : texts;
}

/** Whether a row is content that stood within a line. */
function isInline({ steps, spaces, texts }: Row, out: Splicer): boolean {
  if (texts.some((text) => hasLineEnd(textOf(text, out))))
    return spaces[0].length === 0 && isInlineCopy(steps[0].node);
  return texts.length > 0 || steps.some(({ node }) => isInlineCopy(node));
}

/** By how much an element is indented within its parent, if at all. */
function unitAbove(element: SourceElement): string | undefined {
  const parent = element.parentNode;
  if (!(parent instanceof SourceElement)) return undefined;
  const above = parent.parentNode;
  const outer =
    above === null ? endTagMarginOf(parent) : above instanceof SourceElement ? marginOf(parent) : '\n';
  return unitBetween(outer, marginOf(element)) || undefined;
}

/** For the first nodes in an element. */
function frameOfEmpty({ parent, before, after }: Change, row: Row, out: Splicer): Frame | undefined {
  const { node } = parent;
  const own = before + after;
  const closing = own === '' ? parent.margin : own;
  const outer = lastLineOf(closing);
  if (outer === '' || outer.length > widestIndentation || isInline(row, out)) return undefined;
  if (
    own === '' &&
    node.isInPlace() &&
    parent.parent &&
    !sidesOf(placeOf(node), ROOM - lengthOf(node, ROOM), true)
  )
    return undefined;

  const like = namesakesOf(parent).find((each) => formerElementsIn(each).length > 0);
  const isAllNew = row.steps.every((step) => (step.node as SourceElement).tag === NO_RECORD);
  const isLikeInline = like && innerMarginOf(like) === '' && endTagMarginOf(like) === '';
  if (isLikeInline && own === '' && isAllNew && row.spaces[0].length === 0) return undefined;
  const unit =
    (like && unitBetween(marginOf(like) || endTagMarginOf(like), innerMarginOf(like))) ??
    (parent.unit || examplesOf(parent).find(unitAbove)) ??
    parent.unit ??
    '  ';
  const margin = outer + unit;
  const trailing = trailAt(own, 0);
  return {
    opening: trailing + margin,
    closing: closing.slice(trailing.length),
    margin,
    between: () => margin,
  };
}

/** For nodes that join others, or take their place. */
function frameAmong(change: Change, row: Row, sides: [Side, Side], out: Splicer): Frame | undefined {
  const { parent, before, after, start, end, former, isFirst, left } = change;
  const separators = new Separators(change, sides);
  const shifted = (margin: string): string => parent.shift?.(margin) ?? margin;
  const isAtEnd = change.right === null && start === former.length;
  const ownMargin = isAtEnd ? '' : lastLineOf(before);
  let margin = ownMargin || shifted(separators.margin()) || (isLast(change) ? '' : lastLineOf(after));
  if (margin === '' && sides[0].room < 0 && left !== null && hasLineEnd(before + after)) {
    // The start of the sibling before it is out of reach.
    margin = shifted(endTagMarginOf(left)) || lastLineOf(before + after) + (parent.unit ?? '  ');
  }
  if (margin === '') return undefined;
  if (ownMargin === '' && !out.isOwn(former.at(0)?.index ?? change.element.index))
    margin = out.withLineEnds(margin);
  if (!isAtEnd && !hasLineEnd(before + after) && end - start < 2) {
    const space = before || after;
    const isAlone = start === end && !isFirst;
    return {
      opening: isAlone ? space : before,
      closing: isAlone ? space : after,
      margin: '',
      between: () => space,
    };
  }

  const separatorAt = ({ node }: Step): string => {
    if (!(node instanceof SourceElement)) return margin;
    return lineEndOf(margin).repeat(separators.blankLines(node)) + margin;
  };
  const [first, last] = [row.steps[0], row.steps.at(-1)!];
  // A comment belongs to what follows it.
  const firstElement = row.steps.find(({ node }) => node instanceof SourceElement) ?? first;
  const between = (above: Step): string => separatorAt(above);
  if (start < end || (before !== '' && after !== ''))
    return { opening: before, closing: after, margin, between };
  if (!isAtEnd && (isFirst || before !== ''))
    return { opening: before || after, closing: separatorAt(last), margin, between };
  // Spaces at the end of a line stay there.
  const trailing = trailAt(before || after, 0);
  const follows = isFirst || !(left instanceof SourceElement || left === null || marginOf(left) === '');
  const opening = trailing + (follows ? margin : separatorAt(firstElement));
  return { opening, closing: (before || after).slice(trailing.length), margin, between };
}

/** Gives the steps of a row their white space. What they brought along moves to the frame's margin as a whole. */
function fill(change: Change, { steps, spaces }: Row, frame: Frame, out: Splicer): void {
  const { parent, former, start, end } = change;
  // The nodes may have been children of the parent, or of an element that they replace.
  const old = end - start === 1 && steps.length > 1 ? former[start] : undefined;
  const wrapper = old instanceof SourceElement ? old : undefined;
  const removed = wrapper
    ? formerBetween(wrapper, null, null)
    : end - start > 1
      ? former.slice(start, end)
      : [];
  const originOf = removed.length === 0 ? skip : originFinder(removed);
  let positions: Map<SourceNode, number> | undefined;
  const positionOf = ({ node, model }: Step): number =>
    (positions ??= new Map(removed.map((old, at) => [old, at]))).get(model?.node ?? originOf(node)!) ?? NaN;
  let shift: Shift | undefined;
  let hasShift = false;
  steps.forEach((step, at) => {
    const texts = at === 0 ? spaces[at] : withoutEndTagLine(spaces[at], out);
    const losesLine = texts.length < spaces[at].length;
    const isOwn =
      !wrapper && texts.length > 0 && texts.every((text) => text.given === undefined && originOf(text));
    const brought = texts
      .map((text) => (isOwn ? spaceIn(parent, text, out) : textOf(text, out)))
      .reduce((joined, space) => joinSpaces(joined, space, false, false), '');
    const line = lastLineOf(brought);
    if (texts.length > 1 || losesLine) hasShift = false;
    if (!hasShift && !isOwn && line !== '') {
      shift = shiftOf(line, frame.margin);
      hasShift = step.node instanceof SourceElement;
    }
    let lead = isOwn || line === '' ? brought : (shift?.(brought) ?? brought);
    if (at === 0) {
      lead = frame.opening;
    } else if (texts.length === 0) {
      // Neighbours that stay neighbours keep what was between them.
      const [above, below] = [positionOf(steps[at - 1]), positionOf(step)];
      const text = below === above + 2 && removed[above + 1];
      const isGlued =
        !losesLine && (below === above + 1 || (spaces[0].length > 0 && isInlineCopy(step.node)));
      if (!(text instanceof SourceText && isSpace(text)))
        lead = isGlued ? '' : (spaceBeforeComment(steps[at - 1], step) ?? frame.between(steps[at - 1], step));
      else lead = wrapper ? atMargin(textOf(text, out), frame.margin) : spaceIn(parent, text, out);
    }
    step.lead = at === 0 ? lead : withTrail(steps[at - 1], lead, false, out);
    placeAt(step, lastLineOf(lead));
  });
  change.before = '';
  change.after = withTrail(steps.at(-1)!, frame.closing, steps.length === 1, out);
}

function skip(): undefined {}

/** Where all the content of an element is new, the old content's white space at either end is that of the change. */
function takeOuterSpace(change: Change, row: Row, out: Splicer): void {
  const { former, start, end, parent } = change;
  const spaceAt = (node: SourceNode): string =>
    node instanceof SourceText ? spaceIn(parent, node, out) : '';
  const opening = spaceAt(former[start]);
  // A comment may have shared the line of the start tag.
  const losesComment = opening !== '' && !hasLineEnd(opening) && row.steps[0]?.node instanceof SourceElement;
  const inner = losesComment ? innerMarginOf((parent.model?.node ?? parent.node) as SourceElement) : '';
  change.before = inner === '' ? opening : (parent.shift?.(inner) ?? inner);
  change.after = end - start > 1 ? spaceAt(former[end - 1]) : '';
}

export function layOutInserted(change: Change, out: Splicer): void {
  const { parent, element, steps, former, start, end } = change;
  if (parent.isVerbatim) return;
  const isNewParent = element.tag === NO_RECORD;
  const isWhole = change.left === null && change.right === null && end - start === former.length;
  const removed = former.slice(start, end);
  const row = rowOf(steps);
  if (row.steps.length === 0 && removed.every((node) => node instanceof SourceText)) return;
  const isMixed =
    steps.some(({ node }) => node instanceof SourceText && !isSpace(node)) || removed.some(wasContent);
  const sides = isMixed ? undefined : sidesOf(change);
  if (!sides) {
    for (const step of steps) step.isVerbatim = true;
    return;
  }
  // A query that writes or removes white space itself gets what it asked for.
  const { texts } = row;
  if (!isNewParent && texts.some(({ given }) => given !== undefined)) return;
  if (!isWhole && removed[0] instanceof SourceText) return;

  const { before, after } = change;
  if (isWhole && start < end) takeOuterSpace(change, row, out);
  if (row.steps.length === 0) {
    if (removed.length > 1) change.before = '';
    else closeUp(change);
    if (change.before !== '' || !hasLineEnd(change.after))
      return void Object.assign(change, { before, after });
  } else {
    const first = formerChildAfter(element, null);
    const wasEmpty = isNewParent
      ? !former.some((node) => !(node instanceof SourceText))
      : first === null || (first instanceof SourceText && formerChildAfter(element, first) === null);
    const frame = wasEmpty ? frameOfEmpty(change, row, out) : frameAmong(change, row, sides, out);
    const staysInline = frame?.margin === '' && texts.length > 0;
    if (!frame || staysInline) return void Object.assign(change, { before, after });
    fill(change, row, frame, out);
  }
  for (const step of steps) if (step.node instanceof SourceText) step.write = skip;
}
