// The module customization hooks of `xqup/register`, which Node runs in a thread of their own.

import { writeSync } from 'node:fs';
import type { InitializeHook, LoadHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { withInlineMap } from './inline-map.ts';
import type { PluginOptions } from './options.ts';
import type { Project } from './project.ts';
import { requestOf } from './request.ts';

interface Settings {
  readonly root: string;
  readonly options: PluginOptions;
}

let settings: Settings;
let project: Project | undefined;

export const initialize: InitializeHook<Settings> = (data) => {
  settings = data;
};

export const load: LoadHook = async (url, context, nextLoad) => {
  const request = url.startsWith('file:') && requestOf(fileURLToPath(url), new URL(url).search);
  if (!request) return nextLoad(url, context);
  // A process that imports no query does not wait for the compiler.
  const [{ Project }, { errorOf }] = await Promise.all([import('./project.ts'), import('./diagnostic.ts')]);
  project ??= new Project(settings.root, settings.options, { importsByUrl: true });
  const loaded = await project.load(request);
  if (loaded.error) throw errorOf(loaded.error);
  // What this thread gives to `process.stderr` is lost if the app ends soon.
  for (const { text } of loaded.warnings) writeSync(2, `xqup: warning: ${text}\n`);
  return { format: 'module', source: withInlineMap(loaded), shortCircuit: true };
};
