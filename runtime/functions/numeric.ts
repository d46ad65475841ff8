// Functions 4.4 and 4.5.

import { typeOf } from '../xdm/atomic-types.ts';
import { atomicToString, box, familyOf, primitiveOf, unbox } from '../xdm/atomic.ts';
import { absDecimal, type Decimal } from '../xdm/decimal.ts';
import { stringToDoubleOrNaN } from '../xdm/double.ts';
import { absInteger } from '../xdm/integer.ts';
import type { AtomicItem, Integer } from '../xdm/item.ts';
import { isNumeric, toDouble } from '../xdm/numeric.ts';
import {
  ceilingDecimal,
  floorDecimal,
  roundDecimal,
  roundDecimalHalfToEven,
  roundDouble,
  roundDoubleHalfToEven,
  roundInteger,
  roundIntegerHalfToEven,
} from '../xdm/rounding.ts';

type Variant<Value> = (value: Value, precision?: Integer) => Value;

/** The result has the primitive type of the argument. */
function byNumericType(
  item: AtomicItem | null,
  onInteger: Variant<Integer>,
  onDecimal: Variant<Decimal>,
  onDouble: Variant<number>,
  precision?: Integer,
): AtomicItem | null {
  if (item === null) return null;
  const type = primitiveOf(typeOf(item));
  const value = unbox(item);
  if (type.family === 'integer') return onInteger(value as Integer, precision);
  if (type.family === 'decimal') return box(type, onDecimal(value as Decimal, precision));
  const result = onDouble(value as number, precision);
  return box(type, type.family === 'float' ? Math.fround(result) : result);
}

export function fnAbs(item: AtomicItem | null): AtomicItem | null {
  return byNumericType(item, absInteger, absDecimal, Math.abs);
}

export function fnCeiling(item: AtomicItem | null): AtomicItem | null {
  return byNumericType(item, (integer) => integer, ceilingDecimal, Math.ceil);
}

export function fnFloor(item: AtomicItem | null): AtomicItem | null {
  return byNumericType(item, (integer) => integer, floorDecimal, Math.floor);
}

export function fnRound(item: AtomicItem | null, precision?: Integer): AtomicItem | null {
  return byNumericType(item, roundInteger, roundDecimal, roundDouble, precision);
}

export function fnRoundHalfToEven(item: AtomicItem | null, precision?: Integer): AtomicItem | null {
  return byNumericType(
    item,
    roundIntegerHalfToEven,
    roundDecimalHalfToEven,
    roundDoubleHalfToEven,
    precision,
  );
}

export function fnNumber(item: AtomicItem | null): number {
  if (item === null) return NaN;
  const family = familyOf(item);
  if (family === 'untypedAtomic' || family === 'string') return stringToDoubleOrNaN(atomicToString(item));
  return family === 'boolean' || isNumeric(item) ? toDouble(item) : NaN;
}
