import { resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { PipelineOptions } from '../pipeline.ts';
import type { Sources } from './diagnostics.ts';
import { Failure } from './failure.ts';
import { type CompileFlags, compileOptions } from './flags.ts';
import { absolutePath, displayPath, statusOf } from './paths.ts';
import { readFile } from './read-files.ts';

/** A query as the command line has it. One of several expressions has a number. */
export type QueryArgument = { readonly file: string } | { readonly text: string; readonly number?: number };

/** A query of `run`, `find` or `explain`, ready to be compiled. */
export interface GivenQuery {
  readonly source: string | Uint8Array;
  readonly options: PipelineOptions & { readonly filename: string };
  readonly shownAs: string;
}

export const oneWayToGiveQuery = 'give the query either as a file or with -e';

/** Relative URIs and imports start at the query's file, or at the current folder for an expression. */
export function givenQuery(
  argument: QueryArgument,
  flags: CompileFlags,
  nameOf: (path: string) => string,
): GivenQuery {
  const options = compileOptions(flags, nameOf);
  if ('text' in argument) {
    const shownAs = argument.number === undefined ? '<expression>' : `<expression ${argument.number}>`;
    const baseUri = pathToFileURL(resolve() + sep).href;
    return { source: argument.text, options: { ...options, filename: nameOf(shownAs), baseUri }, shownAs };
  }
  const { file } = argument;
  if (!statusOf(file) && /[(){}$@*]|\/\//.test(file))
    throw new Failure(`there is no file ${file}`, 'To give the query itself, put -e before it.');
  const path = absolutePath(file);
  return {
    source: readFile(path),
    options: { ...options, filename: nameOf(path), baseUri: pathToFileURL(path).href },
    shownAs: displayPath(path),
  };
}

export function sourcesOf(queries: readonly GivenQuery[]): Sources {
  return {
    unsaved: queries.map(({ source, options, shownAs }) => ({
      file: options.filename,
      shownAs,
      content: source,
    })),
  };
}
