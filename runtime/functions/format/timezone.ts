import type { Marker } from './date-picture.ts';
import { type DigitPattern, plainDigits } from './digit-pattern.ts';
import { noGrouping, writeInteger } from './digits.ts';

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
