import { warnOfMisspeltOptions } from '#option-warnings';
import type { XQueryError } from '../runtime/base/error.ts';
import type { Options } from '../runtime/context/options.ts';
import type { LoadedNode } from '../runtime/context/public-nodes.ts';
import type { Input, Item } from '../runtime/context/public-values.ts';
import type { Prepared } from '../runtime/entry/run.ts';
import type { SourceMap } from './generate/print.ts';
import { instantiate } from './instantiate.ts';
import { linkProgram } from './link-program.ts';
import type { CompileOptions } from './options.ts';
import { compileModule } from './pipeline.ts';

export type { CompileOptions };

export interface CompileResult {
  /** An ES module, which imports `xqup/internal` and the modules compiled from the query's libraries. */
  code: string;
  map: SourceMap;
  /** The text of its `.d.ts` file. */
  declarations: string;
  /** Errors that are certain if a branch is taken. */
  warnings: XQueryError[];
}

// prettier-ignore
const optionNames: Readonly<Record<keyof CompileOptions, 1>> = {
  baseUri: 1, collations: 1, filename: 1, mixedUpdates: 1, modules: 1, optimize: 1, readFile: 1, schemas: 1,
};

/** Compiles a main or a library module. Throws an `XQueryError` for a static error. */
export function compile(source: string | Uint8Array, options: CompileOptions = {}): CompileResult {
  warnOfMisspeltOptions(options, optionNames);
  const { code, map, declarations, warnings } = compileModule(source, options);
  return { code, map, declarations, warnings };
}

type Arguments = [variables?: object | null, options?: Options | null];

/** What any main module exports. */
interface MainModule {
  default(context?: Input, ...rest: Arguments): Item[];
  prepare(context?: Input, ...rest: Arguments): Prepared;
  transform(xml: string | LoadedNode, ...rest: Arguments): string;
  transform(xml: Uint8Array, ...rest: Arguments): Uint8Array;
  transform(xml: string | Uint8Array, ...rest: Arguments): string | Uint8Array;
  stream(...rest: Arguments): TransformStream<Uint8Array, Uint8Array>;
}

/**
 * Compiles a main or a library module and all that it imports, in memory, and resolves to its exports. Rejects with
 * an `XQueryError` for a static error.
 */
export async function load<Module = MainModule>(
  source: string | Uint8Array,
  options: CompileOptions = {},
): Promise<Module> {
  warnOfMisspeltOptions(options, optionNames);
  return instantiate(linkProgram(source, options).program);
}
