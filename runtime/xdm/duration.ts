import { fail } from '../base/error.ts';
import { trimWhitespace } from '../base/whitespace.ts';
import { invalidLexical } from './atomic.ts';
import {
  absDecimal,
  addDecimals,
  Decimal,
  integerToDecimal,
  negateDecimal,
  parseDecimal,
  powerOfTen,
  zeroDecimal,
} from './decimal.ts';

export type DurationFamily = 'duration' | 'yearMonthDuration' | 'dayTimeDuration';

/** A duration of any of the three types. Its months and its seconds never differ in sign. */
export class Duration {
  readonly months: number;
  readonly seconds: Decimal;

  constructor(months: number, seconds: Decimal) {
    if (!Number.isSafeInteger(months)) fail('FODT0002', 'a duration must have fewer than 2^53 months');
    if (Math.abs(seconds.toNumber()) >= 2 ** 63) {
      fail('FODT0002', 'a duration must have fewer than 2^63 seconds');
    }
    this.months = months + 0;
    this.seconds = seconds;
  }

  /** An order only within xs:yearMonthDuration and within xs:dayTimeDuration, but zero for all equal values. */
  compare(other: Duration): number {
    return this.months - other.months || this.seconds.compare(other.seconds);
  }

  hash(): string {
    return `${this.months}M${this.seconds}`;
  }
}

export function durationOfMonths(months: number): Duration {
  return new Duration(months, zeroDecimal);
}

export function durationOfSeconds(seconds: Decimal): Duration {
  return new Duration(0, seconds);
}

export function negateDuration({ months, seconds }: Duration): Duration {
  return new Duration(-months, negateDecimal(seconds));
}

export interface DayTimeComponents {
  readonly days: number;
  readonly hours: number;
  readonly minutes: number;
  readonly seconds: Decimal;
}

/** Each component has the sign of the whole. */
export function dayTimeComponents({ unscaled, scale }: Decimal): DayTimeComponents {
  const minute = 60n * powerOfTen(scale);
  const minutes = unscaled / minute;
  return {
    days: Number(minutes / 1440n),
    hours: Number((minutes / 60n) % 24n),
    minutes: Number(minutes % 60n),
    seconds: new Decimal(unscaled % minute, scale),
  };
}

const durationPattern =
  /^(-)?P(?!$)(?:(\d+)Y)?(?:(\d+)M)?((?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?)$/;

export function parseDuration(lexical: string, family: DurationFamily): Duration {
  const match = durationPattern.exec(trimWhitespace(lexical)) ?? invalidLexical(lexical, `xs:${family}`);
  const [, minus, years, months, dayTime, days = 0, hours = 0, minutes = 0, seconds = '0'] = match;
  if (family === 'yearMonthDuration' ? dayTime : family === 'dayTimeDuration' && (years || months)) {
    invalidLexical(lexical, `xs:${family}`);
  }
  const wholeMinutes = (BigInt(days) * 24n + BigInt(hours)) * 60n + BigInt(minutes);
  const duration = new Duration(
    Number(years ?? 0) * 12 + Number(months ?? 0),
    addDecimals(integerToDecimal(wholeMinutes * 60n), parseDecimal(seconds)),
  );
  return minus ? negateDuration(duration) : duration;
}

function component(amount: number | Decimal, designator: string): string {
  const digits = String(amount);
  return digits === '0' ? '' : digits + designator;
}

export function durationToString(duration: Duration, family: DurationFamily): string {
  const months = Math.abs(duration.months);
  const { days, hours, minutes, seconds } = dayTimeComponents(absDecimal(duration.seconds));
  const date = component(Math.floor(months / 12), 'Y') + component(months % 12, 'M') + component(days, 'D');
  const time = component(hours, 'H') + component(minutes, 'M') + component(seconds, 'S');
  if (!date && !time) return family === 'yearMonthDuration' ? 'P0M' : 'PT0S';
  const negative = duration.months < 0 || duration.seconds.sign < 0;
  return `${negative ? '-' : ''}P${date}${time && `T${time}`}`;
}
