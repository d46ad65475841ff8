import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/**
 * Bundles the module that runs a case with the compiler and the runtime, and gives the bundle's URL. Under a
 * TypeScript loader, the import of each generated module would take a round trip to the loader's thread.
 */
export async function bundledRunner(runner) {
  const folder = mkdtempSync(join(tmpdir(), 'xqup-conformance-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  const manifest = { name: 'xqup', type: 'module', exports: { './internal': './internal.js' } };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  await build({
    entryPoints: {
      runner: fileURLToPath(runner),
      internal: fileURLToPath(new URL('../../runtime/internal.ts', import.meta.url)),
    },
    outdir: folder,
    platform: 'node',
    format: 'esm',
    conditions: ['xqup-source'],
    bundle: true,
    splitting: true,
    logLevel: 'error',
  });
  return pathToFileURL(join(folder, 'runner.js'));
}
