// Functions 14.4.

import { fail } from '../base/error.ts';
import { add, divide, untypedToDouble } from '../xdm/arithmetic.ts';
import { typeOf, xsDouble } from '../xdm/atomic-types.ts';
import { Atomic, box, type Family, familyOf, primitiveOf, typeNameOf, unbox } from '../xdm/atomic.ts';
import type { Collation } from '../xdm/collation.ts';
import { compareValues, familiesHaveOrder } from '../xdm/compare.ts';
import { parseDouble } from '../xdm/double.ts';
import type { AtomicItem, Integer } from '../xdm/item.ts';
import { isNaNItem, isNumeric, isNumericFamily, toDouble, toFloat } from '../xdm/numeric.ts';

function incompatible(name: string, a: AtomicItem, b: AtomicItem): never {
  const first = typeNameOf(a);
  const second = typeNameOf(b);
  return fail(
    'FORG0006',
    `${name} is not defined for ${first === second ? first : `${first} and ${second}`}`,
  );
}

/** Numbers are all promoted before any is added (Functions 14.4.5), so one double decides for the rest. */
function sumAsDoubles(name: string, items: readonly AtomicItem[], witness: AtomicItem): AtomicItem {
  let sum = -0;
  for (const item of items) {
    if (familyOf(item) === 'untypedAtomic') sum += parseDouble(unbox(item) as string);
    else sum += isNumeric(item) ? toDouble(item) : incompatible(name, witness, item);
  }
  return new Atomic(xsDouble, sum);
}

function countsAsDouble(item: AtomicItem): boolean {
  const family = familyOf(item);
  return family === 'double' || family === 'untypedAtomic';
}

function familiesHaveSum(a: Family, b: Family): boolean {
  if (isNumericFamily(a)) return isNumericFamily(b);
  return a === b && (a === 'dayTimeDuration' || a === 'yearMonthDuration');
}

function total(name: string, items: readonly AtomicItem[]): AtomicItem {
  const double = items.find(countsAsDouble);
  if (double !== undefined) return sumAsDoubles(name, items, double);
  const family = familyOf(items[0]);
  for (const item of items) {
    if (!familiesHaveSum(family, familyOf(item))) incompatible(name, items[0], item);
  }
  return items.reduce((sum, item) => add(sum, item));
}

export function fnSum(items: readonly AtomicItem[], zero: AtomicItem | null = 0): AtomicItem | null {
  return items.length === 0 ? zero : total('fn:sum', items);
}

export function fnAvg(items: readonly AtomicItem[]): AtomicItem | null {
  return items.length === 0 ? null : divide(total('fn:avg', items), items.length);
}

/** Of two items that have an order, the one whose family the other is promoted to. */
function wider(a: AtomicItem, b: AtomicItem): AtomicItem {
  const family = familyOf(b);
  return family === 'double' || family === 'string' || (family === 'float' && familyOf(a) !== 'double')
    ? b
    : a;
}

function promoteLike(item: AtomicItem, widest: AtomicItem): AtomicItem {
  const type = primitiveOf(typeOf(widest));
  if (familyOf(item) === type.family) return item;
  if (type.family === 'double') return box(type, toDouble(item));
  if (type.family === 'float') return box(type, toFloat(item));
  return type.family === 'string' ? (unbox(item) as string) : item;
}

function extreme(
  name: string,
  direction: 1 | -1,
  items: readonly AtomicItem[],
  collation: Collation | undefined,
): AtomicItem | null {
  if (items.length === 0) return null;
  const converted = items.map(untypedToDouble);
  let widest = converted[0];
  for (const item of converted) {
    if (!familiesHaveOrder(familyOf(widest), familyOf(item))) incompatible(name, widest, item);
    widest = wider(widest, item);
  }
  let best = promoteLike(converted[0], widest);
  for (const item of converted) {
    const promoted = promoteLike(item, widest);
    if (isNaNItem(promoted)) return promoted;
    if (compareValues(promoted, best, collation) * direction > 0) best = promoted;
  }
  return best;
}

export function fnMin(items: readonly AtomicItem[], collation?: Collation): AtomicItem | null {
  return extreme('fn:min', -1, items, collation);
}

export function fnMax(items: readonly AtomicItem[], collation?: Collation): AtomicItem | null {
  return extreme('fn:max', 1, items, collation);
}

// For a loop that keeps a running value, which is `null` before the first number.

export function addToTotal(total: number | null, number: number): number {
  return total === null ? number : total + number;
}

export function greaterOf(best: Integer | null, number: Integer): Integer {
  return best === null || number > best || Number.isNaN(number) ? number : best;
}

export function lesserOf(best: Integer | null, number: Integer): Integer {
  return best === null || number < best || Number.isNaN(number) ? number : best;
}
