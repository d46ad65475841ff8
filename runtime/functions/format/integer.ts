import { cached } from '../../base/bounded-cache.ts';
import { fail } from '../../base/error.ts';
import type { Integer } from '../../xdm/item.ts';
import { parseDigitPattern } from './digits.ts';
import { formatNumbering, type Numbering } from './numbering.ts';
import { english } from './words/english.ts';
import { numberWords } from './words/index.ts';

const pictures = /* @__PURE__ */ new Map<string, Numbering>();

export function fnFormatInteger(value: Integer | null, picture: string, language?: string | null): string {
  if (value === null) return '';
  const numbering = cached(pictures, picture, parsePicture);
  const words = (language && numberWords(language)) || english;
  return value < 0
    ? `-${formatNumbering(-value, numbering, words)}`
    : formatNumbering(value, numbering, words);
}

function parsePicture(picture: string): Numbering {
  const reject = (cause: string): never => fail('FODF1310', `Invalid picture "${picture}": ${cause}`);
  const semicolon = picture.lastIndexOf(';');
  const token = semicolon < 0 ? picture : picture.slice(0, semicolon);
  if (token === '') reject('the format token is empty');
  const [, kind, variant = ''] =
    /^(?:([co])(?:\((.+)\))?)?[at]?$/.exec(picture.slice(token.length + 1)) ??
    reject('a modifier is "c" or "o", perhaps with a variant in parentheses, then "a" or "t"');
  return { token, pattern: parseDigitPattern(token, reject), isOrdinal: kind === 'o', variant };
}
