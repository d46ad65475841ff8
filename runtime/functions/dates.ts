// Functions 9.3, 9.5, 9.6 and 15.3 to 15.6.

import { fail } from '../base/error.ts';
import { type DynamicContext, remember } from '../context/dynamic-context.ts';
import {
  DateTime,
  dateTimeOfEpochMilliseconds,
  dateTimeOfMinutes,
  implicitTimezone,
  restrictDateTime,
} from '../xdm/date-time.ts';
import { type Decimal, integerToDecimal } from '../xdm/decimal.ts';
import { dayTimeComponents, type Duration, durationOfSeconds, durationToString } from '../xdm/duration.ts';
import { idivIntegers, modIntegers } from '../xdm/integer.ts';
import type { Integer } from '../xdm/item.ts';

export function fnDateTime(date: DateTime | null, time: DateTime | null): DateTime | null {
  if (date === null || time === null) return null;
  const timezone = date.timezone ?? time.timezone;
  if (time.timezone !== null && time.timezone !== timezone) {
    fail('FORG0008', 'the date and the time have different timezones');
  }
  return new DateTime(date.year, date.month, date.day, time.hour, time.minute, time.second, timezone);
}

export function fnYearFromDateTime(value: DateTime | null): number | null {
  return value && value.year;
}

export function fnMonthFromDateTime(value: DateTime | null): number | null {
  return value && value.month;
}

export function fnDayFromDateTime(value: DateTime | null): number | null {
  return value && value.day;
}

export function fnHoursFromDateTime(value: DateTime | null): number | null {
  return value && value.hour;
}

export function fnMinutesFromDateTime(value: DateTime | null): number | null {
  return value && value.minute;
}

export function fnSecondsFromDateTime(value: DateTime | null): Decimal | null {
  return value && value.second;
}

export function fnTimezoneFromDateTime(value: DateTime | null): Duration | null {
  if (value === null || value.timezone === null) return null;
  return durationOfSeconds(integerToDecimal(value.timezone * 60));
}

export const fnYearFromDate = fnYearFromDateTime;
export const fnMonthFromDate = fnMonthFromDateTime;
export const fnDayFromDate = fnDayFromDateTime;
export const fnTimezoneFromDate = fnTimezoneFromDateTime;
export const fnHoursFromTime = fnHoursFromDateTime;
export const fnMinutesFromTime = fnMinutesFromDateTime;
export const fnSecondsFromTime = fnSecondsFromDateTime;
export const fnTimezoneFromTime = fnTimezoneFromDateTime;

function timezoneMinutes(timezone: Duration): number {
  const minutes = timezone.seconds.toNumber() / 60;
  if (timezone.seconds.scale > 0 || !Number.isInteger(minutes) || Math.abs(minutes) > 14 * 60) {
    const lexical = durationToString(timezone, 'dayTimeDuration');
    fail('FODT0003', `${lexical} is not a timezone: it must be whole minutes from -PT14H to PT14H`);
  }
  return minutes;
}

export function fnAdjustDateTimeToTimezone(
  value: DateTime | null,
  timezone: Duration | null,
): DateTime | null {
  if (value === null) return null;
  const target = timezone && timezoneMinutes(timezone);
  const shift = target === null || value.timezone === null ? 0 : target - value.timezone;
  return dateTimeOfMinutes(value.localMinutes() + shift, value.second, target);
}

export function fnAdjustDateToTimezone(value: DateTime | null, timezone: Duration | null): DateTime | null {
  const adjusted = fnAdjustDateTimeToTimezone(value, timezone);
  return adjusted && restrictDateTime(adjusted, 'date');
}

export function fnAdjustTimeToTimezone(value: DateTime | null, timezone: Duration | null): DateTime | null {
  const adjusted = fnAdjustDateTimeToTimezone(value, timezone);
  return adjusted && restrictDateTime(adjusted, 'time');
}

function readClock(): DateTime {
  return dateTimeOfEpochMilliseconds(Date.now(), implicitTimezone());
}

export function fnCurrentDateTime(context: DynamicContext): DateTime {
  return remember(context, readClock, readClock);
}

export function fnCurrentDate(context: DynamicContext): DateTime {
  return restrictDateTime(fnCurrentDateTime(context), 'date');
}

export function fnCurrentTime(context: DynamicContext): DateTime {
  return restrictDateTime(fnCurrentDateTime(context), 'time');
}

export function fnImplicitTimezone(context: DynamicContext): Duration {
  return fnTimezoneFromDateTime(fnCurrentDateTime(context))!;
}

// Functions 8.3.

export function fnYearsFromDuration(duration: Duration | null): Integer | null {
  return duration && idivIntegers(duration.months, 12);
}

export function fnMonthsFromDuration(duration: Duration | null): Integer | null {
  return duration && modIntegers(duration.months, 12);
}

export function fnDaysFromDuration(duration: Duration | null): Integer | null {
  return duration && dayTimeComponents(duration.seconds).days;
}

export function fnHoursFromDuration(duration: Duration | null): Integer | null {
  return duration && dayTimeComponents(duration.seconds).hours;
}

export function fnMinutesFromDuration(duration: Duration | null): Integer | null {
  return duration && dayTimeComponents(duration.seconds).minutes;
}

export function fnSecondsFromDuration(duration: Duration | null): Decimal | null {
  return duration && dayTimeComponents(duration.seconds).seconds;
}
