import { printable } from './terminal.ts';

/** Lines and columns count from 1. */
export interface Annotation {
  readonly level: 'error' | 'warning' | 'notice';
  readonly message: string;
  readonly title?: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly endLine?: number;
  readonly endColumn?: number;
}

/** A workflow command of GitHub Actions, on one line. No text can end it or start another. */
export function formatAnnotation({
  level,
  message,
  title,
  file,
  line,
  column,
  endLine,
  endColumn,
}: Annotation): string {
  // GitHub refuses columns on an annotation of several lines.
  const columns = (endLine ?? line) === line ? { col: column, endColumn } : {};
  const properties = Object.entries({ file, line, endLine, ...columns, title })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`);
  return `::${[level, properties.join(',')].join(' ').trim()}::${escaped(message, /[%\r\n]/g)}`;
}

function escaped(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
