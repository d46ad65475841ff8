import { type LinkedProgram, runtimeSpecifier } from './instantiate.ts';
import type { CompiledModule, PipelineOptions } from './pipeline.ts';
import { compileProgram } from './program.ts';

/**
 * Compiles a module with all that it imports, for `instantiate`. The entry comes first. `revealed` names top-level
 * bindings of the generated code that are to be exported too.
 */
export function linkProgram(
  source: string | Uint8Array,
  options: PipelineOptions,
  revealed: readonly string[] = [],
): { modules: CompiledModule[]; program: LinkedProgram } {
  const library = (file: string): string => `./${file}`;
  const linkage = { ...options.linkage, runtime: runtimeSpecifier, library };
  const modules = compileProgram(source, { ...options, linkage, asFunction: { revealed } });
  return {
    modules: [...modules.values()],
    program: Array.from(modules, ([file, { code }]) => [library(file), code]),
  };
}
