import { asciiZero, type Grouping, groupingOf, noGrouping, writeInteger, zeroOfFamily } from './digits.ts';

/** A decimal digit pattern (Functions 4.6.1), such as `#,##0`. */
export interface DigitPattern {
  readonly zero: number;
  readonly mandatoryDigits: number;
  /** Mandatory and optional. */
  readonly digitSigns: number;
  readonly grouping: Grouping;
}

/** The pattern `1`. */
export const plainDigits: DigitPattern = {
  zero: asciiZero,
  mandatoryDigits: 1,
  digitSigns: 1,
  grouping: noGrouping,
};

/** Gives `undefined` for a format token without a digit, which names some other numbering. */
export function parseDigitPattern(token: string, reject: (cause: string) => never): DigitPattern | undefined {
  const digits = token.match(/\p{Nd}/gu);
  if (digits === null) return undefined;
  const zero = zeroOfFamily(digits[0]);
  if (digits.some((digit) => zeroOfFamily(digit) !== zero)) reject('it mixes digits of different scripts');
  if (/[\p{L}\p{Nl}\p{No}]/u.test(token)) reject('it mixes digits and letters');
  const shape = token.replace(/[^\p{Nd}#]/gu, ',').replace(/\p{Nd}/gu, '0');
  if (/^,|,,|,$/.test(shape)) reject('a grouping separator must stand between two digits');
  if (/0,?#/.test(shape)) reject('"#" is on the wrong side of a mandatory digit');

  const separators = new Map<number, string>();
  let digitSigns = 0;
  for (const character of [...token].reverse()) {
    if (/[\p{Nd}#]/u.test(character)) digitSigns++;
    else separators.set(digitSigns, character);
  }
  return { zero, mandatoryDigits: digits.length, digitSigns, grouping: groupingOf(separators, digitSigns) };
}

export function formatDigits(digits: string, pattern: DigitPattern, minimumWidth = 0): string {
  const padded = digits.padStart(Math.max(pattern.mandatoryDigits, minimumWidth), '0');
  return writeInteger(padded, pattern.zero, pattern.grouping);
}
