// A new value keeps the spelling of all that it has in common with the old one.
import { referenceTo, replaceEach } from '../../base/characters.ts';
import { requireWritable } from '../../base/names.ts';
import { attributeValueOf, expandReferences } from '../../xml/dtd/references.ts';
import { referToMissing } from '../../xml/escape.ts';
import { builtinText } from '../../xml/syntax.ts';
import { dependsOnOtherDtd, writeSourceText } from '../characters.ts';
import type { Stretch } from '../plan.ts';
import type { Splicer } from '../splicer.ts';
import { commonRuns, type Run } from './common-runs.ts';

/** A part of a spelling. */
interface Token extends Stretch {
  /** That of its value. */
  readonly length: number;
  /** Whether it can be cut anywhere, or else is kept only as a whole. */
  readonly isLiteral: boolean;
  /** Counts the CDATA sections from 1, and is 0 outside them. */
  readonly section: number;
}

/** In an attribute, a line end and the indentation after it belong together. */
const attributeToken = /&[^;]*;|(?:\r\n?|[\n\t])[ \t]*|[^&\r\n\t]+/g;
const textToken = /<!\[CDATA\[[^]*?]]>|&[^;]*;|\r\n?|[^<&\r]+/g;

function* tokensOf(stretches: readonly Stretch[], isAttribute: boolean): Generator<Token> {
  let sections = 0;
  for (const { index, start: offset, end } of stretches) {
    const token = (text: string, start: number, section: number): Token => {
      const isReference = section === 0 && text[0] === '&';
      const isLiteral = !isReference && text[0] !== '\r' && !(isAttribute && /^[\n\t]/.test(text));
      const value = isReference ? expandReferences(text, index.dtd, isAttribute, false) : undefined;
      const length = value ? value.text.length : text.length - +text.startsWith('\r\n');
      // What was not read of an entity cannot be in the new value.
      return { index, start, end: value?.unread ? start : start + text.length, length, isLiteral, section };
    };
    for (const match of index.text.slice(offset, end).matchAll(isAttribute ? attributeToken : textToken)) {
      const start = offset + match.index;
      if (match[0][0] !== '<') {
        yield token(match[0], start, 0);
        continue;
      }
      sections++;
      for (const part of match[0].slice(9, -3).matchAll(/\r\n?|[^\r]+/g))
        yield token(part[0], start + 9 + part.index, sections);
    }
  }
}

