import { ELEMENT, TEXT } from '../base/dom.ts';
import { isWhitespace } from '../base/whitespace.ts';
import { byteSink, type PieceSink } from '../encodings/pieces.ts';
import { SourceAttribute } from '../source/attribute.ts';
import { spelledAround } from '../source/copy.ts';
import { SourceText } from '../source/leaves.ts';
import { NO_RECORD, PATCHED, type SourceNode } from '../source/node.ts';
import { isSourceDocument, SourceDocument } from '../source/parent.ts';
import { spanOf } from '../source/spelling.ts';
import { SourceTree } from '../source/tree.ts';
import { AFTER, CONTENT, END, RECORD_SIZE, START } from '../xml/scan/records.ts';
import type { SourceIndex } from '../xml/scan/source-index.ts';
import { unwritable, writeText } from './characters.ts';
import { NodeWriter } from './elements.ts';
import { formerBetween } from './neighbours.ts';
import { type PrologEdit, Step, type WriteOptions } from './plan.ts';
import { OutputScope } from './scope.ts';
import { Splicer } from './splicer.ts';
import { StringSink } from './string-sink.ts';

function checkedChildren(document: SourceDocument): SourceNode[] {
  const children: SourceNode[] = [];
  let elements = 0;
  for (let child = document.firstChild; child !== null; child = child.nextSibling) {
    if (child.nodeType === ELEMENT) elements++;
    if (child.nodeType === TEXT && !isWhitespace((child as SourceText).data)) {
      unwritable('a document cannot have text outside its element');
    }
    children.push(child);
  }
  if (elements !== 1) unwritable(`a document must have one element, and this one would have ${elements}`);
  return children;
}

/**
 * What stands between the children of a document in the source: the byte-order mark, the XML declaration, the
 * doctype and white space. None of it is a node, so all of it is written whatever becomes of the children.
 */
class Prolog {
  readonly records: number[] = [];
  /** The next child of the source, whose leading gap may be written already. */
  position = 0;
  private offset = 0;
  private readonly index: SourceIndex;
  private readonly out: Splicer;
  private readonly dropsLines: boolean;
  private edit: PrologEdit | undefined;

  constructor(index: SourceIndex, out: Splicer, dropsLines: boolean, edit: PrologEdit | undefined) {
    this.edit = edit;
    this.index = index;
    this.out = out;
    this.dropsLines = dropsLines;
    for (let record = RECORD_SIZE; record < index.records[AFTER]; record = index.records[record + AFTER]) {
      this.records.push(record);
    }
  }

  /** Writes the gaps up to the child at a position, or to the end; the children on the way are gone. */
  writeUpTo(position: number): void {
    const { records, text } = this.index;
    for (; ; this.position++) {
      const record = this.records.at(this.position);
      const start = record === undefined ? text.length : records[record + START];
      if (this.position >= position) {
        this.copyUpTo(start);
        this.offset = start;
        return;
      }
      const end = records[record! + END];
      const indentation = /(?:^|[\r\n])([ \t]*)$/.exec(text.slice(Math.max(this.offset, start - 200), start));
      const rest = /^[ \t]*(?:\r\n?|\n)/.exec(text.slice(end, end + 200));
      const lineStart = start - (indentation?.[1].length ?? 0);
      const startsLine = lineStart === records[CONTENT] || /[\r\n]/.test(text[lineStart - 1]);
      const dropsLine = this.dropsLines && rest !== null && startsLine;
      this.copyUpTo(dropsLine ? lineStart : start);
      this.offset = dropsLine ? end + rest[0].length : end;
    }
  }

  private copyUpTo(end: number): void {
    const { edit, index, out } = this;
    if (edit && edit.start <= end) {
      out.copy(index, Math.min(this.offset, edit.start), edit.start);
      out.add(edit.text);
      this.offset = Math.max(this.offset, edit.end);
      this.edit = undefined;
    }
    if (this.offset < end) out.copy(index, this.offset, end);
  }

  /** Steps over the child at the current position, which something has been written for. */
  skipChild(): void {
    this.offset = this.index.records[this.records[this.position++] + END];
  }
}

