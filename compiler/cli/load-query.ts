import type { Options } from '../../runtime/module/options.ts';
import type { Variables } from '../../runtime/module/query.ts';
import type { CompiledModule, PipelineOptions } from '../pipeline.ts';
import { compileProgram } from '../program.ts';
import { importProgram, type LinkedProgram } from './import-program.ts';

/** The exports of a compiled main module. */
export interface QueryModule {
  default(context?: unknown, variables?: Variables, options?: Options): unknown[];
  prepare(context?: unknown, variables?: Variables, options?: Options): unknown;
  transform<Xml extends string | Uint8Array>(xml: Xml, variables?: Variables, options?: Options): Xml;
}

let runtime: string | undefined;

/** Compiles a module with all that it imports, against the runtime of this process. The entry comes first. */
export function linkProgram(
  source: string | Uint8Array,
  options: PipelineOptions,
): { modules: CompiledModule[]; program: LinkedProgram } {
  const names = new Map<string, string>();
  const nameOf = (file: string): string =>
    names.get(file) ?? names.set(file, `./${names.size}.mjs`).get(file)!;
  const linkage = { runtime: (runtime ??= import.meta.resolve('xqup/internal')), library: nameOf };
  const modules = compileProgram(source, { ...options, linkage });
  return {
    modules: [...modules.values()],
    program: new Map(Array.from(modules, ([file, { code }]) => [nameOf(file), code])),
  };
}

/** Compiles a module with all that it imports, and imports the result. */
export async function loadQuery(
  source: string | Uint8Array,
  options: PipelineOptions = {},
): Promise<QueryModule> {
  return importProgram(linkProgram(source, options).program);
}
