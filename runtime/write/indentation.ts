// The option `matchIndent`: inserted nodes take the indentation of their neighbours, deleted ones their line.
import { normalizeLineEnds } from '../base/characters.ts';
import { xmlNamespace } from '../base/dom.ts';
import { isWhitespace } from '../base/whitespace.ts';
import type { SourceElement } from '../source/element.ts';
import { SourceText } from '../source/leaves.ts';
import { CHILDREN_EDITED, type SourceNode } from '../source/node.ts';
import { formerChildAfter } from '../source/parent.ts';
import type { Splicer } from './splicer.ts';

/** Some children of an element other than text, with the white space before each and after the last. */
interface Run {
  readonly children: readonly SourceNode[];
  readonly gaps: readonly string[];
}

/** How to write all that follows a child, up to the child `right` or the end. */
export interface Layout extends Run {
  readonly right: SourceNode | null;
}

/** Keeps a very deep insertion from growing the output quadratically. */
const widestIndentation = 400;

function lastLineStart(gap: string): number {
  const position = Math.max(gap.lastIndexOf('\n'), gap.lastIndexOf('\r'));
  return position > 0 && gap.startsWith('\r\n', position - 1) ? position - 1 : position;
}

/** The last line end of a gap with the indentation after it, if it has one. */
function lineBreakOf(gap: string): string | undefined {
  const start = lastLineStart(gap);
  return start < 0 ? undefined : gap.slice(start);
}

function indentationOf(lineBreak: string): string {
  return lineBreak.replace(/^[\r\n]+/, '');
}

/** The white space that is left when the node between two gaps goes. Blank lines stay. */
function joinGaps(before: string, after: string): string {
  const start = lastLineStart(before);
  if (lastLineStart(after) >= 0) return start < 0 ? after : before.slice(0, start) + after;
  return start < 0 ? after : before;
}

function spellingOf({ index, start, end }: SourceText): string {
  return index.text.slice(start, end);
}

/** The line break that a text was spelled with, if it ends in one and white space. */
function endingBreak(node: SourceNode | null): string | undefined {
  const lineBreak = node instanceof SourceText ? lineBreakOf(spellingOf(node)) : undefined;
  return lineBreak !== undefined && isWhitespace(lineBreak) ? lineBreak : undefined;
}

/** The children other than text and the text around them, unless some of that is not white space. */
function runOf(
  next: (child: SourceNode | null) => SourceNode | null,
  textOf: (text: SourceText) => string,
): Run | undefined {
  const children: SourceNode[] = [];
  const gaps = [''];
  for (let child = next(null); child !== null; child = next(child)) {
    if (child instanceof SourceText) {
      const text = textOf(child);
      if (!isWhitespace(text)) return undefined;
      gaps[children.length] += text;
    } else {
      children.push(child);
      gaps.push('');
    }
  }
  return { children, gaps };
}

function currentRun(element: SourceElement): Run | undefined {
  return runOf(
    (child) => (child === null ? element.firstChild : child.nextSibling),
    (text) => text.given ?? normalizeLineEnds(spellingOf(text)),
  );
}

function firstChildBreak(element: SourceElement): string | undefined {
  let child = formerChildAfter(element, null);
  for (let count = 0; child !== null && count < 40; count++) {
    const next = formerChildAfter(element, child);
    const lineBreak = next === null ? undefined : endingBreak(child);
    if (lineBreak !== undefined) return lineBreak;
    child = next;
  }
  return undefined;
}

interface Level {
  /** The line break before each of its children that has a line of its own. */
  readonly breaks: Map<SourceNode, string>;
  /** By the child that they follow. */
  readonly layouts: Map<SourceNode | null, Layout>;
  /** One level of indentation, as far as it is known here. */
  readonly unit: string | undefined;
  readonly isPreserved: boolean;
  readonly isNew: boolean;
}

/** Lays out the children of each element that the writer opens. */
export class Indenter {
  private readonly out: Splicer;
  private readonly levels: Level[] = [];

  constructor(out: Splicer) {
    this.out = out;
  }

  get isWithinNew(): boolean {
    return this.levels.at(-1)?.isNew === true;
  }

  /** Whether all the children of the open element are laid out anew. */
  get isNew(): boolean {
    const level = this.levels.at(-1);
    return level !== undefined && level.isNew && level.layouts.size > 0;
  }

  /** Gives `undefined` where the gap after this child of the open element is to be written as it is. */
  layOut(left: SourceNode | null): Layout | undefined {
    return this.levels.at(-1)!.layouts.get(left);
  }

