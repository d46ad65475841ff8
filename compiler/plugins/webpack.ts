import type { WebpackPluginInstance } from 'webpack';
import type { PluginOptions } from './options.ts';
import { unplugin } from './unplugin.ts';

export type { PluginOptions };

/** Lets webpack import `.xq` files. */
export default function xqup(options?: PluginOptions): WebpackPluginInstance {
  return unplugin.webpack(options);
}
