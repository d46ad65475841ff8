import type { Integer } from '../../xdm/item.ts';
import { type DigitPattern, formatDigits, plainDigits } from './digits.ts';
import { numberingSequence } from './sequences.ts';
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
