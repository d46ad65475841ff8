import { resolve } from 'node:path';
import type { PluginBuild } from 'esbuild';
import type { RollupLog } from 'rollup';
import type { DepOptimizationOptions, Plugin } from 'vite';
import type { Diagnostic } from './diagnostic.ts';
import { setUpEsbuild } from './esbuild-setup.ts';
import { checkOptions, type PluginOptions } from './options.ts';
import { type Loaded, Project } from './project.ts';
import type { Request } from './request.ts';
import { rollupHooks, rollupLog } from './rollup-hooks.ts';

export type { PluginOptions };

/** `vite build` shows no more of a warning than its message. */
function viteWarning(warning: Diagnostic): RollupLog {
  return { ...rollupLog(warning), message: warning.text, frame: undefined };
}

/** The server bundles dependencies without the app's plugins: with Rolldown, or with esbuild before Vite 8. */
function dependencyOptions(
  load: (request: Request) => Loaded,
  options: PluginOptions,
  hasRolldown: boolean,
): DepOptimizationOptions {
  // Vite keeps those bundles for as long as the names of their plugins stay the same.
  const name = `xqup ${JSON.stringify(options)}`;
  const bundler = hasRolldown
    ? { rolldownOptions: { plugins: [{ name, ...rollupHooks(load) }] } }
    : { esbuildOptions: { plugins: [{ name, setup: (build: PluginBuild) => setUpEsbuild(build, load) }] } };
  // The scan for dependencies does not look into queries, and a late find reloads the page.
  return { include: ['xqup/internal', 'xqup/runtime'], ...(bundler as DepOptimizationOptions) };
}

/** Lets Vite import `.xq` files. */
export default function xqup(options?: PluginOptions): Plugin {
  const checked = checkOptions(options);
  let project = new Project(process.cwd(), checked);
  /** For each module that has an error, the files that may mend it. Vite forgets those of a load that failed. */
  const failed = new Map<string, readonly string[]>();
  const load = (request: Request, id: string): Loaded => {
    const loaded = project.load(request);
    if (loaded.error) failed.set(id, loaded.files);
    else failed.delete(id);
    return loaded;
  };
  return {
    name: 'xqup',
    enforce: 'pre',
    ...(rollupHooks(load, viteWarning) as Partial<Plugin>),
    config() {
      // Before Vite 7 this hook has no context.
      const hasRolldown = this?.meta.rolldownVersion !== undefined;
      return {
        optimizeDeps: dependencyOptions((request) => project.load(request), checked, hasRolldown),
        // A worker is built without the app's plugins too.
        worker: { plugins: () => [xqup(checked)] },
      };
    },
    configResolved({ root }) {
      project = new Project(root, checked);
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
  };
}
