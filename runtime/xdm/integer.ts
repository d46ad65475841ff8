import { fail } from '../base/error.ts';
import { invalidLexical } from './atomic.ts';
import type { Integer } from './item.ts';

/** The one representation of a whole number: see `Integer`. */
export function integerOf(value: bigint): Integer {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

export function parseInteger(lexical: string, typeName = 'xs:integer'): Integer {
  if (!/^[ \t\n\r]*[+-]?\d+[ \t\n\r]*$/.test(lexical)) invalidLexical(lexical, typeName);
  const number = Number(lexical);
  // Here and below, adding zero turns -0 into 0.
  return Number.isSafeInteger(number) ? number + 0 : BigInt(lexical);
}

export function divisionByZero(): never {
  return fail('FOAR0001', 'division by zero');
}

export function addIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b)) return a + b;
  return integerOf(BigInt(a) + BigInt(b));
}

export function subtractIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a - b)) return a - b;
  return integerOf(BigInt(a) - BigInt(b));
}

export function multiplyIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a * b)) return a * b + 0;
  try {
    return integerOf(BigInt(a) * BigInt(b));
  } catch {
    return fail('FOAR0002', 'the product has more digits than the JavaScript engine can hold');
  }
}

export function idivIntegers(a: Integer, b: Integer): Integer {
  if (b === 0) divisionByZero();
  if (typeof a === 'number' && typeof b === 'number') return Math.trunc(a / b) + 0;
  return integerOf(BigInt(a) / BigInt(b));
}

export function modIntegers(a: Integer, b: Integer): Integer {
  if (b === 0) divisionByZero();
  if (typeof a === 'number' && typeof b === 'number') return (a % b) + 0;
  return integerOf(BigInt(a) % BigInt(b));
}

export function negateInteger(value: Integer): Integer {
  return typeof value === 'number' ? 0 - value : -value;
}

export function absInteger(value: Integer): Integer {
  return value < 0 ? -value : value;
}
