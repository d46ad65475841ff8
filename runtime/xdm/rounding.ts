// Functions 4.4, on payloads. A precision is the number of fractional digits to keep, and may be negative.

import { Decimal, doubleToDecimal, integerToDecimal, powerOfTen, zeroDecimal } from './decimal.ts';
import type { Integer } from './item.ts';

/** Whether to round up, given the next lower multiple of the unit and what lies above it. */
type RoundingRule = (lower: bigint, rest: bigint, unit: bigint) => boolean;

function roundBy(rule: RoundingRule, { unscaled, scale }: Decimal, precision: number): Decimal {
  const unit = powerOfTen(scale - precision);
  const rest = ((unscaled % unit) + unit) % unit;
  const lower = (unscaled - rest) / unit;
  return new Decimal(rule(lower, rest, unit) ? lower + 1n : lower, precision);
}

function roundToNearest(rule: RoundingRule, value: Decimal, precision: Integer): Decimal {
  if (precision >= value.scale) return value;
  // The unit of a precision such as -2^40 is too large to compute.
  if (precision < 0 && -precision > String(value.unscaled).length) return zeroDecimal;
  return roundBy(rule, value, Number(precision));
}

export function floorDecimal(value: Decimal): Decimal {
  return roundBy(() => false, value, 0);
}

export function ceilingDecimal(value: Decimal): Decimal {
  return roundBy((_, rest) => rest > 0n, value, 0);
}

/** A tie goes towards positive infinity. */
export function roundDecimal(value: Decimal, precision: Integer = 0): Decimal {
  return roundToNearest((_, rest, unit) => rest * 2n >= unit, value, precision);
}

export function roundDecimalHalfToEven(value: Decimal, precision: Integer = 0): Decimal {
  const rule: RoundingRule = (lower, rest, unit) =>
    rest * 2n === unit ? lower % 2n !== 0n : rest * 2n > unit;
  return roundToNearest(rule, value, precision);
}

export function roundInteger(value: Integer, precision: Integer = 0): Integer {
  return precision >= 0 ? value : roundDecimal(integerToDecimal(value), precision).toInteger();
}

export function roundIntegerHalfToEven(value: Integer, precision: Integer = 0): Integer {
  return precision >= 0 ? value : roundDecimalHalfToEven(integerToDecimal(value), precision).toInteger();
}

/** It is the exact value that is rounded: 35.425e0 is a little less than 35.425, and becomes 35.42. */
function roundExactly(round: typeof roundDecimal, value: number, precision: Integer): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  if (precision >= 0 && precision <= 22) {
    // Far enough from a tie, the error of one multiplication cannot change the outcome.
    const factor = Number(powerOfTen(Number(precision)));
    const scaled = value * factor;
    const nearest = Math.round(scaled);
    if (Math.abs(scaled) < 1e12 && Math.abs(scaled - nearest) < 0.499) return nearest / factor;
  }
  return round(doubleToDecimal(value), precision).toNumber() || (value < 0 ? -0 : 0);
}

export function roundDouble(value: number, precision: Integer = 0): number {
  return precision === 0 ? Math.round(value) : roundExactly(roundDecimal, value, precision);
}

export function roundDoubleHalfToEven(value: number, precision: Integer = 0): number {
  return roundExactly(roundDecimalHalfToEven, value, precision);
}
