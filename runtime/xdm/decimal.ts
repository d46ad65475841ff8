import { fail } from '../base/error.ts';
import { invalidLexical } from './atomic.ts';
import { doubleToString } from './double.ts';
import { divisionByZero, integerOf } from './integer.ts';
import type { Integer } from './item.ts';

/** How many more fractional digits a quotient has than its operands call for. */
const divisionDigits = 18;
const smallPowersOfTen: bigint[] = [];

export function powerOfTen(exponent: number): bigint {
  return exponent < 64 ? (smallPowersOfTen[exponent] ??= 10n ** BigInt(exponent)) : 10n ** BigInt(exponent);
}

/**
 * An xs:decimal: `unscaled` divided by ten to the power of `scale`. Equal values have equal fields: the scale
 * is the smallest that is not negative.
 *
 * Measured on prices, big.js takes twice as long to parse and add, 30 times as long to divide, and is 3 KB.
 */
export class Decimal {
  readonly unscaled: bigint;
  readonly scale: number;

  constructor(unscaled: bigint, scale: number) {
    if (scale < 0) {
      unscaled *= powerOfTen(-scale);
      scale = 0;
    }
    while (scale > 0 && unscaled % 10n === 0n) {
      // Dropping a long run of zeros one by one would take quadratic time.
      let zeros = 1;
      while (zeros * 2 <= scale && unscaled % powerOfTen(zeros * 2) === 0n) zeros *= 2;
      unscaled /= powerOfTen(zeros);
      scale -= zeros;
    }
    this.unscaled = unscaled;
    this.scale = scale;
  }

  /** -1, 0 or 1. */
  get sign(): number {
    return this.unscaled < 0n ? -1 : this.unscaled > 0n ? 1 : 0;
  }

  compare(other: Decimal | Integer): number {
    return compareDecimals(this, typeof other === 'object' ? other : integerToDecimal(other));
  }

  /** The nearest double. */
  toNumber(): number {
    const unscaled = Number(this.unscaled);
    // Where both operands are exact, the quotient is rounded only once.
    return Number.isSafeInteger(unscaled) && this.scale <= 22
      ? unscaled / Number(powerOfTen(this.scale))
      : Number(`${this.unscaled}e-${this.scale}`);
  }

  /** Discards the fraction. */
  toInteger(): Integer {
    return integerOf(this.unscaled / powerOfTen(this.scale));
  }

  toString(): string {
    const { unscaled, scale } = this;
    if (scale === 0) return String(unscaled);
    const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, '0');
    return `${unscaled < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  }
}

export const zeroDecimal = /* @__PURE__ */ new Decimal(0n, 0);

export function parseDecimal(lexical: string): Decimal {
  const match = /^[ \t\n\r]*(?=[+-]?\.?\d)([+-]?\d*)(?:\.(\d*))?[ \t\n\r]*$/.exec(lexical);
  const [, whole, fraction = ''] = match ?? invalidLexical(lexical, 'xs:decimal');
  return new Decimal(BigInt(whole + fraction), fraction.length);
}

export function integerToDecimal(value: Integer): Decimal {
  return new Decimal(BigInt(value), 0);
}

/** The exact value (Functions 19.1.2.3), so 0.1e0 has 55 digits. */
export function doubleToDecimal(value: number): Decimal {
  if (!Number.isFinite(value)) fail('FOCA0002', `${doubleToString(value)} cannot be an xs:decimal`);
  let scale = 0;
  for (; !Number.isInteger(value); scale++) value *= 2;
  return new Decimal(BigInt(value) * 5n ** BigInt(scale), scale);
}

/** The digits of a value at a scale that is no smaller than its own. */
function atScale(value: Decimal, scale: number): bigint {
  return scale === value.scale ? value.unscaled : value.unscaled * powerOfTen(scale - value.scale);
}

export function compareDecimals(a: Decimal, b: Decimal): number {
  const scale = Math.max(a.scale, b.scale);
  const left = atScale(a, scale);
  const right = atScale(b, scale);
  return left < right ? -1 : left > right ? 1 : 0;
}

export function addDecimals(a: Decimal, b: Decimal): Decimal {
  const scale = Math.max(a.scale, b.scale);
  return new Decimal(atScale(a, scale) + atScale(b, scale), scale);
}

export function subtractDecimals(a: Decimal, b: Decimal): Decimal {
  const scale = Math.max(a.scale, b.scale);
  return new Decimal(atScale(a, scale) - atScale(b, scale), scale);
}

export function multiplyDecimals(a: Decimal, b: Decimal): Decimal {
  try {
    return new Decimal(a.unscaled * b.unscaled, a.scale + b.scale);
  } catch {
    return fail('FOAR0002', 'the product has more digits than the JavaScript engine can hold');
  }
}

/** Rounds to at least 18 fractional digits; a tie goes towards zero. */
export function divideDecimals(a: Decimal, b: Decimal): Decimal {
  if (b.unscaled === 0n) divisionByZero();
  const divisor = absDecimal(b).unscaled;
  const quotientAt = (scale: number): bigint =>
    (atScale(absDecimal(a), scale + b.scale) + (divisor - 1n) / 2n) / divisor;
  let scale = divisionDigits + Math.max(0, a.scale - b.scale);
  let quotient = quotientAt(scale);
  // A tiny quotient would have few significant digits or none, where Functions 4.2 asks for 18.
  if (quotient < 1e12) quotient = quotientAt((scale += String(divisor).length));
  return new Decimal(a.sign === b.sign ? quotient : -quotient, scale);
}

export function idivDecimals(a: Decimal, b: Decimal): Integer {
  if (b.unscaled === 0n) divisionByZero();
  const scale = Math.max(a.scale, b.scale);
  return integerOf(atScale(a, scale) / atScale(b, scale));
}

export function modDecimals(a: Decimal, b: Decimal): Decimal {
  if (b.unscaled === 0n) divisionByZero();
  const scale = Math.max(a.scale, b.scale);
  return new Decimal(atScale(a, scale) % atScale(b, scale), scale);
}

export function negateDecimal(value: Decimal): Decimal {
  return new Decimal(-value.unscaled, value.scale);
}

export function absDecimal(value: Decimal): Decimal {
  return value.unscaled < 0n ? negateDecimal(value) : value;
}
