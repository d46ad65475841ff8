import { fail } from '../base/error.ts';
import { keepShape } from '../base/keep-shape.ts';
import { Atomic, type Family, familyOf, unbox } from '../xdm/atomic.ts';
import { compareCodepoints, compareValues } from '../xdm/compare.ts';
import { parseDouble } from '../xdm/double.ts';
import type { AtomicItem, Item } from '../xdm/item.ts';
import { isNumericFamily, toDouble } from '../xdm/numeric.ts';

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

/** The entries that have one key. */
interface Matches {
  readonly positions: number[];
  /** Listed once, since a search may want only the first. */
  items: Item[] | undefined;
}

const noItems: Item[] = [];

function isAscending(positions: readonly number[]): boolean {
  for (let i = 1; i < positions.length; i++) if (positions[i] < positions[i - 1]) return false;
  return true;
}

/** The items of a sequence by their keys, for a filter that runs many times. */
class JoinIndex {
  private readonly entries: readonly Entry[];
  private readonly families = new Set<Family>();
  private readonly tables = new Map<Domain, Map<unknown, Matches>>();
  private readonly orders = new Map<Domain, { key: unknown; position: number }[]>();

  private lastFamily: Family | undefined = undefined;
  private lastWasGeneral = false;
  private lastDomain: Domain | undefined = undefined;

  constructor(entries: readonly Entry[] = []) {
    this.entries = entries;
    for (const entry of entries) for (const key of entry[1]) this.families.add(familyOf(key));
    keepShape(JoinIndex);
    keepShape(Atomic);
  }

  /** The items with a key for which `key operator probe` holds for some probe, in their own order. */
  find(operator: Operator, general: boolean, probes: readonly AtomicItem[]): Item[] {
    if (this.families.size === 0) return [];
    if (probes.length !== 1) return this.itemsAt(this.positionsOfAny(operator, general, probes));
    const probe = probes[0];
    const domain = this.domainFor(probe, general);
    if (operator !== 'eq' || !domain.hashes) return this.itemsAt(this.positions(operator, domain, probe));
    const matches = this.table(domain).get(domain.keyOf(probe));
    return matches === undefined ? noItems : (matches.items ??= this.itemsAt(matches.positions));
  }

  private positionsOfAny(operator: Operator, general: boolean, probes: readonly AtomicItem[]): number[] {
    return probes.flatMap((probe) => this.positions(operator, this.domainFor(probe, general), probe));
  }

  /** Each item once, in order. */
  private itemsAt(positions: readonly number[]): Item[] {
    const { entries } = this;
    const items: Item[] = [];
    const sorted = isAscending(positions) ? positions : new Uint32Array(positions).sort();
    for (let i = 0; i < sorted.length; i++)
      if (i === 0 || sorted[i] !== sorted[i - 1]) items.push(entries[sorted[i]][0]);
    return items;
  }

  private domainFor(probe: AtomicItem, general: boolean): Domain {
    const probed = familyOf(probe);
    if (probed === this.lastFamily && general === this.lastWasGeneral) return this.lastDomain!;
    let common: Domain | undefined;
    for (const family of this.families) {
      const domain = domainOf(family, probed, general);
      if (!domain || (common && domain !== common)) fail('XPTY0004', 'These values have no common order.');
      common = domain;
    }
    this.lastFamily = probed;
    this.lastWasGeneral = general;
    return (this.lastDomain = common!);
  }

  private positions(operator: Operator, domain: Domain, probe: AtomicItem): number[] {
    const wanted = domain.keyOf(probe);
    if (Number.isNaN(wanted)) return [];
    if (operator === 'eq' && domain.hashes) return this.table(domain).get(wanted)?.positions ?? [];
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
    this.entries.forEach((entry, position) => {
      for (const value of entry[1]) {
        const key = domain.keyOf(value);
        if (!Number.isNaN(key)) action(key, position);
      }
    });
  }

  private table(domain: Domain): Map<unknown, Matches> {
    return this.tables.get(domain) ?? this.buildTable(domain);
  }

  private buildTable(domain: Domain): Map<unknown, Matches> {
    const table = new Map<unknown, Matches>();
    this.forEachKey(domain, (key, position) => {
      const matches = table.get(key);
      if (matches) matches.positions.push(position);
      else table.set(key, { positions: [position], items: undefined });
    });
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
