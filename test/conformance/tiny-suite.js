import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Writes a suite's files into a temporary folder, runs its cases in this process, and gives each status. */
export async function statusesOf(files, readCases, runCase, options = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'xqup-suite-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(dir, name), text);
    const statuses = {};
    for (const testCase of readCases({ ...options, dir })) {
      statuses[testCase.name] = testCase.skip ? 'skipped' : (await runCase(testCase)).status;
    }
    return statuses;
  } finally {
    rmSync(dir, { recursive: true });
  }
}
