// Functions 8.3.

import type { Decimal } from '../values/decimal.ts';
import { dayTimeComponents, type Duration } from '../values/duration.ts';
import { idivIntegers, modIntegers } from '../values/integer.ts';
import type { Integer } from '../values/item.ts';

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
