import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { XQueryError } from '../../runtime/base/error.ts';
import { decodeXml } from '../../runtime/encodings/decode.ts';
import { queryText } from '../diagnostics/source-file.ts';
import { formatDiagnostic } from '../diagnostics/format-diagnostic.ts';
import { readLocalFile } from '../host/node.ts';
import { Failure } from './failure.ts';
import { otherKindOf } from './file-kinds.ts';
import { flagHint } from './flag-hints.ts';
import { displayPath, statusOf } from './paths.ts';
import { printable } from './terminal.ts';

/** A text that errors can point into but that is in no file, such as standard input. */
export interface UnsavedText {
  /** What errors give as their `file`. */
  readonly file: string;
  readonly shownAs: string;
  readonly content: string | Uint8Array;
  /** Whether the content is only the start of the text. */
  readonly isPartial?: boolean;
}

/** How to find the text that an error points into. A query is named by a path, and a document by a URI. */
export interface Sources {
  /** Where relative paths start. */
  readonly folder?: string;
  readonly unsaved?: readonly UnsavedText[];
}

export function describeError(error: unknown, sources: Sources = {}): string {
  if (error instanceof XQueryError)
    return describeInSource({ ...error, hint: flagHint(error) ?? error.hint }, sources);
  if (error instanceof Failure)
    return `xqup: ${printable(error.message)}${error.hint ? `\n  hint: ${error.hint}` : ''}`;
  return `xqup: internal error: ${(error instanceof Error && error.stack) || String(error)}`;
}

export function describeWarning(warning: XQueryError, sources: Sources = {}): string {
  return describeInSource({ ...warning, description: `warning: ${warning.description}` }, sources);
}

/** For what is no fault, and so has no code. */
export function describeRemark(remark: XQueryError, sources: Sources = {}): string {
  return describeInSource(remark, sources).replace(`${remark.code}: `, '');
}

function describeInSource(given: XQueryError, { folder = '.', unsaved }: Sources): string {
  // A description may quote a document.
  const error = { ...given, description: printable(given.description) };
  const { file } = error;
  if (file === undefined) return formatDiagnostic(error);
  const isDocument = file.startsWith('file:');
  const path = isDocument ? fileURLToPath(file) : resolve(folder, file);
  const { shownAs, content, isPartial }: Partial<UnsavedText> = unsaved?.find(
    (text) => text.file === file,
  ) ?? {
    shownAs: displayPath(path),
    // A pipe cannot be read again.
    content: statusOf(path)?.isFile() ? readLocalFile(path) : undefined,
  };
  const isUnreadable =
    isDocument && error.code === 'FODC0006' && !error.description.startsWith('The text of the entity');
  const kind = isUnreadable && content instanceof Uint8Array ? otherKindOf(content) : undefined;
  if (kind) {
    const named = new XQueryError(error.code, `This is ${kind.name}, not XML.`);
    return formatDiagnostic({ ...named, file: printable(shownAs!), hint: kind.hint });
  }
  return formatDiagnostic(
    { ...error, file: printable(shownAs!) },
    content && !isPartial ? textOf(content, isDocument) : undefined,
  );
}

function textOf(content: string | Uint8Array, isDocument: boolean): string | undefined {
  if (typeof content === 'string') return content;
  try {
    return isDocument ? decodeXml(content).text : queryText(content, '');
  } catch {
    // The error is in the encoding. The excerpt then shows a replacement character at the fault.
    return content.includes(0) ? undefined : new TextDecoder().decode(content);
  }
}
