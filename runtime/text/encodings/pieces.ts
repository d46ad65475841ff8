import { joinBytes } from './encoding.ts';
import type { Encoding } from './encoding.ts';
import { withoutIdleEscapes } from './legacy.ts';

/** A part of an edited text: new text, or a stretch of the original. */
export type Piece = string | { readonly start: number; readonly end: number };

/** White space and the punctuation of markup, which no multi-byte encoding uses as a second byte. */
function isDelimiter(code: number): boolean {
  return code < 0x30
    ? code >= 0x20 || code === 0x9 || code === 0xa || code === 0xd
    : code >= 0x3a && code < 0x40;
}

/**
 * Maps offsets in the text to offsets in the bytes. Every cut that the writer makes is next to a delimiter,
 * and the nth delimiter of the text is the nth of the bytes.
 */
function byteOffsets(text: string, bytes: Uint8Array, offsets: readonly number[]): Map<number, number> {
  const found = new Map([
    [0, 0],
    [text.length, bytes.length],
  ]);
  let index = -1;
  let byteIndex = -1;
  let isShifted = false;
  for (const offset of Uint32Array.from(offsets).sort()) {
    if (found.has(offset)) continue;
    const delimiter = isDelimiter(text.charCodeAt(offset - 1)) ? offset - 1 : offset;
    while (index < delimiter) {
      if (!isDelimiter(text.charCodeAt(++index))) continue;
      for (byteIndex++; byteIndex < bytes.length; byteIndex++) {
        if (bytes[byteIndex] === 0x1b) {
          // ISO-2022-JP shifts to characters that are made of ASCII bytes.
          isShifted = bytes[byteIndex + 1] === 0x24 || bytes[byteIndex + 2] === 0x49;
          byteIndex += 2;
        } else if (!isShifted && isDelimiter(bytes[byteIndex])) {
          break;
        }
      }
    }
    found.set(offset, byteIndex + offset - delimiter);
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
  const offsets = byteOffsets(original, bytes, cuts);
  const joined = joinBytes(
    pieces.map((piece) =>
      typeof piece === 'string'
        ? encoding.encode(piece)
        : bytes.subarray(offsets.get(piece.start), offsets.get(piece.end)),
    ),
  );
  return encoding.name === 'iso-2022-jp' ? withoutIdleEscapes(joined) : joined;
}

/** Encodes a batch at a time, so that the edited text never exists as one more string. */
function encodeInBatches(
  pieces: readonly Piece[],
  original: string,
  bytes: Uint8Array | undefined,
  encoding: Encoding,
): Uint8Array {
  const hasSameOffsets = bytes?.length === original.length;
  const chunks: Uint8Array[] = [];
  let batch = '';
  const endBatch = (): void => {
    if (batch !== '') chunks.push(encoding.encode(batch));
    batch = '';
  };
  for (const piece of pieces) {
    if (typeof piece !== 'string' && hasSameOffsets && piece.end - piece.start > 1000) {
      endBatch();
      chunks.push(bytes.subarray(piece.start, piece.end));
    } else {
      const text = typeof piece === 'string' ? piece : original.slice(piece.start, piece.end);
      if (batch.length + text.length > 50_000) endBatch();
      batch += text;
    }
  }
  endBatch();
  return joinBytes(chunks);
}

/** `bytes` are those of the original, if it was given so. */
export function encodePieces(
  pieces: readonly Piece[],
  original: string,
  bytes: Uint8Array | undefined,
  encoding: Encoding,
): Uint8Array {
  return bytes && !encoding.roundTrips
    ? encodeKeepingBytes(pieces, original, bytes, encoding)
    : encodeInBatches(pieces, original, bytes, encoding);
}
