import { withCaseVariants } from './case-variants.ts';
import { readEscape } from './escapes.ts';
import type { PatternReader } from './pattern-reader.ts';
import { type Range, rangesSource } from './ranges.ts';

/** Translates a character class expression whose `[` has been read (XML Schema Part 2, F.1). */
export function translateCharacterClass(reader: PatternReader): string {
  reader.isInClass = true;
  const groups = [translateGroup(reader)];
  while (reader.accept('-') && reader.accept('[')) groups.push(translateGroup(reader));
  reader.checkNesting(groups.length);
  for (let open = groups.length; open > 0; open--) {
    if (!reader.accept(']')) reader.reject('a subtraction must be the last part of its class');
  }
  reader.isInClass = false;
  // A lookahead subtracts in every engine, whereas `--` needs the recent `v` flag.
  return groups.reduceRight((subtracted, group) => `(?:(?!${subtracted})${group})`);
}

/** Reads up to the `]` that ends the group, or the `-[` that starts a subtraction. */
function translateGroup(reader: PatternReader): string {
  const negation = reader.accept('^') ? '^' : '';
  const ranges: Range[] = [];
  let sets = '';
  if (endsGroup(reader, 0)) reader.reject('a character class is empty');
  for (let isFirst = true; !endsGroup(reader, 0); isFirst = false) {
    if (reader.accept('-')) {
      if (!isFirst && !endsGroup(reader, 0)) reader.reject('write \\- for a hyphen inside a class');
      ranges.push([0x2d, 0x2d]);
      continue;
    }
    const member = readMember(reader);
    if (typeof member === 'string') {
      sets += member;
      continue;
    }
    const range: Range = [member, readRangeEnd(reader, member)];
    for (const part of reader.syntax.ignoreCase ? withCaseVariants(range) : [range]) ranges.push(part);
  }
  return `[${negation}${rangesSource(ranges)}${sets}]`;
}

function endsGroup(reader: PatternReader, ahead: number): boolean {
  return reader.peek(ahead) === ']' || (reader.peek(ahead) === '-' && reader.peek(ahead + 1) === '[');
}

function readMember(reader: PatternReader): number | string {
  const character = reader.next();
  if (character === '') reader.reject('a character class is not closed');
  if (character === '[' || character === '-') reader.reject(`write \\${character} for this character`);
  return character === '\\' ? readEscape(reader) : character.codePointAt(0)!;
}

function readRangeEnd(reader: PatternReader, first: number): number {
  if (reader.peek() !== '-' || endsGroup(reader, 0) || endsGroup(reader, 1)) return first;
  reader.next();
  const last = readMember(reader);
  if (typeof last === 'string') return reader.reject('a range must end with a single character');
  return last < first ? reader.reject('a range ends before it starts') : last;
}