/** Writes a whole document into a sink, as pieces of the text that was loaded and new text. */
export function spliceDocument<Output>(
  document: SourceDocument,
  options: WriteOptions,
  sink: PieceSink<Output>,
): Output {
  const { index } = document.tree;
  const { matchIndent = false } = options;
  const children = checkedChildren(document);
  const out = new Splicer(document.tree, true, sink);
  const writer = new NodeWriter(out, new OutputScope(), options);
  const prolog = new Prolog(index, out, matchIndent, writer.passes?.doctype(document));
  const positions = new Map(prolog.records.map((record, position) => [record, position]));
  const staying = new Set(children.filter((child) => child.isInPlace()).map(({ record }) => record));
  const rootPosition = positions.get(index.documentElement())!;
  const lineEnd = matchIndent ? out.firstLineEnd : '';
  for (const child of children) {
    const isInPlace = child.isInPlace();
    let position = isInPlace ? positions.get(child.record)! : prolog.position;
    // The doctype must stay ahead of the element.
    if (child.nodeType === ELEMENT) position = Math.max(position, rootPosition);
    const isBehind = position < prolog.position;
    const isAtEnd = position === prolog.records.length;
    if (isAtEnd) out.add(lineEnd);
    else if (!isBehind) prolog.writeUpTo(position);
    const step = new Step(child, undefined);
    if (child.nodeType === ELEMENT && !isInPlace)
      writer.passes?.top(step, formerBetween(document, null, null)[rootPosition]);
    if (child.nodeType === TEXT) out.add(out.withLineEnds((child as SourceText).data));
    else writer.write(child, isInPlace, step);
    if (isAtEnd || isBehind) continue;
    const isVacant =
      !staying.has(prolog.records[position]) && (position !== rootPosition || child.nodeType === ELEMENT);
    if (isInPlace || isVacant) prolog.skipChild();
    else out.add(lineEnd);
  }
  prolog.writeUpTo(prolog.records.length);
  out.flush();
  return sink.finish();
}

/**
 * The text of a document that `readSource` made, or of a copy of one, with only the edited parts changed. Raises
 * SERE0003 or SERE0006 if no well-formed text would be read as this tree.
 */
export function writeSource(document: SourceDocument, options: WriteOptions = {}): string {
  const { index } = document.tree;
  if ((document.state & PATCHED) === 0) return index.original;
  return spliceDocument(document, options, new StringSink(index.first.original));
}

/** The same in the document's encoding. Raises SERE0008 for a name or comment that the encoding cannot spell. */
export function writeSourceBytes(document: SourceDocument, options: WriteOptions = {}): Uint8Array {
  const { index } = document.tree;
  const { bytes, encoding, original } = index.first;
  if ((document.state & PATCHED) === 0 && index === index.first)
    return bytes ? new Uint8Array(bytes) : encoding.encode(original);
  return spliceDocument(document, options, bytesSinkFor(index));
}

export function bytesSinkFor({ first: { original, bytes, encoding } }: SourceIndex): PieceSink<Uint8Array> {
  return byteSink(original, bytes, encoding);
}

/** A node as it is written, with its edits, for the place where it is. One that a query made has no such form. */
export function writtenForm(node: SourceNode | SourceAttribute, options: WriteOptions): string | undefined {
  if (isSourceDocument(node)) return writeSource(node, options);
  const span = node instanceof SourceDocument ? undefined : spanOf(node);
  if (span === undefined) return undefined;
  const { index } = node;
  const tree =
    node instanceof SourceAttribute || node.record === NO_RECORD
      ? new SourceTree(index, NO_RECORD)
      : node.tree;
  const sink = new StringSink(index.first.original);
  const out = new Splicer(tree, true, sink);
  if (node instanceof SourceAttribute) {
    if (node.given !== undefined || !index.text.startsWith(node.name, span[0])) return undefined;
    out.copy(index, ...span);
  } else if (node instanceof SourceText) {
    for (let piece: SourceNode | null = node; piece instanceof SourceText; piece = piece.nextSibling)
      writeText(out, piece);
  } else if (node.isEdited() || (node.state & PATCHED) !== 0) {
    new NodeWriter(out, new OutputScope(spelledAround(node)), options).write(node, true);
  } else {
    out.copy(index, ...span);
  }
  out.flush();
  return sink.finish();
}
