import { codePointName } from './characters.ts';
import { XQueryError } from './error.ts';

/** A fault in XML text, on its way to the caller that knows which text that is. */
export class Malformed extends XQueryError {
  offset: number | undefined;

  constructor(description: string, offset: number | undefined) {
    super('FODC0006', description);
    this.offset = offset;
  }
}

export function malformed(description: string, offset?: number): never {
  throw new Malformed(description, offset);
}

/** Runs a task on text from elsewhere, such as an entity, whose faults are reported at this offset. */
export function reportingAt<Result>(offset: number, task: () => Result): Result {
  try {
    return task();
  } catch (error) {
    if (error instanceof Malformed) error.offset = offset;
    throw error;
  }
}

/** An error at an offset in a document. Columns count code points. */
export function errorInText(
  code: string,
  description: string,
  text: string,
  offset: number,
  file: string | undefined,
): XQueryError {
  let line = 1;
  let column = 1;
  for (let index = text.startsWith('\ufeff') ? 1 : 0; index < offset; index++) {
    const unit = text.charCodeAt(index);
    if (unit === 0xa || (unit === 0xd && text[index + 1] !== '\n')) {
      line++;
      column = 1;
    } else if (unit >> 10 !== 0x37) {
      column++;
    }
  }
  return errorAtLine(code, description, line, column, file);
}

export function errorAtLine(
  code: string,
  description: string,
  line: number,
  column: number,
  file: string | undefined,
): XQueryError {
  const error = new XQueryError(code, description);
  // Even without a name, it is not in the query's file.
  error.file = file;
  error.line = line;
  error.column = column;
  error.message += ` (line ${line}, column ${column} of ${file ?? 'the XML'})`;
  return error;
}

/** What stands at an offset, for "expected this but found that". */
export function describeFound(text: string, offset: number): string {
  const codePoint = text.codePointAt(offset);
  if (codePoint === undefined) return 'the end of the text';
  const character = String.fromCodePoint(codePoint);
  if (/[ \t\r\n]/.test(character)) return 'white space';
  return /[\p{C}\p{Z}]/u.test(character) ? codePointName(character) : `"${character}"`;
}
