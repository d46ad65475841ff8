import type { SourceFile } from '../../diagnostics/source-file.ts';
import { normalizeLineEnds, search } from './characters.ts';
import { textToken } from './markup.ts';
import { scanTerminal } from './terminals.ts';
import {
  endOfInput,
  InterpolationEnd,
  InterpolationStart,
  makeToken,
  StringConstructorEnd,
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
