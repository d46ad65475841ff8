import { normalizeLineEnds } from '../../../runtime/base/characters.ts';
import type { SourceFile } from '../../diagnostics/source-file.ts';
import { failSyntax, search } from './characters.ts';
import { textToken } from './markup.ts';
import { scanTerminal } from './terminals.ts';
import {
  Backtick,
  endOfInput,
  InterpolationEnd,
  InterpolationStart,
  makeToken,
  StringConstructorEnd,
  t,
  type Token,
} from './tokens.ts';

const delimiter = /`\{|\]``/g;

export function scanStringContent(file: SourceFile, start: number): Token {
  const { text } = file;
  const end = search(text, delimiter, start);
  if (end > start) return textToken(text, start, end, normalizeLineEnds(text.slice(start, end)));
  if (start === text.length) return endOfInput(text);
  return text[start] === '`'
    ? makeToken(InterpolationStart, text, start, start + 2)
    : makeToken(StringConstructorEnd, text, start, start + 3);
}

export function scanInterpolationEnd(file: SourceFile, offset: number): Token {
  const token = scanTerminal(file, offset);
  if (!file.text.startsWith('}`', token.startOffset)) return token;
  return makeToken(InterpolationEnd, file.text, token.startOffset, token.startOffset + 2);
}

const templateDelimiter = /[`{}]/g;

/** Within a string template, where a doubled brace or backtick stands for one. */
export function scanTemplateContent(file: SourceFile, start: number): Token {
  const { text } = file;
  let end = search(text, templateDelimiter, start);
  while (end < text.length && text[end + 1] === text[end]) end = search(text, templateDelimiter, end + 2);
  if (text[end] === '}') failSyntax(file, end, 'this `}` closes nothing', 'write `}}` for a brace in text');
  if (end > start) {
    const value = normalizeLineEnds(text.slice(start, end)).replace(/([`{}])\1/g, '$1');
    return textToken(text, start, end, value);
  }
  if (start === text.length) return endOfInput(text);
  return makeToken(text[start] === '{' ? t['{'] : Backtick, text, start, start + 1);
}
