import type { Encoding } from './encoding.ts';
import { legacyEncoding } from './legacy.ts';
import { utf16be, utf16le, utf8 } from './unicode.ts';

const legacyEncodings = /* @__PURE__ */ new Map<string, Encoding>();

/** The Encoding Standard reads many labels as the code page that extends their encoding; XML means what it says. */
function strictName(label: string, decoderName: string): string {
  if (/ascii|ansi_x3/.test(label)) return 'us-ascii';
  if (/125\d|874|gbk/.test(label)) return decoderName;
  if (/31j|932/.test(label)) return 'windows-31j';
  if (/949|hkscs|620/.test(label)) return label;
  if (decoderName === 'gbk') return 'gb2312';
  if (decoderName === 'windows-1252') return 'iso-8859-1';
  if (decoderName === 'windows-1254') return 'iso-8859-9';
  return decoderName === 'windows-874' ? 'iso-8859-11' : decoderName;
}

/** The encoding with this label, in any case, if the host knows it. Plain `UTF-16` is big-endian. */
export function encodingNamed(label: string): Encoding | undefined {
  const lowerCase = label.toLowerCase();
  if (lowerCase === 'utf-8') return utf8;
  // TextDecoder takes it for KOI8-U, which has other characters.
  if (lowerCase === 'koi8-ru') return undefined;
  let decoderName: string;
  try {
    decoderName = new TextDecoder(lowerCase).encoding;
  } catch {
    return undefined;
  }
  if (decoderName === 'utf-8') return utf8;
  if (decoderName.startsWith('utf-16')) return lowerCase === 'utf-16le' ? utf16le : utf16be;
  const name = strictName(lowerCase, decoderName);
  if (!legacyEncodings.has(name)) legacyEncodings.set(name, legacyEncoding(name, decoderName));
  return legacyEncodings.get(name);
}
