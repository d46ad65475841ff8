import type { CompiledModule, PipelineOptions } from '../pipeline.ts';
import { compileProgram } from '../program.ts';
import type { LinkedProgram } from './import-program.ts';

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
