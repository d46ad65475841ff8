import { Atomic, type Family, unbox } from './atomic.ts';
import { type Decimal, integerToDecimal } from './decimal.ts';
import type { AtomicItem, Integer, Item } from './item.ts';

export function isNumericFamily(family: Family): boolean {
  return family === 'integer' || family === 'double' || family === 'decimal' || family === 'float';
}

export function isNumeric(item: Item): boolean {
  if (typeof item === 'number' || typeof item === 'bigint') return true;
  return item instanceof Atomic && isNumericFamily(item.type.family);
}

export function isNaNItem(item: AtomicItem): boolean {
  return typeof item === 'object' && Number.isNaN(item.value);
}

/** For an item of any numeric type. */
export function toDouble(item: AtomicItem): number {
  const value = unbox(item);
  return typeof value === 'object' ? (value as Decimal).toNumber() : Number(value);
}

/** For an item of any numeric type. */
export function toFloat(item: AtomicItem): number {
  return Math.fround(toDouble(item));
}

/** For an xs:decimal, which may be an xs:integer. */
export function toDecimal(item: AtomicItem): Decimal {
  const value = unbox(item) as Decimal | Integer;
  return typeof value === 'object' ? value : integerToDecimal(value);
}
