import { readLocalFile } from '#local-files';
import { normalizePath, relativePath } from './host/locations.ts';
import { compileModule, type CompiledModule, type PipelineOptions } from './pipeline.ts';

/** Compiles a module and every library that it imports, directly or not. The result is by file, the entry first. */
export function compileProgram(
  source: string | Uint8Array,
  options: PipelineOptions = {},
): Map<string, CompiledModule> {
  const { filename = 'query.xq', readFile = readLocalFile, baseUri } = options;
  const modules = new Map([[normalizePath(filename), compileModule(source, options)]]);
  for (const { core } of modules.values()) {
    for (const file of core.imports) {
      if (modules.has(file)) continue;
      const ownBase = baseUri?.startsWith('file:')
        ? new URL(relativeUrl(filename, file), baseUri).href
        : baseUri;
      const library = {
        ...options,
        filename: file,
        baseUri: ownBase,
        staticContext: undefined,
        observe: undefined,
      };
      modules.set(file, compileModule(readFile(file) ?? '', library));
    }
  }
  const isTyped = [...modules.values()].some(({ core }) => core.settings.typed);
  return isTyped && !options.typed && modules.size > 1
    ? compileProgram(source, { ...options, typed: true })
    : modules;
}

function relativeUrl(from: string, to: string): string {
  return relativePath(from, to).split('/').map(encodeURIComponent).join('/');
}
