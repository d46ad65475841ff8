import { joinBytes } from './encoding.ts';
import type { Encoding } from './encoding.ts';
import { withoutIdleEscapes } from './legacy.ts';

/** A stretch of the output that is a stretch of the original text. */
export interface KeptRange {
  readonly outputStart: number;
  readonly start: number;
  readonly end: number;
}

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

/** Encodes an edited text where a character may have several spellings, so that kept ranges keep theirs. */
export function encodeKeepingBytes(
  output: string,
  kept: readonly KeptRange[],
  original: string,
  bytes: Uint8Array,
  encoding: Encoding,
): Uint8Array {
  const cuts = kept.flatMap(({ start, end }) => [start, end]);
  const offsets = byteOffsets(original, bytes, cuts);
  const chunks: Uint8Array[] = [];
  let done = 0;
  for (const { outputStart, start, end } of kept) {
    chunks.push(encoding.encode(output.slice(done, outputStart)));
    chunks.push(bytes.subarray(offsets.get(start), offsets.get(end)));
    done = outputStart + end - start;
  }
  chunks.push(encoding.encode(output.slice(done)));
  return encoding.name === 'iso-2022-jp' ? withoutIdleEscapes(joinBytes(chunks)) : joinBytes(chunks);
}
