import { codePointName } from '../base/characters.ts';
import { fail } from '../base/error.ts';
import { characterReader, isWritten, withStandardCharacters } from './character-sets.ts';
import { type Encoding, joinBytes, strictDecoder } from './encoding.ts';

const escape = 0x1b;

function lacks(name: string, codePoint: number): never {
  const character = String.fromCodePoint(codePoint);
  fail(
    'SERE0008',
    `The encoding ${name} has no "${character}" (${codePointName(character)}), ` +
      'and a character reference cannot stand in its place.',
  );
}

/**
 * ISO-2022-JP forbids one escape sequence right after another. The first has no effect, and neither has the second
 * if it restores the state before them.
 */
export function withoutIdleEscapes(bytes: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  let start = 0;
  let state = 0x2842;
  for (let at = bytes.indexOf(escape); at >= 0; at = bytes.indexOf(escape, at + 3)) {
    const next = (bytes[at + 1] << 8) | bytes[at + 2];
    if (bytes[at + 3] !== escape && (next !== state || start !== at)) {
      state = next;
    } else {
      chunks.push(bytes.subarray(start, at));
      start = at + 3;
    }
  }
  return joinBytes([...chunks, bytes.subarray(start)]);
}

/** No sequence begins another, so each takes up to `width` bytes until they are a character. */
function sequenceDecoder(read: (sequence: number) => number, width: number): Encoding['decode'] {
  // Longer sequences are rare, and fall outside it.
  const known = new Int32Array(0x10000).fill(-1);
  return (bytes, isPrefix) => {
    const parts: string[] = [];
    const units: number[] = [];
    let length = 0;
    let sequence = 0;
    const endPart = (count: number): void => {
      units.length = count;
      parts.push(String.fromCharCode.apply(null, units));
    };
    for (let at = 0; at < bytes.length; at++) {
      let codePoint = bytes[at];
      if (sequence !== 0 || codePoint >= 0x80) {
        sequence = sequence * 0x100 + codePoint;
        codePoint = sequence > 0xffff ? -1 : known[sequence];
        if (codePoint < 0) codePoint = known[sequence] = read(sequence);
        if (codePoint === 0) {
          if (width === 1 || sequence > 0xffffff) return undefined;
          continue;
        }
        sequence = 0;
        if (codePoint > 0xffff) {
          units[length++] = 0xd7c0 + (codePoint >> 10);
          codePoint = 0xdc00 + (codePoint & 0x3ff);
        }
      }
      units[length++] = codePoint;
      if (length >= 4096) {
        endPart(length);
        length = 0;
      }
    }
    endPart(length);
    return sequence === 0 || isPrefix ? parts.join('') : undefined;
  };
}

/** An encoding that is not one of Unicode. `decoderName` is what TextDecoder takes `name` for. */
export function legacyEncoding(name: string, decoderName: string): Encoding {
  const width = /gb|jp|jis|kr|big5/.test(decoderName) ? 4 : 1;
  const shifts = name === 'iso-2022-jp';
  const read = characterReader(name, shifts ? 'euc-jp' : decoderName);
  let sequences: Uint16Array | undefined;
  /** The lowest of one or two bytes, or 0. A character that needs more is rare, and gets a reference. */
  const sequenceOf = (codePoint: number): number => {
    if (!sequences) {
      sequences = new Uint16Array(0x10000);
      for (let sequence = width > 1 ? 0xfefe : 0xff; sequence >= 0x80; sequence--) {
        if (sequence === 0x8100) sequence = 0xff;
        const each = read(sequence);
        if (each && isWritten(name, sequence, each)) sequences[each] = sequence;
      }
    }
    return sequences[codePoint];
  };
  return {
    name,
    isUnicode: false,
    roundTrips: width === 1,
    decode: shifts
      ? (bytes, isPrefix) => {
          const text = strictDecoder(name)(bytes, isPrefix);
          return text && withStandardCharacters(text, name);
        }
      : sequenceDecoder(read, width),
    canEncode: (codePoint) => codePoint < 0x80 || sequenceOf(codePoint) > 0,
    encode(text) {
      const bytes = new Uint8Array(text.length * (width > 1 ? 8 : 1));
      let length = 0;
      for (let index = 0; index < text.length; index++) {
        const unit = text.charCodeAt(index);
        const sequence = unit < 0x80 ? unit : sequenceOf(unit) || lacks(name, text.codePointAt(index)!);
        const lead = sequence >> 8;
        if (lead && shifts) {
          for (const byte of [escape, 0x24, 0x42, lead & 0x7f, sequence & 0x7f, escape, 0x28, 0x42])
            bytes[length++] = byte;
        } else {
          if (lead) bytes[length++] = lead;
          bytes[length++] = sequence;
        }
      }
      return shifts ? withoutIdleEscapes(bytes.subarray(0, length)) : bytes.slice(0, length);
    },
  };
}
