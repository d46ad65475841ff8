import { cached } from '../../base/bounded-cache.ts';
import type { XdmNode } from '../../base/dom.ts';
import { fail } from '../../base/error.ts';
import { collapseWhitespace } from '../../base/whitespace.ts';
import { stringValue } from '../../xdm/accessors.ts';
import { atomicToString } from '../../xdm/atomic.ts';
import type { AtomicItem } from '../../xdm/item.ts';
import { defaultLanguage } from '../../xdm/language.ts';

export function fnConcat(...items: (AtomicItem | null)[]): string {
  let text = '';
  for (const item of items) if (item !== null) text += atomicToString(item);
  return text;
}

export function fnStringJoin(items: readonly AtomicItem[], separator = ''): string {
  return items.length === 1 ? atomicToString(items[0]) : items.map(atomicToString).join(separator);
}

/** `fn:string-join` of untyped nodes. */
export function joinTexts(nodes: readonly XdmNode[], separator = ''): string {
  return nodes.length === 1 ? stringValue(nodes[0]) : nodes.map(stringValue).join(separator);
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

export function fnNormalizeUnicode(input: string | null, form = 'NFC'): string {
  if (input === null) return '';
  const name = collapseWhitespace(form).toUpperCase();
  if (name === '') return input;
  if (/^NFK?[CD]$/.test(name)) return input.normalize(name);
  if (name !== 'FULLY-NORMALIZED') fail('FOCH0003', `"${form}" is not a known normalization form`);
  const [first = ''] = input;
  return (isComposing(first) ? ` ${input}` : input).normalize('NFC');
}

/** Functions 5.4.6. JavaScript has no property for either condition, but normalization reveals both. */
function isComposing(character: string): boolean {
  return character >= '\u0300' && (hasCombiningClass(character) || findTrailingCharacters().has(character));
}

/** Marks are reordered by class, from U+0334 to U+0345, unless a character of class 0 stands between them. */
function hasCombiningClass(character: string): boolean {
  const [first] = character.normalize('NFD');
  return `\u0345${first}\u0334`.normalize('NFD')[0] !== '\u0345';
}

let trailingCharacters: Set<string> | undefined;

/** The characters that compose with one before them. Only the first two planes have any. */
function findTrailingCharacters(): Set<string> {
  if (trailingCharacters === undefined) {
    trailingCharacters = new Set();
    for (let codepoint = 0xc0; codepoint < 0x20000; codepoint++) {
      const character = String.fromCodePoint(codepoint);
      const decomposed = character.normalize('NFD');
      if (decomposed !== character && decomposed.normalize('NFC') === character) {
        trailingCharacters.add([...decomposed].at(-1)!);
      }
    }
  }
  return trailingCharacters;
}
