// The option `matchIndent`: inserted nodes take the indentation of their neighbours, deleted ones their line.
import { normalizeLineEnds } from '../base/characters.ts';
import { TEXT, xmlNamespace } from '../base/dom.ts';
import { isWhitespace } from '../base/whitespace.ts';
import type { SourceElement } from '../source/element.ts';
import type { SourceNode } from '../source/node.ts';
import type { SourceText } from '../source/text.ts';
import {
  AFTER,
  CONTENT,
  END,
  PARENT,
  PREVIOUS,
  RECORD_SIZE,
  type SourceIndex,
  START,
} from '../xml/scan/source-index.ts';

/** The children of an element other than text, and the white space before each and after the last. */
export interface Layout {
  readonly children: readonly SourceNode[];
  readonly gaps: readonly string[];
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

/** The line break before a record in the source, if it starts its line. */
function lineBreakBefore(index: SourceIndex, record: number): string | undefined {
  const { records, text } = index;
  const parent = records[record + PARENT];
  const isFirst = record === parent + RECORD_SIZE;
  const start = isFirst ? records[parent + CONTENT] : records[records[record + PREVIOUS] + END];
  const lineBreak = lineBreakOf(text.slice(start, records[record + START]));
  return lineBreak !== undefined && isWhitespace(lineBreak) ? lineBreak : undefined;
}

/** The records of an element's children and the gaps around them, unless there is text among them. */
function sourceLayout(index: SourceIndex, parent: number): { records: number[]; gaps: string[] } | undefined {
  const records: number[] = [];
  const gaps: string[] = [];
  let offset = index.records[parent + CONTENT];
  for (
    let record = parent + RECORD_SIZE;
    record < index.records[parent + AFTER];
    record = index.records[record + AFTER]
  ) {
    records.push(record);
    gaps.push(index.text.slice(offset, index.records[record + START]));
    offset = index.records[record + END];
  }
  gaps.push(index.text.slice(offset, index.contentEnd(parent)));
  return gaps.every(isWhitespace) ? { records, gaps } : undefined;
}

/** The value of a text node, where `undefined` says that it is certainly not white space alone. */
function plainText({ given, tree, start, end }: SourceText): string | undefined {
  const text = given ?? normalizeLineEnds(tree.index.text.slice(start, end));
  return isWhitespace(text) ? text : undefined;
}

/** The children other than text and the text around them, unless some of that is not white space. */
function currentLayout(element: SourceElement): Layout | undefined {
  const children: SourceNode[] = [];
  const gaps = [''];
  for (let child = element.firstChild; child !== null; child = child.nextSibling) {
    if (child.nodeType === TEXT) {
      const text = plainText(child as SourceText);
      if (text === undefined) return undefined;
      gaps[children.length] += text;
    } else {
      children.push(child);
      gaps.push('');
    }
  }
  return { children, gaps };
}

interface Level {
  /** The line break before each of its children that has a line of its own. */
  readonly breaks: Map<SourceNode, string>;
  /** One level of indentation, as far as it is known here. */
  readonly unit: string | undefined;
  readonly isPreserved: boolean;
  readonly isNew: boolean;
}

/** Lays out the children of each element that the writer opens. */
export class Indenter {
  private readonly home: SourceIndex;
  private readonly levels: Level[] = [];

  constructor(home: SourceIndex) {
    this.home = home;
  }

  /** Gives `undefined` where the children are to be written as they are. */
  enter(element: SourceElement, isInPlace: boolean): Layout | undefined {
    const above = this.levels.at(-1);
    const space = element.getAttributeNodeNS(xmlNamespace, 'space')?.value;
    const isPreserved = space === 'preserve' || (space !== 'default' && above?.isPreserved === true);
    const isNew = !isInPlace || above?.isNew === true;
    let ownBreak = above?.breaks.get(element);
    if (!above) ownBreak = /[\r\n]/.test(this.home.text) ? this.home.lineEnd() : undefined;
    else if (!isNew) ownBreak ??= lineBreakBefore(this.home, element.record);

    let unit = above?.unit;
    const childBreak = isNew ? undefined : this.firstChildBreak(element.record);
    if (childBreak !== undefined && ownBreak !== undefined) {
      const [inner, outer] = [indentationOf(childBreak), indentationOf(ownBreak)];
      if (inner.startsWith(outer)) unit = inner.slice(outer.length);
    }
    const level: Level = { breaks: new Map(), unit, isPreserved, isNew };
    this.levels.push(level);
    const current = isPreserved || !(isNew || element.hasOtherChildren) ? undefined : currentLayout(element);
    if (!current) return undefined;
    const layout = isNew
      ? layOutNew(current, ownBreak, unit)
      : this.layOutEdited(element, current, ownBreak, unit);
    layout?.children.forEach((child, position) => {
      const lineBreak = lineBreakOf(layout.gaps[position]);
      if (lineBreak !== undefined) level.breaks.set(child, lineBreak);
    });
    return layout;
  }

  leave(): void {
    this.levels.pop();
  }

  private firstChildBreak(parent: number): string | undefined {
    const { records } = this.home;
    for (
      let record = parent + RECORD_SIZE;
      record < records[parent + AFTER];
      record = records[record + AFTER]
    ) {
      const lineBreak = lineBreakBefore(this.home, record);
      if (lineBreak !== undefined) return lineBreak;
    }
    return undefined;
  }

  private layOutEdited(
    element: SourceElement,
    current: Layout,
    ownBreak?: string,
    unit?: string,
  ): Layout | undefined {
    const source = sourceLayout(this.home, element.record);
    // A query that changes the white space itself gets what it asked for.
    if (!source || source.gaps.map(normalizeLineEnds).join('') !== current.gaps.join('')) return undefined;
    if (source.records.length > 0) {
      return source.gaps.some(lineBreakOf) ? mergeLayouts(source.records, source.gaps, current) : undefined;
    }
    const [gap] = source.gaps;
    const closing = lineBreakOf(gap) ?? (gap === '' ? ownBreak : undefined);
    if (closing === undefined || current.children.length === 0) return undefined;
    const inner = closing + (unit ?? '  ');
    return { children: current.children, gaps: [...current.children.map(() => inner), gap || closing] };
  }
}

/** Indents new content. Spaces between elements on one line are taken for mixed content. */
function layOutNew(
  { children, gaps }: Layout,
  ownBreak: string | undefined,
  unit = '  ',
): Layout | undefined {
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
function mergeLayouts(
  records: readonly number[],
  sourceGaps: readonly string[],
  current: Layout,
): Layout | undefined {
  const { children } = current;
  const gaps: string[] = [];
  let lineBreak = sourceGaps.slice(0, -1).map(lineBreakOf).find(Boolean);
  let source = 0;
  for (let first = 0; first <= children.length; source++) {
    let kept = first;
    while (kept < children.length && !children[kept].isInPlace()) kept++;
    const target = kept < children.length ? records.indexOf(children[kept].record, source) : records.length;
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
