import type { Encoding } from './encoding.ts';
import { multiByteEncoding, singleByteEncoding } from './legacy.ts';
import { utf16be, utf16le, utf8 } from './unicode.ts';

const legacyEncodings = /* @__PURE__ */ new Map<string, Encoding>();

/** The Encoding Standard reads these as the Windows code pages that extend them; XML means what it says. */
function strictName(label: string, decoderName: string): string {
  if (/ascii|ansi_x3/.test(label)) return 'us-ascii';
  if (/125\d|874/.test(label)) return decoderName;
  if (decoderName === 'windows-1252') return 'iso-8859-1';
  if (decoderName === 'windows-1254') return 'iso-8859-9';
  return decoderName === 'windows-874' ? 'iso-8859-11' : decoderName;
}

/** The encoding with this label, in any case, if the host knows it. Plain `UTF-16` is big-endian. */
export function encodingNamed(label: string): Encoding | undefined {
  const lowerCase = label.toLowerCase();
  if (lowerCase === 'utf-8') return utf8;
  let decoderName: string;
  try {
    decoderName = new TextDecoder(lowerCase).encoding;
  } catch {
    return undefined;
  }
  if (decoderName === 'utf-8') return utf8;
  if (decoderName.startsWith('utf-16')) return lowerCase === 'utf-16le' ? utf16le : utf16be;
  const name = strictName(lowerCase, decoderName);
  let encoding = legacyEncodings.get(name);
  if (!encoding) {
    const isMultiByte = /^(shift_jis|euc-|gb|big5|iso-2022)/.test(name);
    encoding = isMultiByte ? multiByteEncoding(name) : singleByteEncoding(name, decoderName);
    legacyEncodings.set(name, encoding);
  }
  return encoding;
}
