import type { ResolvedCollation } from '../../xdm/collation.ts';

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
