import { type Encoding, joinBytes } from './encoding.ts';
import { withoutIdleEscapes } from './legacy.ts';

/** Receives an edited text in parts: stretches of the original, and new text. */
export interface PieceSink<Output = unknown> {
  keep(start: number, end: number): void;
  add(text: string): void;
  finish(): Output;
}

type Piece = string | { readonly start: number; readonly end: number };

/** An offset in the bytes, and the two bytes of the escape sequence of ISO-2022-JP that holds there. */
type Place = readonly [offset: number, state: number];

const ascii = 0x2842;
const katakana = 0x2849;

/** How many bytes a character beyond ASCII has, by the first two of them, in any of the multi-byte encodings. */
function lengthOf(codePoint: number, first: number, second: number, encoding: Encoding): number {
  const isKatakana = codePoint > 0xff60 && codePoint < 0xffa0;
  if (first === 0x80 || (isKatakana && first > 0xa0)) return 1;
  return first === 0x8f && encoding.name === 'euc-jp' ? 3 : second < 0x40 ? 4 : 2;
}

/** Maps offsets in the text, which split no character, to places in the bytes. */
function placesOf(
  text: string,
  bytes: Uint8Array,
  encoding: Encoding,
  offsets: number[],
): Map<number, Place> {
  const places = new Map<number, Place>();
  let index = 0;
  let at = 0;
  let state = ascii;
  for (const offset of Uint32Array.from(offsets).sort()) {
    for (; index < offset || (offset === text.length && at < bytes.length); index++) {
      for (; bytes[at] === 0x1b; at += 3) state = (bytes[at + 1] << 8) | bytes[at + 2];
      const codePoint = text.codePointAt(index) ?? 0;
      if (codePoint > 0xffff) index++;
      // In Node a line end also ends a shift.
      if (codePoint < 0x80 && (state === katakana || state >> 8 === 0x24)) state = ascii;
      if (bytes[at] >= 0x80) at += lengthOf(codePoint, bytes[at], bytes[at + 1], encoding);
      else at += state >> 8 === 0x24 ? 2 : 1;
    }
    places.set(offset, [at, state]);
  }
  return places;
}

/** For an encoding in which a character may have several spellings: the original stretches keep theirs. */
function encodeKeepingBytes(
  pieces: readonly Piece[],
  original: string,
  bytes: Uint8Array,
  encoding: Encoding,
): Uint8Array {
  const cuts = pieces.flatMap((piece) => (typeof piece === 'string' ? [] : [piece.start, piece.end]));
  const places = placesOf(original, bytes, encoding, cuts);
  const chunks: Uint8Array[] = [];
  let state = ascii;
  for (const piece of pieces) {
    const isNew = typeof piece === 'string';
    const [start, first] = isNew ? [0, ascii] : places.get(piece.start)!;
    const [end, last] = isNew ? [0, ascii] : places.get(piece.end)!;
    if (first !== state) chunks.push(Uint8Array.of(0x1b, first >> 8, first));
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
