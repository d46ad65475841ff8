import type { Collation } from '../xdm/collation.ts';
import { sameValue } from '../xdm/compare.ts';
import type { AtomicItem } from '../xdm/item.ts';
import { isNaNItem } from '../xdm/numeric.ts';
import { ValueIndex } from '../xdm/value-index.ts';

export function fnDistinctValues(items: readonly AtomicItem[], collation?: Collation): AtomicItem[] {
  if (!collation && items.every((item) => typeof item !== 'object')) return [...new Set(items)];
  const index = new ValueIndex(collation);
  for (const item of items) index.add(item);
  return index.values;
}

export function fnIndexOf(items: readonly AtomicItem[], search: AtomicItem, collation?: Collation): number[] {
  const positions: number[] = [];
  if (isNaNItem(search)) return positions;
  for (let index = 0; index < items.length; index++) {
    if (sameValue(items[index], search, collation)) positions.push(index + 1);
  }
  return positions;
}
