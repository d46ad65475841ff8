import { fail, XQueryError } from '../base/error.ts';
import { keepShape } from '../base/keep-shape.ts';
import { Atomic, familyOf, unbox, type Family, type PrefixResolver } from '../xdm/atomic.ts';
import { compareCodepoints, compareValues, generalEqual } from '../xdm/compare.ts';
import { parseDouble } from '../xdm/double.ts';
import { isNode, type AtomicItem, type Item } from '../xdm/item.ts';
import { isNumericFamily, toDouble } from '../xdm/numeric.ts';
import { appendItems } from '../xdm/sequence.ts';

type Relation = 'eq' | 'lt' | 'le' | 'gt' | 'ge';
/** As the query spells it: a value comparison, a general one, or `is`, whose values are nodes. */
type Operator = Relation | 'is' | '=' | '<' | '<=' | '>' | '>=';
type Values = readonly AtomicItem[] | AtomicItem | null;
/** An item, and its values for each key. */
type Entry = readonly [item: Item, ...keys: Values[]];

const generalRelations: Partial<Record<Operator, Relation>> = {
  '=': 'eq',
  '<': 'lt',
  '<=': 'le',
  '>': 'gt',
  '>=': 'ge',
};

function isList(values: Values): values is readonly AtomicItem[] {
  return Array.isArray(values);
}

function listOf(values: Values): readonly AtomicItem[] {
  return isList(values) ? values : values === null ? [] : [values];
}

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
const nodes: Domain<AtomicItem> = { keyOf: (node) => node, compare: () => 0, hashes: true };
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
const noMatches: Matches = { positions: [], items: noItems };

function isAscending(positions: readonly number[]): boolean {
  for (let i = 1; i < positions.length; i++) if (positions[i] < positions[i - 1]) return false;
  return true;
}

/** Up to this many entries, a search for a string is quicker than making a table. */
const fewEntries = 8;

/** The items of a sequence by their keys, for a filter that runs many times. */
export class JoinIndex {
  private readonly entries: readonly Entry[];
  private readonly keys: KeyColumn[] = [];
  private searches = 0;

  constructor(entries: readonly Entry[] = []) {
    this.entries = entries;
    keepShape(JoinIndex);
  }

  get length(): number {
    return this.entries.length;
  }

  /** The items with a key for which `key operator probe` holds for some probe, in their own order. */
  find(operator: Operator, probes: Values): Item[] {
    if (probes === null) return noItems;
    if (isList(probes))
      return probes.length === 1 ? this.find(operator, probes[0]) : this.findAny([operator, probes]);
    // An index that is found again through a parameter may never be.
    const isCheap = this.searches++ === 0 || this.entries.length <= fewEntries;
    const found = isCheap && operator === '=' && typeof probes === 'string' ? this.search(probes) : null;
    if (found) return found;
    const matches = this.key(1).matches(operator, probes);
    return (matches.items ??= this.itemsAt(matches.positions));
  }

  /** The number of items that `find` gives. */
  count(operator: Operator, probes: Values): number {
    const [probe, second] = listOf(probes);
    if (probe === undefined) return 0;
    return (
      (second === undefined ? this.key(1).count(operator, probe) : null) ?? this.find(operator, probes).length
    );
  }

  /** The items that pass any of several tests, of which the first is on the first key, and so on. */
  findAny(...tests: (readonly [Operator, Values])[]): Item[] {
    const positions: number[] = [];
    tests.forEach(([operator, probes], i) => {
      for (const probe of listOf(probes))
        appendItems(positions, this.key(i + 1).matches(operator, probe).positions);
    });
    return this.itemsAt(positions);
  }

  /** `null` unless all the keys are strings. */
  private search(wanted: string): Item[] | null {
    const items: Item[] = [];
    for (const entry of this.entries) {
      const key = entry[1];
      if (typeof key !== 'string' && !listOf(key).every((value) => typeof value === 'string')) return null;
      if (key === wanted || (isList(key) && key.includes(wanted))) items.push(entry[0]);
    }
    return items;
  }

