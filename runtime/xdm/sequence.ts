import { fail } from '../base/error.ts';
import { Atomic } from './atomic.ts';
import { describeSequence, effectiveBooleanValue } from './atomize.ts';
import type { Decimal } from './decimal.ts';
import { integerOf } from './integer.ts';
import type { Integer, Item, Sequence } from './item.ts';

/** Takes 256 MB. Beyond this length V8 keeps an array as a hash table, which fills 10 times as slowly. */
const longestRange = 2 ** 25;

export function exactlyOne<Member extends Item>(
  sequence: readonly Member[],
  code: string,
  role: string,
): Member {
  return sequence.length === 1 ? sequence[0] : failCardinality(sequence, code, role, 'exactly one item');
}

export function zeroOrOne<Member extends Item>(
  sequence: readonly Member[],
  code: string,
  role: string,
): Member | null {
  return sequence.length > 1
    ? failCardinality(sequence, code, role, 'at most one item')
    : (sequence[0] ?? null);
}

export function oneOrMore<Member extends Item>(
  sequence: readonly Member[],
  code: string,
  role: string,
): readonly Member[] {
  return sequence.length > 0 ? sequence : failCardinality(sequence, code, role, 'at least one item');
}

function failCardinality(sequence: Sequence, code: string, role: string, expected: string): never {
  return fail(code, `Expected ${expected} for ${role}, but found ${describeSequence(sequence)}.`);
}

/** `from to to` (XQuery 3.4.1). */
export function integerRange(from: Integer, to: Integer): Integer[] {
  if (from > to) return [];
  const isSafe = typeof from === 'number' && typeof to === 'number';
  const length = (isSafe ? to - from : Number(BigInt(to) - BigInt(from))) + 1;
  if (length > longestRange) {
    fail('XPDY0130', `The range ${from} to ${to} has more than ${longestRange} items, too many to hold.`);
  }
  const range = new Array<Integer>(length);
  for (let index = 0; index < length; index++) {
    range[index] = isSafe ? from + index : integerOf(BigInt(from) + BigInt(index));
  }
  return range;
}

/** The predicate truth value (XQuery 3.3.3): a number selects by position. */
export function predicateHolds(value: Sequence, position: number): boolean {
  if (value.length === 1) {
    const [item] = value;
    const payload = item instanceof Atomic ? item.value : item;
    if (typeof payload === 'number' || typeof payload === 'bigint') return payload === position;
    if (item instanceof Atomic && item.type.family === 'decimal') {
      return (payload as Decimal).compare(position) === 0;
    }
  }
  return effectiveBooleanValue(value);
}

/** Appends in place. Spreading into `push` would overflow the stack for a long sequence. */
export function appendItems<Member>(target: Member[], items: readonly Member[]): void {
  for (let index = 0; index < items.length; index++) target.push(items[index]);
}

export function sequenceOf(item: Item | null): Item[] {
  return item === null ? [] : [item];
}
