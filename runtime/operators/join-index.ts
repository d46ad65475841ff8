import { XQueryError } from '../base/error.ts';
import { keepShape } from '../base/keep-shape.ts';
import { Atomic, familyOf, unbox, type PrefixResolver } from '../xdm/atomic.ts';
import { generalEqual } from '../xdm/compare.ts';
import type { AtomicItem, Item } from '../xdm/item.ts';
import { appendItems } from '../xdm/sequence.ts';
import { isList, KeyColumn, listOf, type Operator, type Values } from './key-column.ts';
import type { Positions } from './string-table.ts';

const noItems: Item[] = [];

function isAscending(positions: readonly number[]): boolean {
  for (let i = 1; i < positions.length; i++) if (positions[i] < positions[i - 1]) return false;
  return true;
}

/** It may sort them in place. */
function inOrder(positions: number[]): ArrayLike<number> {
  if (positions.length > 16) return isAscending(positions) ? positions : new Uint32Array(positions).sort();
  // The engine's own sorts allocate more than this takes.
  for (let i = 1; i < positions.length; i++) {
    const position = positions[i];
    let slot = i;
    for (; slot > 0 && positions[slot - 1] > position; slot--) positions[slot] = positions[slot - 1];
    positions[slot] = position;
  }
  return positions;
}

function addTo(positions: number[], found: Positions): void {
  if (typeof found === 'number') positions.push(found);
  else appendItems(positions, found);
}

/** Adds to the values of a key or a probe. Most have one, and need no array. */
export function withValue(values: Values, value: AtomicItem): Values {
  if (!isList(values)) return values === null ? value : [values, value];
  (values as AtomicItem[]).push(value);
  return values;
}

/** Up to this many entries, a search for a string is quicker than making a table. */
const fewEntries = 8;

/** The items of a sequence by their keys, for a filter that runs many times. */
export class JoinIndex {
  private readonly entries: (Item | Values)[] = [];
  private readonly width: number;
  private readonly keys: KeyColumn[] = [];
  /** The items of a large group are listed once, since a search may want only the first. */
  private groups: WeakMap<readonly number[], Item[]> | undefined = undefined;
  private searches = 0;

  constructor(keyCount = 1) {
    this.width = keyCount + 1;
    keepShape(JoinIndex);
  }

  get length(): number {
    return this.entries.length / this.width;
  }

  /** Before any search. With several keys, the values are a list of those for each. */
  add(item: Item, values: Values | readonly Values[]): void {
    if (this.width === 2) return void this.entries.push(item, values as Values);
    this.entries.push(item);
    for (const each of values as readonly Values[]) this.entries.push(each);
  }

  get(probes: Values): Item[] {
    return this.find('=', probes);
  }

  first(probes: Values): Item | null {
    if (!isList(probes)) return this.find('=', probes)[0] ?? null;
    const [item = null] = this.findLazily([probes]);
    return item;
  }

  /** The items with a key for which `key operator probe` holds for some probe, in their own order. */
  find(operator: Operator, probes: Values): Item[] {
    if (probes === null) return noItems;
    if (isList(probes))
      return probes.length === 1 ? this.find(operator, probes[0]) : this.findAny([probes], [operator]);
    // An index that is found again through a parameter may never be.
    const isCheap = this.searches++ === 0 || this.length <= fewEntries;
    const found = isCheap && operator === '=' && typeof probes === 'string' ? this.search(probes) : null;
    if (found) return found;
    const positions = this.key(1).matches(operator, probes);
    if (typeof positions === 'number') return [this.itemAt(positions)];
    const isEquality = operator === '=' || operator === 'eq' || operator === 'is';
    if (positions.length <= fewEntries || !isEquality) return this.itemsAt(positions);
    const groups = (this.groups ??= new WeakMap());
    if (!groups.has(positions)) groups.set(positions, this.itemsAt(positions));
    return groups.get(positions)!;
  }

  /** The number of items that `find` gives for a range. Of the ranges of several probes, the widest holds the others. */
  count(operator: Operator, probes: Values): number {
    if (!isList(probes)) return probes === null ? 0 : this.key(1).count(operator, probes);
    if (probes.some((probe) => familyOf(probe) !== familyOf(probes[0])))
      return this.find(operator, probes).length;
    return probes.reduce((most: number, probe) => Math.max(most, this.key(1).count(operator, probe)), 0);
  }

