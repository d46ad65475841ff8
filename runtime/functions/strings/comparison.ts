import type { Collation } from '../../values/collation.ts';
import { compareCodepoints } from '../../values/compare.ts';
import { splitOnWhitespace, trimWhitespace } from '../../values/whitespace.ts';

export function fnCompare(a: string | null, b: string | null, collation?: Collation): number | null {
  if (a === null || b === null) return null;
  const order = collation ? collation.compare(a, b) : compareCodepoints(a, b);
  return order < 0 ? -1 : order > 0 ? 1 : 0;
}

export function fnCodepointEqual(a: string | null, b: string | null): boolean | null {
  return a === null || b === null ? null : a === b;
}

export function fnContainsToken(inputs: readonly string[], token: string, collation?: Collation): boolean {
  const wanted = trimWhitespace(token);
  if (wanted === '') return false;
  return inputs.some((input) =>
    collation
      ? splitOnWhitespace(input).some((candidate) => collation.compare(candidate, wanted) === 0)
      : input.includes(wanted) && splitOnWhitespace(input).includes(wanted),
  );
}
