// The module customization hooks of `xqup/register` before Node 26, which run in a thread of their own.

import type { InitializeHook, LoadHook } from 'node:module';
import type { NodeLoader } from './node-loader.ts';
import type { PluginOptions } from './options.ts';
import { requestOfUrl } from './request.ts';

interface Settings {
  readonly root: string;
  readonly options: PluginOptions;
}

let settings: Settings;
let loader: NodeLoader | undefined;

export const initialize: InitializeHook<Settings> = (data) => {
  settings = data;
};

export const load: LoadHook = async (url, context, nextLoad) => {
  const request = requestOfUrl(url);
  if (!request) return nextLoad(url, context);
  // A process that imports no query does not wait for the compiler.
  const { nodeLoader } = await import('./node-loader.ts');
  return (loader ??= nodeLoader(settings.root, settings.options))(request);
};
