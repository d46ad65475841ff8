import type { TokenType } from 'chevrotain';
import { normalizeLineEnds } from '../../../runtime/base/characters.ts';
import { skipWhitespace } from '../../../runtime/base/whitespace.ts';
import { SourceFile } from '../../diagnostics/source-file.ts';
import type { Edit } from '../../diagnostics/static-error.ts';
import type { Name } from '../ast/index.ts';
import { failSyntax, decodeReferences } from './characters.ts';
import { ncNameEnd, scanEQName, scanNCName } from './names.ts';
import {
  Backtick,
  DecimalLiteral,
  DoubleLiteral,
  endOfInput,
  IntegerLiteral,
  keywords,
  makeToken,
  NonKeyword,
  Pragma,
  StringConstructorStart,
  StringLiteral,
  type Spelling,
  symbols,
  t,
  type Token,
  Unknown,
} from './tokens.ts';
import { skipTrivia } from './trivia.ts';

/** Reads the one token that follows an offset. The grammar says which scanner reads the next token. */
export type Scanner = (file: SourceFile, offset: number) => Token;

/** Longest first. `/>` ends a tag, and is two tokens anywhere else. */
const symbolsByFirstCode: { spelling: string; type: TokenType }[][] = [];
for (const [spelling, type] of [...symbols].sort(([a], [b]) => b.length - a.length)) {
  if (spelling !== '/>') (symbolsByFirstCode[spelling.charCodeAt(0)] ??= []).push({ spelling, type });
}

/** A text in which some slips are read as what was meant. */
export class RespeltFile extends SourceFile {
  /** By the offset of the slip. */
  readonly respellings = new Map<number, Edit>();
}

function respeltToken(file: SourceFile, { start, end, text }: Edit): Token {
  const name: Name = { prefix: null, local: text, uri: null, start, end };
  return { ...makeToken(t[text as Spelling], file.text, start, end, name), image: text };
}

/** The default, for wherever an operator, a keyword, a name or punctuation comes next (XQuery A.2). */
export function scanTerminal(file: SourceFile, offset: number): Token {
  const { text } = file;
  const start = skipTrivia(file, offset);
  if (start >= text.length) return endOfInput(text);
  const respelling = file instanceof RespeltFile && file.respellings.get(start);
  if (respelling) return respeltToken(file, respelling);
  const first = text[start];
  const second = text[start + 1];
  if (first === '"' || first === "'") return scanString(file, start);
  if (isDigit(first) || (first === '.' && isDigit(second))) return scanNumber(file, start);
  if (first === '(' && second === '#') return scanPragma(file, start);

  for (const { spelling, type } of symbolsByFirstCode[text.charCodeAt(start)] ?? []) {
    if (spelling.length === 1 || spelling[1] === second)
      return makeToken(type, text, start, start + spelling.length);
  }
  const name = scanEQName(file, start);
  if (name !== null) {
    return makeToken(keywords.get(text.slice(start, name.end)) ?? NonKeyword, text, start, name.end, name);
  }
  if (text.startsWith('``[', start)) return makeToken(StringConstructorStart, text, start, start + 3);
  return first === '`' ? makeToken(Backtick, text, start, start + 1) : scanUnknown(text, start);
}

/** Only an NCName is a key, so `map { $m?a:b }` has the key `$m?a`. */
export function scanLookupKey(file: SourceFile, offset: number): Token {
  const name = scanNCName(file.text, skipTrivia(file, offset));
  return name ? makeToken(NonKeyword, file.text, name.start, name.end, name) : scanTerminal(file, offset);
}

export function scanUnknown(text: string, start: number): Token {
  if (start >= text.length) return endOfInput(text);
  return makeToken(Unknown, text, start, start + (text.codePointAt(start)! > 0xffff ? 2 : 1));
}

function isDigit(character: string | undefined): boolean {
  return character !== undefined && character >= '0' && character <= '9';
}

const number = /[0-9]*(\.[0-9]*)?([eE][+-]?[0-9]+)?/y;

function scanNumber(file: SourceFile, start: number): Token {
  const { text } = file;
  number.lastIndex = start;
  const [image, fraction, exponent] = number.exec(text)!;
  const end = start + image.length;
  if (text[end] === '.' || ncNameEnd(text, end) > end) {
    failSyntax(file, end, `the number ${image} must be set apart from what follows it`);
  }
  return makeToken(exponent ? DoubleLiteral : fraction ? DecimalLiteral : IntegerLiteral, text, start, end);
}

function scanString(file: SourceFile, start: number): Token {
  const { text } = file;
  const quote = text[start];
  let close = text.indexOf(quote, start + 1);
  while (close !== -1 && text[close + 1] === quote) close = text.indexOf(quote, close + 2);
  if (close === -1) {
    failSyntax(file, start, 'this string is never closed', `inside it, write ${quote}${quote} for ${quote}`);
  }
  const literal = (part: string): string => normalizeLineEnds(part).replaceAll(quote + quote, quote);
  return makeToken(StringLiteral, text, start, close + 1, decodeReferences(file, start + 1, close, literal));
}

function scanPragma(file: SourceFile, start: number): Token {
  const { text } = file;
  const nameStart = skipWhitespace(text, start + 2);
  const name = scanEQName(file, nameStart) ?? failSyntax(file, nameStart, 'expected the name of a pragma');
  const close = text.indexOf('#)', name.end);
  if (close === -1) failSyntax(file, start, 'this pragma is never closed with `#)`');
  const contentsStart = skipWhitespace(text, name.end);
  if (contentsStart === name.end && close > name.end) {
    failSyntax(file, name.end, 'expected white space or `#)` after the name of a pragma');
  }
  const contents = normalizeLineEnds(text.slice(contentsStart, close));
  return makeToken(Pragma, text, start, close + 2, { name, contents, start, end: close + 2 });
}
