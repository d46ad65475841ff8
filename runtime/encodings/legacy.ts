// The tables here are derived from the host's TextDecoder. Shipping them, as iconv-lite does, would put
// some hundred kilobytes into every bundle that calls `transform`.
import { codePointName } from '../base/characters.ts';
import { fail } from '../base/error.ts';
import { type Encoding, joinBytes, strictDecoder } from './encoding.ts';

const unmapped = '\ufffd';

/** Node 20 decodes windows-1252 as ISO-8859-1, so its bytes 0x80 to 0x9F are given here. */
const windows1252Extras = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';

function lacks(name: string, codePoint: number): never {
  const character = String.fromCodePoint(codePoint);
  fail(
    'SERE0008',
    `The encoding ${name} has no "${character}" (${codePointName(character)}), ` +
      'and a character reference cannot stand in its place.',
  );
}

/** The character of each byte. `decoderName` is what TextDecoder takes `name` for. */
function characterTable(name: string, decoderName: string): Uint16Array {
  const table = Uint16Array.from({ length: 256 }, (_, byte) => byte);
  const decoder = new TextDecoder(decoderName);
  for (let byte = 0x80; byte < 0x100; byte++) {
    let character = decoder.decode(Uint8Array.of(byte));
    if (name === 'us-ascii') character = unmapped;
    else if (byte < 0xa0 && name.startsWith('iso-')) continue;
    else if (byte < 0xa0 && name === 'windows-1252') character = windows1252Extras[byte - 0x80];
    // TextDecoder fills the holes of the Windows code pages with control characters.
    else if (character < '\xa0') character = unmapped;
    table[byte] = character.charCodeAt(0);
  }
  return table;
}

export function singleByteEncoding(name: string, decoderName: string): Encoding {
  const characters = characterTable(name, decoderName);
  const byteOf = new Uint8Array(0x10000);
  characters.forEach((character, byte) => {
    if (character !== 0xfffd) byteOf[character] = byte;
  });
  const canEncode = (codePoint: number): boolean => codePoint < 0x80 || byteOf[codePoint] > 0;
  return {
    name,
    isUnicode: false,
    roundTrips: true,
    canEncode,
    decode(bytes) {
      const parts: string[] = [];
      const units: number[] = [];
      for (let start = 0; start < bytes.length; start += 4096) {
        units.length = Math.min(4096, bytes.length - start);
        for (let index = 0; index < units.length; index++) units[index] = characters[bytes[start + index]];
        parts.push(String.fromCharCode.apply(null, units));
      }
      const text = parts.join('');
      return text.includes(unmapped) ? undefined : text;
    },
    encode(text) {
      const bytes = new Uint8Array(text.length);
      for (let index = 0; index < text.length; index++) {
        const unit = text.charCodeAt(index);
        bytes[index] = canEncode(unit) ? byteOf[unit] : lacks(name, text.codePointAt(index)!);
      }
      return bytes;
    },
  };
}

const escape = 0x1b;

/** For each character beyond ASCII, the first sequence of one or two bytes that decodes to it. */
function sequenceTable(name: string): Map<number, readonly number[]> {
  const sequences: number[][] = [];
  if (name === 'iso-2022-jp') {
    for (let lead = 0x21; lead < 0x7f; lead++) {
      for (let trail = 0x21; trail < 0x7f; trail++) {
        sequences.push([escape, 0x24, 0x42, lead, trail, escape, 0x28, 0x42]);
      }
    }
  } else {
    if (name === 'shift_jis') for (let byte = 0xa1; byte < 0xe0; byte++) sequences.push([byte]);
    for (let lead = 0x81; lead < 0xff; lead++) {
      for (let trail = 0x40; trail < 0xff; trail++) sequences.push([lead, trail]);
    }
  }
  const lines = Uint8Array.from(sequences.flatMap((sequence) => [...sequence, 0xa]));
  const table = new Map<number, readonly number[]>();
  new TextDecoder(name)
    .decode(lines)
    .split('\n')
    .forEach((line, index) => {
      const codePoint = /^[^\0-\x9f\ufffd]$/u.test(line) && line.codePointAt(0);
      if (codePoint && !table.has(codePoint)) table.set(codePoint, sequences[index]);
    });
  return table;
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

export function multiByteEncoding(name: string): Encoding {
  let table: Map<number, readonly number[]> | undefined;
  const sequenceOf = (codePoint: number): readonly number[] | undefined =>
    (table ??= sequenceTable(name)).get(codePoint);
  return {
    name,
    isUnicode: false,
    roundTrips: false,
    decode: strictDecoder(name),
    canEncode: (codePoint) => codePoint < 0x7f || sequenceOf(codePoint) !== undefined,
    encode(text) {
      const bytes = new Uint8Array(text.length * (name === 'iso-2022-jp' ? 8 : 2));
      let length = 0;
      for (const character of text) {
        const codePoint = character.codePointAt(0)!;
        if (codePoint < 0x80) bytes[length++] = codePoint;
        else for (const byte of sequenceOf(codePoint) ?? lacks(name, codePoint)) bytes[length++] = byte;
      }
      return name === 'iso-2022-jp' ? withoutIdleEscapes(bytes.subarray(0, length)) : bytes.slice(0, length);
    },
  };
}
