import { fail } from '../error.ts';
import { familyOf, unbox, type Family } from '../values/atomic.ts';
import { compareCodepoints, compareValues } from '../values/compare.ts';
import { parseDouble } from '../values/double.ts';
import type { AtomicItem, Item } from '../values/item.ts';
import { isNumericFamily, toDouble } from '../values/numeric.ts';

type Operator = 'eq' | 'lt' | 'le' | 'gt' | 'ge';
type Entry = readonly [item: Item, keys: readonly AtomicItem[]];

/** A way to compare that is right for every key against a probe of some family. */
interface Domain<Key = unknown> {
  keyOf(value: AtomicItem): Key;
  compare(a: Key, b: Key): number;
  /** Equal keys are the same to a `Map`. */
  readonly hashes: boolean;
}

const texts: Domain<string> = {
  keyOf: (value) => unbox(value) as string,
  compare: compareCodepoints,
  hashes: true,
};
const doubles: Domain<number> = {
  keyOf: (value) =>
    familyOf(value) === 'untypedAtomic' ? parseDouble(unbox(value) as string) : toDouble(value),
  compare: (a, b) => (a < b ? -1 : a > b ? 1 : 0),
  hashes: true,
};
const integers: Domain<number> = { ...doubles, keyOf: (value) => unbox(value) as number };
const values: Domain<AtomicItem> = {
  keyOf: (value) => value,
  compare: (a, b) => compareValues(a, b),
  hashes: false,
};

/** The rules of XQuery 3.7.1 and 3.7.2 for one pair of families. Other pairs are left to the plain loop. */
function domainOf(a: Family, b: Family, general: boolean): Domain | undefined {
  const both = (test: (family: Family) => boolean): boolean => test(a) && test(b);
  const either = (family: Family): boolean => a === family || b === family;
  if (both((family) => family === 'string' || family === 'untypedAtomic')) return texts;
  if (both((family) => isNumericFamily(family) || (general && family === 'untypedAtomic'))) {
    if (either('double') || either('untypedAtomic')) return doubles;
    return either('float') ? undefined : either('decimal') ? values : integers;
  }
  return a === b ? values : undefined;
}

const shortList = 8;

/** The items of a sequence by their keys, for a filter that runs many times. */
class JoinIndex {
  private readonly entries: readonly Entry[];
  private readonly listed = new WeakMap<readonly number[], Item[]>();
  private readonly families = new Set<Family>();
  private readonly tables = new Map<Domain, Map<unknown, number[]>>();
  private readonly orders = new Map<Domain, { key: unknown; position: number }[]>();

  constructor(entries: readonly Entry[]) {
    this.entries = entries;
    for (const [, keys] of entries) for (const key of keys) this.families.add(familyOf(key));
  }

  /** The items with a key for which `key operator probe` holds for some probe, in their own order. */
  find(operator: Operator, general: boolean, probes: readonly AtomicItem[]): Item[] {
    if (this.families.size === 0) return [];
    const lists = probes.map((probe) => this.positions(operator, this.domainFor(probe, general), probe));
    if (lists.length !== 1) return this.itemsAt(lists.flat());
    const [list] = lists;
    // A hash table gives the same list for the same key, and a search may want only its first item.
    const isKept = operator === 'eq' && list.length > shortList;
    const items = (isKept && this.listed.get(list)) || this.itemsAt(list);
    if (isKept) this.listed.set(list, items);
    return items;
  }

  /** Each item once, in order. */
  private itemsAt(positions: readonly number[]): Item[] {
    const { entries } = this;
    if (positions.length <= 1) return positions.map((position) => entries[position][0]);
    const items: Item[] = [];
    const sorted = positions.every((position, i) => i === 0 || position >= positions[i - 1])
      ? positions
      : new Uint32Array(positions).sort();
    for (let i = 0; i < sorted.length; i++)
      if (i === 0 || sorted[i] !== sorted[i - 1]) items.push(entries[sorted[i]][0]);
    return items;
  }

  private domainFor(probe: AtomicItem, general: boolean): Domain {
    let common: Domain | undefined;
    for (const family of this.families) {
      const domain = domainOf(family, familyOf(probe), general);
      if (!domain || (common && domain !== common)) fail('XPTY0004', 'These values have no common order.');
      common = domain;
    }
    return common!;
  }

  private positions(operator: Operator, domain: Domain, probe: AtomicItem): number[] {
    const wanted = domain.keyOf(probe);
    if (Number.isNaN(wanted)) return [];
    if (operator === 'eq' && domain.hashes) return this.table(domain).get(wanted) ?? [];
    const order = this.order(domain);
    const firstWhere = (holds: (sign: number) => boolean): number => {
      let [low, high] = [0, order.length];
      while (low < high) {
        const middle = (low + high) >>> 1;
        if (holds(domain.compare(order[middle].key, wanted))) high = middle;
        else low = middle + 1;
      }
      return low;
    };
    const [firstEqual, firstGreater] = [firstWhere((sign) => sign >= 0), firstWhere((sign) => sign > 0)];
    const start = operator === 'gt' ? firstGreater : operator === 'ge' || operator === 'eq' ? firstEqual : 0;
    const end =
      operator === 'lt' ? firstEqual : operator === 'le' || operator === 'eq' ? firstGreater : order.length;
    const positions: number[] = [];
    for (let i = start; i < end; i++) positions.push(order[i].position);
    return positions;
  }

  private forEachKey(domain: Domain, action: (key: unknown, position: number) => void): void {
    this.entries.forEach(([, keys], position) => {
      for (const value of keys) {
        const key = domain.keyOf(value);
        if (!Number.isNaN(key)) action(key, position);
      }
    });
  }

  private table(domain: Domain): Map<unknown, number[]> {
    const known = this.tables.get(domain);
    if (known) return known;
    const table = new Map<unknown, number[]>();
    this.forEachKey(domain, (key, position) => table.get(key)?.push(position) ?? table.set(key, [position]));
    this.tables.set(domain, table);
    return table;
  }

  private order(domain: Domain): { key: unknown; position: number }[] {
    const known = this.orders.get(domain);
    if (known) return known;
    const order: { key: unknown; position: number }[] = [];
    this.forEachKey(domain, (key, position) => order.push({ key, position }));
    this.orders.set(
      domain,
      order.sort((a, b) => domain.compare(a.key, b.key)),
    );
    return order;
  }
}

export function joinIndexOf(entries: readonly Entry[]): JoinIndex {
  return new JoinIndex(entries);
}

export function probeIndex(
  operator: Operator,
  general: boolean,
  index: JoinIndex,
  probes: readonly AtomicItem[],
): Item[] {
  return index.find(operator, general, probes);
}