  enter(element: SourceElement, isInPlace: boolean): void {
    const above = this.levels.at(-1);
    const space = element.valueOfAttribute(xmlNamespace, 'space');
    const isPreserved = space === 'preserve' || (space !== 'default' && above?.isPreserved === true);
    const isNew = !isInPlace || above?.isNew === true;
    let ownBreak = above ? above.breaks.get(element) : this.out.firstLineEnd || undefined;
    if (above && !isNew) ownBreak ??= endingBreak(element.previousSibling);

    let unit = above?.unit;
    const childBreak = isNew ? undefined : firstChildBreak(element);
    if (childBreak !== undefined && ownBreak !== undefined) {
      const [inner, outer] = [indentationOf(childBreak), indentationOf(ownBreak)];
      if (inner.startsWith(outer)) unit = inner.slice(outer.length);
    }
    const level: Level = { breaks: new Map(), layouts: new Map(), unit, isPreserved, isNew };
    this.levels.push(level);
    const current =
      isPreserved || !(isNew || element.state & CHILDREN_EDITED) ? undefined : currentRun(element);
    const run =
      current &&
      (isNew ? layOutNew(current, ownBreak, unit) : layOutEdited(element, current, ownBreak, unit));
    if (!run) return;
    const { children, gaps } = run;
    for (let first = 0, position = 0; position <= children.length; position++) {
      const right = children.at(position) ?? null;
      const lineBreak = lineBreakOf(gaps[position]);
      if (right && lineBreak !== undefined) level.breaks.set(right, lineBreak);
      if (right && (isNew || !right.isInPlace())) continue;
      const layout = {
        children: children.slice(first, position),
        gaps: gaps.slice(first, position + 1),
        right,
      };
      level.layouts.set(children[first - 1] ?? null, layout);
      first = position + 1;
    }
  }

  leave(): void {
    this.levels.pop();
  }
}

function layOutEdited(
  element: SourceElement,
  current: Run,
  ownBreak?: string,
  unit?: string,
): Run | undefined {
  const source = runOf((child) => formerChildAfter(element, child), spellingOf);
  // A query that changes the white space itself gets what it asked for.
  if (!source || source.gaps.map(normalizeLineEnds).join('') !== current.gaps.join('')) return undefined;
  if (source.children.length > 0)
    return source.gaps.some(lineBreakOf) ? mergeLayouts(source, current) : undefined;
  const [gap] = source.gaps;
  const closing = lineBreakOf(gap) ?? (gap === '' ? ownBreak : undefined);
  if (closing === undefined || current.children.length === 0) return undefined;
  const inner = closing + (unit ?? '  ');
  return { children: current.children, gaps: [...current.children.map(() => inner), gap || closing] };
}

/** Indents new content. Spaces between elements on one line are taken for mixed content. */
function layOutNew({ children, gaps }: Run, ownBreak: string | undefined, unit = '  '): Run | undefined {
  if (ownBreak === undefined || ownBreak.length > widestIndentation || children.length === 0)
    return undefined;
  if (gaps.some((gap) => gap !== '' && !gap.includes('\n'))) return undefined;
  const lineEnd = ownBreak.slice(0, ownBreak.length - indentationOf(ownBreak).length);
  const blankLines = (gap: string): string => lineEnd.repeat(Math.max(0, gap.split('\n').length - 2));
  return {
    children,
    gaps: gaps.map((gap, position) => blankLines(gap) + ownBreak + (position < children.length ? unit : '')),
  };
}

/** Between two children that stay, new ones first take the places of deleted ones, then get lines of their own. */
function mergeLayouts({ children: former, gaps: sourceGaps }: Run, current: Run): Run | undefined {
  const { children } = current;
  const gaps: string[] = [];
  let lineBreak = sourceGaps.slice(0, -1).map(lineBreakOf).find(Boolean);
  let source = 0;
  for (let first = 0; first <= children.length; source++) {
    let kept = first;
    while (kept < children.length && !children[kept].isInPlace()) kept++;
    const target = kept < children.length ? former.indexOf(children[kept], source) : former.length;
    if (target < 0) return undefined;

    let position = first;
    for (; position < kept && source < target; position++, source++) {
      gaps.push(sourceGaps[source]);
      lineBreak = lineBreakOf(sourceGaps[source]) ?? lineBreak;
    }
    let gap = sourceGaps[source];
    while (source < target) gap = joinGaps(gap, sourceGaps[++source]);
    const isLast = kept === children.length;
    if (!isLast) lineBreak = lineBreakOf(gap) ?? lineBreak;
    // The gap stays on the side of the new nodes that it is on, so blank lines keep their place.
    let isGapWritten = false;
    for (; position < kept; position++) {
      const takesGap: boolean =
        !isLast && !isGapWritten && current.gaps[position] !== '' && lineBreakOf(gap) !== undefined;
      gaps.push(takesGap ? gap : (lineBreak ?? ''));
      isGapWritten ||= takesGap;
    }
    gaps.push(isGapWritten ? lineBreak! : gap);
    first = kept + 1;
  }
  return { children, gaps };
}
