import { TextBuffer } from '../base/text-buffer.ts';
import type { Sequence } from '../xdm/item.ts';

/** Finished text, or a value that is yet to be written at some depth of nesting. */
export type Part = string | { readonly value: Sequence; readonly depth: number };

/** Writes maps and arrays to any depth without recursion. `partsOf` spells out one level. */
export function writeNested(
  value: Sequence,
  partsOf: (value: Sequence, depth: number) => string | Part[],
): string {
  const pending: Part[] = [{ value, depth: 0 }];
  const output = new TextBuffer();
  while (pending.length > 0) {
    const next = pending.pop()!;
    const parts = typeof next === 'string' ? next : partsOf(next.value, next.depth);
    if (typeof parts === 'string') output.write(parts);
    else while (parts.length > 0) pending.push(parts.pop()!);
  }
  return output.toString();
}

/** The parts of a list whose entries each have a label, such as a key, and a value. */
export function listParts(
  start: string,
  entries: readonly (readonly [label: string, value: Sequence])[],
  end: string,
  depth: number,
): Part[] {
  const parts: Part[] = [start];
  for (const [label, value] of entries)
    parts.push(parts.length > 1 ? `,${label}` : label, { value, depth: depth + 1 });
  parts.push(end);
  return parts;
}
