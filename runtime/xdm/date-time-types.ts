import {
  type ArithmeticOperator,
  Atomic,
  type AtomicType,
  familyOf,
  invalidLexical,
  unbox,
} from './atomic.ts';
import { addDurationToDateTime, subtractDateTimes } from './date-time-arithmetic.ts';
import { dateTimeToString, parseDateTime } from './date-time-lexical.ts';
import { type DateTime, type DateTimeFamily, restrictDateTime } from './date-time.ts';
import { xsDayTimeDuration } from './duration-types.ts';
import { type Duration, negateDuration } from './duration.ts';
import type { AtomicItem } from './item.ts';

type DateTimeType = AtomicType<DateTime>;

function calendarType(family: DateTimeFamily): DateTimeType {
  return {
    name: `xs:${family}`,
    base: null,
    family,
    parse: (lexical) => parseDateTime(lexical, family),
    format: (value) => dateTimeToString(value, family),
    convert(item) {
      const source = familyOf(item);
      const allowed = source === 'dateTime' || (source === 'date' && family !== 'time');
      return allowed ? restrictDateTime(unbox(item) as DateTime, family) : undefined;
    },
  };
}

/** One of the three types that have arithmetic. */
function timelineType(family: 'dateTime' | 'date' | 'time'): DateTimeType {
  const type = calendarType(family);
  type.operate = (operator: ArithmeticOperator, a: AtomicItem, b: AtomicItem) => {
    if (operator === '+' && familyOf(a) !== family) [a, b] = [b, a];
    if ((operator !== '+' && operator !== '-') || familyOf(a) !== family) return undefined;
    const left = unbox(a) as DateTime;
    const other = familyOf(b);
    if (other === family && operator === '-') {
      return new Atomic(xsDayTimeDuration, subtractDateTimes(left, unbox(b) as DateTime));
    }
    if (other !== 'dayTimeDuration' && (other !== 'yearMonthDuration' || family === 'time')) return undefined;
    const duration = unbox(b) as Duration;
    const shift = operator === '+' ? duration : negateDuration(duration);
    return new Atomic(type, addDurationToDateTime(left, shift, family));
  };
  return type;
}

export const xsDateTime = /* @__PURE__ */ timelineType('dateTime');
export const xsDate = /* @__PURE__ */ timelineType('date');
export const xsTime = /* @__PURE__ */ timelineType('time');
export const xsGYearMonth = /* @__PURE__ */ calendarType('gYearMonth');
export const xsGYear = /* @__PURE__ */ calendarType('gYear');
export const xsGMonthDay = /* @__PURE__ */ calendarType('gMonthDay');
export const xsGDay = /* @__PURE__ */ calendarType('gDay');
export const xsGMonth = /* @__PURE__ */ calendarType('gMonth');

export const xsDateTimeStamp: DateTimeType = {
  name: 'xs:dateTimeStamp',
  base: xsDateTime,
  family: 'dateTime',
  parse(lexical) {
    const value = parseDateTime(lexical, 'dateTime');
    return value.timezone === null ? invalidLexical(lexical, 'xs:dateTimeStamp: it has no timezone') : value;
  },
  format: (value) => dateTimeToString(value, 'dateTime'),
};
