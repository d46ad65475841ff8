import { type Encoding, joinBytes } from './encoding.ts';
import { withoutIdleEscapes } from './legacy.ts';

/** Receives an edited text in parts: stretches of the original, and new text. */
export interface PieceSink<Output = unknown> {
  keep(start: number, end: number): void;
  add(text: string): void;
  finish(): Output;
}

type Piece = string | { readonly start: number; readonly end: number };

/** White space and the punctuation of markup, which no multi-byte encoding uses as a second byte. */
function isDelimiter(code: number): boolean {
  return code < 0x30
    ? code >= 0x20 || code === 0x9 || code === 0xa || code === 0xd
    : code >= 0x3a && code < 0x40;
}

/** An offset in the bytes, and the last byte of the escape sequence of ISO-2022-JP that holds there. */
type Place = readonly [offset: number, state: number];

const ascii = 0x42;

/**
 * Maps offsets in the text to places in the bytes. Every cut that the writer makes is next to a delimiter,
 * and the nth delimiter of the text is the nth of the bytes.
 */
function placesOf(text: string, bytes: Uint8Array, offsets: readonly number[]): Map<number, Place> {
  const found = new Map<number, Place>([
    [0, [0, ascii]],
    [text.length, [bytes.length, ascii]],
  ]);
  let index = -1;
  let byteIndex = -1;
  let isShifted = false;
  let state = ascii;
  for (const offset of Uint32Array.from(offsets).sort()) {
    if (found.has(offset)) continue;
    const delimiter = isDelimiter(text.charCodeAt(offset - 1)) ? offset - 1 : offset;
    while (index < delimiter) {
      if (!isDelimiter(text.charCodeAt(++index))) continue;
      for (byteIndex++; byteIndex < bytes.length; byteIndex++) {
        if (bytes[byteIndex] === 0x1b) {
          // ISO-2022-JP shifts to characters that are made of ASCII bytes.
          isShifted = bytes[byteIndex + 1] === 0x24 || bytes[byteIndex + 2] === 0x49;
          state = bytes[(byteIndex += 2)];
        } else if (!isShifted && isDelimiter(bytes[byteIndex])) {
          break;
        }
      }
    }
    found.set(offset, [byteIndex + offset - delimiter, state]);
  }
  return found;
}

/** For an encoding in which a character may have several spellings: the original stretches keep theirs. */
function encodeKeepingBytes(
  pieces: readonly Piece[],
  original: string,
  bytes: Uint8Array,
  encoding: Encoding,
): Uint8Array {
  const cuts = pieces.flatMap((piece) => (typeof piece === 'string' ? [] : [piece.start, piece.end]));
  const places = placesOf(original, bytes, cuts);
  const chunks: Uint8Array[] = [];
  let state = ascii;
  for (const piece of pieces) {
    const isNew = typeof piece === 'string';
    const [start, first] = isNew ? [0, ascii] : places.get(piece.start)!;
    const [end, last] = isNew ? [0, ascii] : places.get(piece.end)!;
    // JIS X 0201 is ASCII but for two characters, so markup may be in either.
    if (first !== state) chunks.push(Uint8Array.of(0x1b, 0x28, first));
    chunks.push(isNew ? encoding.encode(piece) : bytes.subarray(start, end));
    state = last;
  }
  const joined = joinBytes(chunks);
  return encoding.name === 'iso-2022-jp' ? withoutIdleEscapes(joined) : joined;
}

function collectPieces(original: string, bytes: Uint8Array, encoding: Encoding): PieceSink<Uint8Array> {
  const pieces: Piece[] = [];
  return {
    keep: (start, end) => pieces.push({ start, end }),
    add: (text) => pieces.push(text),
    finish: () => encodeKeepingBytes(pieces, original, bytes, encoding),
  };
}

/** Encodes a batch at a time, so that the edited text never exists as one more string. */
class BatchEncoder implements PieceSink<Uint8Array> {
  private readonly original: string;
  /** Those of the original, if each is one of its code units. */
  private readonly bytes: Uint8Array | undefined;
  private readonly encoding: Encoding;
  private readonly chunks: Uint8Array[] = [];
  private batch = '';

  constructor(original: string, bytes: Uint8Array | undefined, encoding: Encoding) {
    this.original = original;
    this.bytes = bytes?.length === original.length ? bytes : undefined;
    this.encoding = encoding;
  }

  keep(start: number, end: number): void {
    if (!this.bytes || end - start <= 1000) return this.add(this.original.slice(start, end));
    this.endBatch();
    this.chunks.push(this.bytes.subarray(start, end));
  }

  add(text: string): void {
    if (this.batch.length + text.length > 50_000) this.endBatch();
    this.batch += text;
  }

  finish(): Uint8Array {
    this.endBatch();
    return joinBytes(this.chunks);
  }

  private endBatch(): void {
    if (this.batch !== '') this.chunks.push(this.encoding.encode(this.batch));
    this.batch = '';
  }
}

/** `bytes` are those of the original, if it was given so. */
export function byteSink(
  original: string,
  bytes: Uint8Array | undefined,
  encoding: Encoding,
): PieceSink<Uint8Array> {
  return bytes && !encoding.roundTrips
    ? collectPieces(original, bytes, encoding)
    : new BatchEncoder(original, bytes, encoding);
}
