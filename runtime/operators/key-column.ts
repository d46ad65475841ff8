import { fail } from '../base/error.ts';
import { keepShape } from '../base/keep-shape.ts';
import { Atomic, familyOf, unbox, type Family } from '../xdm/atomic.ts';
import { compareCodepoints, compareValues } from '../xdm/compare.ts';
import { parseDouble } from '../xdm/double.ts';
import { isNode, type AtomicItem, type Item } from '../xdm/item.ts';
import { isNumericFamily, toDouble } from '../xdm/numeric.ts';
import type { QName } from '../xdm/qname.ts';
import { longestKey, noPositions, StringTable, type Positions } from './string-table.ts';

type Relation = 'eq' | 'lt' | 'le' | 'gt' | 'ge';
/** As the query spells it: a value comparison, a general one, or `is`, whose values are nodes. */
export type Operator = Relation | 'is' | '=' | '<' | '<=' | '>' | '>=';
export type Values = readonly AtomicItem[] | AtomicItem | null;
/** Each item, followed by its values for each key. */
export type Entries = readonly (Item | Values)[];

const generalRelations: Partial<Record<Operator, Relation>> = {
  '=': 'eq',
  '<': 'lt',
  '<=': 'le',
  '>': 'gt',
  '>=': 'ge',
};

export function isList(values: Values): values is readonly AtomicItem[] {
  return Array.isArray(values);
}

