import { fail } from '../base/error.ts';
import { errorInText } from '../base/malformed.ts';
import type { Encoding } from './encoding.ts';
import { encodingNamed } from './labels.ts';
import { utf16be, utf16le, utf8 } from './unicode.ts';

/** V8 has no longer strings than about 537 million characters. */
export const maximumBytes = 500_000_000;

export interface DecodedXml {
  /** Starts with U+FEFF where the bytes start with a byte-order mark. */
  readonly text: string;
  readonly encoding: Encoding;
}

function encodingOfMark(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return utf8;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return utf16le;
  return bytes[0] === 0xfe && bytes[1] === 0xff ? utf16be : undefined;
}

/** XML 1.0, appendix F: any document starts with an ASCII character. */
function encodingOfPattern(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0 && bytes[1] > 0) return utf16be;
  return bytes[0] > 0 && bytes[1] === 0 ? utf16le : undefined;
}

/** The text before the first bytes that do not fit, and the offset of those bytes. */
function longestValidPrefix(bytes: Uint8Array, encoding: Encoding): [text: string, offset: number] {
  let valid = 0;
  let invalid = 1024;
  while (invalid < bytes.length && encoding.decode(bytes.subarray(0, invalid), true) !== undefined) {
    valid = invalid;
    invalid *= 2;
  }
  invalid = Math.min(invalid, bytes.length);
  while (invalid - valid > 1) {
    const middle = (valid + invalid) >>> 1;
    if (encoding.decode(bytes.subarray(0, middle), true) === undefined) invalid = middle;
    else valid = middle;
  }
  for (; ; valid--) {
    const text = encoding.decode(bytes.subarray(0, valid));
    if (text !== undefined) return [text, valid];
  }
}

/** For bytes that do not fit, which begin at `start` in their file. `prefix` is the text before the fault. */
export function describeInvalidBytes(
  bytes: Uint8Array,
  encoding: Encoding,
  start = 0,
): { prefix: string; cause: string } {
  const [prefix, offset] = longestValidPrefix(bytes, encoding);
  const byte = bytes[offset].toString(16).toUpperCase().padStart(2, '0');
  const cause = `The byte 0x${byte} at offset ${start + offset} is not valid in the encoding ${encoding.name}.`;
  return { prefix, cause };
}

function decodeOrFail(
  bytes: Uint8Array,
  encoding: Encoding,
  code: string,
  advice: string,
  uri?: string,
): string {
  if (bytes.length > maximumBytes) fail(code, `${uri ?? 'The input'} is larger than the limit of 500 MB.`);
  const text = encoding.decode(bytes);
  if (text !== undefined) return text;
  const { prefix, cause } = describeInvalidBytes(bytes, encoding);
  throw errorInText(code, cause + advice, prefix, prefix.length, uri);
}

/** Decodes plain text and drops its byte-order mark, which wins over the label. Raises FOUT1190. */
export function decodeText(bytes: Uint8Array, label = 'utf-8'): string {
  const named = encodingNamed(label) ?? fail('FOUT1190', `The encoding "${label}" is not supported.`);
  const text = decodeOrFail(bytes, encodingOfMark(bytes) ?? named, 'FOUT1190', '');
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

let plainDecoder: InstanceType<typeof TextDecoder> | undefined;

/** The encoding of XML by its byte-order mark or its declaration (XML 1.0, 4.3.3), and what to say if it fails. */
export function detectEncoding(bytes: Uint8Array, uri?: string): { encoding: Encoding; advice: string } {
  const refuse = (cause: string): never => {
    throw errorInText('FODC0006', cause, '', 0, uri);
  };
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) refuse('The input is gzipped. DecompressionStream unpacks it.');
  if (bytes.length >= 4 && (bytes[0] + bytes[1] === 0 || bytes[2] + bytes[3] === 0)) {
    refuse('The input is binary data or UTF-32, which is not supported.');
  }
  const detected = encodingOfMark(bytes) ?? encodingOfPattern(bytes);
  const decoder = detected ? new TextDecoder(detected.name) : (plainDecoder ??= new TextDecoder());
  const head = decoder.decode(bytes.subarray(0, bytes.indexOf(0x3e) + 1));
  const label = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.-]+)["']/.exec(head)?.[1];
  let encoding = detected ?? utf8;
  if (label !== undefined) {
    const declared = encodingNamed(label) ?? refuse(`The encoding "${label}" is not supported.`);
    const isUtf16 = ({ name }: Encoding): boolean => name.startsWith('utf-16');
    const contradiction = `The XML declaration says that the encoding is ${label}, but`;
    if (detected === undefined) {
      if (isUtf16(declared)) refuse(`${contradiction} the file has one byte for each ASCII character.`);
      encoding = declared;
    } else if (declared !== detected && !(isUtf16(declared) && isUtf16(detected))) {
      refuse(`${contradiction} the first bytes of the file show that it is ${detected.name}.`);
    }
  }
  const advice =
    detected !== undefined
      ? ''
      : ' If the file has another one, name it in the XML declaration, as in encoding="windows-1252".';
  return { encoding, advice };
}

/** Raises FODC0006. */
export function decodeXml(bytes: Uint8Array, uri?: string): DecodedXml {
  const { encoding, advice } = detectEncoding(bytes, uri);
  return { text: decodeOrFail(bytes, encoding, 'FODC0006', advice, uri), encoding };
}