  /** The items that pass any of several tests, of which the first is on the first key, and so on. The usual operator is `=`. */
  findAny(tests: readonly Values[], operators?: readonly Operator[]): Item[] {
    const positions: number[] = [];
    for (let i = 0; i < tests.length; i++) {
      const operator = operators?.[i] ?? '=';
      const probes = tests[i];
      if (isList(probes))
        for (const probe of probes) addTo(positions, this.key(i + 1).matches(operator, probe));
      else if (probes !== null) addTo(positions, this.key(i + 1).matches(operator, probes));
    }
    return this.itemsAt(positions);
  }

  /** The same for equalities in a search, which may stop long before the end of a large group. */
  findLazily(tests: readonly Values[], operators?: readonly Operator[]): Iterable<Item> {
    if (tests.length === 1 && !isList(tests[0])) return this.find(operators?.[0] ?? '=', tests[0]);
    const few: number[] = [];
    const groups: (readonly number[])[] = [];
    tests.forEach((probes, i) => {
      for (const probe of listOf(probes)) {
        const found = this.key(i + 1).matches(operators?.[i] ?? '=', probe);
        if (typeof found === 'number' || found.length <= fewEntries) addTo(few, found);
        else groups.push(found);
      }
    });
    if (groups.length > 0 && groups.length <= fewEntries) return this.merged([inOrder(few), ...groups]);
    for (const group of groups) addTo(few, group);
    return this.itemsAt(few);
  }

  private *merged(groups: readonly ArrayLike<number>[]): Generator<Item> {
    const passed = groups.map(() => 0);
    for (let last = -1; ;) {
      let next = Infinity;
      for (let i = 0; i < groups.length; i++) {
        while (groups[i][passed[i]] <= last) passed[i]++;
        next = Math.min(next, groups[i][passed[i]] ?? next);
      }
      if (next === Infinity) return;
      yield this.itemAt((last = next));
    }
  }

  /** `null` unless all the keys are strings. */
  private search(wanted: string): Item[] | null {
    const items: Item[] = [];
    const { entries, width } = this;
    for (let cell = 0; cell < entries.length; cell += width) {
      const key = entries[cell + 1] as Values;
      if (typeof key !== 'string' && !listOf(key).every((value) => typeof value === 'string')) return null;
      if (key === wanted || (isList(key) && key.includes(wanted))) items.push(entries[cell] as Item);
    }
    return items;
  }

  private key(column: number): KeyColumn {
    return (this.keys[column - 1] ??= new KeyColumn(this.entries, this.width, column));
  }

  private itemAt(position: number): Item {
    return this.entries[position * this.width] as Item;
  }

  /** Each item once, in order. */
  private itemsAt(positions: readonly number[]): Item[] {
    const sorted = inOrder(positions as number[]);
    // An array that is pushed to has room for 17, and the collector runs that much more often.
    const items = new Array<Item>(sorted.length);
    let count = 0;
    for (let i = 0; i < sorted.length; i++)
      if (i === 0 || sorted[i] !== sorted[i - 1]) items[count++] = this.itemAt(sorted[i]);
    if (count < items.length) items.length = count;
    return items;
  }
}

/** An index that is built when it is first searched, so that a loop with no round costs nothing and cannot fail. */
export class LazyIndex {
  private readonly build: () => JoinIndex;
  private built: JoinIndex | null = null;

  constructor(build = () => new JoinIndex()) {
    this.build = build;
    keepShape(LazyIndex);
  }

  private get index(): JoinIndex {
    return (this.built ??= this.build());
  }

  get(probes: Values): Item[] {
    return this.index.get(probes);
  }

  first(probes: Values): Item | null {
    return this.index.first(probes);
  }

  find(operator: Operator, probes: Values): Item[] {
    return this.index.find(operator, probes);
  }

  count(operator: Operator, probes: Values): number {
    return this.index.count(operator, probes);
  }

  findAny(tests: readonly Values[], operators?: readonly Operator[]): Item[] {
    return this.index.findAny(tests, operators);
  }

  findLazily(tests: readonly Values[], operators?: readonly Operator[]): Iterable<Item> {
    return this.index.findLazily(tests, operators);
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
      if (values.length > fewEntries) return (this.index ??= indexOfValues(values)).get(probes).length > 0;
    } catch (error) {
      // Whether a value that cannot be compared is an error depends on what comes before it.
      if (!(error instanceof XQueryError)) throw error;
    }
    return values.some((value) => generalEqual(probes, value, undefined, prefixes));
  }
}

function indexOfValues(values: readonly AtomicItem[]): JoinIndex {
  const index = new JoinIndex();
  for (const value of values) index.add(value, value);
  return index;
}

function isText(value: AtomicItem): boolean {
  return (
    typeof value === 'string' ||
    (value instanceof Atomic && (value.type.family === 'untypedAtomic' || value.type.family === 'string'))
  );
}
