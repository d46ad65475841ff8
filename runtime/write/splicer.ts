import { replaceEach } from '../base/characters.ts';
import type { Encoding } from '../encodings/encoding.ts';
import type { PieceSink } from '../encodings/pieces.ts';
import { utf8 } from '../encodings/unicode.ts';
import type { Keeper, SourceTree } from '../source/tree.ts';
import type { Dtd } from '../xml/dtd/dtd.ts';
import { firstSubstitutionAfter, originalOffset } from '../xml/dtd/markup-entities.ts';
import { referToMissingInMarkup } from '../xml/escape.ts';
import type { SourceIndex } from '../xml/scan/source-index.ts';

/** Joins stretches of source text and new text. Stretches that follow one another become one slice. */
export class Splicer {
  /** The document being written, or the one that an element being written comes from. */
  readonly home: SourceIndex;
  /** The DTD under which the output will be read. */
  readonly dtd: Dtd | undefined;
  readonly encoding: Encoding;
  readonly isDocument: boolean;
  /** For the lines within the tag that is being written. */
  shift: ((text: string) => string) | undefined = undefined;
  private readonly sink: PieceSink;
  private readonly keeper: Keeper | undefined;
  private lineEnd: string | undefined = undefined;
  private lastAdded = '';
  /** The stretch that is not yet in the sink. It is of `home`, or of another text of the same document. */
  private index: SourceIndex;
  private start = 0;
  private end = 0;

  /** The sink of a document keeps stretches of the text as it was loaded. */
  constructor({ index, keeper }: SourceTree, isDocument: boolean, sink: PieceSink) {
    this.home = this.index = index;
    this.keeper = keeper;
    this.isDocument = isDocument;
    this.dtd = isDocument ? index.dtd : undefined;
    this.encoding = isDocument ? index.encoding : utf8;
    this.sink = sink;
  }

  /** The first line end of the document, or `''`. */
  get firstLineEnd(): string {
    return (this.lineEnd ??= this.keeper?.lineEnd() ?? (this.home.lineEnd() || this.home.first.lineEnd()));
  }

  /** The line end of new text. */
  get newline(): string {
    return this.firstLineEnd || '\n';
  }

  /** Whether a text is one of those of the document being written. */
  isOwn(index: SourceIndex): boolean {
    return index.first === this.home.first;
  }

  /** Whether the references and omitted attributes of a source will mean the same in the output. */
  sharesDtd(index: SourceIndex): boolean {
    const doctype = index.dtd?.doctype;
    return this.isDocument && (this.isOwn(index) || (!!doctype && doctype.text === this.dtd?.doctype?.text));
  }

  /** Whether any element of a source can be written as it stands there. */
  accepts(index: SourceIndex): boolean {
    return (!index.needsDtd && !this.dtd?.attributeLists.size) || this.sharesDtd(index);
  }

  /** Takes whole nodes, whole tags, or the value of an attribute. */
  copy(index: SourceIndex, start: number, end: number): void {
    if (this.isOwn(index)) this.keep(index, start, end);
    else this.add(referToMissingInMarkup(this.withLineEnds(index.text.slice(start, end)), this.encoding));
  }

  /** Takes a part of a tag that holds no value. */
  copyWithinTag(index: SourceIndex, start: number, end: number): void {
    const isOwn = this.isOwn(index);
    if (isOwn && !this.shift) return this.keep(index, start, end);
    const text = index.text.slice(start, end);
    const shifted = this.shift?.(text) ?? text;
    if (isOwn && shifted === text) this.keep(index, start, end);
    else this.add(isOwn ? shifted : this.withLineEnds(shifted));
  }

  private keep(index: SourceIndex, start: number, end: number): void {
    if (start === end) return;
    if (start !== this.end || index !== this.index) {
      this.flush();
      this.index = index;
      this.start = start;
    }
    this.end = end;
  }

  add(text: string): void {
    if (text === '') return;
    this.flush();
    this.lastAdded = text;
    this.sink.add(text);
  }

  /** A line feed must not join a carriage return that came before. */
  addAfterText(text: string): void {
    this.add(text.charCodeAt(0) === 0xa && this.lastUnit() === 0xd ? `\n${text}` : text);
  }

  /** Adds white space, as source text if that is what comes next there. */
  addWhitespace(text: string): void {
    const { index, end } = this;
    if (text === '') return;
    if (end > this.start && index.text.startsWith(`${text}<`, end)) this.keep(index, end, end + text.length);
    else this.addAfterText(text);
  }

  withLineEnds(text: string): string {
    const isKept = !text.includes('\r') && (!text.includes('\n') || this.newline === '\n');
    return isKept ? text : replaceEach(text, /\r\n?|\n/g, () => this.newline);
  }

  /** The code unit that was written last. */
  lastUnit(): number {
    const { lastAdded } = this;
    return this.end > this.start
      ? this.index.text.charCodeAt(this.end - 1)
      : lastAdded.charCodeAt(lastAdded.length - 1);
  }

  /** Whether a stretch would continue the one that was written last. */
  continuesAt(index: SourceIndex, offset: number): boolean {
    return index === this.index && offset === this.end && this.end > this.start;
  }

  /** Passes on the stretch that was held back in case it would continue. */
  flush(): void {
    const { start, end, index } = this;
    if (start === end) return;
    this.start = end;
    if (!this.isDocument) this.sink.add(index.text.slice(start, end));
    else if (index.substitutions.length === 0) this.keepOriginal(start, end);
    else this.addWithReferences(start, end);
  }

  private keepOriginal(start: number, end: number): void {
    if (this.index.trace) this.index.trace(this.sink, start, end);
    else this.sink.keep(start, end);
  }

  /** An entity whose text is whole in the stretch is its reference again; of another, the part is spelled out. */
  private addWithReferences(start: number, end: number): void {
    const { substitutions, text } = this.index;
    const first = substitutions.at(firstSubstitutionAfter(substitutions, start));
    if (first && first.start < start) {
      this.sink.add(this.withLineEnds(text.slice(start, Math.min(end, first.end))));
      start = first.end;
      if (start >= end) return;
    }
    this.keepOriginal(originalOffset(substitutions, start), originalOffset(substitutions, end));
    const last = substitutions.at(firstSubstitutionAfter(substitutions, end));
    if (last && last.start < end) this.sink.add(this.withLineEnds(text.slice(last.start, end)));
  }
}
