import { resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { PipelineOptions } from '../pipeline.ts';
import type { Sources } from './diagnostics.ts';
import { Failure, UsageError } from './failure.ts';
import { type CompileFlags, compileOptions } from './flags.ts';
import { absolutePath, displayPath, statusOf } from './paths.ts';
import { readFile } from './read-files.ts';

/** The one query of `run` or `explain`. */
export interface GivenQuery {
  readonly source: string | Uint8Array;
  readonly options: PipelineOptions;
  readonly sources: Sources;
}

const expressionName = '<expression>';

/** Relative URIs and imports start at the query's file, or at the current folder for an expression. */
export function givenQuery(
  file: string | undefined,
  flags: CompileFlags & { readonly expression?: string },
  nameOf: (path: string) => string,
): GivenQuery {
  if ((file === undefined) === (flags.expression === undefined)) {
    throw new UsageError('give the query either as a file or with -e');
  }
  if (file !== undefined && !statusOf(file) && /[(){}$@*]|\/\//.test(file)) {
    throw new Failure(`there is no file ${file}`, 'To give the query itself, put -e before it.');
  }
  const path = file === undefined ? undefined : absolutePath(file);
  const source = flags.expression ?? readFile(path!);
  const filename = nameOf(path ?? expressionName);
  const baseUri = pathToFileURL(path ?? resolve() + sep).href;
  return {
    source,
    options: { ...compileOptions(flags, nameOf), filename, baseUri },
    sources: { unsaved: [{ file: filename, shownAs: displayPath(filename), content: source }] },
  };
}
