import { XQueryError } from '../../runtime/base/error.ts';
import { closestName } from './closest-name.ts';
import type { SourceFile, Span } from './source-file.ts';

/** New text for a part of a query. */
export interface Edit extends Span {
  readonly text: string;
}

/** What to try, with the edit that does it where there is one. */
export type Hint = string | { readonly text: string; readonly fix: Edit };

/** An error or a warning of the compiler. One about a whole file has no place in it. */
export interface Diagnostic extends XQueryError {
  span?: Span;
  /** Counted from 1, and just past the last character. */
  endLine?: number;
  endColumn?: number;
  /** An edit of the same file that follows the hint. */
  fix?: Edit;
}

const word = /[\p{L}\p{N}_$][\p{L}\p{N}_.:-]*|[^\r\n]|/uy;

/** An error found at compile time, for the caller to throw. Without an end, it covers the word at its start. */
export function staticError(
  code: string,
  description: string,
  file: SourceFile,
  { start, end }: { readonly start: number; readonly end?: number },
  hint?: Hint,
): Diagnostic {
  word.lastIndex = start;
  end ??= start + (word.exec(file.text)?.[0].length ?? 0);
  const { line: endLine, column: endColumn } = file.position(end);
  const place = { file: file.name, ...file.position(start), endLine, endColumn, span: { start, end } };
  return withHint(Object.assign(new XQueryError(code, description), place), hint);
}

/** Gives a diagnostic a hint in place of the one that it has. */
export function withHint(diagnostic: Diagnostic, hint: Hint | undefined): Diagnostic {
  if (hint === undefined) return diagnostic;
  delete diagnostic.fix;
  return Object.assign(diagnostic, typeof hint === 'string' ? { hint } : { hint: hint.text, fix: hint.fix });
}

export function hintWithFix(text: string, { start, end }: Span, replacement: string): Hint {
  return { text, fix: { start, end, text: replacement } };
}

/** A hint to put the nearest of the candidates in place of a name. */
export function didYouMean(
  name: string,
  candidates: Iterable<string>,
  span: Span,
  sigil = '',
): Hint | undefined {
  const closest = closestName(name, candidates);
  return closest === undefined ? undefined : hintWithFix(`Did you mean ${sigil}${closest}?`, span, closest);
}

/** The error for a stack that has overflowed. Any other is thrown again. */
export function tooDeep(error: unknown, file: string): Diagnostic {
  // It may come from another realm, where `instanceof` fails.
  if (!/^RangeError.*call stack/.test(String(error))) throw error;
  const refusal = new XQueryError('XPDY0130', 'the query nests too deeply to compile');
  return Object.assign(refusal, { file, line: 1, column: 1, hint: 'Move some of it into functions.' });
}
