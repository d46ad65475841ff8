import { normalizeLineEnds } from '../../../runtime/base/characters.ts';
import { skipWhitespace } from '../../../runtime/base/whitespace.ts';
import type { SourceFile } from '../../diagnostics/source-file.ts';
import { failSyntax } from './characters.ts';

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

/** The end of the comment whose inside starts at an offset, or `undefined` if it is never closed. */
export function closingOfComment(text: string, offset: number): number | undefined {
  commentDelimiter.lastIndex = offset;
  for (let depth = 1; depth > 0;) {
    const delimiter = commentDelimiter.exec(text);
    if (delimiter === null) return undefined;
    depth += delimiter[0] === '(:' ? 1 : -1;
  }
  return commentDelimiter.lastIndex;
}

function commentEnd(file: SourceFile, start: number): number {
  return (
    closingOfComment(file.text, start + 2) ??
    failSyntax(file, start, 'this comment is never closed', 'comments nest: each `(:` needs its own `:)`')
  );
}
