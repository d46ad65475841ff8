import { trimWhitespace } from '../base/whitespace.ts';
import { invalidLexical } from './atomic.ts';
import { daysInMonth } from './calendar.ts';
import { DateTime, type DateTimeFamily, dateTimeOfMinutes } from './date-time.ts';
import { parseDecimal, zeroDecimal } from './decimal.ts';

/** The lexical form of each type before its timezone. A letter of `componentSources` stands for a component. */
const layouts: Readonly<Record<DateTimeFamily, string>> = {
  dateTime: 'y-m-dTt',
  date: 'y-m-d',
  time: 't',
  gYearMonth: 'y-m',
  gYear: 'y',
  gMonthDay: '--m-d',
  gDay: '---d',
  gMonth: '--m',
};

const componentSources: Readonly<Record<string, string>> = {
  y: '(?<year>-?(?:[1-9]\\d{4,}|(?!0000)\\d{4}))',
  m: '(?<month>0[1-9]|1[0-2])',
  d: '(?<day>0[1-9]|[12]\\d|3[01])',
  t: '(?<hour>[01]\\d|2[0-4]):(?<minute>[0-5]\\d):(?<second>[0-5]\\d(?:\\.\\d+)?)',
};

const timezoneSource = '(?<timezone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?';

const patterns: Partial<Record<DateTimeFamily, RegExp>> = {};

function patternOf(family: DateTimeFamily): RegExp {
  return (patterns[family] ??= new RegExp(
    `^${layouts[family].replace(/[ymdt]/g, (letter) => componentSources[letter])}${timezoneSource}$`,
  ));
}

function parseTimezone(lexical: string): number {
  if (lexical === 'Z') return 0;
  const minutes = Number(lexical.slice(1, 3)) * 60 + Number(lexical.slice(4));
  return lexical[0] === '-' ? 0 - minutes : minutes;
}

export function parseDateTime(lexical: string, family: DateTimeFamily): DateTime {
  const invalid = (): never => invalidLexical(lexical, `xs:${family}`);
  const parts: Partial<Record<string, string>> =
    patternOf(family).exec(trimWhitespace(lexical))?.groups ?? invalid();
  const year = Number(parts.year ?? 1972);
  const month = Number(parts.month ?? 1);
  const day = Number(parts.day ?? 1);
  const hour = Number(parts.hour ?? 0);
  const minute = Number(parts.minute ?? 0);
  const second = parts.second ? parseDecimal(parts.second) : zeroDecimal;
  const timezone = parts.timezone ? parseTimezone(parts.timezone) : null;
  if (day > daysInMonth(year, month) || (hour === 24 && (minute > 0 || second.sign > 0))) invalid();
  const value = new DateTime(year, month, day, hour % 24, minute, second, timezone);
  return hour === 24 && family === 'dateTime'
    ? dateTimeOfMinutes(value.localMinutes() + 1440, second, timezone)
    : value;
}

export function twoDigits(value: string | number): string {
  return String(value).padStart(2, '0');
}

function timezoneToString(timezone: number | null): string {
  if (!timezone) return timezone === null ? '' : 'Z';
  const minutes = Math.abs(timezone);
  return `${timezone < 0 ? '-' : '+'}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}

function layoutLetterToString(value: DateTime, letter: string): string {
  switch (letter) {
    case 'y':
      return (value.year < 0 ? '-' : '') + String(Math.abs(value.year)).padStart(4, '0');
    case 'm':
      return twoDigits(value.month);
    case 'd':
      return twoDigits(value.day);
    case 't': {
      const padding = value.second.toInteger() < 10 ? '0' : '';
      return `${twoDigits(value.hour)}:${twoDigits(value.minute)}:${padding}${value.second}`;
    }
    default:
      return letter;
  }
}

export function dateTimeToString(value: DateTime, family: DateTimeFamily): string {
  let text = '';
  for (const letter of layouts[family]) text += layoutLetterToString(value, letter);
  return text + timezoneToString(value.timezone);
}
