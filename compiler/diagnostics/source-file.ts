import { XQueryError } from '../../runtime/base/error.ts';
import { failGiven, isBytes } from '../../runtime/base/given-value.ts';
import { decodeText } from '../../runtime/encodings/decode.ts';

/** Offsets into a source text, in UTF-16 units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Both are counted from 1. A column counts UTF-16 units, as editors and source maps do. */
export interface LineAndColumn {
  readonly line: number;
  readonly column: number;
}

export class SourceFile {
  readonly name: string;
  readonly text: string;
  #lineStarts: number[] | undefined;

  constructor(name: string, text: string) {
    this.name = name;
    this.text = text;
  }

  position(offset: number): LineAndColumn {
    const starts = this.#starts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: Math.max(offset - starts[low], 0) + 1 };
  }

  /** A line without its line end, if there is such a line. */
  lineText(line: number): string | undefined {
    const starts = this.#starts();
    if (!(line >= 1 && line <= starts.length)) return undefined;
    return this.text.slice(starts[line - 1], starts[line]).replace(/\r?\n$|\r$/, '');
  }

  #starts(): number[] {
    if (this.#lineStarts === undefined) {
      // A byte-order mark takes up no column.
      this.#lineStarts = [this.text.startsWith('\uFEFF') ? 1 : 0];
      for (const match of this.text.matchAll(/\r\n?|\n/g)) {
        this.#lineStarts.push(match.index + match[0].length);
      }
    }
    return this.#lineStarts;
  }
}

const encodingDeclaration =
  /^\s*(?:\(:[^]*?:\)\s*)*xquery\s+(?:version\s*["'][^"']*["']\s*)?encoding\s*["']([A-Za-z][\w.-]*)["']/;

/** The text of a query, decoded by its byte-order mark or its `xquery encoding`, and otherwise as UTF-8. */
export function queryText(source: string | Uint8Array, file: string): string {
  if (typeof source === 'string') return source;
  if (!isBytes(source)) failGiven('a string or bytes', source, `the text of ${file}`);
  const head = String.fromCharCode(...source.subarray(0, 2048));
  try {
    return decodeText(source, encodingDeclaration.exec(head)?.[1]);
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
    const hint = 'Save the query as UTF-8, or begin it with its encoding: xquery encoding "windows-1252";';
    throw Object.assign(new XQueryError('XPST0003', error.description), { file, hint });
  }
}
