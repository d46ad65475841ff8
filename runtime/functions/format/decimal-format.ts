import { fail } from '../../base/error.ts';
import { zeroOfFamily } from './digits.ts';

/** Functions 4.7.1. */
export const defaultDecimalFormat = {
  'decimal-separator': '.',
  'grouping-separator': ',',
  'exponent-separator': 'e',
  infinity: 'Infinity',
  'minus-sign': '-',
  NaN: 'NaN',
  percent: '%',
  'per-mille': '‰',
  'zero-digit': '0',
  digit: '#',
  'pattern-separator': ';',
};

export type DecimalFormat = Readonly<typeof defaultDecimalFormat>;

/** The properties that a declaration sets. */
export type DecimalFormatProperties = Readonly<Record<string, string>>;

/** Raises XQST0097 for a value that its property does not allow, and XQST0098 for a clash (XQuery 4.10). */
export function checkDecimalFormat(properties: DecimalFormatProperties): void {
  const format: DecimalFormat = { ...defaultDecimalFormat, ...properties };
  const characters = Object.entries(format).filter(([name]) => name !== 'infinity' && name !== 'NaN');
  for (const [name, value] of characters) {
    if ([...value].length !== 1) fail('XQST0097', `${name} must be a single character, not "${value}"`);
  }
  const zeroDigit = format['zero-digit'];
  const zero = zeroDigit.codePointAt(0)!;
  if (!/\p{Nd}/u.test(zeroDigit) || zeroOfFamily(zeroDigit) !== zero) {
    fail('XQST0097', `zero-digit must be a digit with the value zero, not "${zeroDigit}"`);
  }
  const roles = new Map<string, string>();
  for (let value = 0; value < 10; value++) roles.set(String.fromCodePoint(zero + value), 'a decimal digit');
  for (const [name, value] of characters) {
    if (name === 'minus-sign' || name === 'zero-digit') continue;
    if (roles.has(value)) fail('XQST0098', `"${value}" cannot be both ${roles.get(value)} and the ${name}`);
    roles.set(value, `the ${name}`);
  }
}
