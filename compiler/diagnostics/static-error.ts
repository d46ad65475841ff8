import { XQueryError } from '../../runtime/base/error.ts';
import type { SourceFile, Span } from './source-file.ts';

/** An error found at compile time, for the caller to throw. */
export function staticError(
  code: string,
  description: string,
  file: SourceFile,
  span: Pick<Span, 'start'>,
  hint?: string,
): XQueryError {
  const error = new XQueryError(code, description);
  const { line, column } = file.position(span.start);
  error.file = file.name;
  error.line = line;
  error.column = column;
  if (hint !== undefined) error.hint = hint;
  return error;
}
