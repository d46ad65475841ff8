import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describeSystemError, Failure } from './failure.ts';

/** Generated modules by the specifiers under which they import one another, the entry first. */
export type LinkedProgram = ReadonlyMap<string, string>;

let imported = 0;

/** Needs no compiler, so a worker thread starts quickly. */
export async function importProgram<Exports>(program: LinkedProgram): Promise<Exports> {
  const [[entry, code]] = program;
  if (program.size === 1) return import(`data:text/javascript,${encodeURIComponent(code)}#${imported++}`);
  // Modules may import each other in a cycle, which takes files.
  const folder = temporaryFolder();
  try {
    for (const [specifier, text] of program) writeFileSync(join(folder, specifier), text);
    return await import(pathToFileURL(join(folder, entry)).href);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function temporaryFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), 'xqup-'));
  } catch (error) {
    throw new Failure(
      `cannot write in ${tmpdir()}: ${describeSystemError(error)}`,
      'A query that imports libraries needs a temporary folder. Name one in TMPDIR, or in TEMP on Windows.',
    );
  }
}
