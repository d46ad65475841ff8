// Functions of `$from to $to` that follow from its bounds.

import { addIntegers, integerOf, subtractIntegers } from '../xdm/integer.ts';
import type { Integer } from '../xdm/item.ts';

export function rangeLength(from: Integer | null, to: Integer | null): Integer {
  return from === null || to === null || from > to ? 0 : addIntegers(subtractIntegers(to, from), 1);
}

function integerAt(from: Integer, position: number): Integer {
  return integerOf(BigInt(from) + BigInt(position) - 1n);
}

/** The lower bound of `subsequence($from to $to, $start)`, or `null` where that is empty. */
export function subrangeStart(from: Integer | null, start: number): Integer | null {
  const first = Math.max(Math.round(start), 1);
  return from === null || !Number.isFinite(first) ? null : integerAt(from, first);
}

/** The upper bound of `subsequence($from to $to, $start, $length)`, or `null` where that is empty. */
export function subrangeEnd(
  from: Integer | null,
  to: Integer | null,
  start: number,
  length: number,
): Integer | null {
  const end = Math.round(start) + Math.round(length);
  // The comparison also fails for NaN.
  if (from === null || to === null || !(end > 1)) return null;
  return end > rangeLength(from, to) ? to : subtractIntegers(integerAt(from, end), 1);
}
