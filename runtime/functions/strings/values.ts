import { cached } from '../../base/bounded-cache.ts';
import { collapseWhitespace } from '../../base/whitespace.ts';
import { atomicToString } from '../../xdm/atomic.ts';
import type { AtomicItem } from '../../xdm/item.ts';
import { defaultLanguage } from '../../xdm/language.ts';

export function fnConcat(...items: (AtomicItem | null)[]): string {
  let text = '';
  for (const item of items) if (item !== null) text += atomicToString(item);
  return text;
}

export function fnStringJoin(items: readonly AtomicItem[], separator = ''): string {
  return items.map(atomicToString).join(separator);
}

export function fnNormalizeSpace(input: string | null): string {
  return collapseWhitespace(input ?? '');
}

export function fnUpperCase(input: string | null): string {
  return (input ?? '').toUpperCase();
}

export function fnLowerCase(input: string | null): string {
  return (input ?? '').toLowerCase();
}

export function fnDefaultLanguage(): string {
  return defaultLanguage;
}

/** By `$mapString`, then by `$transString`. */
const translations = /* @__PURE__ */ new Map<string, Map<string, Map<number, string>>>();

export function fnTranslate(input: string | null, from: string, to: string): string {
  const text = input ?? '';
  const byTarget = cached(translations, from, () => new Map<string, Map<number, string>>());
  const replacements = cached(byTarget, to, () => pairCharacters(from, to));
  let result = '';
  let copied = 0;
  for (let index = 0; index < text.length;) {
    const codepoint = text.codePointAt(index)!;
    const next = index + (codepoint > 0xffff ? 2 : 1);
    const replacement = replacements.get(codepoint);
    if (replacement !== undefined) {
      result += text.slice(copied, index) + replacement;
      copied = next;
    }
    index = next;
  }
  return result + text.slice(copied);
}

function pairCharacters(from: string, to: string): Map<number, string> {
  const targets = [...to];
  const replacements = new Map<number, string>();
  [...from].forEach((character, index) => {
    const codepoint = character.codePointAt(0)!;
    if (!replacements.has(codepoint)) replacements.set(codepoint, targets[index] ?? '');
  });
  return replacements;
}
