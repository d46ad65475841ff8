import { dirname, resolve } from 'node:path';
import type { RollupLog } from 'rollup';
import { createUnplugin, type UnpluginOptions } from 'unplugin';
import type { Compiler } from 'webpack';
import { type Diagnostic, errorOf } from './diagnostic.ts';
import { setUpEsbuild } from './esbuild-setup.ts';
import { checkOptions, type PluginOptions } from './options.ts';
import { Project } from './project.ts';
import { candidateId, generatedId, requestOf, splitId } from './request.ts';

type Hooks = Omit<UnpluginOptions, 'name'>;

function rollupLog({ error, file, line, column, frame }: Diagnostic): RollupLog {
  return { message: error.message, code: error.code, id: file, loc: { file, line, column }, frame };
}

/** `vite build` shows no more of a warning than its message. */
function viteWarning(warning: Diagnostic): RollupLog {
  return { ...rollupLog(warning), message: warning.text, frame: undefined };
}

function rollupHooks(options: PluginOptions, warningOf: (warning: Diagnostic) => RollupLog): Hooks {
  let project = new Project(process.cwd(), options);
  /** For each module that has an error, the files that may mend it. Vite forgets those of a load that failed. */
  const failed = new Map<string, readonly string[]>();
  return {
    enforce: 'pre',
    load: {
      filter: { id: candidateId },
      handler(id) {
        const request = requestOf(...splitId(id));
        if (!request) return undefined;
        const { code, map, error, warnings, files } = project.load(request);
        for (const file of files) this.addWatchFile(file);
        if (error) {
          failed.set(id, files);
          this.error(rollupLog(error));
        }
        failed.delete(id);
        for (const warning of warnings) this.warn(warningOf(warning));
        return { code, map };
      },
    },
    rollup: {
      // Rollup alone knows no query strings.
      resolveId(source, importer) {
        if (!importer || !source.startsWith('.') || !generatedId.test(source)) return undefined;
        const [path, search] = splitId(source);
        return resolve(dirname(splitId(importer)[0]), path) + search;
      },
    },
    vite: {
      // The scan for dependencies does not look into queries, and a late find reloads the page.
      config: () => ({ optimizeDeps: { include: ['xqup/internal', 'xqup/runtime'] } }),
      configResolved({ root }) {
        project = new Project(root, options);
      },
      hotUpdate({ file, modules }) {
        const waiting = [...failed].filter(([, files]) => files.includes(resolve(file)));
        const more = waiting.flatMap(([id]) => this.environment.moduleGraph.getModuleById(id) ?? []);
        // Vite sends no update for a module that it has never served.
        if (more.some(({ isSelfAccepting }) => isSelfAccepting === undefined)) {
          this.environment.hot.send({ type: 'full-reload' });
        }
        return more.length > 0 ? [...new Set([...modules, ...more])] : undefined;
      },
    },
  };
}

/** A `transform` hook, since in webpack the filter of a `load` hook does not see the query string. */
function webpackHooks(options: PluginOptions, { context }: Compiler): Hooks {
  const project = new Project(context, options);
  return {
    enforce: 'pre',
    transform: {
      filter: { id: candidateId },
      handler(_, id) {
        const request = requestOf(...splitId(id));
        if (!request) return undefined;
        const { code, map, error, warnings, files } = project.load(request);
        for (const file of files) this.addWatchFile(file);
        if (error) throw Object.assign(errorOf(error), { hideStack: true });
        for (const { text } of warnings) this.warn(text);
        return { code, map: map && { ...map, sources: [request.path] } };
      },
    },
  };
}

export const unplugin = createUnplugin<PluginOptions | undefined, false>((given, meta) => {
  const name = 'xqup';
  const options = checkOptions(given);
  if (meta.framework === 'webpack') return { name, ...webpackHooks(options, meta.webpack.compiler) };
  if (meta.framework === 'esbuild')
    return { name, esbuild: { setup: (build) => setUpEsbuild(build, options) } };
  return { name, ...rollupHooks(options, meta.framework === 'vite' ? viteWarning : rollupLog) };
});
