import type { Plugin } from 'esbuild';
import type { PluginOptions } from './options.ts';
import { unplugin } from './unplugin.ts';

export type { PluginOptions };

/** Lets esbuild import `.xq` files. */
export default function xqup(options?: PluginOptions): Plugin {
  return unplugin.esbuild(options);
}
