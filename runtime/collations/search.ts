import type { Collation, ResolvedCollation, Span } from '../xdm/collation.ts';
import { Ranking } from './ranking.ts';

type Compare = (a: string, b: string) => number;

/** A contraction, such as "dzs" in Hungarian, sorts far from its first letters. */
const longestContraction = 3;

/** Finds the first minimal match (Functions 5.5) with nothing but the collation's comparison. */
export function findByComparing(
  compare: Compare,
  units: RegExp,
  text: string,
  part: string,
  anchor?: 'start' | 'end',
): Span | null {
  if (compare(part, '') === 0) return [0, 0];
  const spans = significantUnits(compare, units, text);
  const starts = anchor === 'start' ? Math.min(spans.length, 1) : spans.length;
  for (let first = 0; first < starts; first++) {
    const start = spans[first][0];
    for (let last = first, misses = 0; last < spans.length && misses < longestContraction; last++) {
      const piece = text.slice(start, spans[last][1]);
      const order = compare(piece, part);
      if (order === 0 && (anchor !== 'end' || last === spans.length - 1)) return [start, spans[last][1]];
      misses = mayGrowInto(compare, piece, part, order) ? 0 : misses + 1;
    }
  }
  return null;
}

/** The units of a text that the collation does not ignore. */
function significantUnits(compare: Compare, units: RegExp, text: string): Span[] {
  const spans: Span[] = [];
  let start = 0;
  for (const unit of text.match(units) ?? []) {
    if (compare(unit, '') !== 0) spans.push([start, start + unit.length]);
    start += unit.length;
  }
  return spans;
}

/**
 * All strings that start with a piece lie between it and the piece followed by the highest character. That
 * is U+FFFF for the UCA and for UTF-16 units, and U+10FFFF for code points.
 */
function mayGrowInto(compare: Compare, piece: string, part: string, order: number): boolean {
  return order * compare(`${piece}\uffff`, part) < 0 || order * compare(`${piece}\u{10ffff}`, part) < 0;
}

/**
 * Derives keys and substring search from a comparison, which is all that `Intl.Collator` and many callers
 * offer. `units` is a global RegExp for the pieces of a string that a match must not split.
 */
export function completeCollation(uri: string, collation: Collation, units = /[^]/gu): ResolvedCollation {
  const compare = (a: string, b: string): number => collation.compare(a, b);
  // The target of a WeakRef outlives the running job, and so the call, but is then free to be collected.
  let seen: WeakRef<Ranking> | undefined;

  function firstEqualString(value: string): string {
    let ranking = seen?.deref();
    if (ranking === undefined) seen = new WeakRef((ranking = new Ranking(compare)));
    return ranking.rank(value).text;
  }

  return {
    uri,
    compare,
    key: collation.key?.bind(collation) ?? firstEqualString,
    find: (text, part, anchor) => findByComparing(compare, units, text, part, anchor),
  };
}
