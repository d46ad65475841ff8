export const asciiZero = 0x30;

/** The zero of the family that a decimal digit belongs to. Some families follow each other without a gap. */
export function zeroOfFamily(digit: string): number {
  const codepoint = digit.codePointAt(0)!;
  let first = codepoint;
  while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
  return codepoint - ((codepoint - first) % 10);
}

/** Where grouping separators go. A position is the number of digits between it and the decimal point. */
export interface Grouping {
  readonly separators: ReadonlyMap<number, string>;
  /** The distance at which the separators repeat without end; 0 if they are not regular. */
  readonly size: number;
}

export const noGrouping: Grouping = { separators: /* @__PURE__ */ new Map(), size: 0 };

/** The grouping of a picture with so many digit signs (Functions 4.6.1 and 4.7.4). */
export function groupingOf(separators: ReadonlyMap<number, string>, digitSigns: number): Grouping {
  const positions = [...separators.keys()].sort((a, b) => a - b);
  const size = positions[0] ?? 0;
  const isRegular =
    new Set(separators.values()).size === 1 &&
    positions.every((position, index) => position === size * (index + 1)) &&
    size * (positions.length + 1) >= digitSigns;
  return { separators, size: isRegular ? size : 0 };
}

/** Writes the ASCII digits of an integer in a digit family, with separators counted from the right. */
export function writeInteger(digits: string, zero: number, { separators, size }: Grouping): string {
  return writeDigits(digits, zero, separators, (index) => {
    const position = digits.length - index;
    return size > 0 && position % size === 0 ? size : position;
  });
}

/** The same for the digits of a fraction, with separators counted from the left. */
export function writeFraction(digits: string, zero: number, separators: ReadonlyMap<number, string>): string {
  return writeDigits(digits, zero, separators, (index) => index);
}

function writeDigits(
  digits: string,
  zero: number,
  separators: ReadonlyMap<number, string>,
  positionBefore: (index: number) => number,
): string {
  if (zero === asciiZero && separators.size === 0) return digits;
  let text = '';
  for (let index = 0; index < digits.length; index++) {
    if (index > 0) text += separators.get(positionBefore(index)) ?? '';
    text += String.fromCodePoint(zero + digits.charCodeAt(index) - asciiZero);
  }
  return text;
}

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
