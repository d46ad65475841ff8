import type { Plugin } from 'esbuild';
import { setUpEsbuild } from './esbuild-setup.ts';
import { checkOptions, type PluginOptions } from './options.ts';
import { Project } from './project.ts';

export type { PluginOptions };

/** Lets esbuild import `.xq` files. */
export default function xqup(options?: PluginOptions): Plugin {
  const checked = checkOptions(options);
  return {
    name: 'xqup',
    setup(build) {
      const project = new Project(build.initialOptions.absWorkingDir ?? process.cwd(), checked);
      setUpEsbuild(build, (request) => project.load(request));
    },
  };
}
