import type { Atomic } from './atomic.ts';
import type { Binary } from './binary.ts';
import type { DateTime } from './date-time.ts';
import type { Decimal } from './decimal.ts';
import type { Duration } from './duration.ts';
import type { AtomicItem } from './item.ts';
import type { QName } from './qname.ts';

export type MapKey = string | boolean | number | bigint;

/**
 * A primitive that is the same for two values exactly when `op:same-key` holds (Functions 17.1.1). A string,
 * a boolean and an integer stand for themselves.
 */
export function mapKeyOf(key: AtomicItem): MapKey {
  if (typeof key !== 'object') return key;
  const { value } = key;
  if (typeof value === 'number') return numberKey(value);
  if (typeof value !== 'object') return value;
  // No XML string has a NUL, so these keys cannot be mistaken for strings.
  return key.type.family === 'decimal' ? decimalKey(value as Decimal) : `\0${canonicalForm(key)}`;
}

/** Follows the representation of `Integer`, which has no negative zero. */
function numberKey(value: number): number | bigint {
  return Number.isInteger(value) && !Number.isSafeInteger(value) ? BigInt(value) : value + 0;
}

function decimalKey(decimal: Decimal): MapKey {
  const { unscaled, scale } = decimal;
  if (scale === 0) return decimal.toInteger();
  // A double is a 53-bit integer over a power of two, so the fives in the power of ten must cancel.
  const fives = 5n ** BigInt(scale);
  const isDouble = scale <= 1074 && unscaled % fives === 0n && Number.isSafeInteger(Number(unscaled / fives));
  return isDouble ? decimal.toNumber() : `\0${decimal}`;
}

function canonicalForm({ type, value }: Atomic): string {
  const { family } = type;
  switch (family) {
    case 'QName':
    case 'NOTATION':
      return family + (value as QName).expanded;
    case 'hexBinary':
    case 'base64Binary':
      return family + (value as Binary).bytes.join();
    case 'duration':
    case 'yearMonthDuration':
    case 'dayTimeDuration':
      return `P${(value as Duration).months} ${(value as Duration).seconds}`;
    default: {
      const moment = value as DateTime;
      const { timezone } = moment;
      return `${family}${moment.localMinutes() - (timezone ?? 0)} ${moment.second}${timezone === null ? '' : 'Z'}`;
    }
  }
}
