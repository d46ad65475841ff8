// The arithmetic of XQuery 3.5 and B.2, for operands whose types the compiler does not know. Decimals, dates and
// durations bring their own operators (`AtomicType.operate`).

import { fail } from '../base/error.ts';
import { typeOf, xsDecimal, xsDouble } from './atomic-types.ts';
import { type ArithmeticOperator, Atomic, box, familyOf, primitiveOf, typeNameOf, unbox } from './atomic.ts';
import { type Decimal, divideDecimals, integerToDecimal } from './decimal.ts';
import { idivDoubles, idivFloats, parseDouble } from './double.ts';
import { addIntegers, idivIntegers, modIntegers, multiplyIntegers, subtractIntegers } from './integer.ts';
import type { AtomicItem, Integer } from './item.ts';
import { isNumeric, isNumericFamily, toDouble, toFloat } from './numeric.ts';

interface Operation {
  readonly operator: ArithmeticOperator;
  integers(a: Integer, b: Integer): AtomicItem;
  doubles(a: number, b: number): number;
}

/** Casts an untyped value to xs:double, as arithmetic and the aggregate functions do. */
export function untypedToDouble(item: AtomicItem): AtomicItem {
  return familyOf(item) === 'untypedAtomic' ? new Atomic(xsDouble, parseDouble(unbox(item) as string)) : item;
}

function calculate(operation: Operation, first: AtomicItem, second: AtomicItem): AtomicItem {
  const a = untypedToDouble(first);
  const b = untypedToDouble(second);
  const left = familyOf(a);
  const right = familyOf(b);
  if (isNumericFamily(left) && isNumericFamily(right)) {
    if (left === 'integer' && right === 'integer') {
      return operation.integers(unbox(a) as Integer, unbox(b) as Integer);
    }
    if (left === 'double' || right === 'double') {
      return new Atomic(xsDouble, operation.doubles(toDouble(a), toDouble(b)));
    }
    if (left === 'float' || right === 'float') {
      const type = primitiveOf(typeOf(left === 'float' ? a : b));
      return new Atomic(type, Math.fround(operation.doubles(toFloat(a), toFloat(b))));
    }
  }
  return operateByType(operation.operator, a, b);
}

function operateByType(operator: ArithmeticOperator, a: AtomicItem, b: AtomicItem): AtomicItem {
  return (
    primitiveOf(typeOf(a)).operate?.(operator, a, b) ??
    primitiveOf(typeOf(b)).operate?.(operator, a, b) ??
    fail('XPTY0004', `the operator ${operator} is not defined for ${typeNameOf(a)} and ${typeNameOf(b)}`)
  );
}

/** The quotient of two integers is a decimal. */
export function divideIntegers(a: Integer, b: Integer): Decimal {
  return divideDecimals(integerToDecimal(a), integerToDecimal(b));
}

const addition: Operation = { operator: '+', integers: addIntegers, doubles: (a, b) => a + b };
const subtraction: Operation = { operator: '-', integers: subtractIntegers, doubles: (a, b) => a - b };
const multiplication: Operation = { operator: '*', integers: multiplyIntegers, doubles: (a, b) => a * b };
const modulus: Operation = { operator: 'mod', integers: modIntegers, doubles: (a, b) => a % b };
const division: Operation = {
  operator: 'div',
  integers: (a, b) => new Atomic(xsDecimal, divideIntegers(a, b)),
  doubles: (a, b) => a / b,
};

export function add(a: AtomicItem, b: AtomicItem): AtomicItem {
  return typeof a === 'number' && typeof b === 'number' ? addIntegers(a, b) : calculate(addition, a, b);
}

export function subtract(a: AtomicItem, b: AtomicItem): AtomicItem {
  return typeof a === 'number' && typeof b === 'number'
    ? subtractIntegers(a, b)
    : calculate(subtraction, a, b);
}

export function multiply(a: AtomicItem, b: AtomicItem): AtomicItem {
  return typeof a === 'number' && typeof b === 'number'
    ? multiplyIntegers(a, b)
    : calculate(multiplication, a, b);
}

export function divide(a: AtomicItem, b: AtomicItem): AtomicItem {
  return calculate(division, a, b);
}

export function mod(a: AtomicItem, b: AtomicItem): AtomicItem {
  return typeof a === 'number' && typeof b === 'number' ? modIntegers(a, b) : calculate(modulus, a, b);
}

export function idiv(first: AtomicItem, second: AtomicItem): Integer {
  const a = untypedToDouble(first);
  const b = untypedToDouble(second);
  const left = familyOf(a);
  const right = familyOf(b);
  if (isNumericFamily(left) && isNumericFamily(right)) {
    if (left === 'integer' && right === 'integer')
      return idivIntegers(unbox(a) as Integer, unbox(b) as Integer);
    if (left === 'double' || right === 'double') return idivDoubles(toDouble(a), toDouble(b));
    if (left === 'float' || right === 'float') return idivFloats(toFloat(a), toFloat(b));
  }
  return operateByType('idiv', a, b) as Integer;
}

/** The result has the primitive type of the operand (Functions 4.2). */
export function unaryPlus(item: AtomicItem): AtomicItem {
  const operand = untypedToDouble(item);
  if (!isNumeric(operand)) fail('XPTY0004', `a sign needs a number, not ${typeNameOf(operand)}`);
  return box(primitiveOf(typeOf(operand)), unbox(operand));
}

export function negate(item: AtomicItem): AtomicItem {
  return multiply(unaryPlus(item), -1);
}
