import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const command = fileURLToPath(new URL('../../../dist/node/bin.js', import.meta.url));

/** Returns why `xqup run update.xq input.xml` does not print `expected.xml` in this folder, if it does not. */
function fault(folder, optimize) {
  const flagsPath = join(folder, 'flags');
  const flags = (existsSync(flagsPath) && readFileSync(flagsPath, 'utf8').match(/\S+/g)) || [];
  const args = [command, 'run', 'update.xq', 'input.xml', ...flags, ...(optimize ? [] : ['--no-optimize'])];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, maxBuffer: Infinity });
  if (status !== 0) return `The exit status was ${status}: ${stderr}`;
  const expected = readFileSync(join(folder, 'expected.xml'));
  if (stdout.equals(expected)) return undefined;
  const offset = expected.findIndex((byte, index) => byte !== stdout[index]);
  return `The output differs at byte ${offset < 0 ? expected.length : offset}.`;
}

/** Runs edits with their exact output, one a folder, through the built command. */
export default function* runSuite({ dir, filter, optimize }) {
  if (!existsSync(command)) throw new Error('This suite runs the built command: run `npm run build` first.');
  for (const name of readdirSync(dir).sort()) {
    if (!existsSync(join(dir, name, 'update.xq')) || (filter && !filter.test(name))) continue;
    const reason = fault(join(dir, name), optimize);
    yield reason === undefined ? { name, status: 'passed' } : { name, status: 'failed', reason };
  }
}
