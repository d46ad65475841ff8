import type { Plugin } from 'rollup';
import type { PluginOptions } from './options.ts';
import { unplugin } from './unplugin.ts';

export type { PluginOptions };

/** Lets Rollup import `.xq` files. */
export default function xqup(options?: PluginOptions): Plugin {
  return unplugin.rollup(options);
}
