import { cached } from '../../base/bounded-cache.ts';
import { fail } from '../../base/error.ts';
import { epochDayOf } from '../../xdm/calendar.ts';
import { type DateTime, dateTimeOfMinutes } from '../../xdm/date-time.ts';
import { defaultLanguage, supportedLanguage } from '../../xdm/language.ts';
import { calendarDate, calendarDesignator, gregorianDate } from './calendars.ts';
import { formatComponent, type LocalizedValue } from './date-components.ts';
import { type DatePicture, parseDatePicture } from './date-picture.ts';
import type { Namespaces } from './expand-name.ts';
import { isTimezoneName, zoneOffset } from './timezone.ts';
import { numberWords } from './numbering.ts';

type DateFormatter = (
  namespaces: Namespaces,
  value: DateTime | null,
  picture: string,
  language?: string | null,
  calendar?: string | null,
  place?: string | null,
) => string | null;

export const fnFormatDateTime: DateFormatter = /* @__PURE__ */ dateFormatter('dateTime', '');
export const fnFormatDate: DateFormatter = /* @__PURE__ */ dateFormatter('date', 'HhPmsf');
export const fnFormatTime: DateFormatter = /* @__PURE__ */ dateFormatter('time', 'YMDdFWwE');

const pictures = /* @__PURE__ */ new Map<string, DatePicture>();
const languages = /* @__PURE__ */ new Map<string, string | null>();

/** Functions 9.8.4. */
function dateFormatter(type: string, missingComponents: string): DateFormatter {
  return (namespaces, given, picture, language = null, calendar = null, place = null) => {
    if (given === null) return null;
    const parts = cached(pictures, picture, parseDatePicture);
    const { timezone } = given;
    const instant = type === 'time' ? undefined : given.localMinutes() - (timezone ?? 0);
    const value = timezone !== null && place && isTimezoneName(place) ? inZone(given, instant, place) : given;
    const epochDay = epochDayOf(value.year, value.month, value.day);
    const designator = calendar === null ? 'AD' : calendarDesignator(calendar, namespaces);
    const date = calendarDate(epochDay, designator);
    const locale = findLanguage(language || defaultLanguage);
    const localized: LocalizedValue = {
      value,
      instant,
      epochDay,
      date: date ?? gregorianDate(epochDay, 'AD'),
      calendar: date ? designator : 'AD',
      language: locale ?? defaultLanguage,
      words: numberWords(locale ?? defaultLanguage),
      place,
    };

    let text = (date ? '' : '[Calendar: AD]') + (locale ? '' : `[Language: ${defaultLanguage}]`);
    for (const part of parts) {
      if (typeof part === 'string') text += part;
      else if (!missingComponents.includes(part.component)) text += formatComponent(part, localized);
      else
        fail('FOFD1350', `An xs:${type} has no component [${part.component}], which "${picture}" asks for`);
    }
    return text;
  };
}

function inZone(value: DateTime, instant: number | undefined, zone: string): DateTime {
  const offset = zoneOffset(zone, instant);
  return dateTimeOfMinutes(value.localMinutes() - value.timezone! + offset, value.second, offset);
}

function findLanguage(tag: string): string | null {
  if (tag === defaultLanguage) return tag;
  return cached(languages, tag, (kept) => supportedLanguage(Intl.DateTimeFormat, kept) ?? null);
}
