import { XQueryError } from '../base/error.ts';
import { keepShape } from '../base/keep-shape.ts';
import { Atomic, unbox, type PrefixResolver } from '../xdm/atomic.ts';
import { generalEqual } from '../xdm/compare.ts';
import type { AtomicItem, Item } from '../xdm/item.ts';
import { appendItems } from '../xdm/sequence.ts';
import { isList, KeyColumn, listOf, type Entry, type Operator, type Values } from './key-column.ts';

const noItems: Item[] = [];

function isAscending(positions: readonly number[]): boolean {
  for (let i = 1; i < positions.length; i++) if (positions[i] < positions[i - 1]) return false;
  return true;
}

function inOrder(positions: readonly number[]): ArrayLike<number> {
  if (isAscending(positions)) return positions;
  if (positions.length > 16) return new Uint32Array(positions).sort();
  // The engine's own sorts allocate more than this takes.
  const sorted = positions.slice();
  for (let i = 1; i < sorted.length; i++) {
    let slot = i;
    for (; slot > 0 && sorted[slot - 1] > positions[i]; slot--) sorted[slot] = sorted[slot - 1];
    sorted[slot] = positions[i];
  }
  return sorted;
}

/** Up to this many entries, a search for a string is quicker than making a table. */
const fewEntries = 8;

/** The items of a sequence by their keys, for a filter that runs many times. */
export class JoinIndex {
  private readonly entries: readonly Entry[];
  private readonly keys: KeyColumn[] = [];
  private items: Item[] | undefined = undefined;
  /** The items of a large group are listed once, since a search may want only the first. */
  private groups: WeakMap<readonly number[], Item[]> | undefined = undefined;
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
    const positions = this.key(1).matches(operator, probes);
    if (typeof positions === 'number') return [this.allItems()[positions]];
    if (positions.length <= fewEntries || !/^(=|eq|is)$/.test(operator)) return this.itemsAt(positions);
    const groups = (this.groups ??= new WeakMap());
    if (!groups.has(positions)) groups.set(positions, this.itemsAt(positions));
    return groups.get(positions)!;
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
    for (let i = 0; i < tests.length; i++) {
      const [operator, probes] = tests[i];
      for (const probe of listOf(probes)) {
        const found = this.key(i + 1).matches(operator, probe);
        if (typeof found === 'number') positions.push(found);
        else appendItems(positions, found);
      }
    }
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

  private allItems(): Item[] {
    return (this.items ??= this.entries.map((entry) => entry[0]));
  }

  /** Each item once, in order. */
  private itemsAt(positions: readonly number[]): Item[] {
    const all = this.allItems();
    const items: Item[] = [];
    const sorted = inOrder(positions);
    for (let i = 0; i < sorted.length; i++)
      if (i === 0 || sorted[i] !== sorted[i - 1]) items.push(all[sorted[i]]);
    return items;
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
