import type { Collation } from '../xdm/collation.ts';
import type { AtomicItem, Item, Sequence } from '../xdm/item.ts';
import { appendItems } from '../xdm/sequence.ts';
import { ValueIndex } from '../xdm/value-index.ts';

/** The number of keys, or the collation of each. */
export type GroupKeys = number | readonly (Collation | undefined)[];

export interface Group {
  /** Those of the group's first tuple. */
  readonly keys: readonly (AtomicItem | null)[];
  /** For each other variable, its values in all tuples of the group. */
  readonly values: Item[][];
}

/** More than a `Map` can hold, and small enough for its square to be a safe integer. */
const pairFactor = 2 ** 26;

/** The groups of a group by clause (XQuery 3.12.7), in the order of their first tuples. */
export class Groups {
  readonly groups: Group[] = [];
  /** Numbers the distinct values of each key. */
  private readonly indexes: ValueIndex[];
  /** For each key, numbers the distinct combinations of it and the keys before it. */
  private readonly combinations: Map<number, number>[];

  constructor(keys: GroupKeys) {
    const collations = typeof keys === 'number' ? new Array<undefined>(keys).fill(undefined) : keys;
    this.indexes = collations.map((collation) => new ValueIndex(collation));
    this.combinations = collations.map(() => new Map());
  }

  /** A tuple is its keys, and then the value of each other variable: a sequence, an item or `null`. */
  add(tuple: readonly unknown[]): Group {
    const { indexes } = this;
    let number = 0;
    for (let slot = 0; slot < indexes.length; slot++) {
      const key = tuple[slot] as AtomicItem | null;
      const pair = number * pairFactor + (key === null ? 0 : indexes[slot].add(key) + 1);
      const known = this.combinations[slot];
      number = known.get(pair) ?? known.size;
      if (number === known.size) known.set(pair, number);
    }
    const group = (this.groups[number] ??= {
      keys: tuple.slice(0, indexes.length) as (AtomicItem | null)[],
      values: tuple.slice(indexes.length).map(() => []),
    });
    const { values } = group;
    for (let slot = 0; slot < values.length; slot++) {
      const value = tuple[indexes.length + slot] as Sequence | Item | null;
      if (Array.isArray(value)) appendItems(values[slot], value);
      else if (value !== null) values[slot].push(value as Item);
    }
    return group;
  }
}
