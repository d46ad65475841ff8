import { type ArithmeticOperator, Atomic, type AtomicType, familyOf, unbox } from './atomic.ts';
import type { Decimal } from './decimal.ts';
import { shortestFloat } from './double.ts';
import { addDurations, divideDuration, divideDurations, multiplyDuration } from './duration-arithmetic.ts';
import {
  Duration,
  type DurationFamily,
  durationOfMonths,
  durationOfSeconds,
  durationToString,
  negateDuration,
  parseDuration,
} from './duration.ts';
import type { AtomicItem } from './item.ts';
import { xsDecimal } from './numeric-types.ts';
import { isNumeric, toDecimal, toDouble } from './numeric.ts';

type DurationType = AtomicType<Duration>;

function durationType(family: DurationFamily, base: DurationType | null): DurationType {
  const type: DurationType = {
    name: `xs:${family}`,
    base,
    family,
    parse: (lexical) => parseDuration(lexical, family),
    format: (value) => durationToString(value, family),
    convert(item) {
      const value = unbox(item);
      if (!(value instanceof Duration)) return undefined;
      if (family === 'duration') return value;
      return family === 'yearMonthDuration'
        ? durationOfMonths(value.months)
        : durationOfSeconds(value.seconds);
    },
    operate: (operator, a, b) =>
      family === 'duration' ? undefined : operateOnDurations(type, operator, a, b),
  };
  return type;
}

export const xsDuration = /* @__PURE__ */ durationType('duration', null);
export const xsYearMonthDuration = /* @__PURE__ */ durationType('yearMonthDuration', xsDuration);
export const xsDayTimeDuration = /* @__PURE__ */ durationType('dayTimeDuration', xsDuration);

function factorOf(item: AtomicItem): number | Decimal {
  const family = familyOf(item);
  if (family === 'float') return shortestFloat(toDouble(item));
  return family === 'double' ? toDouble(item) : toDecimal(item);
}

function operateOnDurations(
  type: DurationType,
  operator: ArithmeticOperator,
  a: AtomicItem,
  b: AtomicItem,
): AtomicItem | undefined {
  if (operator === '*' && isNumeric(a)) [a, b] = [b, a];
  if (familyOf(a) !== type.family) return undefined;
  const left = unbox(a) as Duration;
  if (isNumeric(b)) {
    if (operator === '*') return new Atomic(type, multiplyDuration(left, factorOf(b)));
    if (operator === 'div') return new Atomic(type, divideDuration(left, factorOf(b)));
  } else if (familyOf(b) === type.family) {
    const right = unbox(b) as Duration;
    if (operator === '+') return new Atomic(type, addDurations(left, right));
    if (operator === '-') return new Atomic(type, addDurations(left, negateDuration(right)));
    if (operator === 'div') return new Atomic(xsDecimal, divideDurations(left, right));
  }
  return undefined;
}
