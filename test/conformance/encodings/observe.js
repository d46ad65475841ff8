// Runs in Node and in a browser, whose TextDecoders differ.

import { encodingNamed } from '../../../runtime/encodings/labels.ts';

const toHex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
const fromHex = (hex) => Uint8Array.from(hex.match(/../g), (digits) => parseInt(digits, 16));

/** What each of some sequences in hexadecimal is read as, and each character that is written with its sequence. */
export function observe(label, sequences) {
  const encoding = encodingNamed(label);
  if (!encoding) return null;
  const written = [];
  for (let codePoint = 0x20; codePoint < 0x30000; codePoint++) {
    if (!encoding.canEncode(codePoint)) continue;
    const character = String.fromCodePoint(codePoint);
    written.push([character, toHex(encoding.encode(character))]);
  }
  return { read: sequences.map((hex) => encoding.decode(fromHex(hex)) ?? null), written };
}
