import { cached } from '../../base/bounded-cache.ts';
import { fail } from '../../base/error.ts';
import type { Integer } from '../../xdm/item.ts';
import { type DigitPattern, formatDigits, parseDigitPattern, plainDigits } from './digits.ts';
import { numberingSequence } from './sequences.ts';
import { english } from './words/english.ts';
import { french } from './words/french.ts';
import { german } from './words/german.ts';
import { italian } from './words/italian.ts';
import type { NumberWords } from './words/number-words.ts';

/** A primary format token with its modifier (Functions 4.6.1). */
export interface Numbering {
  readonly token: string;
  /** Present where the token has digits. */
  readonly pattern: DigitPattern | undefined;
  readonly isOrdinal: boolean;
  /** What stood in parentheses in the modifier. */
  readonly variant: string;
}

/** Writes a number that is not negative. What the token or the language cannot express is written in digits. */
export function formatNumbering(
  value: Integer,
  numbering: Numbering,
  words: NumberWords | undefined,
  minimumDigits = 0,
): string {
  const { pattern, isOrdinal, variant } = numbering;
  const text = pattern || typeof value === 'bigint' ? undefined : withoutDigits(value, numbering, words);
  if (text !== undefined) return text;
  const digits = String(value);
  const suffix = isOrdinal && words ? words.ordinalSuffix(digits, variant) : '';
  return formatDigits(digits, pattern ?? plainDigits, pattern && minimumDigits) + suffix;
}

export function isWordToken(token: string): boolean {
  return token === 'w' || token === 'W' || token === 'Ww';
}

function withoutDigits(
  value: number,
  numbering: Numbering,
  words: NumberWords | undefined,
): string | undefined {
  const { token, isOrdinal, variant } = numbering;
  if (!isWordToken(token)) return numberingSequence(token)?.(value);
  if (words === undefined || value >= words.limit) return undefined;
  const text = isOrdinal ? words.ordinal(value, variant) : words.cardinal(value);
  if (token === 'Ww') return text.replace(/(?<=^|[ -])(?!and |et )./g, (initial) => initial.toUpperCase());
  return token === 'W' ? text.toUpperCase() : text;
}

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

/**
 * The words of a language, if it is one of those that we have. `Intl` does not spell numbers out, and the
 * libraries that do have no inflected ordinals.
 */
export function numberWords(language: string): NumberWords | undefined {
  switch (language.toLowerCase().split('-')[0]) {
    case 'en':
      return english;
    case 'de':
      return german;
    case 'fr':
      return french;
    case 'it':
      return italian;
    default:
      return undefined;
  }
}
