// A tuple is an array with one slot for each key, and then one for each variable.
import type { FunctionItem } from '../xdm/function-item.ts';
import type { Sequence } from '../xdm/item.ts';
import { type GroupKeys, Groups } from './group-by.ts';
import { type OrderSpec, sortTuples } from './order-by.ts';
import { windowsOf } from './window.ts';

type Tuple = readonly unknown[];

/** An order without a collation is given in the words of the query. */
export function orderBy(orders: readonly (OrderSpec | string)[], tuples: readonly Tuple[]): Tuple[] {
  const specs = orders.map((order) =>
    typeof order === 'string'
      ? { descending: order.startsWith('descending'), emptyGreatest: order.endsWith('greatest') }
      : order,
  );
  return sortTuples(tuples.slice(), specs);
}

/** One tuple for each group, with each variable's values concatenated. */
export function groupBy(keys: GroupKeys, tuples: readonly Tuple[]): Tuple[] {
  const groups = new Groups(keys);
  for (const tuple of tuples) groups.add(tuple);
  return groups.groups.map((group) => [...group.keys, ...group.values]);
}

/** The first position, last position and length of each window. The conditions take positions. */
export function windowBounds(
  sliding: boolean,
  onlyEnd: boolean,
  items: Sequence,
  start: FunctionItem,
  end: FunctionItem | null,
): Tuple[] {
  const startsAt = (index: number): boolean => start.call([index + 1])[0] === true;
  const endsAt =
    end && ((first: number, index: number): boolean => end.call([first + 1], [index + 1])[0] === true);
  return Array.from(windowsOf(items, sliding, onlyEnd, startsAt, endsAt), ([first, last]) => [
    first + 1,
    last + 1,
    last - first + 1,
  ]);
}
