import { sortedIndexes } from '../operators/order-by.ts';
import { unbox } from '../xdm/atomic.ts';
import type { Collation } from '../xdm/collation.ts';
import { compareValues, sameValue } from '../xdm/compare.ts';
import type { AtomicItem } from '../xdm/item.ts';
import { isNaNItem, isNumeric } from '../xdm/numeric.ts';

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
