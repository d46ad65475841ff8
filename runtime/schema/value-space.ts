// Equality and order as XML Schema Part 2 has them, which differ from XQuery's: no implicit timezone, no promotion.

import { type Family, familyOf, type Payload, unbox } from '../xdm/atomic.ts';
import { type Binary, hexBinaryToString } from '../xdm/binary.ts';
import { epochDayOf, fromAstronomicalYear } from '../xdm/calendar.ts';
import { DateTime } from '../xdm/date-time.ts';
import { addDecimals, Decimal, integerToDecimal } from '../xdm/decimal.ts';
import { Duration } from '../xdm/duration.ts';
import type { AtomicItem, Integer } from '../xdm/item.ts';
import type { QName } from '../xdm/qname.ts';

/** An array is the value of a list type. */
export type SimpleValue = AtomicItem | AtomicItem[];

export function itemsOf(value: SimpleValue): AtomicItem[] {
  return Array.isArray(value) ? value : [value];
}

/** Equal exactly for equal values. Its separators are characters that XML does not have. */
export function valueKey(value: SimpleValue): string {
  if (Array.isArray(value)) return value.map(valueKey).join('\u0002');
  const family = familyOf(value);
  const payload = unbox(value);
  return family === 'string' || family === 'untypedAtomic'
    ? (payload as string)
    : `\u0001${payloadKey(payload, family)}`;
}

function payloadKey(payload: Payload, family: Family): string {
  if (payload instanceof Duration) return `duration ${payload.hash()}`;
  if (payload instanceof DateTime) {
    return `${family} ${minutesOf(payload)} ${payload.second} ${payload.timezone === null}`;
  }
  switch (family) {
    case 'integer':
      return `decimal ${payload}`;
    case 'QName':
    case 'NOTATION':
      return `${family} ${(payload as QName).expanded}`;
    case 'hexBinary':
    case 'base64Binary':
      return `${family} ${hexBinaryToString(payload as Binary)}`;
    default:
      return `${family} ${payload}`;
  }
}

/** For two values of one ordered type: negative, zero, positive, or NaN where neither comes first. */
export function comparePartially(a: Payload, b: Payload): number {
  if (typeof a !== 'object') return compareNumbers(a as Integer, b as Integer);
  if (a instanceof Decimal) return a.compare(b as Decimal);
  return a instanceof DateTime
    ? compareDateTimes(a, b as DateTime)
    : compareDurations(a as Duration, b as Duration);
}

/** NaN equals itself (3.2.4). */
function compareNumbers(a: Integer, b: Integer): number {
  return a < b ? -1 : a > b ? 1 : a === b || Object.is(a, b) ? 0 : NaN;
}

function minutesOf(value: DateTime): number {
  return value.localMinutes() - (value.timezone ?? 0);
}

/** 3.2.7.4: a value without a timezone may lie up to 14 hours either way. */
function compareDateTimes(a: DateTime, b: DateTime): number {
  const minutes = minutesOf(a) - minutesOf(b);
  const seconds = a.second.compare(b.second);
  if ((a.timezone === null) === (b.timezone === null)) return minutes || seconds;
  const margin = 14 * 60;
  if ((minutes - margin || seconds) > 0) return 1;
  return (minutes + margin || seconds) < 0 ? -1 : NaN;
}

/** The months from whose first day 3.2.6.2 measures a duration. */
const referenceMonths = [
  [1696, 9],
  [1697, 2],
  [1903, 3],
  [1903, 7],
];

function compareDurations(a: Duration, b: Duration): number {
  if (a.months === b.months) return a.seconds.compare(b.seconds);
  const [first, ...others] = referenceMonths.map(([year, month]) =>
    secondsAfter(year, month, a).compare(secondsAfter(year, month, b)),
  );
  return others.every((order) => order === first) ? first : NaN;
}

function secondsAfter(year: number, month: number, duration: Duration): Decimal {
  const months = year * 12 + month - 1 + duration.months;
  const endYear = Math.floor(months / 12);
  const days = epochDayOf(fromAstronomicalYear(endYear), months - endYear * 12 + 1, 1);
  return addDecimals(integerToDecimal(BigInt(days) * 86400n), duration.seconds);
}
