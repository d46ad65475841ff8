// Collects the chunks of an input, and scans them as windows.
import type { ReadOptions } from '../base/dom.ts';
import { XQueryError } from '../base/error.ts';
import { Malformed } from '../base/malformed.ts';
import { ChunkDecoder } from '../encodings/chunk-decoder.ts';
import { maximumBytes } from '../encodings/decode.ts';
import { type Encoding, joinBytes } from '../encodings/encoding.ts';
import { byteSink, type PieceSink } from '../encodings/pieces.ts';
import type { Dtd } from '../xml/dtd/dtd.ts';
import { originalOffset } from '../xml/dtd/markup-entities.ts';
import { putMarkupEntities, readProlog } from '../xml/scan/scan-document.ts';
import { Scanner } from '../xml/scan/scanner.ts';
import { firstLineEndOf, longestFirstLine } from '../xml/scan/source-index.ts';
import { checkCharacters } from '../xml/syntax.ts';
import {
  errorAtPoint,
  firstPoint,
  type Piece,
  pieceAt,
  pointIn,
  WindowIndex,
  WindowScanner,
} from './window.ts';

/** Text that the next window takes over: a stretch of the present one, or text that only keeps its layout. */
export type Kept = string | readonly [start: number, end: number];

const noBytes = /* @__PURE__ */ new Uint8Array(0);

/** As a string of its own, since V8 reads the characters of a slice at half the speed. */
function startOf(text: string, end: number): string {
  return end === text.length ? text : [text.slice(0, end >> 1), text.slice(end >> 1, end)].join('');
}

export class WindowReader {
  private readonly options: ReadOptions;
  private readonly decoder: ChunkDecoder;
  /** How much new text makes a window. */
  private readonly size: number;
  /** What the next window is made of. Its bytes are kept only where they do not follow from its text. */
  private texts: string[] = [];
  private bytes: Uint8Array[] = [];
  private length = 0;
  private wanted: number;
  private pieces: Piece[] = [];
  private lineEnd: string | undefined = undefined;
  private prolog: { readonly end: number; readonly dtd: Dtd | undefined } | undefined = undefined;
  private lastFault: { readonly message: string; readonly end: number } | undefined = undefined;
  private hasSections = false;

  constructor(options: ReadOptions, size: number) {
    this.options = options;
    this.size = this.wanted = size;
    this.decoder = new ChunkDecoder(options.uri, {
      take: (text, bytes) => this.take(text, bytes),
      errorAtEnd: (code, description) => this.errorAt(code, description, this.length),
    });
  }

  get encoding(): Encoding {
    return this.decoder.encoding!;
  }

  get isFull(): boolean {
    return this.length >= this.wanted;
  }

  write(chunk: Uint8Array, isLast = false): void {
    this.decoder.write(chunk, isLast);
  }

  private take(text: string, bytes: Uint8Array): void {
    if (this.length === 0) this.pieces = [{ at: 0, point: firstPoint(text) }];
    this.texts.push(text);
    if (!this.encoding.roundTrips) this.bytes.push(new Uint8Array(bytes));
    this.length += text.length;
  }

  private get text(): string {
    if (this.texts.length !== 1) this.texts = [this.texts.join('')];
    return this.texts[0];
  }

  private errorAt(code: string, description: string, offset: number): XQueryError {
    return errorAtPoint(code, description, pointIn(this.text, this.pieces, offset), this.options.uri);
  }

  /** For the bytes of stretches of the present window, and of new text. */
  sink(): PieceSink<Uint8Array> {
    if (this.bytes.length > 1) this.bytes = [joinBytes(this.bytes)];
    return byteSink(this.text, this.bytes[0], this.encoding);
  }

