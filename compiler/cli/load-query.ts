import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Options } from '../../runtime/module/options.ts';
import type { Variables } from '../../runtime/module/query.ts';
import type { PipelineOptions } from '../pipeline.ts';
import { compileProgram } from '../program.ts';

/** The exports of a compiled main module. */
export interface QueryModule {
  default(context?: unknown, variables?: Variables, options?: Options): unknown[];
  prepare(context?: unknown, variables?: Variables, options?: Options): unknown;
  transform<Xml extends string | Uint8Array>(xml: Xml, variables?: Variables, options?: Options): Xml;
}

let loaded = 0;

/** Compiles a module with all that it imports, and imports the result. */
export async function loadQuery(
  source: string | Uint8Array,
  options: PipelineOptions = {},
): Promise<QueryModule> {
  const names = new Map<string, string>();
  const nameOf = (file: string): string =>
    names.get(file) ?? names.set(file, `./${names.size}.mjs`).get(file)!;
  const linkage = { runtime: import.meta.resolve('xqup/internal'), library: nameOf };
  const modules = compileProgram(source, { ...options, linkage });
  if (modules.size === 1) {
    const [{ code }] = modules.values();
    return import(`data:text/javascript,${encodeURIComponent(code)}#${loaded++}`);
  }
  // Modules may import each other in a cycle, which takes files.
  const folder = mkdtempSync(join(tmpdir(), 'xqup-'));
  try {
    for (const [file, { code }] of modules) writeFileSync(join(folder, nameOf(file)), code);
    const [entry] = modules.keys();
    return await import(pathToFileURL(join(folder, nameOf(entry))).href);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
