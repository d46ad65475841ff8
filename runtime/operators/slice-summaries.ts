// What a loop asks of one slice of an array after another, answered from what it found in the earlier ones.
import { spendStep } from '../context/budget.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import type { AtomicItem, Item } from '../xdm/item.ts';
import { listOf, type Values } from './key-column.ts';
import { memoryOf } from './recall.ts';
import type { Slice } from './slice.ts';

/** It serves one question only. */
type ValuesOf = (item: Item, context: DynamicContext) => Values;

/** A shorter slice is gone through each time. */
const fewItems = 16;

function valuesAt(
  context: DynamicContext,
  { items }: Slice,
  valuesOf: ValuesOf,
  index: number,
): readonly AtomicItem[] {
  spendStep(context);
  return listOf(valuesOf(items[index], context));
}

function summaryOf<Summary>(
  context: DynamicContext,
  { items }: Slice,
  valuesOf: ValuesOf,
  create: () => Summary,
): Summary {
  const memory = memoryOf<Summary>(context, valuesOf);
  let summary = memory.get(items);
  if (summary === undefined) memory.offer(items, (summary = create()));
  return summary;
}

/** The first and the last index of each string, in the stretch of an array that has been read. */
interface Places {
  start: number;
  end: number;
  readonly first: Map<AtomicItem, number>;
  readonly last: Map<AtomicItem, number>;
}

function placesIn(context: DynamicContext, slice: Slice, keysOf: ValuesOf): Places {
  const { start, length } = slice;
  const places = summaryOf<Places>(context, slice, keysOf, () => ({
    start,
    end: start,
    first: new Map(),
    last: new Map(),
  }));
  const note = (index: number): void => {
    for (const key of valuesAt(context, slice, keysOf, index)) {
      places.first.set(key, Math.min(index, places.first.get(key) ?? index));
      places.last.set(key, Math.max(index, places.last.get(key) ?? index));
    }
  };
  while (places.start > start) note(--places.start);
  while (places.end < start + length) note(places.end++);
  return places;
}

/** Whether some item has one of these strings for a key. */
export function hasKey(context: DynamicContext, slice: Slice, keysOf: ValuesOf, wanted: Values): boolean {
  const { start } = slice;
  const end = start + slice.length;
  return listOf(wanted).some((key) => {
    if (slice.length >= fewItems) {
      const places = placesIn(context, slice, keysOf);
      const [first, last] = [places.first.get(key) ?? end, places.last.get(key) ?? end];
      if (first >= start || last < end) return first < end && last >= start;
    }
    for (let index = start; index < end; index++)
      if (valuesAt(context, slice, keysOf, index).includes(key)) return true;
    return false;
  });
}

type Totals = (readonly AtomicItem[])[];

/**
 * Values that have the same total as those of the items do. The totals from the start of the array are kept, and
 * those up to its end if the total `isAssociative`, which a sum of doubles is not.
 */
export function condensed(
  context: DynamicContext,
  slice: Slice,
  valuesOf: ValuesOf,
  total: (values: readonly AtomicItem[]) => AtomicItem | null,
  isAssociative: boolean,
): readonly AtomicItem[] {
  const { start, length } = slice;
  const at = (index: number): readonly AtomicItem[] => valuesAt(context, slice, valuesOf, index);
  const isLast = start > 0 && isAssociative && slice.endsForGood();
  if (length < fewItems || (start > 0 && !isLast))
    return Array.from({ length }, (_, index) => at(start + index)).flat();
  const totals = summaryOf<Totals[]>(context, slice, valuesOf, () => [[[]], [[]]])[Number(isLast)];
  for (let count = totals.length; count <= length; count++) {
    const earlier = totals[count - 1];
    const values = isLast ? at(start + length - count).concat(earlier) : earlier.concat(at(count - 1));
    totals.push(values.length === 0 ? earlier : [total(values)!]);
  }
  return totals[length];
}
