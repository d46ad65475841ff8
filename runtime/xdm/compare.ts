// XQuery 3.7.1 and 3.7.2. Decimals, dates, durations and binaries compare themselves, so that none of them is
// in a bundle because of this file.

import { fail } from '../base/error.ts';
import { typeOf, xsDouble } from './atomic-types.ts';
import {
  type Atomic,
  box,
  type Family,
  familyOf,
  type Payload,
  type PrefixResolver,
  primitiveOf,
  typeNameOf,
  unbox,
} from './atomic.ts';
import type { Collation } from './collation.ts';
import type { Decimal } from './decimal.ts';
import type { AtomicItem, Integer } from './item.ts';
import { isNaNItem, isNumeric, isNumericFamily, toDouble, toFloat } from './numeric.ts';
import type { QName } from './qname.ts';

interface SelfComparing {
  compare(other: Payload): number;
  hash(): string | number;
}

/** JavaScript's own `<` orders UTF-16 units, which puts U+10000 before U+E000. */
export function compareCodepoints(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let index = 0; index < length; index++) {
    if (a.charCodeAt(index) !== b.charCodeAt(index)) return a.codePointAt(index)! - b.codePointAt(index)!;
  }
  return a.length - b.length;
}

/** For integers, doubles and floats. */
export function compareNumbers(a: Integer, b: Integer): number {
  return a < b ? -1 : a > b ? 1 : a === b ? 0 : NaN;
}

/** Two values have `eq` exactly if their families give the same here. */
function comparisonGroup(family: Family): Family {
  switch (family) {
    case 'untypedAtomic':
    case 'anyURI':
      return 'string';
    case 'integer':
    case 'decimal':
    case 'float':
      return 'double';
    case 'yearMonthDuration':
    case 'dayTimeDuration':
      return 'duration';
    default:
      return family;
  }
}

/** Whether `eq` is defined on values of these families. */
export function familiesHaveEquality(a: Family, b: Family): boolean {
  return a === b || comparisonGroup(a) === comparisonGroup(b);
}

/** Whether `lt` is defined on values of these families. */
export function familiesHaveOrder(a: Family, b: Family): boolean {
  const group = comparisonGroup(a);
  if (group === 'double' || group === 'string') return group === comparisonGroup(b);
  return a === b && a !== 'duration' && a !== 'QName' && a !== 'NOTATION' && !a.startsWith('g');
}

function compareNumerics(a: AtomicItem, b: AtomicItem): number {
  const left = familyOf(a);
  const right = familyOf(b);
  if (left === 'double' || right === 'double') return compareNumbers(toDouble(a), toDouble(b));
  if (left === 'float' || right === 'float') return compareNumbers(toFloat(a), toFloat(b));
  if (left === 'decimal') return (unbox(a) as Decimal).compare(unbox(b) as Decimal | Integer);
  if (right === 'decimal') return 0 - (unbox(b) as Decimal).compare(unbox(a) as Integer);
  return compareNumbers(unbox(a) as Integer, unbox(b) as Integer);
}

/** For values that have `eq`. Where they have no order, only whether the result is zero has a meaning. */
function compareComparable(a: AtomicItem, b: AtomicItem, collation: Collation | undefined): number {
  const left = unbox(a);
  const right = unbox(b);
  if (typeof left === 'string') {
    return collation ? collation.compare(left, right as string) : compareCodepoints(left, right as string);
  }
  if (typeof left === 'boolean') return Number(left) - Number(right);
  if (isNumeric(a)) return compareNumerics(a, b);
  if (isQNamePayload(left)) return left.equals(right as QName) ? 0 : NaN;
  return (left as SelfComparing).compare(right);
}

function isQNamePayload(value: Payload): value is QName {
  return (value as QName).local !== undefined;
}

function areEqual(a: AtomicItem, b: AtomicItem, collation: Collation | undefined): boolean {
  const left = unbox(a);
  return typeof left === 'string' && !collation
    ? left === unbox(b)
    : compareComparable(a, b, collation) === 0;
}

function incomparable(a: AtomicItem, b: AtomicItem, relation: string): never {
  return fail('XPTY0004', `${typeNameOf(a)} and ${typeNameOf(b)} cannot be compared for ${relation}`);
}

/** `eq`. */
export function valuesEqual(a: AtomicItem, b: AtomicItem, collation?: Collation): boolean {
  if (!familiesHaveEquality(familyOf(a), familyOf(b))) incomparable(a, b, 'equality');
  return areEqual(a, b, collation);
}

/** For `lt`, `le`, `gt` and `ge`: negative, zero, positive, or NaN where an operand is NaN. */
export function compareValues(a: AtomicItem, b: AtomicItem, collation?: Collation): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  if (!familiesHaveOrder(familyOf(a), familyOf(b))) incomparable(a, b, 'order');
  return compareComparable(a, b, collation);
}

/** An operand of a general comparison, cast as the other operand demands. */
function generalOperand(item: AtomicItem, other: AtomicItem, resolvePrefix?: PrefixResolver): AtomicItem {
  if (familyOf(item) !== 'untypedAtomic') return item;
  const family = familyOf(other);
  if (family === 'string' || family === 'untypedAtomic') return item;
  const type = isNumericFamily(family) ? xsDouble : primitiveOf(typeOf(other));
  return box(type, type.parse((item as Atomic<string>).value, resolvePrefix));
}

/** `=` on one pair. The prefixes are for an untyped value that is compared with a QName. */
export function generalEqual(
  a: AtomicItem,
  b: AtomicItem,
  collation?: Collation,
  resolvePrefix?: PrefixResolver,
): boolean {
  return valuesEqual(generalOperand(a, b, resolvePrefix), generalOperand(b, a, resolvePrefix), collation);
}

/** For `<`, `<=`, `>` and `>=` on one pair. */
export function generalCompare(a: AtomicItem, b: AtomicItem, collation?: Collation): number {
  return compareValues(generalOperand(a, b), generalOperand(b, a), collation);
}

/** The equality of fn:distinct-values, fn:deep-equal, `group by` and `switch`. */
export function sameValue(a: AtomicItem, b: AtomicItem, collation?: Collation): boolean {
  if (!familiesHaveEquality(familyOf(a), familyOf(b))) return false;
  return areEqual(a, b, collation) || (isNaNItem(a) && isNaNItem(b));
}

/**
 * Equal for all values that `sameValue` calls the same. Any number may equal an xs:float, so numbers that
 * agree in their first seven digits collide; `ValueIndex` avoids that.
 */
export function valueHash(item: AtomicItem, collation?: Collation): string | number | boolean {
  const value = unbox(item);
  if (typeof value === 'string') return collation ? (collation.key?.(value) ?? '') : value;
  if (typeof value === 'boolean') return value;
  if (isNumeric(item)) return isNaNItem(item) ? 'NaN' : toFloat(item) + 0;
  return isQNamePayload(value) ? value.expanded : (value as SelfComparing).hash();
}
