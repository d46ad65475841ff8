import type { Plugin } from 'rollup';
import { checkOptions, type PluginOptions } from './options.ts';
import { Project } from './project.ts';
import { resolveId, rollupHooks } from './rollup-hooks.ts';

export type { PluginOptions };

/** Lets Rollup import `.xq` files. */
export default function xqup(options?: PluginOptions): Plugin {
  const project = new Project(process.cwd(), checkOptions(options));
  return { name: 'xqup', resolveId, ...rollupHooks((request) => project.load(request)) };
}
