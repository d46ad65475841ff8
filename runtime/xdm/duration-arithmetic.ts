// Functions 8.4, on payloads. Operands are both xs:yearMonthDuration or both xs:dayTimeDuration, so in each
// operation either all the months or all the seconds are zero.

import { fail } from '../base/error.ts';
import {
  addDecimals,
  Decimal,
  divideDecimals,
  integerToDecimal,
  multiplyDecimals,
  zeroDecimal,
} from './decimal.ts';
import { Duration } from './duration.ts';
import { roundDecimal } from './rounding.ts';

export function addDurations(a: Duration, b: Duration): Duration {
  return new Duration(a.months + b.months, addDecimals(a.seconds, b.seconds));
}

/** A double counts as the decimal that it prints as, so that an hour times 0.1e0 is six minutes. */
function factorToDecimal(factor: number | Decimal): Decimal {
  if (typeof factor === 'object') return factor;
  if (Number.isNaN(factor)) fail('FOCA0005', 'a duration cannot be multiplied or divided by NaN');
  if (!Number.isFinite(factor)) fail('FODT0002', 'a duration cannot be multiplied by infinity');
  const [mantissa, exponent] = factor.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return new Decimal(BigInt(whole + fraction), fraction.length - Number(exponent));
}

function scaleDuration({ months, seconds }: Duration, scale: (amount: Decimal) => Decimal): Duration {
  return new Duration(
    roundDecimal(scale(integerToDecimal(months))).toNumber(),
    roundDecimal(scale(seconds), Math.max(seconds.scale, 18)),
  );
}

export function multiplyDuration(duration: Duration, factor: number | Decimal): Duration {
  const decimal = factorToDecimal(factor);
  return scaleDuration(duration, (amount) => multiplyDecimals(amount, decimal));
}

export function divideDuration(duration: Duration, divisor: number | Decimal): Duration {
  if (divisor === Infinity || divisor === -Infinity) return new Duration(0, zeroDecimal);
  const decimal = factorToDecimal(divisor);
  if (decimal.sign === 0) fail('FODT0002', 'a duration cannot be divided by zero');
  return scaleDuration(duration, (amount) => divideDecimals(amount, decimal));
}

function lengthOf({ months, seconds }: Duration): Decimal {
  return months === 0 ? seconds : integerToDecimal(months);
}

export function divideDurations(a: Duration, b: Duration): Decimal {
  return divideDecimals(lengthOf(a), lengthOf(b));
}
