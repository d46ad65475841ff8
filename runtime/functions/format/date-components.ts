import { dateOfEpochDay, epochDayOf } from '../../xdm/calendar.ts';
import type { DateTime } from '../../xdm/date-time.ts';
import type { CalendarDate } from './calendars.ts';
import { fixedName, halfDayName, type Name, weekdayName } from './date-names.ts';
import { isNameToken, type Marker } from './date-picture.ts';
import { writeFraction } from './digits.ts';
import { formatNumbering } from './numbering.ts';
import { formatOffset, offsetName } from './timezone.ts';
import type { NumberWords } from './words/number-words.ts';

/** A value with the language, calendar and place that are in effect for it. */
export interface LocalizedValue {
  readonly value: DateTime;
  /** Minutes from 1970 in UTC; `undefined` for a time, which has no date. */
  readonly instant: number | undefined;
  readonly epochDay: number;
  readonly date: CalendarDate;
  readonly calendar: string;
  readonly language: string;
  readonly words: NumberWords | undefined;
  readonly place: string | null;
}

/** Functions 9.8.4.3 to 9.8.4.7. */
export function formatComponent(marker: Marker, localized: LocalizedValue): string {
  const { value, date, language } = localized;
  switch (marker.component) {
    case 'f':
      return formatFraction(String(value.second).split('.')[1] ?? '', marker);
    case 'Z':
    case 'z':
      return formatTimezone(marker, localized);
    case 'P':
      return formatName(halfDayName(value.hour, language), marker);
    case 'C':
      return formatName(fixedName(localized.calendar), marker);
    case 'E':
      return formatName(date.eraName(language), marker);
  }
  const number = integerComponent(marker, localized);
  if (isNameToken(marker.token)) {
    return formatName(
      marker.component === 'M' ? date.monthName(language) : weekdayName(number, language),
      marker,
    );
  }
  return pad(formatNumbering(number, marker, localized.words, marker.minimumWidth), marker);
}

function integerComponent(marker: Marker, { value, date, epochDay }: LocalizedValue): number {
  switch (marker.component) {
    case 'Y':
      return date.year % 10 ** yearDigits(marker);
    case 'M':
      return date.month;
    case 'D':
      return date.day;
    case 'd':
      return date.dayOfYear();
    case 'F':
      return weekdayOf(epochDay);
    case 'W':
    case 'w':
      return weekOf(epochDay, marker.component === 'w');
    case 'H':
      return value.hour;
    case 'h':
      return value.hour % 12 || 12;
    case 'm':
      return value.minute;
    default:
      return parseInt(String(value.second));
  }
}

/** Functions 9.8.4.4. */
function yearDigits({ maximumWidth, pattern }: Marker): number {
  return maximumWidth === Infinity && pattern && pattern.digitSigns > 1 ? pattern.digitSigns : maximumWidth;
}

/** From 1 for Monday. Day 0 was a Thursday. */
function weekdayOf(epochDay: number): number {
  return (((epochDay % 7) + 10) % 7) + 1;
}

/** As in ISO 8601, a week belongs to the year and the month that hold its Thursday. */
function weekOf(epochDay: number, isInMonth: boolean): number {
  const thursday = epochDay - weekdayOf(epochDay) + 4;
  const [year, month] = dateOfEpochDay(thursday);
  return Math.floor((thursday - epochDayOf(year, isInMonth ? month : 1, 1)) / 7) + 1;
}

/** Functions 9.8.4.5. The digits are cut, not rounded. */
function formatFraction(digits: string, { pattern, hasWidth, minimumWidth, maximumWidth }: Marker): string {
  const { zero, mandatoryDigits, digitSigns, grouping } = pattern!;
  const least = Math.max(mandatoryDigits, minimumWidth);
  const most = hasWidth || digitSigns === 1 ? Math.max(digitSigns, maximumWidth) : digitSigns;
  const shown = digits.slice(0, most).replace(/0+$/, '').padEnd(least, '0');
  return writeFraction(shown, zero, grouping.separators);
}

function formatTimezone(marker: Marker, { value: { timezone }, instant, place }: LocalizedValue): string {
  const name =
    timezone !== null && isNameToken(marker.token) ? offsetName(timezone, instant, place) : undefined;
  const text = name === undefined ? formatOffset(timezone, marker) : inCase(name, marker.token);
  return text && pad(text, marker);
}

function formatName({ full, short }: Name, marker: Marker): string {
  const { minimumWidth, maximumWidth } = marker;
  const isShortBest =
    full.length > maximumWidth && short.length >= minimumWidth && short.length <= maximumWidth;
  const name = inCase(isShortBest ? short : full, marker.token);
  return pad(name.length > maximumWidth ? [...name].slice(0, maximumWidth).join('') : name, marker);
}

function inCase(name: string, token: string): string {
  if (token === 'N') return name.toUpperCase();
  const lower = name.toLowerCase();
  return token === 'Nn' ? lower.replace(/(?<=^| )./gu, (initial) => initial.toUpperCase()) : lower;
}

function pad(text: string, { minimumWidth }: Marker): string {
  return minimumWidth === 0 ? text : text + ' '.repeat(Math.max(minimumWidth - [...text].length, 0));
}
