// Functions 4.8.

import type { AtomicItem } from '../xdm/item.ts';
import { toDouble } from '../xdm/numeric.ts';

export function mathPi(): number {
  return Math.PI;
}

export function mathPow(x: number | null, y: AtomicItem): number | null {
  if (x === null) return null;
  const exponent = toDouble(y);
  // IEEE 754 gives 1 in these cases, and JavaScript NaN.
  if (x === 1 || (x === -1 && Math.abs(exponent) === Infinity)) return 1;
  // An integer beyond 2^53 is even once it is a double.
  if (typeof y === 'bigint' && y % 2n !== 0n) return (x < 0 || Object.is(x, -0) ? -1 : 1) * x ** exponent;
  return x ** exponent;
}

export function mathExp10(x: number | null): number | null {
  if (x === null) return null;
  // `10 ** 308` and `10 ** -5` are not the nearest doubles on every engine.
  return Number.isSafeInteger(x) ? Number(`1e${x}`) : 10 ** x;
}

export function mathExp(x: number | null): number | null {
  return x === null ? null : Math.exp(x);
}

export function mathLog(x: number | null): number | null {
  return x === null ? null : Math.log(x);
}

export function mathLog10(x: number | null): number | null {
  return x === null ? null : Math.log10(x);
}

export function mathSqrt(x: number | null): number | null {
  return x === null ? null : Math.sqrt(x);
}

export function mathSin(x: number | null): number | null {
  return x === null ? null : Math.sin(x);
}

export function mathCos(x: number | null): number | null {
  return x === null ? null : Math.cos(x);
}

export function mathTan(x: number | null): number | null {
  return x === null ? null : Math.tan(x);
}

export function mathAsin(x: number | null): number | null {
  return x === null ? null : Math.asin(x);
}

export function mathAcos(x: number | null): number | null {
  return x === null ? null : Math.acos(x);
}

export function mathAtan(x: number | null): number | null {
  return x === null ? null : Math.atan(x);
}

export function mathAtan2(y: number, x: number): number {
  return Math.atan2(y, x);
}
