import { cached } from '../../base/bounded-cache.ts';

export interface Name {
  readonly full: string;
  readonly short: string;
}

// English is listed here because `Intl` takes milliseconds to load, and not every host has the same data.
// prettier-ignore
const englishMonths = [
  'January', 'February', 'March', 'April', 'May', 'June', 'July', 'August', 'September', 'October', 'November',
  'December',
];
const englishWeekdays = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

function isEnglish(language: string): boolean {
  return language === 'en' || language.startsWith('en-');
}

export function fixedName(name: string): Name {
  return { full: name, short: name };
}

/** From 1 for January. */
export function monthName(month: number, language: string): Name {
  if (isEnglish(language)) return englishName(englishMonths[month - 1]);
  return localName('month', Date.UTC(2001, month - 1), language, 'gregory');
}

/** From 1 for Monday. */
export function weekdayName(weekday: number, language: string): Name {
  if (isEnglish(language)) return englishName(englishWeekdays[weekday - 1]);
  return localName('weekday', Date.UTC(2001, 0, weekday), language, 'gregory');
}

export function halfDayName(hour: number, language: string): Name {
  if (isEnglish(language)) return fixedName(hour < 12 ? 'am' : 'pm');
  const options = { timeZone: 'UTC', hour: 'numeric', hourCycle: 'h12' } as const;
  return fixedName(datePart('dayPeriod', Date.UTC(2001, 0, 1, hour), language, options));
}

export function christianEraName(year: number, language: string): Name {
  if (isEnglish(language)) return fixedName(year < 0 ? 'BC' : 'AD');
  return eraName(Date.UTC(year < 0 ? -2001 : 2001, 0), language, 'gregory');
}

export function eraName(time: number, language: string, calendar: string): Name {
  return fixedName(datePart('era', time, language, { timeZone: 'UTC', calendar, era: 'short' }));
}

export function localName(
  field: 'month' | 'weekday',
  time: number,
  language: string,
  calendar: string,
): Name {
  const name = (length: string): string =>
    dateFormat(language, { timeZone: 'UTC', calendar, [field]: length }).format(time);
  return { full: name('long'), short: name('short').replace(/\.$/, '') };
}

function englishName(full: string): Name {
  return { full, short: full.slice(0, 3) };
}

const dateFormats = /* @__PURE__ */ new Map<string, Intl.DateTimeFormat>();

export function dateFormat(language: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return cached(
    dateFormats,
    language + JSON.stringify(options),
    () => new Intl.DateTimeFormat(language, options),
  );
}

/** One part of what `Intl` writes for a time value; `''` where it writes none. */
export function datePart(
  type: string,
  time: number,
  language: string,
  options: Intl.DateTimeFormatOptions,
): string {
  const parts = dateFormat(language, options).formatToParts(time);
  return parts.find((part) => part.type === type)?.value ?? '';
}
