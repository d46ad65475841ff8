import type { Collation, ResolvedCollation } from '../xdm/collation.ts';
import { Ranking } from './ranking.ts';
import { findByComparing } from './search.ts';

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