export function listOf(values: Values): readonly AtomicItem[] {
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
const names: Domain<string> = { ...texts, keyOf: (name) => (unbox(name) as QName).expanded };
const values: Domain<AtomicItem> = {
  keyOf: (value) => value,
  compare: (a, b) => compareValues(a, b),
  hashes: false,
};

/** The rules of XQuery 3.7.1 and 3.7.2 for one pair of families. Other pairs are left to the plain loop. */
function domainOf(a: Family, b: Family, operator: Operator): Domain | undefined {
  const general = operator in generalRelations;
  const both = (test: (family: Family) => boolean): boolean => test(a) && test(b);
  const either = (family: Family): boolean => a === family || b === family;
  if (both((family) => family === 'string' || family === 'untypedAtomic')) return texts;
  if (both((family) => isNumericFamily(family) || (general && family === 'untypedAtomic'))) {
    if (either('double') || either('untypedAtomic')) return doubles;
    return either('float') ? undefined : either('decimal') ? values : integers;
  }
  if (a === 'QName') return a === b && (operator === 'eq' || operator === '=') ? names : undefined;
  return a === b ? values : undefined;
}

type Order = readonly { key: unknown; position: number }[];

function rangeOf(
  order: Order,
  operator: Relation,
  domain: Domain,
  wanted: unknown,
): [start: number, end: number] {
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

interface Table {
  get(key: unknown): Positions | undefined;
}

/** The values of one key: a hash table for equality, and a sorted array for order. */
export class KeyColumn {
  private readonly entries: Entries;
  private readonly width: number;
  private readonly column: number;
  private readonly families = new Set<Family>();
  /** Some item has several values. */
  private readonly hasSeveral: boolean;
  private readonly valueCount: number;
  /** The length of the longest value, where all are strings. */
  private readonly longest: number;
  private readonly tables = new Map<Domain, Table>();
  private readonly orders = new Map<Domain, Order>();
  private readonly least = new Map<Domain, Order>();
  private readonly greatest = new Map<Domain, Order>();

  private strings: StringTable | null = null;
  private lastFamily: Family | undefined = undefined;
  private lastOperator: Operator = '=';
  private lastDomain: Domain | undefined = undefined;

  constructor(entries: Entries = [], width = 2, column = 1) {
    this.entries = entries;
    this.width = width;
    this.column = column;
    // In a large index each pass waits for memory, so there is one, and it does least for the usual key.
    let hasSeveral = false;
    let valueCount = 0;
    let longest = -1;
    let areStrings = true;
    for (let cell = column; cell < entries.length; cell += width) {
      const values = entries[cell] as Values;
      if (typeof values === 'string') {
        valueCount++;
        longest = Math.max(longest, values.length);
      } else if (values !== null) {
        hasSeveral ||= isList(values) && values.length > 1;
        for (const value of listOf(values)) {
          valueCount++;
          if (typeof value === 'string') longest = Math.max(longest, value.length);
          else areStrings = false;
          if (!isNode(value)) this.families.add(familyOf(value));
        }
      }
    }
    if (longest >= 0) this.families.add('string');
    this.hasSeveral = hasSeveral;
    this.valueCount = valueCount;
    this.longest = areStrings ? longest : Infinity;
    keepShape(KeyColumn);
    keepShape(Atomic);
  }

  matches(operator: Operator, probe: AtomicItem): Positions {
    if (this.strings !== null && typeof probe === 'string' && (operator === '=' || operator === 'eq'))
      return this.strings.get(probe);
    if (operator === 'is') return this.table(nodes).get(probe) ?? noPositions;
    if (this.families.size === 0) return noPositions;
    const relation = generalRelations[operator] ?? (operator as Relation);
    const domain = this.domainFor(probe, operator);
    const wanted = domain.keyOf(probe);
    if (Number.isNaN(wanted)) return noPositions;
    if (relation === 'eq' && domain.hashes) return this.table(domain).get(wanted) ?? noPositions;
    const order = this.order(domain);
    const [start, end] = rangeOf(order, relation, domain, wanted);
    const positions: number[] = [];
    for (let i = start; i < end; i++) positions.push(order[i].position);
    return positions;
  }

  /** How many items are in a range. Of an item's values, the one that lies farthest that way decides. */
  count(operator: Operator, probe: AtomicItem): number {
    if (this.families.size === 0) return 0;
    const relation = generalRelations[operator] ?? (operator as Relation);
    const domain = this.domainFor(probe, operator);
    const wanted = domain.keyOf(probe);
    if (Number.isNaN(wanted)) return 0;
    const order = this.hasSeveral ? this.extremes(domain, relation.startsWith('g')) : this.order(domain);
    const [start, end] = rangeOf(order, relation, domain, wanted);
    return end - start;
  }

  private extremes(domain: Domain, isGreatest: boolean): Order {
    const all = this.order(domain);
    const kept = isGreatest ? this.greatest : this.least;
    if (!kept.has(domain)) {
      const seen = new Set<number>();
      const firsts = (isGreatest ? all.toReversed() : all).filter(
        ({ position }) => !seen.has(position) && seen.add(position),
      );
      kept.set(domain, isGreatest ? firsts.reverse() : firsts);
    }
    return kept.get(domain)!;
  }

  private domainFor(probe: AtomicItem, operator: Operator): Domain {
    const probed = familyOf(probe);
    if (probed === this.lastFamily && operator === this.lastOperator) return this.lastDomain!;
    let common: Domain | undefined;
    for (const family of this.families) {
      const domain = domainOf(family, probed, operator);
      if (!domain || (common && domain !== common)) fail('XPTY0004', 'These values have no common order.');
      common = domain;
    }
    this.lastFamily = probed;
    this.lastOperator = operator;
    return (this.lastDomain = common!);
  }

  private forEachValue(action: (value: AtomicItem, position: number) => void): void {
    const { entries, width, column } = this;
    for (let position = 0; position * width < entries.length; position++) {
      const values = entries[position * width + column] as Values;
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

  private table(domain: Domain): Table {
    let table = this.tables.get(domain);
    if (table === undefined) this.tables.set(domain, (table = this.buildTable(domain)));
    return table;
  }

  private buildStringTable(): StringTable | null {
    const { entries, width, column } = this;
    const table = new StringTable(this.valueCount, this.longest);
    for (let position = 0, cell = column; cell < entries.length; position++, cell += width) {
      const values = entries[cell] as string | readonly string[] | null;
      if (typeof values === 'string') {
        if (!table.add(values, position)) return null;
      } else if (values !== null) {
        for (const value of values) if (!table.add(value, position)) return null;
      }
    }
    return table;
  }

  private buildTable(domain: Domain): Table {
    const isShort = domain === texts && this.longest <= longestKey;
    if (isShort && (this.strings = this.buildStringTable())) return this.strings;
    const table = new Map<unknown, Positions>();
    this.forEachKey(domain, (key, position) => {
      const known = table.get(key);
      if (typeof known === 'object') (known as number[]).push(position);
      else table.set(key, known === undefined ? position : [known, position]);
    });
    return table;
  }

  private order(domain: Domain): Order {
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