  /** The text so far as a window, or `undefined` if that takes more of it. */
  scan(isLast: boolean): WindowIndex | undefined {
    const { text } = this;
    this.lineEnd ??= firstLineEndOf(text) || (isLast || text.length > longestFirstLine ? '' : undefined);
    // A line feed may be about to follow a carriage return.
    if (this.lineEnd === '\r' && !isLast && text.indexOf('\r') === text.length - 1) this.lineEnd = undefined;
    if (this.lineEnd === undefined) return this.waitForMore();
    for (let end = isLast ? text.length : this.likelyEnd(text); end > 0 || isLast;) {
      const index = new WindowIndex(
        startOf(text, end),
        this.encoding,
        this.options.uri,
        this.pieces,
        this.lineEnd,
      );
      const spent = this.prolog?.dtd?.spent;
      try {
        this.scanInto(index, isLast);
        return index;
      } catch (thrown) {
        if (!(thrown instanceof XQueryError)) throw thrown;
        if (spent !== undefined) this.prolog!.dtd!.spent = spent;
        const offset =
          thrown instanceof Malformed ? originalOffset(index.substitutions, thrown.offset ?? 0) : 0;
        const error =
          thrown instanceof Malformed ? index.errorAt(thrown.code, thrown.description, offset) : thrown;
        const isOpen = / (is not|never) closed/.test(error.description);
        if (isLast || (!isOpen && this.isCertain(error, end))) throw error;
        this.hasSections ||= isOpen && text.startsWith('<![', offset);
        end = isOpen && offset < end && text[offset] === '<' ? offset : 0;
      }
    }
    return this.waitForMore();
  }

  /** A fault that only comes from where the text breaks off is gone, or elsewhere, when it breaks off later. */
  private isCertain({ message, description }: XQueryError, end: number): boolean {
    if (this.prolog && !description.includes('the end of the text')) return true;
    const { lastFault } = this;
    this.lastFault = { message, end };
    return lastFault?.message === message && lastFault.end < end;
  }

  /** The last `<`, unless that is likely to be within a CDATA section. */
  private likelyEnd(text: string): number {
    const end = text.lastIndexOf('<');
    const section = this.hasSections ? text.lastIndexOf('<![CDATA[', end) : -1;
    return section >= 0 && section > text.lastIndexOf(']]>', end) ? section : end;
  }

  private scanInto(index: WindowIndex, isLast: boolean): void {
    index.bytes = noBytes;
    checkCharacters(index.original);
    const end = this.prolog?.end ?? readProlog(index, this.options, false);
    if (this.prolog) index.dtd = this.prolog.dtd;
    const { dtd } = index;
    // As for a whole document, each character of input pays for five of expansion.
    if (dtd && this.prolog) dtd.spent = Math.max(0, dtd.spent - 5 * index.original.length);
    putMarkupEntities(index);
    new (isLast ? Scanner : WindowScanner)(index).scan(end, false);
    this.prolog ??= { end, dtd };
  }

  /** The next window is the present one and more. Doubling keeps the time for a large record linear. */
  waitForMore(): undefined {
    if (this.length >= maximumBytes) {
      const start = this.pieces.at(-1)!.at;
      throw this.errorAt('XPDY0130', 'A record after this place is larger than the limit of 500 MB.', start);
    }
    this.wanted = Math.min(maximumBytes, Math.max(2 * this.length, this.size));
  }

  /** The next window begins with these. The last of them is a stretch that runs to the end of the text. */
  keep(kept: readonly Kept[]): void {
    const { text, pieces: earlier } = this;
    const sink = this.encoding.roundTrips ? undefined : this.sink();
    this.texts = [];
    this.pieces = [];
    this.length = 0;
    let reached = earlier[0];
    for (const each of kept) {
      let part: string;
      if (typeof each === 'string') {
        sink?.add(each);
        part = each;
      } else {
        const [start, end] = [each[0], Math.min(each[1], text.length)];
        const piece = pieceAt(earlier, start);
        reached = { at: start, point: pointIn(text, [piece.at > reached.at ? piece : reached], start) };
        this.pieces.push({ at: this.length, point: reached.point });
        for (const { at, point } of earlier)
          if (at > start && at < end) this.pieces.push({ at: this.length + at - start, point });
        sink?.keep(start, end);
        part = text.slice(start, end);
      }
      this.texts.push(part);
      this.length += part.length;
    }
    this.bytes = sink ? [sink.finish()] : [];
    this.wanted = Math.min(maximumBytes, this.length + this.size);
  }
}