  private key(column: number): KeyColumn {
    return (this.keys[column - 1] ??= new KeyColumn(this.entries, column));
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
}

/** The values of one key: a hash table for equality, and a sorted array for order. */
class KeyColumn {
  private readonly entries: readonly Entry[];
  private readonly column: number;
  private readonly families = new Set<Family>();
  /** Some item has several values. */
  private readonly hasSeveral: boolean;
  private readonly tables = new Map<Domain, Map<unknown, Matches>>();
  private readonly orders = new Map<Domain, { key: unknown; position: number }[]>();

  private lastFamily: Family | undefined = undefined;
  private lastWasGeneral = false;
  private lastDomain: Domain | undefined = undefined;

  constructor(entries: readonly Entry[] = [], column = 1) {
    this.entries = entries;
    this.column = column;
    this.forEachValue((value) => isNode(value) || this.families.add(familyOf(value)));
    this.hasSeveral = entries.some((entry) => Array.isArray(entry[column]) && entry[column].length > 1);
    keepShape(KeyColumn);
    keepShape(Atomic);
  }

  matches(operator: Operator, probe: AtomicItem): Matches {
    if (operator === 'is') return this.table(nodes).get(probe) ?? noMatches;
    if (this.families.size === 0) return noMatches;
    const relation = generalRelations[operator] ?? (operator as Relation);
    const domain = this.domainFor(probe, relation !== operator);
    const wanted = domain.keyOf(probe);
    if (Number.isNaN(wanted)) return noMatches;
    if (relation === 'eq' && domain.hashes) return this.table(domain).get(wanted) ?? noMatches;
    const order = this.order(domain);
    const [start, end] = this.rangeOf(relation, domain, wanted);
    const positions: number[] = [];
    for (let i = start; i < end; i++) positions.push(order[i].position);
    return { positions, items: undefined };
  }

  /** `null` where an item may match more than once. */
  count(operator: Operator, probe: AtomicItem): number | null {
    if (this.hasSeveral || this.families.size === 0) return null;
    const relation = generalRelations[operator] ?? (operator as Relation);
    const domain = this.domainFor(probe, relation !== operator);
    const wanted = domain.keyOf(probe);
    const [start, end] = Number.isNaN(wanted) ? [0, 0] : this.rangeOf(relation, domain, wanted);
    return end - start;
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

  private rangeOf(operator: Relation, domain: Domain, wanted: unknown): [start: number, end: number] {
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
    return [start, end];
  }

  private forEachValue(action: (value: AtomicItem, position: number) => void): void {
    const { entries, column } = this;
    for (let position = 0; position < entries.length; position++) {
      const values = entries[position][column] as Values;
      if (isList(values)) for (const value of values) action(value, position);
      else if (values !== null) action(values, position);
    }
  }

  private forEachKey(domain: Domain, action: (key: unknown, position: number) => void): void {
    this.forEachValue((value, position) => {
      const key = domain.keyOf(value);
      if (!Number.isNaN(key)) action(key, position);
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

/** The values on one side of a `=` that runs many times. */
export class ValueSet {
  private readonly values: readonly AtomicItem[];
  /** Where all the values compare as strings with any string or untyped value. */
  private readonly strings: ReadonlySet<unknown> | null;
  private index: JoinIndex | undefined = undefined;

  constructor(values: readonly AtomicItem[] = []) {
    this.values = values;
    this.strings = values.every(isText) ? new Set(values.map(unbox)) : null;
    keepShape(ValueSet);
  }

  get length(): number {
    return this.values.length;
  }

  has(probes: Values, prefixes?: PrefixResolver): boolean {
    if (isList(probes)) return probes.some((probe) => this.has(probe, prefixes));
    if (probes === null) return false;
    const { values, strings } = this;
    if (strings !== null && isText(probes)) return strings.has(unbox(probes));
    try {
      if (values.length > fewEntries)
        return (
          (this.index ??= new JoinIndex(values.map((value) => [value, value]))).find('=', probes).length > 0
        );
    } catch (error) {
      // Whether a value that cannot be compared is an error depends on what comes before it.
      if (!(error instanceof XQueryError)) throw error;
    }
    return values.some((value) => generalEqual(probes, value, undefined, prefixes));
  }
}

function isText(value: AtomicItem): boolean {
  return (
    typeof value === 'string' ||
    (value instanceof Atomic && (value.type.family === 'untypedAtomic' || value.type.family === 'string'))
  );
}
