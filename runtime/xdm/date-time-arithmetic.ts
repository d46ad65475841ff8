// Functions 9.7, on payloads.

import { daysInMonth, fromAstronomicalYear, toAstronomicalYear } from './calendar.ts';
import { DateTime, type DateTimeFamily, dateTimeOfMinutes, restrictDateTime } from './date-time.ts';
import { addDecimals, Decimal, integerToDecimal, powerOfTen, subtractDecimals } from './decimal.ts';
import { type Duration, durationOfSeconds } from './duration.ts';

/** A day that the new month lacks becomes its last day. */
function addMonths(value: DateTime, months: number): DateTime {
  const total = toAstronomicalYear(value.year) * 12 + value.month - 1 + months;
  const years = Math.floor(total / 12);
  const year = fromAstronomicalYear(years);
  const month = total - years * 12 + 1;
  const day = Math.min(value.day, daysInMonth(year, month));
  return new DateTime(year, month, day, value.hour, value.minute, value.second, value.timezone);
}

function addSeconds(value: DateTime, seconds: Decimal, family: DateTimeFamily): DateTime {
  const { unscaled, scale } = addDecimals(value.second, seconds);
  const minute = 60n * powerOfTen(scale);
  const rest = ((unscaled % minute) + minute) % minute;
  const minutes = (unscaled - rest) / minute;
  // A time wraps around, so no duration is too long for it.
  const shift = Number(family === 'time' ? minutes % 1440n : minutes);
  const sum = dateTimeOfMinutes(value.localMinutes() + shift, new Decimal(rest, scale), value.timezone);
  return restrictDateTime(sum, family);
}

/** For an xs:yearMonthDuration or an xs:dayTimeDuration. */
export function addDurationToDateTime(value: DateTime, duration: Duration, family: DateTimeFamily): DateTime {
  return duration.months === 0
    ? addSeconds(value, duration.seconds, family)
    : addMonths(value, duration.months);
}

export function subtractDateTimes(a: DateTime, b: DateTime): Duration {
  const wholeMinutes = integerToDecimal(BigInt(a.minutesSince(b)) * 60n);
  return durationOfSeconds(addDecimals(wholeMinutes, subtractDecimals(a.second, b.second)));
}
