import { writeSync } from 'node:fs';
import type { XQueryError } from '../../runtime/base/error.ts';
import { displayPath } from '../cli/paths.ts';
import { formatDiagnostic } from '../diagnostics/format-diagnostic.ts';
import { queryText, SourceFile } from '../diagnostics/source-file.ts';
import type { Sources } from './sources.ts';

/** An error or a warning, in the parts that tools ask for. */
export interface Diagnostic {
  readonly error: XQueryError;
  /** Absolute. */
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 0, as bundlers do. */
  readonly column: number;
  readonly lineText: string;
  /** The source line with a caret, and the hint. */
  readonly frame: string;
  /** All of it, as the command line shows it. */
  readonly text: string;
}

/** `entry` is the name of the file that was being compiled. */
export function diagnosticOf(error: XQueryError, sources: Sources, entry: string): Diagnostic {
  const { file: name = entry, line = 1, column = 1 } = error;
  const file = sources.pathOf(name);
  const source = textOf(sources.read(name));
  const text = formatDiagnostic({ ...error, file: displayPath(file) }, source);
  const lineText = new SourceFile(name, source ?? '').lineText(line) ?? '';
  const frame = text.slice(
    formatDiagnostic({ ...error, file: displayPath(file), hint: undefined }).length + 1,
  );
  return { error, file, line, column: column - 1, lineText, frame, text };
}

function textOf(content: Uint8Array | undefined): string | undefined {
  try {
    return content && queryText(content, '');
  } catch {
    // The encoding is at fault, so there is no line to show.
    return undefined;
  }
}

/** For a tool that shows what is thrown. The compiler's own stack would only bury the position. */
export function errorOf({ error, file, line, column, text }: Diagnostic): Error {
  const shown = Object.assign(new Error(text), {
    name: error.name,
    code: error.code,
    file,
    line,
    column: column + 1,
  });
  shown.stack = `${shown.name}: ${text}`;
  return shown;
}

/** For a tool that has no way of its own to show them. */
export function showProblems({
  error,
  warnings,
}: {
  error?: Diagnostic;
  warnings: readonly Diagnostic[];
}): void {
  if (error) throw errorOf(error);
  // What another thread gives to `process.stderr` is lost if the app ends soon.
  for (const { text } of warnings) writeSync(2, `xqup: warning: ${text}\n`);
}
