import { readFileSync } from 'node:fs';
import { compile } from 'xqup';
import { loadXml, serialize } from 'xqup/runtime';
import { textMode, treeMode } from './on-slimdom.js';

export async function load({ workload, mode, optimize }) {
  const { code } = compile(readFileSync(workload.query), { filename: workload.query, optimize });
  const module = await importGenerated(code);
  if (mode === 'loaded') return loadedMode(workload, module.default);
  return mode === 'tree' ? treeMode(workload, module.default) : textMode(workload, module.transform);
}

/** An update includes writing its changes into the document's text, and scanning those. */
function loadedMode({ document, inPlace }, evaluate) {
  const xml = readFileSync(document, 'utf8');
  const input = () => loadXml(xml);
  if (!inPlace) return { input, run: evaluate, write: (items) => serialize(items) };
  return { input, copyInput: input, run: (loaded) => (evaluate(loaded), loaded), write: String };
}

/** A `data:` module belongs to no package, so it needs the runtime's full address. */
export function importGenerated(code) {
  const linked = code.replace(/(["'])xqup\/internal\1/g, () =>
    JSON.stringify(import.meta.resolve('xqup/internal')),
  );
  return import(`data:text/javascript,${encodeURIComponent(linked)}`);
}
