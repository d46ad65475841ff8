import { atomize, effectiveBooleanValue, itemToString } from '../xdm/atomize.ts';
import type { AtomicItem, Integer, Item, Sequence } from '../xdm/item.ts';
import { exactlyOne, oneOrMore, zeroOrOne } from '../xdm/sequence.ts';

export function fnString(item: Item | null): string {
  return item === null ? '' : itemToString(item);
}

export function fnData(sequence: Sequence): AtomicItem[] {
  return atomize(sequence);
}

export function fnBoolean(sequence: Sequence): boolean {
  return effectiveBooleanValue(sequence);
}

export function fnNot(sequence: Sequence): boolean {
  return !effectiveBooleanValue(sequence);
}

export function fnEmpty(sequence: Sequence): boolean {
  return sequence.length === 0;
}

export function fnExists(sequence: Sequence): boolean {
  return sequence.length > 0;
}

export function fnCount(sequence: Sequence): number {
  return sequence.length;
}

export function fnHead(sequence: Sequence): Item | null {
  return sequence[0] ?? null;
}

export function fnTail(sequence: Sequence): Sequence {
  return sequence.slice(1);
}

export function fnInsertBefore(target: Sequence, position: Integer, inserts: Sequence): Sequence {
  const index = Math.max(Number(position) - 1, 0);
  return target.slice(0, index).concat(inserts, target.slice(index));
}

export function fnRemove(target: Sequence, position: Integer): Sequence {
  return position < 1 || position > target.length ? target : target.toSpliced(Number(position) - 1, 1);
}

export function fnReverse(sequence: Sequence): Sequence {
  return sequence.toReversed();
}

export function fnSubsequence(sequence: Sequence, start: number, length?: number): Sequence {
  const first = Math.round(start);
  const end = length === undefined ? Infinity : first + Math.round(length);
  const from = Math.max(first, 1);
  // The comparison also fails for NaN.
  return from < end ? sequence.slice(from - 1, end - 1) : [];
}

export function fnUnordered(sequence: Sequence): Sequence {
  return sequence;
}

export function fnZeroOrOne(sequence: Sequence): Item | null {
  return zeroOrOne(sequence, 'FORG0003', 'fn:zero-or-one');
}

export function fnOneOrMore(sequence: Sequence): Sequence {
  return oneOrMore(sequence, 'FORG0004', 'fn:one-or-more');
}

export function fnExactlyOne(sequence: Sequence): Item {
  return exactlyOne(sequence, 'FORG0005', 'fn:exactly-one');
}
