import { fail } from '../base/error.ts';
import { invalidLexical } from './atomic.ts';
import { divisionByZero } from './integer.ts';
import type { Integer } from './item.ts';

const finitePattern = /^[ \t\n\r]*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[ \t\n\r]*$/;
// XSD 1.0 has no +INF.
const specialPattern = /^[ \t\n\r]*(?:-?INF|NaN)[ \t\n\r]*$/;

export function isDoubleLexical(lexical: string): boolean {
  return finitePattern.test(lexical) || specialPattern.test(lexical);
}

/** The value of up to 15 digits with at most one point, which one division rounds correctly, or else -1. */
function shortDecimal(lexical: string): number {
  let digits = 0;
  let scale = 0;
  for (let index = 0; index < lexical.length; index++) {
    const digit = lexical.charCodeAt(index) - 0x30;
    if (digit >= 0 && digit <= 9 && index < 15) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (digit === -2 && scale === 0 && index > 0) scale = 1;
    else return -1;
  }
  return lexical === '' ? -1 : digits / (scale || 1);
}

/** As fn:number: NaN for what is not in the lexical space. */
export function stringToDoubleOrNaN(lexical: string): number {
  const short = shortDecimal(lexical);
  if (short >= 0) return short;
  if (finitePattern.test(lexical)) return Number(lexical);
  return specialPattern.test(lexical) ? Number(lexical.replace('INF', 'Infinity')) : NaN;
}

export function parseDouble(lexical: string, typeName = 'xs:double'): number {
  const value = stringToDoubleOrNaN(lexical);
  return Number.isNaN(value) && !specialPattern.test(lexical) ? invalidLexical(lexical, typeName) : value;
}

/** The canonical form of XSD, which always has an exponent. */
export function doubleToScientific(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'INF');
  const [mantissa, exponent] = value.toExponential().split('e');
  return `${mantissa}${mantissa.includes('.') ? '' : '.0'}E${Number(exponent)}`;
}

/** Functions 19.1.1. */
export function doubleToString(value: number): string {
  if (value === 0) return 1 / value < 0 ? '-0' : '0';
  const magnitude = Math.abs(value);
  return magnitude >= 1e-6 && magnitude < 1e6 ? String(value) : doubleToScientific(value);
}

/** The double with the fewest decimal digits that rounds to this float. */
export function shortestFloat(value: number): number {
  if (value === 0) return value;
  for (let digits = 1; digits <= 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}

export function floatToString(value: number): string {
  return doubleToString(shortestFloat(value));
}

export function doubleToInteger(value: number): Integer {
  if (!Number.isFinite(value)) fail('FOCA0002', `${doubleToString(value)} cannot be an xs:integer`);
  const whole = Math.trunc(value);
  return Number.isSafeInteger(whole) ? whole + 0 : BigInt(whole);
}

function integerQuotient(quotient: number, a: number, b: number): Integer {
  if (b === 0) divisionByZero();
  if (!Number.isFinite(quotient)) {
    fail('FOAR0002', `${doubleToString(a)} idiv ${doubleToString(b)} is not a finite number`);
  }
  return doubleToInteger(quotient);
}

export function idivDoubles(a: number, b: number): Integer {
  return integerQuotient(a / b, a, b);
}

export function idivFloats(a: number, b: number): Integer {
  return integerQuotient(Math.fround(a / b), a, b);
}
