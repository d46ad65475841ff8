// A window is a small document that stands for a stretch of a large one: the prolog, the start tags of the elements
// that are open where the stretch begins, the stretch, and end tags for what is open where it ends.
import type { XQueryError } from '../base/error.ts';
import { errorAtLine } from '../base/malformed.ts';
import type { Place } from '../context/public-nodes.ts';
import type { Encoding } from '../encodings/encoding.ts';
import { AFTER, END, NAME, PARENT, PREVIOUS, RECORD_SIZE } from '../xml/scan/records.ts';
import { Scanner } from '../xml/scan/scanner.ts';
import { SourceIndex } from '../xml/scan/source-index.ts';

/** A place in the whole input. */
export interface Point {
  readonly offset: number;
  readonly line: number;
  readonly lineStart: number;
  /** The surrogate pairs before it on its line, since the columns of errors count code points. */
  readonly pairs: number;
}

/** From `at` on, the text of a window is that of the input from `point` on. */
export interface Piece {
  readonly at: number;
  readonly point: Point;
}

/** The point that follows a text. */
export function pointAfter({ offset, line, lineStart, pairs }: Point, text: string): Point {
  let last = -1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
    line++;
    last = at;
  }
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1)) {
    if (text.charCodeAt(at + 1) === 0xa) continue;
    line++;
    last = Math.max(last, at);
  }
  if (last >= 0) [lineStart, pairs] = [offset + last + 1, 0];
  const lowSurrogates = /[\udc00-\udfff]/g;
  for (lowSurrogates.lastIndex = last + 1; lowSurrogates.test(text);) pairs++;
  return { offset: offset + text.length, line, lineStart, pairs };
}

export function firstPoint(text: string): Point {
  return { offset: 0, line: 1, lineStart: text[0] === '\ufeff' ? 1 : 0, pairs: 0 };
}

export function pieceAt(pieces: readonly Piece[], offset: number): Piece {
  return pieces.findLast(({ at }) => at <= offset) ?? pieces[0];
}

export function pointIn(text: string, pieces: readonly Piece[], offset: number): Point {
  const { at, point } = pieceAt(pieces, offset);
  return pointAfter(point, text.slice(at, offset));
}

export function errorAtPoint(
  code: string,
  description: string,
  { offset, line, lineStart, pairs }: Point,
  uri: string | undefined,
): XQueryError {
  return errorAtLine(code, description, line, Math.max(0, offset - lineStart - pairs) + 1, uri);
}

export class WindowIndex extends SourceIndex {
  /** Those that its records count on, and that its text lacks until `close`. */
  endTags = '';
  private readonly pieces: readonly Piece[];
  private readonly inputLineEnd: string;
  /** The lines of the window that its pieces start in. */
  private readonly lines = new Map<number, number>();

  constructor(
    text: string,
    encoding: Encoding,
    uri: string | undefined,
    pieces: readonly Piece[],
    lineEnd: string,
  ) {
    super(text, encoding, uri);
    this.pieces = pieces;
    this.inputLineEnd = lineEnd;
  }

  /** Only writing the window as a document needs this, which copies its text. */
  close(): void {
    // Unlike `+`, this makes a flat string, which is quicker to read.
    this.original = [this.original, this.endTags].join('');
    this.text = this.substitutions.length === 0 ? this.original : [this.text, this.endTags].join('');
  }

  override lineEnd(): string {
    return this.inputLineEnd;
  }

  override errorAt(code: string, description: string, offset: number): XQueryError {
    return errorAtPoint(code, description, pointIn(this.original, this.pieces, offset), this.uri);
  }

  override placeInInput({ start, end, line, column }: Place): Place {
    const { original, pieces } = this;
    const [{ at, point }, last] = [start, end - 1].map((offset) => pieceAt(pieces, offset));
    if (!this.lines.has(at)) this.lines.set(at, pointAfter(firstPoint(original), original.slice(0, at)).line);
    const lines = line - this.lines.get(at)!;
    const offset = point.offset + start - at;
    return {
      start: offset,
      end: last.point.offset + end - last.at,
      line: point.line + lines,
      column: lines === 0 && at > 0 ? offset - point.lineStart + 1 : column,
    };
  }
}

/** Scans a text that breaks off before a `<`, as if the end tags that it lacks came next. */
export class WindowScanner extends Scanner {
  protected override endWithin(open: number, lastChild: number, count: number): number {
    const { index, records } = this;
    let endTags = '';
    for (; open !== 0; lastChild = open, open = records[open + PARENT]) {
      endTags += `</${index.names[records[open + NAME]].text}>`;
      records[open + END] = index.text.length + endTags.length;
      records[open + AFTER] = count;
      if (lastChild !== 0) records[open + RECORD_SIZE + PREVIOUS] = lastChild;
    }
    (index as WindowIndex).endTags = endTags;
    return lastChild;
  }
}
