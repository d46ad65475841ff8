import { fail } from '../../base/error.ts';
import { dateOfEpochDay, epochDayOf, fromAstronomicalYear, toAstronomicalYear } from '../../xdm/calendar.ts';
import {
  christianEraName,
  datePart,
  eraName,
  fixedName,
  localName,
  monthName,
  type Name,
} from './date-names.ts';
import { expandName, type Namespaces } from './expand-name.ts';

/** A day in some calendar. */
export interface CalendarDate {
  /** Without a sign. */
  readonly year: number;
  readonly month: number;
  readonly day: number;
  dayOfYear(): number;
  monthName(language: string): Name;
  eraName(language: string): Name;
}

/** Functions 9.8.4.8. */
const designators = /^(A[DHMPS]|AME|BE|C[BELS]|EE|FE|ISO|JE|K[EY]|M[ES]|NS|OS|RS|S[EHS]|TE|V[ES])$/;

const intlCalendars: Readonly<Record<string, string | undefined>> = {
  AH: 'islamic-civil',
  AM: 'hebrew',
  AP: 'persian',
  BE: 'buddhist',
  EE: 'ethiopic',
  JE: 'japanese',
  SE: 'indian',
  SH: 'persian',
};

const millisecondsInDay = 86_400_000;

/** `Intl` converts the days that a `Date` can hold. */
const largestEpochDay = 99_999_000;

/** The designator in a `$calendar` argument; `''` for a calendar in a namespace, of which we know none. */
export function calendarDesignator(calendar: string, namespaces: Namespaces): string {
  const name = expandName(calendar, namespaces);
  if (name?.namespace) return '';
  return name && designators.test(name.local)
    ? name.local
    : fail('FOFD1340', `"${calendar}" names no calendar`);
}

/** Gives `undefined` where the calendar is not supported. */
export function calendarDate(epochDay: number, designator: string): CalendarDate | undefined {
  if (designator === 'AD' || designator === 'CE' || designator === 'ISO')
    return gregorianDate(epochDay, designator);
  if (designator === 'OS') return julianDate(epochDay);
  const calendar = intlCalendars[designator];
  return calendar && Math.abs(epochDay) <= largestEpochDay ? intlDate(epochDay, calendar) : undefined;
}

export function gregorianDate(epochDay: number, designator: string): CalendarDate {
  const [year, month, day] = dateOfEpochDay(epochDay);
  const isoYear = toAstronomicalYear(year);
  return {
    year: Math.abs(designator === 'ISO' ? isoYear : year),
    month,
    day,
    dayOfYear: () => epochDay - epochDayOf(year, 1, 1) + 1,
    monthName: (language) => monthName(month, language),
    eraName(language) {
      if (designator === 'ISO') return fixedName(isoYear < 0 ? '-' : '');
      return designator === 'CE' ? fixedName(year < 0 ? 'BCE' : 'CE') : christianEraName(year, language);
    },
  };
}

/** The Julian calendar repeats every four years, each time as the Gregorian years 1972 to 1975. */
function julianDate(epochDay: number): CalendarDate {
  const daysInCycle = 1461;
  const lagIn1972 = 13;
  const cycles = Math.floor((epochDay - lagIn1972 - epochDayOf(1972, 1, 1)) / daysInCycle);
  const date = gregorianDate(epochDay - lagIn1972 - cycles * daysInCycle, 'AD');
  const year = fromAstronomicalYear(date.year + cycles * 4);
  return { ...date, year: Math.abs(year), eraName: (language) => christianEraName(year, language) };
}

function intlDate(epochDay: number, calendar: string): CalendarDate {
  const options = { timeZone: 'UTC', calendar, year: 'numeric', month: 'numeric', day: 'numeric' } as const;
  const field = (type: string, day: number): number =>
    Number(datePart(type, day * millisecondsInDay, 'en', options));
  const year = field('year', epochDay);

  /** The last day of each earlier month of the year, and then that of the year before. */
  function monthEnds(): number[] {
    const ends = [epochDay - field('day', epochDay)];
    while (field('year', ends.at(-1)!) === year) ends.push(ends.at(-1)! - field('day', ends.at(-1)!));
    return ends;
  }

  return {
    year: Math.abs(year),
    // `Intl` has no numbers for the Hebrew months.
    month: field('month', epochDay) || monthEnds().length,
    day: field('day', epochDay),
    dayOfYear: () => epochDay - monthEnds().at(-1)!,
    monthName: (language) => localName('month', epochDay * millisecondsInDay, language, calendar),
    eraName: (language) => eraName(epochDay * millisecondsInDay, language, calendar),
  };
}
