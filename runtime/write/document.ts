import { ELEMENT, TEXT } from '../base/dom.ts';
import { isWhitespace } from '../base/whitespace.ts';
import { byteSink, type PieceSink } from '../encodings/pieces.ts';
import type { SourceDocument } from '../source/document.ts';
import type { SourceNode } from '../source/node.ts';
import type { SourceText } from '../source/text.ts';
import { AFTER, CONTENT, END, RECORD_SIZE, type SourceIndex, START } from '../xml/scan/source-index.ts';
import { unwritable } from './characters.ts';
import { NodeWriter } from './elements.ts';
import { Indenter } from './indentation.ts';
import { OutputScope } from './scope.ts';
import { Splicer } from './splicer.ts';
import { StringSink } from './string-sink.ts';

export interface WriteOptions {
  /** Inserted nodes take the indentation of their neighbours, and deleted ones their line. */
  readonly matchIndent?: boolean;
}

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

  constructor(index: SourceIndex, out: Splicer, dropsLines: boolean) {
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
        this.out.keep(this.offset, start);
        this.offset = start;
        return;
      }
      const end = records[record! + END];
      const indentation = /(?:^|[\r\n])([ \t]*)$/.exec(text.slice(Math.max(this.offset, start - 200), start));
      const rest = /^[ \t]*(?:\r\n?|\n)/.exec(text.slice(end, end + 200));
      const lineStart = start - (indentation?.[1].length ?? 0);
      const startsLine = lineStart === records[CONTENT] || /[\r\n]/.test(text[lineStart - 1]);
      const dropsLine = this.dropsLines && rest !== null && startsLine;
      this.out.keep(this.offset, dropsLine ? lineStart : start);
      this.offset = dropsLine ? end + rest[0].length : end;
    }
  }

  /** Steps over the child at the current position, which something has been written for. */
  skipChild(): void {
    this.offset = this.index.records[this.records[this.position++] + END];
  }
}

function splice<Output>(
  document: SourceDocument,
  { matchIndent = false }: WriteOptions,
  sink: PieceSink<Output>,
): Output {
  const { index } = document.tree;
  const children = checkedChildren(document);
  const out = new Splicer(index, true, sink);
  const writer = new NodeWriter(out, new OutputScope(), matchIndent ? new Indenter(index) : undefined);
  const prolog = new Prolog(index, out, matchIndent);
  const positions = new Map(prolog.records.map((record, position) => [record, position]));
  const staying = new Set(children.filter((child) => child.isInPlace()).map(({ record }) => record));
  const rootPosition = positions.get(index.documentElement())!;
  const lineEnd = matchIndent && /[\r\n]/.test(index.text) ? index.lineEnd() : '';
  for (const child of children) {
    const isInPlace = child.isInPlace();
    let position = isInPlace ? positions.get(child.record)! : prolog.position;
    // The doctype must stay ahead of the element.
    if (child.nodeType === ELEMENT) position = Math.max(position, rootPosition);
    const isBehind = position < prolog.position;
    const isAtEnd = position === prolog.records.length;
    if (isAtEnd) out.add(lineEnd);
    else if (!isBehind) prolog.writeUpTo(position);
    if (child.nodeType === TEXT) out.add(out.withLineEnds((child as SourceText).data));
    else writer.write(child, isInPlace);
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
  const { original } = document.tree.index;
  return document.isChanged ? splice(document, options, new StringSink(original)) : original;
}

/** The same in the document's encoding. Raises SERE0008 for a name or comment that the encoding cannot spell. */
export function writeSourceBytes(document: SourceDocument, options: WriteOptions = {}): Uint8Array {
  const { bytes, encoding, original } = document.tree.index;
  if (!document.isChanged) return bytes ? new Uint8Array(bytes) : encoding.encode(original);
  return splice(document, options, byteSink(original, bytes, encoding));
}
