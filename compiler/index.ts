import type { XQueryError } from '../runtime/base/error.ts';
import type { SourceMap } from './generate/print.ts';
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

/** Compiles a main or a library module. Throws an `XQueryError` for a static error. */
export function compile(source: string | Uint8Array, options: CompileOptions = {}): CompileResult {
  const { code, map, declarations, warnings } = compileModule(source, options);
  return { code, map, declarations, warnings };
}
