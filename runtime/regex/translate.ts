import { withCaseVariants } from './case-variants.ts';
import { translateCharacterClass } from './character-class.ts';
import { readEscape } from './escapes.ts';
import { PatternReader, type Syntax } from './pattern-reader.ts';
import { characterSource, rangesSource } from './ranges.ts';
import { lastNumberedGroup } from './regex.ts';

export interface Translation {
  /** For a RegExp with the `u` flag. */
  readonly source: string;
  /** See `Regex`. */
  readonly parents: readonly number[];
  readonly hasBackReference: boolean;
  /** A round of some repetition can pass over a capturing group within it. */
  readonly clearsGroups: boolean;
}

/** What a pair of parentheses holds so far. */
interface Content {
  /** How many capturing groups began before it, its own included. */
  readonly groupsBefore: number;
  readonly captures?: boolean;
  hasAlternatives?: boolean;
  hasOptionalGroup?: boolean;
}

interface Groups {
  readonly parents: number[];
  /** The groups not yet closed, outermost first. One that does not capture repeats the number before it. */
  readonly open: number[];
  hasBackReference: boolean;
}

/** Checks a pattern against the grammar of Functions 5.6.1, and rewrites it in JavaScript's syntax. */
export function translatePattern(pattern: string, syntax: Syntax): Translation {
  const reader = new PatternReader(pattern, syntax);
  const groups: Groups = { parents: [], open: [], hasBackReference: false };
  const { parents } = groups;
  const contents: Content[] = [{ groupsBefore: 0 }];
  let source = '';
  let clearsGroups = false;
  for (let character = reader.next(); character !== ''; character = reader.next()) {
    if (character === '|') {
      source += '|';
      contents.at(-1)!.hasAlternatives = true;
    } else if (character === '(') {
      const opening = openGroup(reader, groups);
      source += opening;
      contents.push({ groupsBefore: parents.length, captures: opening !== '(?:' });
    } else {
      source += translateAtom(reader, character, groups);
      const quantifier = translateQuantifier(reader);
      source += quantifier;
      if (character === ')' && closeContent(contents, parents.length, quantifier)) clearsGroups = true;
    }
  }
  if (groups.open.length > 0) reader.reject('a group is not closed');
  return { source, parents, hasBackReference: groups.hasBackReference, clearsGroups };
}

/** Returns whether the parentheses repeat, and hold a capturing group that a round can pass over. */
function closeContent(contents: Content[], groupCount: number, quantifier: string): boolean {
  const { groupsBefore, captures, hasAlternatives, hasOptionalGroup } = contents.pop()!;
  const holdsGroup = groupCount > groupsBefore;
  const skipsGroup = hasOptionalGroup || (hasAlternatives && holdsGroup);
  const isOptional = /^([?*]|\{0+\D)/.test(quantifier);
  if (skipsGroup || (isOptional && (captures || holdsGroup))) contents.at(-1)!.hasOptionalGroup = true;
  return Boolean(skipsGroup) && /^[*+{]/.test(quantifier);
}

/** The same for a pattern without metacharacters. */
export function translateLiteral(text: string, syntax: Syntax): Translation {
  const source = Array.from(text, (character) => translateCharacter(character.codePointAt(0)!, syntax));
  return { source: source.join(''), parents: [], hasBackReference: false, clearsGroups: false };
}

function openGroup(reader: PatternReader, { parents, open }: Groups): string {
  reader.checkNesting(open.length + 1);
  const parent = open.at(-1) ?? 0;
  if (reader.syntax.isXPath) {
    if (!reader.accept('?')) {
      const number = parents.push(parent);
      open.push(number);
      return number > lastNumberedGroup ? `(?<g${number}>` : '(';
    }
    if (!reader.accept(':')) reader.reject('only ":" may follow "(?"');
  }
  open.push(parent);
  return '(?:';
}

function translateAtom(reader: PatternReader, character: string, groups: Groups): string {
  const { syntax } = reader;
  // JavaScript's own `m` flag and `.` know more line ends than XQuery's, and its anchors take no quantifier.
  if (syntax.isXPath && (character === '^' || character === '$')) {
    if (syntax.multiline) return character === '^' ? '(?:^|(?<=\\n)(?!$))' : '(?:(?=\\n)|$)';
    return /[?*+{]/.test(reader.peek()) ? `(?:${character})` : character;
  }
  switch (character) {
    case '.':
      return syntax.dotAll ? '[^]' : '[^\\n\\r]';
    case '[':
      return translateCharacterClass(reader);
    case ')':
      return groups.open.pop() === undefined ? reader.reject('no group is open') : ')';
    case '\\': {
      if (syntax.isXPath && /[1-9]/.test(reader.peek())) return translateBackReference(reader, groups);
      if (reader.accept('S')) return '[^\\t\\n\\r ]';
      const escape = readEscape(reader);
      if (typeof escape !== 'string') return characterSource(escape);
      return /^\\p\{\w+\}$/i.test(escape) ? escape : `[${escape}]`;
    }
    case '?':
    case '*':
    case '+':
    case '{':
      return reader.reject(`"${character}" has nothing to repeat`);
    case '}':
    case ']':
      return reader.reject(`write \\${character} for this character`);
    default:
      return translateCharacter(character.codePointAt(0)!, syntax);
  }
}

/** Case variants are spelt out because JavaScript's `i` flag would also let `\p{Lu}` match "a". */
function translateCharacter(codepoint: number, syntax: Syntax): string {
  const variants = syntax.ignoreCase ? withCaseVariants([codepoint, codepoint]) : [];
  return variants.length > 1 ? `[${rangesSource(variants)}]` : characterSource(codepoint);
}

/** Functions 5.6.1.4. */
function translateBackReference(reader: PatternReader, groups: Groups): string {
  const count = groups.parents.length;
  let digits = reader.next();
  while (/\d/.test(reader.peek()) && Number(digits + reader.peek()) <= count) digits += reader.next();
  const number = Number(digits);
  if (number > count || groups.open.includes(number)) {
    reader.reject(`no group ${number} is closed before \\${number}`);
  }
  groups.hasBackReference = true;
  return `(?:\\${number})`;
}

function translateQuantifier(reader: PatternReader): string {
  if (!/[?*+{]/.test(reader.peek())) return '';
  const quantifier = reader.accept('{') ? translateQuantity(reader) : reader.next();
  return reader.syntax.isXPath && reader.accept('?') ? `${quantifier}?` : quantifier;
}

function translateQuantity(reader: PatternReader): string {
  const least = reader.takeWhile(/\d/);
  const comma = reader.accept(',') ? ',' : '';
  const most = reader.takeWhile(/\d/);
  if (least === '' || !reader.accept('}')) reader.reject('expected {n}, {n,} or {n,m}');
  if (most !== '' && BigInt(most) < BigInt(least)) reader.reject(`${most} is less than ${least}`);
  return `{${least}${comma}${most}}`;
}
