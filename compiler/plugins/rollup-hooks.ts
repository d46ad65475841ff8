import { dirname, resolve } from 'node:path';
import type * as ES from 'estree';
import type { Plugin, PluginContext, RollupLog } from 'rollup';
import { candidateCode, withAssetRequests } from './asset-imports.ts';
import type { Diagnostic } from './diagnostic.ts';
import type { Loaded } from './project.ts';
import { candidateId, generatedId, type Request, requestOf, splitId } from './request.ts';

export function rollupLog({ error, file, line, column, frame }: Diagnostic): RollupLog {
  return { message: error.message, code: error.code, id: file, loc: { file, line, column }, frame };
}

/** Gives nothing for another language, or for an error, which is the bundler's to report. */
function parsed(context: PluginContext, code: string, path: string): ES.Program | undefined {
  // Rollup's parser reads `jsx`, and Rolldown's `lang`.
  const options = { jsx: true, lang: /\.[cm]?ts$/.test(path) ? 'ts' : 'tsx' };
  try {
    return context.parse(code, options);
  } catch {
    return undefined;
  }
}

/** The hooks that Rollup, Rolldown and Vite share. Older versions ignore a filter, so each handler tests again. */
export function rollupHooks(
  load: (request: Request, id: string) => Loaded,
  warningOf = rollupLog,
): Pick<Plugin, 'load' | 'transform'> {
  return {
    load: {
      filter: { id: candidateId },
      handler(id) {
        const request = requestOf(...splitId(id));
        if (!request) return undefined;
        const { code, map, error, warnings, files } = load(request, id);
        for (const file of files) this.addWatchFile(file);
        if (error) this.error(rollupLog(error));
        for (const warning of warnings) this.warn(warningOf(warning));
        return { code, map };
      },
    },
    transform: {
      filter: { code: candidateCode },
      handler(code, id) {
        const program = candidateCode.test(code) && parsed(this, code, splitId(id)[0]);
        return program ? { code: withAssetRequests(code, program), map: null } : undefined;
      },
    },
  };
}

/** Rollup alone knows no query strings. */
export const resolveId: Plugin['resolveId'] = async function (source, importer) {
  if (!importer || !generatedId.test(source)) return undefined;
  const [path, search] = splitId(source);
  if (path.startsWith('.')) return resolve(dirname(splitId(importer)[0]), path) + search;
  const resolved = await this.resolve(path, importer);
  return resolved && resolved.id + search;
};
