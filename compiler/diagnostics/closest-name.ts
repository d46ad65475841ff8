import { distance } from 'fastest-levenshtein';

/** The candidate that `name` is most likely a misspelling of, if any is near enough to suggest. */
export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  const folded = name.toLowerCase();
  let closest: string | undefined;
  let least = Math.min(Math.floor(name.length / 3), 3) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= least) continue;
    const edits = editsBetween(folded, candidate.toLowerCase());
    if (edits < least) {
      closest = candidate;
      least = edits;
    }
  }
  return closest;
}

/** Levenshtein's distance counts two swapped neighbours twice, though they are one slip. */
export function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits !== 2 || a.length !== b.length) return edits;
  let index = 0;
  while (a[index] === b[index]) index++;
  return a[index] === b[index + 1] && a[index + 1] === b[index] ? 1 : 2;
}
