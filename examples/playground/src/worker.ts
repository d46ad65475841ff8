import * as runtime from 'xqup/internal';
import { evaluate, type QueryModule } from './evaluate.ts';
import type { Message } from './outcome.ts';
import type { Sources } from './sources.ts';

function moduleUrl(code: string): string {
  return URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
}

// A worker has no import map, so generated code reaches the bundled runtime through a module that hands it on.
Object.assign(globalThis, { runtime });
const runtimeUrl = moduleUrl(`export const { ${Object.keys(runtime).join(', ')} } = globalThis.runtime;`);

async function load(code: string): Promise<QueryModule> {
  const url = moduleUrl(code.replace('from "xqup/internal"', `from "${runtimeUrl}"`));
  try {
    return await import(/* @vite-ignore */ url);
  } finally {
    URL.revokeObjectURL(url);
  }
}

addEventListener('message', async ({ data }: MessageEvent<Sources>) => {
  postMessage('started' satisfies Message);
  postMessage((await evaluate(data, load)) satisfies Message);
});
