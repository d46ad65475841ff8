import { cached } from '../../base/bounded-cache.ts';
import { dateFormat, datePart } from './date-names.ts';
import type { Marker } from './date-picture.ts';
import { type DigitPattern, noGrouping, plainDigits, writeInteger } from './digits.ts';

/** From -12:00 to +12:00. */
const militaryLetters = 'YXWVUTSRQPONZABCDEFGHIKLM';

/** Writes a timezone other than by its name (Functions 9.8.4.6). */
export function formatOffset(offset: number | null, marker: Marker): string {
  if (marker.token === 'Z') {
    const letter: string | undefined = offset === null ? 'J' : militaryLetters[offset / 60 + 12];
    if (letter !== undefined) return letter;
  }
  if (offset === null) return '';
  if (offset === 0 && marker.isTraditional && marker.pattern) return 'Z';
  const prefix = marker.component === 'z' ? 'GMT' : '';
  return prefix + (offset < 0 ? '-' : '+') + hoursAndMinutes(Math.abs(offset), marker.pattern);
}

function hoursAndMinutes(offset: number, pattern: DigitPattern | undefined): string {
  const { zero, mandatoryDigits, digitSigns, grouping } = pattern ?? plainDigits;
  const write = (value: number, width: number): string =>
    writeInteger(String(value).padStart(width, '0'), zero, noGrouping);
  const hours = Math.floor(offset / 60);
  const minutes = write(offset % 60, 2);
  if (pattern === undefined) return `${write(hours, 2)}:${minutes}`;
  for (const [position, separator] of grouping.separators) {
    return write(hours, mandatoryDigits - position) + separator + minutes;
  }
  if (digitSigns > 2) return write(hours, mandatoryDigits - 2) + minutes;
  return write(hours, mandatoryDigits) + (offset % 60 === 0 ? '' : `:${minutes}`);
}

/** Whose names an offset gets when `$place` does not settle it. */
// prettier-ignore
const conventionalZones = [
  'America/New_York', 'America/Chicago', 'America/Denver', 'America/Los_Angeles', 'America/Anchorage',
  'Pacific/Honolulu', 'America/Halifax', 'America/St_Johns', 'Africa/Abidjan', 'Europe/Paris', 'Europe/Athens',
  'Asia/Calcutta', 'Asia/Tokyo', 'Australia/Adelaide', 'Australia/Sydney',
];

/** A locale abbreviates only the zones that its readers know. */
const namingLocales = ['en-US', 'en-GB', 'en-CA', 'en-IN', 'en-AU', 'en-ZA', 'en-SG', 'ja'];

const knownZones = /* @__PURE__ */ new Map<string, boolean>();

/** Whether a `$place` is the name of an IANA timezone. Some country codes, such as GB, are old names of one. */
export function isTimezoneName(place: string): boolean {
  return cached(knownZones, place, () => {
    try {
      dateFormat('en', { timeZone: place });
      return place.length > 2;
    } catch {
      return false;
    }
  });
}

/** A zone's offset in minutes, at so many minutes from 1970. For a time without a date, its standard offset. */
export function zoneOffset(zone: string, minutes: number | undefined): number {
  const options = { timeZone: zone, timeZoneName: 'longOffset' } as const;
  const offset = /([+−-])(\d+):(\d+)/.exec(datePart('timeZoneName', timeIn(zone, minutes), 'en', options));
  return offset ? (offset[1] === '+' ? 1 : -1) * (Number(offset[2]) * 60 + Number(offset[3])) : 0;
}

/** The abbreviation of a zone that has this offset at that time, by preference one of the place. */
export function offsetName(
  offset: number,
  minutes: number | undefined,
  place: string | null,
): string | undefined {
  for (const zone of candidateZones(place)) {
    if (zoneOffset(zone, minutes) !== offset) continue;
    for (const locale of namingLocales) {
      const name = datePart('timeZoneName', timeIn(zone, minutes), locale, {
        timeZone: zone,
        timeZoneName: 'short',
      });
      if (/^[A-Z]+$/.test(name)) return name;
    }
  }
  return undefined;
}

function candidateZones(place: string | null): readonly string[] {
  if (place === null) return conventionalZones;
  if (isTimezoneName(place)) return [place];
  const local = /^[a-z]{2}$/i.test(place) ? zonesOfCountry(place) : [];
  return [...conventionalZones.filter((zone) => local.includes(zone)), ...local, ...conventionalZones];
}

function zonesOfCountry(country: string): readonly string[] {
  // Hosts have a method, an older getter, or neither.
  const locale: { region?: string; getTimeZones?(): string[]; timeZones?: string[] } = new Intl.Locale(
    `und-${country}`,
  );
  return locale.getTimeZones?.() ?? locale.timeZones ?? [];
}

const largestTime = 8.64e15;

function timeIn(zone: string, minutes: number | undefined): number {
  if (minutes !== undefined) return Math.max(-largestTime, Math.min(minutes * 60_000, largestTime));
  const [january, july] = [Date.UTC(2025, 0), Date.UTC(2025, 6)];
  return zoneOffset(zone, january / 60_000) <= zoneOffset(zone, july / 60_000) ? january : july;
}
