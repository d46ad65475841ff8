import { fail } from '../base/error.ts';
import { dateOfEpochDay, epochDayOf } from './calendar.ts';
import { Decimal, zeroDecimal } from './decimal.ts';

export type DateTimeFamily =
  'dateTime' | 'date' | 'time' | 'gYearMonth' | 'gYear' | 'gMonthDay' | 'gDay' | 'gMonth';

/** With nine digits, the minutes between any two values are a safe integer. */
const largestYear = 999_999_999;

/**
 * A value of any of the eight date and time types, in its own timezone. The components that its type lacks
 * are those of 1972-01-01T00:00:00, which has a 29 February in its year and 31 days in its month.
 */
export class DateTime {
  /** Never 0: the year before 1 is -1. */
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** Never 24. */
  readonly hour: number;
  readonly minute: number;
  readonly second: Decimal;
  /** Minutes ahead of UTC, or `null` for none. */
  readonly timezone: number | null;

  constructor(
    year: number,
    month: number,
    day: number,
    hour: number,
    minute: number,
    second: Decimal,
    timezone: number | null,
  ) {
    if (!(Math.abs(year) <= largestYear)) fail('FODT0001', 'a year may have at most nine digits');
    this.year = year;
    this.month = month;
    this.day = day;
    this.hour = hour;
    this.minute = minute;
    this.second = second;
    this.timezone = timezone;
  }

  /** Whole minutes since 1970-01-01T00:00 on the value's own clock. */
  localMinutes(): number {
    return (epochDayOf(this.year, this.month, this.day) * 24 + this.hour) * 60 + this.minute;
  }

  /** Whole minutes from the other value to this one, leaving the seconds aside. */
  minutesSince(other: DateTime): number {
    const local = this.localMinutes() - other.localMinutes();
    if (this.timezone === other.timezone) return local;
    return local - (this.timezone ?? implicitTimezone()) + (other.timezone ?? implicitTimezone());
  }

  compare(other: DateTime): number {
    return this.minutesSince(other) || this.second.compare(other.second);
  }

  hash(): number {
    return (this.localMinutes() - (this.timezone ?? implicitTimezone())) * 60 + this.second.toNumber();
  }
}

/** The host's present offset from UTC, in minutes. */
export function implicitTimezone(): number {
  return 0 - new Date().getTimezoneOffset();
}

/** The inverse of `DateTime.localMinutes`. */
export function dateTimeOfMinutes(minutes: number, second: Decimal, timezone: number | null): DateTime {
  const epochDay = Math.floor(minutes / 1440);
  const minuteOfDay = minutes - epochDay * 1440;
  const [year, month, day] = dateOfEpochDay(epochDay);
  return new DateTime(year, month, day, Math.floor(minuteOfDay / 60), minuteOfDay % 60, second, timezone);
}

/** The time value of a JavaScript `Date`, seen from a timezone. */
export function dateTimeOfEpochMilliseconds(milliseconds: number, timezone: number): DateTime {
  const minutes = Math.floor(milliseconds / 60_000);
  const second = new Decimal(BigInt(milliseconds - minutes * 60_000), 3);
  return dateTimeOfMinutes(minutes + timezone, second, timezone);
}

/** Keeps the components that a type has (Functions 19.1.4). */
export function restrictDateTime(value: DateTime, family: DateTimeFamily): DateTime {
  if (family === 'dateTime') return value;
  const { year, month, day, timezone } = value;
  if (family === 'time') return new DateTime(1972, 1, 1, value.hour, value.minute, value.second, timezone);
  const isDate = family === 'date';
  return new DateTime(
    isDate || family.includes('Year') ? year : 1972,
    isDate || family.includes('Month') ? month : 1,
    isDate || family.includes('Day') ? day : 1,
    0,
    0,
    zeroDecimal,
    timezone,
  );
}
