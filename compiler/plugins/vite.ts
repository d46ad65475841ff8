import type { Plugin } from 'vite';
import type { PluginOptions } from './options.ts';
import { unplugin } from './unplugin.ts';

export type { PluginOptions };

/** Lets Vite import `.xq` files. */
export default function xqup(options?: PluginOptions): Plugin {
  return unplugin.vite(options);
}
