import { trimWhitespace } from '../base/whitespace.ts';
import { invalidLexical } from './atomic.ts';

/** An xs:hexBinary or an xs:base64Binary. */
export class Binary {
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  compare(other: Binary): number {
    const length = Math.min(this.bytes.length, other.bytes.length);
    for (let index = 0; index < length; index++) {
      const difference = this.bytes[index] - other.bytes[index];
      if (difference !== 0) return difference;
    }
    return this.bytes.length - other.bytes.length;
  }

  hash(): number {
    return this.bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 1);
  }
}

export function parseHexBinary(lexical: string): Binary {
  const digits = trimWhitespace(lexical);
  if (digits.length % 2 !== 0 || /[^0-9A-Fa-f]/.test(digits)) invalidLexical(lexical, 'xs:hexBinary');
  const bytes = new Uint8Array(digits.length / 2);
  return new Binary(bytes.map((_, index) => parseInt(digits.slice(index * 2, index * 2 + 2), 16)));
}

export function hexBinaryToString({ bytes }: Binary): string {
  return transcribe(bytes, (chunk) =>
    Array.from(chunk, (byte) => byte.toString(16).padStart(2, '0')).join(''),
  ).toUpperCase();
}

export function parseBase64Binary(lexical: string): Binary {
  const digits = lexical.replace(/[ \t\n\r]+/g, '');
  // The bits that the padding leaves over must be zero.
  const unpadded = digits.replace(/[AQgw]==$|[AEIMQUYcgkosw048]=$/, '');
  if (digits.length % 4 !== 0 || /[^A-Za-z0-9+/]/.test(unpadded)) invalidLexical(lexical, 'xs:base64Binary');
  const text = atob(digits);
  return new Binary(new Uint8Array(text.length).map((_, index) => text.charCodeAt(index)));
}

export function base64BinaryToString({ bytes }: Binary): string {
  return btoa(transcribe(bytes, (chunk) => String.fromCharCode(...chunk)));
}

/** Works in chunks that are small enough to be the arguments of a call. */
function transcribe(bytes: Uint8Array, write: (chunk: Uint8Array) => string): string {
  const chunkLength = 4096;
  let text = '';
  for (let start = 0; start < bytes.length; start += chunkLength) {
    text += write(bytes.subarray(start, start + chunkLength));
  }
  return text;
}