/** Whether a stretch is spelled in any other way than its value would be anyway, and that can be kept. */
export function hasOwnSpelling(out: Splicer, { index, start, end }: Stretch, isAttribute: boolean): boolean {
  const text = index.text.slice(start, end);
  if (!/[^ -%'-;=?-~]/.test(text)) return false;
  const isSpecial =
    (isAttribute ? /[&>\t\n\r]/ : /[&<>]/).test(text) ||
    out.withLineEnds(text) !== text ||
    (!out.encoding.isUnicode && /[^\0-~]/.test(text));
  return isSpecial && !dependsOnOtherDtd(out, index, start, end);
}

/** How some spellings write the characters that can be written in several ways. */
function habitsOf(stretches: readonly Stretch[]): Map<string, string> {
  const habits = new Map<string, string>();
  for (const { index, start, end } of stretches) {
    for (const [token, name] of index.text.slice(start, end).matchAll(/<!\[CDATA\[[^]*?]]>|&([^;]*);|>/g)) {
      const character = token === '>' ? token : name && builtinText(name);
      if (character) habits.set(character, token);
    }
  }
  return habits;
}

/** Writes a value, whole or in ascending parts, with what it can keep of some old spellings. */
export class Respeller {
  private readonly out: Splicer;
  private readonly olds: readonly Stretch[];
  private readonly value: string;
  /** `undefined` for text. */
  private readonly quote: string | undefined;
  private readonly oldLength: number;
  private readonly runs: Iterator<Run, undefined>;
  private readonly tokens: Iterator<Token, undefined>;
  private run: Run | undefined;
  private token: Token | undefined;
  private habits: Map<string, string> | undefined = undefined;
  // These are offsets in the old value: of the token, after what was kept last, and after the last CDATA before that.
  private tokenStart = 0;
  private keptEnd = 0;
  private sectionEnd = -1;
  /** The CDATA section that is open in the output. It is -1 while that holds only new text. */
  private section = 0;

  constructor(out: Splicer, olds: readonly Stretch[], value: string, quote?: string) {
    const old = olds
      .map(({ index, start, end }) =>
        quote
          ? attributeValueOf(index.text.slice(start, end), index.dtd, false)
          : index.expandText(start, end),
      )
      .reduce((all, { text }) => all + text, '');
    this.out = out;
    this.olds = olds;
    this.value = value;
    this.quote = quote;
    this.oldLength = old.length;
    this.runs = commonRuns(old, value);
    this.tokens = tokensOf(olds, quote !== undefined);
    this.run = this.runs.next().value;
    this.token = this.tokens.next().value;
  }

  /** With `isApart`, the part is in other markup than the old text was, and starts no CDATA section of its own. */
  write(from: number, to: number, isApart = false): void {
    let written = from;
    let oldEnd = this.oldLength;
    for (let at = from; this.run !== undefined;) {
      const [oldStart, start, length] = this.run;
      at = Math.max(at, start);
      if (at >= start + length) {
        this.run = this.runs.next().value;
        continue;
      }
      const old = oldStart + at - start;
      if (at >= to) {
        oldEnd = old;
        break;
      }
      this.seek(old);
      const token = this.token!;
      const skipped = old - this.tokenStart;
      const count = Math.min(token.length - skipped, start + length - at, to - at);
      if (token.isLiteral || (count === token.length && token.start < token.end)) {
        this.add(written, at, !isApart && this.wasCdata(old));
        const first = token.start + skipped;
        this.keep(token, first, token.isLiteral ? first + count : token.end);
        written = at + count;
        this.keptEnd = old + count;
      }
      at += count;
    }
    this.seek(oldEnd);
    this.add(written, to, !isApart && this.wasCdata(oldEnd));
    this.enter(0);
  }

  /** Goes to the token that holds an offset of the old value. */
  private seek(offset: number): void {
    for (let { token } = this; token !== undefined && this.tokenStart < offset + 1;) {
      const end = this.tokenStart + token.length;
      if (token.section > 0 && this.tokenStart < offset) this.sectionEnd = end;
      if (end > offset) return;
      this.tokenStart = end;
      token = this.token = this.tokens.next().value;
    }
  }

  /** Whether a CDATA section was in what is dropped up to an offset or, if nothing is, beside that. */
  private wasCdata(offset: number): boolean {
    if (offset > this.keptEnd) return this.sectionEnd > this.keptEnd;
    return this.sectionEnd >= offset || (this.token?.section ?? 0) > 0;
  }

  private enter(section: number): void {
    const isSame =
      section === this.section ||
      (section !== 0 && Math.min(section, this.section) < 0 && this.section !== 0);
    if (!isSame) this.out.add((this.section === 0 ? '' : ']]>') + (section === 0 ? '' : '<![CDATA['));
    if (!isSame || section > 0) this.section = section;
  }

  /** Within a CDATA section, what has come together must not end it. */
  private enterFor(section: number, head: string): void {
    this.enter(section);
    if (section !== 0 && this.out.lastUnit() === 0x5d && /^]?>/.test(head)) this.out.add(']]><![CDATA[');
  }

  private keep({ index, section }: Token, start: number, end: number): void {
    const isContinued = section === this.section && this.out.continuesAt(index, start);
    if (!isContinued) this.enterFor(section, index.text.slice(start, Math.min(end, start + 2)));
    if (section === 0 || this.out.isOwn(index)) writeSourceText(this.out, index, start, end);
    else this.addText(index.text.slice(start, end).replace(/\r\n?/, '\n'), true);
  }

  private add(start: number, end: number, isCdata: boolean): void {
    if (start < end) this.addText(requireWritable(this.value.slice(start, end)), isCdata);
  }

  private addText(text: string, isCdata: boolean): void {
    const { out, quote } = this;
    if (isCdata && !/]]>|\r/.test(text) && referToMissing(text, out.encoding) === text) {
      this.enterFor(-1, text);
      return out.addAfterText(out.withLineEnds(text));
    }
    this.enter(0);
    // One letter or space that is written as a reference says nothing about the others.
    const special = quote ? /[&<>"'\t\n\r]|[^\0-~]/gu : /[&<>"'\r]|[^\0-~]/gu;
    const mayEndSection = text.includes(']') || out.lastUnit() === 0x5d;
    const spell = (character: string): string => {
      const habit = (this.habits ??= habitsOf(this.olds)).get(character);
      if (habit !== undefined && !(habit === '>' && mayEndSection)) return habit;
      return character === quote || /[&<>\t\n\r]/.test(character) ? referenceTo(character) : character;
    };
    out.addAfterText(referToMissing(out.withLineEnds(replaceEach(text, special, spell)), out.encoding));
  }
}
