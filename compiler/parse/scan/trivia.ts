import type { SourceFile } from '../../diagnostics/source-file.ts';
import { failSyntax, normalizeLineEnds } from './characters.ts';

export function skipWhitespace(text: string, offset: number): number {
  for (;;) {
    const code = text.charCodeAt(offset);
    if (code !== 0x20 && code !== 0x0a && code !== 0x09 && code !== 0x0d) return offset;
    offset++;
  }
}

/** Skips white space and comments. */
export function skipTrivia(file: SourceFile, offset: number): number {
  for (;;) {
    offset = skipWhitespace(file.text, offset);
    if (!startsComment(file.text, offset)) return offset;
    offset = commentEnd(file, offset);
  }
}

/** The insides of the `(:~ ... :)` comments between an offset and the next token. */
export function documentationAt(file: SourceFile, offset: number): string[] {
  const { text } = file;
  const comments: string[] = [];
  for (let start = skipWhitespace(text, offset); startsComment(text, start);) {
    const end = commentEnd(file, start);
    if (text[start + 2] === '~') comments.push(normalizeLineEnds(text.slice(start + 3, end - 2)));
    start = skipWhitespace(text, end);
  }
  return comments;
}

function startsComment(text: string, offset: number): boolean {
  return text[offset] === '(' && text[offset + 1] === ':';
}

const commentDelimiter = /\(:|:\)/g;

function commentEnd(file: SourceFile, start: number): number {
  commentDelimiter.lastIndex = start + 2;
  for (let depth = 1; depth > 0;) {
    const delimiter = commentDelimiter.exec(file.text);
    if (delimiter === null) {
      failSyntax(file, start, 'this comment is never closed', 'comments nest: each `(:` needs its own `:)`');
    }
    depth += delimiter[0] === '(:' ? 1 : -1;
  }
  return commentDelimiter.lastIndex;
}
