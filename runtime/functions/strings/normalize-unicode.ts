import { fail } from '../../base/error.ts';
import { collapseWhitespace } from '../../base/whitespace.ts';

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
