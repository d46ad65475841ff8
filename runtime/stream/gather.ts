// What a query keeps from one part of its input to the next: aggregates, groups and positions.
import { detached } from '../base/bounded-cache.ts';
import { caughtError, locate, type Position, type XQueryError } from '../base/error.ts';
import { fnMax, fnMin, fnSum } from '../functions/aggregates.ts';
import { type Group, type GroupKeys, Groups } from '../operators/group-by.ts';
import type { SourceNode } from '../source/node.ts';
import { divide } from '../xdm/arithmetic.ts';
import { xsDouble } from '../xdm/atomic-types.ts';
import { Atomic, type Family, familyOf } from '../xdm/atomic.ts';
import type { Collation } from '../xdm/collation.ts';
import type { AtomicItem, Item, Sequence } from '../xdm/item.ts';
import { isNumeric } from '../xdm/numeric.ts';
import { ValueIndex } from '../xdm/value-index.ts';
import type { Part, StreamContext } from './part.ts';

/** Takes a sequence piece by piece, and keeps a short one for which an aggregate gives the same. */
interface Gathering<Each = Item> {
  add(items: readonly Each[]): void;
  items(): readonly unknown[];
  /** Whether more items can make no difference. */
  isDone?: boolean;
  /** It is raised only if the query asks for the value, and a `try` around that catches it. */
  error?: XQueryError;
}

/** The same value, which does not keep its window's text alive. */
function lasting<Value extends Item | null>(item: Value): Value {
  if (typeof item === 'string') return detached(item) as Value;
  const isText = item instanceof Atomic && typeof item.value === 'string';
  return isText ? (new Atomic(item.type, detached(item.value as string)) as Value) : item;
}

/** Adds what a part has, unless the gathering needs no more. An error is kept in it. */
export function gather(
  gathering: Gathering,
  itemsOfPart: () => Sequence | undefined,
  position: Position,
): void {
  if (gathering.isDone) return;
  try {
    const items = itemsOfPart();
    if (items?.length) gathering.add(items);
  } catch (thrown) {
    gathering.error = caughtError(locate(thrown, position));
    gathering.isDone = true;
  }
}

export function gathered(gathering: Gathering): readonly unknown[] {
  if (gathering.error) throw gathering.error;
  return gathering.items();
}

/** Ends the reading when none of these can take any more. */
export function stopWhenDone(context: StreamContext, watched: readonly { isDone?: boolean }[]): void {
  context.isDone = watched.every(({ isDone }) => isDone);
}

/** For a sequence that is known to be short. */
export function gatherItems(): Gathering {
  const all: Item[] = [];
  return { add: (items) => items.forEach((item) => all.push(lasting(item))), items: () => all };
}

/** Where one part that has any items is enough. */
export function gatherFirst(): Gathering {
  const { add, items } = gatherItems();
  return {
    add(first) {
      add(first);
      this.isDone = true;
    },
    items,
  };
}

export function gatherSum(
  result: (total: AtomicItem, count: number) => AtomicItem = (total) => total,
): Gathering<AtomicItem> {
  let count = 0;
  let total: AtomicItem | undefined;
  /** One double, however late it comes, has all the numbers added as doubles. */
  let asDoubles: AtomicItem = new Atomic(xsDouble, -0);
  const isDouble = (item: AtomicItem): boolean => /^(double|untypedAtomic)$/.test(familyOf(item));
  return {
    add(items) {
      count += items.length;
      const areNumbers = total === undefined || isNumeric(total);
      if (areNumbers && (total === asDoubles || items.some(isDouble))) {
        total = asDoubles = fnSum([asDoubles, ...items])!;
        return;
      }
      total = fnSum(total === undefined ? items : [total, ...items])!;
      if (isNumeric(total)) asDoubles = fnSum([asDoubles, ...items])!;
    },
    items: () => (total === undefined ? [] : [result(total, count)]),
  };
}

