// The module customization hooks of `xqup/register` where they must run in a thread of their own.

import type { InitializeHook, LoadHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';
import type { ImportLoader, NodeProject } from './node-loader.ts';
import { requestOfUrl } from './request.ts';

export interface Settings {
  readonly project: NodeProject;
  /** Takes the path of each file that a query depends on. */
  readonly port: MessagePort;
}

let settings: Settings;
let loader: ImportLoader | undefined;

export const initialize: InitializeHook<Settings> = (data) => {
  settings = data;
};

export const load: LoadHook = async (url, context, nextLoad) => {
  const request = requestOfUrl(url, context);
  if (!request) return nextLoad(url, context);
  // A process that imports no query does not wait for the compiler.
  const { importLoader } = await import('./node-loader.ts');
  return (loader ??= importLoader(settings.project, (file) => settings.port.postMessage(file)))(request);
};
