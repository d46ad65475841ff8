import { blockRanges } from './blocks.ts';
import type { PatternReader } from './pattern-reader.ts';
import { complementRanges, type Range, rangesSource } from './ranges.ts';

const whitespace: readonly Range[] = [
  [0x9, 0xa],
  [0xd, 0xd],
  [0x20, 0x20],
];

// prettier-ignore
const nameStartCharacters: readonly Range[] = [
  [0x3a, 0x3a], [0x41, 0x5a], [0x5f, 0x5f], [0x61, 0x7a], [0xc0, 0xd6], [0xd8, 0xf6], [0xf8, 0x2ff],
  [0x370, 0x37d], [0x37f, 0x1fff], [0x200c, 0x200d], [0x2070, 0x218f], [0x2c00, 0x2fef], [0x3001, 0xd7ff],
  [0xf900, 0xfdcf], [0xfdf0, 0xfffd], [0x10000, 0xeffff],
];

// prettier-ignore
const otherNameCharacters: readonly Range[] = [
  [0x2d, 0x2e], [0x30, 0x39], [0xb7, 0xb7], [0x300, 0x36f], [0x203f, 0x2040],
];

const category = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

/**
 * Reads what follows a backslash. Gives the code point for an escape of one character, and for a set of
 * characters the source that stands for it between the brackets of a RegExp class.
 */
export function readEscape(reader: PatternReader): number | string {
  const letter = reader.next();
  switch (letter) {
    case '':
      return reader.reject('nothing follows the backslash');
    case 'n':
      return 0xa;
    case 'r':
      return 0xd;
    case 't':
      return 0x9;
    case 'd':
      return '\\p{Nd}';
    case 'D':
      return '\\P{Nd}';
    case 'w':
      return '\\p{L}\\p{M}\\p{N}\\p{S}';
    case 'W':
      return '\\p{P}\\p{Z}\\p{C}';
    case 's':
    case 'S':
      return setSource(whitespace, letter === 'S');
    case 'i':
    case 'I':
      return setSource(nameStartCharacters, letter === 'I');
    case 'c':
    case 'C':
      return setSource([...nameStartCharacters, ...otherNameCharacters], letter === 'C');
    case 'p':
    case 'P':
      return readProperty(reader, letter);
    default:
      return '\\|.?*+(){}-[]^'.includes(letter) || (letter === '$' && reader.syntax.isXPath)
        ? letter.charCodeAt(0)
        : reader.reject(`\\${letter} is not an escape here`);
  }
}

function readProperty(reader: PatternReader, letter: 'p' | 'P'): string {
  if (!reader.accept('{')) reader.reject(`\\${letter} needs a name in braces`);
  const name = reader.takeWhile(/[^}]/);
  if (!reader.accept('}')) reader.reject(`\\${letter}{ is not closed`);
  if (category.test(name)) return `\\${letter}{${name}}`;
  const block = name.startsWith('Is') ? blockRanges(name.slice(2)) : [];
  if (block.length === 0) reader.reject(`"${name}" is neither a Unicode category nor "Is" and a block`);
  return setSource(block, letter === 'P');
}

function setSource(ranges: readonly Range[], isNegated: boolean): string {
  return rangesSource(isNegated ? complementRanges(ranges) : ranges);
}
