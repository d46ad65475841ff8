import { writeSync } from 'node:fs';
import type { LoadFnOutput } from 'node:module';
import { errorOf } from './diagnostic.ts';
import { withInlineMap } from './inline-map.ts';
import type { PluginOptions } from './options.ts';
import { Project } from './project.ts';
import type { Request } from './request.ts';

/** Answers a request as a `load` hook of Node does. */
export type NodeLoader = (request: Request) => LoadFnOutput;

export function nodeLoader(root: string, options: PluginOptions): NodeLoader {
  const project = new Project(root, options, { importsByUrl: true });
  return (request) => {
    const loaded = project.load(request);
    if (loaded.error) throw errorOf(loaded.error);
    // What the thread of the hooks gives to `process.stderr` is lost if the app ends soon.
    for (const { text } of loaded.warnings) writeSync(2, `xqup: warning: ${text}\n`);
    return { format: 'module', source: withInlineMap(loaded), shortCircuit: true };
  };
}
