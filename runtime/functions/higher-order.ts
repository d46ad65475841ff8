import { fail } from '../base/error.ts';
import { sortedIndexes } from '../operators/order-by.ts';
import type { XdmArray } from '../xdm/array.ts';
import { unbox } from '../xdm/atomic.ts';
import { atomize, atomizeItem, effectiveBooleanValue } from '../xdm/atomize.ts';
import { callFunction } from '../xdm/call.ts';
import type { Collation } from '../xdm/collation.ts';
import { compareValues, sameValue } from '../xdm/compare.ts';
import { FunctionItem } from '../xdm/function-item.ts';
import type { AtomicItem, Item, Sequence } from '../xdm/item.ts';
import { isNaNItem, isNumeric } from '../xdm/numeric.ts';
import type { QName } from '../xdm/qname.ts';
import { appendItems } from '../xdm/sequence.ts';
import { type Callable, describeFunction, signatureOf } from '../xdm/signature.ts';

export function fnFunctionName(callable: Callable): QName | null {
  return callable instanceof FunctionItem ? callable.name : null;
}

export function fnFunctionArity(callable: Callable): number {
  return signatureOf(callable).parameters.length;
}

export function fnForEach(sequence: Sequence, action: FunctionItem): Item[] {
  const result: Item[] = [];
  for (const item of sequence) appendItems(result, action.call([item]));
  return result;
}

export function fnFilter(sequence: Sequence, test: FunctionItem): Item[] {
  return sequence.filter((item) => effectiveBooleanValue(test.call([item])));
}

export function fnFoldLeft(sequence: Sequence, zero: Sequence, step: FunctionItem): Sequence {
  return sequence.reduce<Sequence>((result, item) => step.call(result, [item]), zero);
}

export function fnFoldRight(sequence: Sequence, zero: Sequence, step: FunctionItem): Sequence {
  return sequence.reduceRight<Sequence>((result, item) => step.call([item], result), zero);
}

export function fnForEachPair(first: Sequence, second: Sequence, action: FunctionItem): Item[] {
  const result: Item[] = [];
  for (let index = 0; index < first.length && index < second.length; index++) {
    appendItems(result, action.call([first[index]], [second[index]]));
  }
  return result;
}

export function fnSort(input: Sequence, collation?: Collation, key?: FunctionItem): Item[] {
  const keys = input.map((item) => (key ? atomize(key.call([item])) : atomizeItem(item)));
  return sortByKeys(input, keys, collation);
}

export function fnApply(callable: Callable, array: XdmArray): Sequence {
  const arity = fnFunctionArity(callable);
  if (arity !== array.size) {
    fail(
      'FOAP0001',
      `Cannot apply ${describeFunction(callable)} of arity ${arity} to ${array.size} arguments.`,
    );
  }
  return callFunction(callable, array.members);
}

type SortKey = readonly AtomicItem[];

/** The stable order of `fn:sort` and `array:sort`, by one key for each value. */
export function sortByKeys<Value>(
  values: readonly Value[],
  keys: readonly SortKey[],
  collation?: Collation,
): Value[] {
  const isPlain =
    keys.every((key) => key.length === 1 && isNumeric(key[0])) ||
    keys.every((key) => key.length === 0 || (key.length === 1 && typeof unbox(key[0]) === 'string'));
  const indexes = isPlain
    ? sortedIndexes([keys.map((key) => key[0] ?? null)], [{ collation }])
    : Array.from(keys.keys()).sort((a, b) => compareSortKeys(keys[a], keys[b], collation));
  return indexes.map((index) => values[index]);
}

function compareSortKeys(a: SortKey, b: SortKey, collation: Collation | undefined): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    if (sameValue(a[index], b[index], collation)) continue;
    const order = compareValues(a[index], b[index], collation);
    if (Number.isNaN(order)) return isNaNItem(a[index]) ? -1 : 1;
    return order;
  }
  return a.length - b.length;
}
