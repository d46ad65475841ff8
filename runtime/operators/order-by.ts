import { familyOf, unbox } from '../xdm/atomic.ts';
import type { Collation } from '../xdm/collation.ts';
import { compareCodepoints, compareValues } from '../xdm/compare.ts';
import type { AtomicItem } from '../xdm/item.ts';
import { isNaNItem, isNumeric, toDouble } from '../xdm/numeric.ts';

export interface OrderSpec {
  readonly descending?: boolean;
  readonly emptyGreatest?: boolean;
  readonly collation?: Collation;
}

/** The keys of all tuples for one orderspec. */
type Column = readonly (AtomicItem | null)[];

/** Compares the keys at two indexes of a column. */
type Comparison = (a: number, b: number) => number;

/** Sorts in place, stably, by the first `specs.length` slots of each tuple (XQuery 3.12.8). */
export function sortTuples<Tuple extends readonly unknown[]>(
  tuples: Tuple[],
  specs: readonly OrderSpec[],
): Tuple[] {
  const unsorted = tuples.slice();
  const columns = specs.map((_, slot) => tuples.map((tuple) => tuple[slot] as AtomicItem | null));
  sortedIndexes(columns, specs).forEach((source, target) => (tuples[target] = unsorted[source]));
  return tuples;
}

export function sortedIndexes(columns: readonly Column[], specs: readonly OrderSpec[]): number[] {
  const comparison = columns
    .map((column, slot) => columnComparison(column, specs[slot]))
    .reduceRight((minor, major) => (a, b) => major(a, b) || minor(a, b));
  return columns[0].map((_, index) => index).sort(comparison);
}

function columnComparison(column: Column, { descending, emptyGreatest, collation }: OrderSpec): Comparison {
  const byValue = valueComparison(column, collation);
  // NaN stands between the empty sequence and all other values.
  const ranks = column.map((key) => (key === null ? 2 : isNaNItem(key) ? 1 : 0));
  const sign = emptyGreatest ? 1 : -1;
  const ascending: Comparison = ranks.some(Boolean)
    ? (a, b) => (ranks[a] || ranks[b] ? sign * (ranks[a] - ranks[b]) : byValue(a, b))
    : byValue;
  return descending ? (a, b) => ascending(b, a) : ascending;
}

/** Is never asked about an empty key or NaN. */
function valueComparison(column: Column, collation: Collation | undefined): Comparison {
  if (column.every((key) => key === null || typeof unbox(key) === 'string')) {
    return stringComparison(
      column.map((key) => (key === null ? '' : (unbox(key) as string))),
      collation,
    );
  }
  if (column.every((key) => key === null || isNumeric(key))) return numericComparison(column);
  // Keys without a common type are an error even where the sort would never set them side by side.
  let previous: AtomicItem | null = null;
  for (const key of column) {
    if (key !== null && previous !== null) compareValues(previous, key, collation);
    previous = key ?? previous;
  }
  return (a, b) => compareValues(column[a]!, column[b]!, collation);
}

function stringComparison(strings: readonly string[], collation: Collation | undefined): Comparison {
  if (collation) return (a, b) => collation.compare(strings[a], strings[b]);
  // Without surrogates, JavaScript's order of code units is that of code points.
  if (strings.some((string) => /[\ud800-\udfff]/.test(string))) {
    return (a, b) => compareCodepoints(strings[a], strings[b]);
  }
  return (a, b) => (strings[a] < strings[b] ? -1 : strings[a] === strings[b] ? 0 : 1);
}

function numericComparison(column: Column): Comparison {
  const families = new Set(column.map((key) => (key === null ? null : familyOf(key))));
  const isFloat = families.has('float') && !families.has('double');
  const numbers = (isFloat ? Float32Array : Float64Array).from(column.map((key) => toDouble(key ?? 0)));
  // Infinity minus itself is NaN, which counts as a tie.
  if (isFloat || families.has('double')) return (a, b) => numbers[a] - numbers[b] || 0;
  // Decimals and large integers may differ by less than a double can tell.
  return (a, b) =>
    numbers[a] - numbers[b] || (column[a] === column[b] ? 0 : compareValues(column[a]!, column[b]!));
}
