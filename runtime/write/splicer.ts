import { replaceEach } from '../base/characters.ts';
import type { Encoding } from '../encodings/encoding.ts';
import type { PieceSink } from '../encodings/pieces.ts';
import { utf8 } from '../encodings/unicode.ts';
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
  readonly newline: string;
  private readonly sink: PieceSink;
  private readonly isDocument: boolean;
  private lastAdded = '';
  /** The stretch of `home` that is not yet in the sink. */
  private start = 0;
  private end = 0;

  constructor(home: SourceIndex, isDocument: boolean, sink: PieceSink) {
    this.home = home;
    this.isDocument = isDocument;
    this.dtd = isDocument ? home.dtd : undefined;
    this.encoding = isDocument ? home.encoding : utf8;
    this.newline = home.lineEnd();
    this.sink = sink;
  }

  /** Whether the references and omitted attributes of a source will mean the same in the output. */
  sharesDtd(index: SourceIndex): boolean {
    if (!this.isDocument) return false;
    return (
      index === this.home ||
      (index.dtd?.doctype !== undefined && index.doctypeText() === this.home.doctypeText())
    );
  }

  /** Whether any element of a source can be written as it stands there. */
  accepts(index: SourceIndex): boolean {
    return (!index.needsDtd && !this.dtd?.attributeLists.size) || this.sharesDtd(index);
  }

  /** Takes whole nodes, whole tags, or the value of an attribute. */
  copy(index: SourceIndex, start: number, end: number): void {
    if (index === this.home) this.keep(start, end);
    else this.add(referToMissingInMarkup(this.withLineEnds(index.text.slice(start, end)), this.encoding));
  }

  /** Takes a part of a tag that holds no value. */
  copyWithinTag(index: SourceIndex, start: number, end: number): void {
    if (index === this.home) this.keep(start, end);
    else this.add(this.withLineEnds(index.text.slice(start, end)));
  }

  keep(start: number, end: number): void {
    if (start === end) return;
    if (start !== this.end) {
      this.flush();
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

  /** Adds white space, as source text if that is what comes next there. */
  addWhitespace(text: string): void {
    const { end } = this;
    if (end > this.start && this.home.text.startsWith(`${text}<`, end)) this.keep(end, end + text.length);
    else this.add(text);
  }

  withLineEnds(text: string): string {
    return this.newline === '\n' && !text.includes('\r')
      ? text
      : replaceEach(text, /\r\n?|\n/g, () => this.newline);
  }

  /** The code unit that was written last. */
  lastUnit(): number {
    const { lastAdded } = this;
    return this.end > this.start
      ? this.home.text.charCodeAt(this.end - 1)
      : lastAdded.charCodeAt(lastAdded.length - 1);
  }

  /** Whether a stretch would continue the one that was written last. */
  continuesAt(index: SourceIndex, offset: number): boolean {
    return index === this.home && offset === this.end && this.end > this.start;
  }

  /** Passes on the stretch that was held back in case it would continue. */
  flush(): void {
    const { start, end, home } = this;
    if (start === end) return;
    this.start = end;
    if (!this.isDocument) this.sink.add(home.text.slice(start, end));
    else if (home.substitutions.length === 0) this.sink.keep(start, end);
    else this.addWithReferences(start, end);
  }

  /** An entity whose text is whole in the stretch is its reference again; of another, the part is spelled out. */
  private addWithReferences(start: number, end: number): void {
    const { substitutions, text } = this.home;
    const first = substitutions.at(firstSubstitutionAfter(substitutions, start));
    if (first && first.start < start) {
      this.sink.add(this.withLineEnds(text.slice(start, Math.min(end, first.end))));
      start = first.end;
      if (start >= end) return;
    }
    this.sink.keep(originalOffset(substitutions, start), originalOffset(substitutions, end));
    const last = substitutions.at(firstSubstitutionAfter(substitutions, end));
    if (last && last.start < end) this.sink.add(this.withLineEnds(text.slice(last.start, end)));
  }
}
