import { splitOnWhitespace, trimWhitespace } from '../../base/whitespace.ts';
import { Ranking } from '../../collations/ranking.ts';
import { type DynamicContext, remember } from '../../context/dynamic-context.ts';
import { Binary } from '../../xdm/binary.ts';
import type { Collation, ResolvedCollation } from '../../xdm/collation.ts';
import { compareCodepoints } from '../../xdm/compare.ts';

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

/** Except under the code point collation, a key has a meaning only within its call (Functions 5.3.8). */
export function fnCollationKey(
  context: DynamicContext,
  value: string,
  collation?: ResolvedCollation,
): Binary {
  // UTF-8 keeps the order of code points.
  if (collation === undefined) return new Binary(new TextEncoder().encode(value));
  const ranking = remember(context, `collation keys ${collation.uri}`, () => new Ranking(collation.compare));
  const { position } = ranking.rank(value);
  const bytes = new DataView(new ArrayBuffer(position.length * 4));
  position.forEach((step, index) => bytes.setUint32(index * 4, step + 2 ** 31));
  return new Binary(new Uint8Array(bytes.buffer));
}

export function fnContains(text: string | null, part: string | null, collation?: ResolvedCollation): boolean {
  text ??= '';
  part ??= '';
  return collation ? collation.find(text, part) !== null : text.includes(part);
}

export function fnStartsWith(
  text: string | null,
  part: string | null,
  collation?: ResolvedCollation,
): boolean {
  text ??= '';
  part ??= '';
  return collation ? collation.find(text, part, 'start') !== null : text.startsWith(part);
}

export function fnEndsWith(text: string | null, part: string | null, collation?: ResolvedCollation): boolean {
  text ??= '';
  part ??= '';
  return collation ? collation.find(text, part, 'end') !== null : text.endsWith(part);
}

export function fnSubstringBefore(
  text: string | null,
  part: string | null,
  collation?: ResolvedCollation,
): string {
  text ??= '';
  part ??= '';
  const start = collation ? (collation.find(text, part)?.[0] ?? -1) : text.indexOf(part);
  return start < 0 ? '' : text.slice(0, start);
}

export function fnSubstringAfter(
  text: string | null,
  part: string | null,
  collation?: ResolvedCollation,
): string {
  text ??= '';
  part ??= '';
  if (collation) return text.slice(collation.find(text, part)?.[1] ?? text.length);
  const start = text.indexOf(part);
  return start < 0 ? '' : text.slice(start + part.length);
}