export function gatherAverage(): Gathering<AtomicItem> {
  return gatherSum(divide);
}

/** Of a gathering that has been given the count of each part. */
export function gatheredCount(counts: Gathering): number {
  return (gathered(counts)[0] as number | undefined) ?? 0;
}

export function gatherMax(collation?: Collation): Gathering<AtomicItem> {
  return gatherExtreme(fnMax, collation);
}

export function gatherMin(collation?: Collation): Gathering<AtomicItem> {
  return gatherExtreme(fnMin, collation);
}

/** It keeps the best of each type, since the widest type of all decides how they compare. */
function gatherExtreme(bestOf: typeof fnMax, collation?: Collation): Gathering<AtomicItem> {
  const best = new Map<Family, AtomicItem[]>();
  return {
    add(items) {
      for (const item of items) if (!best.get(familyOf(item))?.push(item)) best.set(familyOf(item), [item]);
      for (const [family, rivals] of best) best.set(family, [lasting(bestOf(rivals, collation)!)]);
    },
    items: () => [...best.values()].flat(),
  };
}

export function gatherDistinct(collation?: Collation): Gathering<AtomicItem> {
  const index = new ValueIndex(collation);
  return {
    add(items) {
      for (const item of items) index.add(lasting(item));
    },
    items: () => index.values,
  };
}

type Tuple = readonly unknown[];

interface GroupGathering extends Gathering<never> {
  join(tuple: Tuple, fresh: Sequence): Sequence;
}

/** Its items are tuples as from `groupBy`, in which each of the `width` variables holds its group's gatherings. */
export function gatherGroups(keys: GroupKeys, width: number): GroupGathering {
  const groups = new Groups(keys);
  const keyCount = typeof keys === 'number' ? keys : keys.length;
  const gatherings = new Map<Group, Sequence>();
  return {
    add() {},
    join(tuple, fresh) {
      const group = groups.add((tuple.slice(0, keyCount) as (AtomicItem | null)[]).map(lasting));
      if (!gatherings.has(group)) gatherings.set(group, fresh);
      return gatherings.get(group)!;
    },
    items: () =>
      Array.from(gatherings, ([group, own]) => [...group.keys, ...new Array<Sequence>(width).fill(own)]),
  };
}

/** The gatherings of the group with this tuple's keys, which for a new group are `fresh`. */
export function joinGroup(groups: GroupGathering, tuple: Tuple, fresh: Sequence): Sequence {
  return groups.join(tuple, fresh);
}

/** The tallies of a loop, one for each of the open elements that it runs within. */
interface Counter {
  readonly limit: number;
  part?: Part;
  tallies: Map<string, Tally>;
  earlier: Map<string, Tally>;
  isDone?: boolean;
}

/** How many items one evaluation of a loop has had. */
interface Tally {
  readonly counter: Counter;
  count: number;
}

export function newCounter(limit = Infinity): Counter {
  return { limit, tallies: new Map(), earlier: new Map() };
}

/** Every window has all the open elements, so a tally that one does not ask for is over. */
export function tallyOf({ part }: StreamContext, counter: Counter, owners: readonly SourceNode[]): Tally {
  if (counter.part !== part) Object.assign(counter, { part, earlier: counter.tallies, tallies: new Map() });
  const key = owners.map(({ record }) => part.numbering.of(record)).join();
  const tally = counter.earlier.get(key) ?? { counter, count: 0 };
  counter.tallies.set(key, tally);
  return tally;
}

export function nextPosition(tally: Tally): number {
  if (++tally.count === tally.counter.limit) tally.counter.isDone = true;
  return tally.count;
}

export function positionsLeft({ counter, count }: Tally): number {
  return counter.limit - count;
}

/** Whether a loop over the whole input was reached, and had no item. */
export function hasFoundNothing({ tallies }: Counter): boolean {
  return tallies.get('')?.count === 0;
}
