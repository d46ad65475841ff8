// Which bytes stand for which character. That is asked of the host's TextDecoder: shipping tables, as iconv-lite
// does, would put some hundred kilobytes into every bundle that calls `transform`. But TextDecoder reads a vendor's
// superset of most encodings, and hosts differ. `npm run conformance -- encodings` holds the corrections to iconv.
//
// A sequence of one to four bytes is a number here, with the first byte highest.

/** Node 20 decodes windows-1252 as ISO-8859-1, so its bytes 0x80 to 0x9F are given here. */
const windows1252 = '€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ';

const replacementInGb18030 = 0x8431a437;

/** Puts the character of the encoding's standard in the place of the one that TextDecoder has for the same bytes. */
export function withStandardCharacters(text: string, name: string): string {
  const pairs = /jis|jp/.test(name)
    ? '～〜∥‖－−￠¢￡£￢¬'
    : name === 'gb2312'
      ? '·・—―'
      : name === 'koi8-u'
        ? 'ў╝Ў╬'
        : '';
  for (let index = 0; index < pairs.length; index += 2)
    text = text.replaceAll(pairs[index], pairs[index + 1]);
  return text;
}

function isPrivateUse(codePoint: number): boolean {
  return codePoint >= 0xe000 && codePoint < 0xf900;
}

/**
 * Matches the name of an encoding, a space and a sequence in hexadecimal, where that sequence is read but never
 * written: a vendor added it, or parsers disagree on its meaning, or the character has a more usual one.
 */
const unwritten: readonly RegExp[] = [
  /jis (87|e[de]|f)|31j e[de]|jp (8ee|ad|f[9a-c])|2022-jp 8/,
  /(2312|kr) ([89]|a0|..([4-9]|a0))|gb.* 80|2312 a2a/,
  /(2312|gbk) (a2e3|a6(d[9a-f]|[ef])|a8(b[b-f]|c0)|a9(8[9a-f]|9[0-5])|fe)/,
  /big5.* ([89]|a0|a2c[ce]|a3([cd]|e0)|c6[a-f]|c[78]|f9fe|f[a-e])/,
  /hkscs (a1(4[5e]|5a|c[235]|e3|f[23e])|a24[0-7]|a3e1)/,
  /1253 aa|1255 ca|tosh c6|llic ff|620 ([89]|a0)/,
];

export function isWritten(name: string, sequence: number, codePoint: number): boolean {
  const key = `${name} ${sequence.toString(16)}`;
  return !isPrivateUse(codePoint) && !unwritten.some((pattern) => pattern.test(key));
}

/**
 * What Node lacks of windows-949: two signs, and the syllables that KS X 1001 leaves out. Those fill the free
 * sequences in the order of Unicode.
 */
function koreanAdditions(decode: (sequence: number) => string): Record<number, number> {
  const additions: Record<number, number> = { 0xa2e6: 0x20ac, 0xa2e7: 0xae };
  const standard = new Set<string>();
  const free: number[] = [];
  for (let sequence = 0x8100; sequence < 0xc900; sequence++) {
    const trail = String.fromCharCode(sequence & 0xff);
    if (sequence > 0xa100 && trail > '\xa0') standard.add(decode(sequence));
    else if (/[A-Za-z\x81-\xfe]/.test(trail)) free.push(sequence);
  }
  for (let syllable = 0xac00, index = 0; syllable < 0xd7a4; syllable++)
    if (!standard.has(String.fromCharCode(syllable))) additions[free[index++]] = syllable;
  return additions;
}

function bytesOf(sequence: number): number[] {
  return sequence > 0xff ? [...bytesOf(sequence >>> 8), sequence & 0xff] : [sequence];
}

/**
 * Gives the code point of a sequence beyond ASCII, or 0. It knows what vendors added, since files are full of that.
 * `decoderName` is what TextDecoder takes `name` for.
 */
export function characterReader(name: string, decoderName: string): (sequence: number) => number {
  // Only some hosts read GBK as a part of GB18030.
  const decoder = new TextDecoder(decoderName === 'gbk' ? 'gb18030' : decoderName);
  const decode = (sequence: number): string => {
    const bytes = bytesOf(sequence);
    // Chromium's decoder of EUC-JP remembers this byte beyond an error, and then misreads the next character.
    return (bytes.includes(0x8f) ? new TextDecoder(decoder.encoding) : decoder).decode(new Uint8Array(bytes));
  };
  const additions = decoderName === 'euc-kr' ? koreanAdditions(decode) : {};
  return (sequence) => {
    if (sequence < 0xa0 && /iso-8|tis/.test(name)) return sequence;
    if (sequence < 0xa0 && name === 'windows-1252') return windows1252.charCodeAt(sequence - 0x80);
    const text = decode(sequence);
    const codePoint = (sequence > 0xffff ? text : withStandardCharacters(text, name)).codePointAt(0)!;
    // TextDecoder fills holes with control characters. Node also fills them with characters for private use, and
    // takes all that Hong Kong adds to Big5 for such.
    const isHole =
      !/^[^]$/u.test(text) ||
      (codePoint === 0xfffd ? sequence !== replacementInGb18030 : codePoint < 0xa0 && sequence <= 0xffff) ||
      name === 'us-ascii' ||
      (isPrivateUse(codePoint) && (sequence > 0xff ? name === 'big5-hkscs' : name !== 'macintosh'));
    return additions[sequence] ?? (isHole ? 0 : codePoint);
  };
}
