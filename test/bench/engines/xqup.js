import { readFileSync } from 'node:fs';
import { compile } from 'xqup';
import { textMode, treeMode } from './on-slimdom.js';

export async function load({ workload, mode, optimize }) {
  const { code } = compile(readFileSync(workload.query), { filename: workload.query, optimize });
  const module = await importGenerated(code);
  return mode === 'tree' ? treeMode(workload, module.default) : textMode(workload, module.transform);
}

/** A `data:` module belongs to no package, so it needs the runtime's full address. */
export function importGenerated(code) {
  const linked = code.replace(/(["'])xqup\/internal\1/g, () =>
    JSON.stringify(import.meta.resolve('xqup/internal')),
  );
  return import(`data:text/javascript,${encodeURIComponent(linked)}`);
}
