import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sourceFlags } from './engines/node-process.js';
import { median } from './sampling.js';

const root = join(import.meta.dirname, '../..');

/** The `xqup` command, with these flags for Node. */
export function xqupCommand({ source }, nodeFlags = []) {
  const { bin } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const program = source ? [...sourceFlags, join(root, 'compiler/cli/entry/bin.ts')] : [join(root, bin.xqup)];
  return [process.execPath, ...nodeFlags, ...program];
}

/** `xqup run`. With `reportsMemory`, it writes its peak resident size to descriptor 3 as it exits. */
export function xqupRun(query, document, settings, reportsMemory = false) {
  const preload = reportsMemory ? ['--import', import.meta.resolve('./report-memory.js')] : [];
  return [
    ...xqupCommand(settings, preload),
    'run',
    query,
    document,
    ...(settings.optimize ? [] : ['--no-optimize']),
  ];
}

/**
 * Runs a command `runs` times with its output in a file under `scratch`. Gives the median wall-clock
 * `milliseconds`, the `output` and, if the command reports it, the highest `peakBytes`.
 */
export function timeCommand([program, ...args], { runs, scratch, env, cwd }) {
  const outputFile = join(scratch, 'output.xml');
  const times = [];
  let peakBytes = 0;
  for (let run = 0; run < runs; run++) {
    const output = openSync(outputFile, 'w');
    const start = performance.now();
    const ended = spawnSync(program, args, {
      stdio: ['ignore', output, 'pipe', 'pipe'],
      cwd,
      env: { ...process.env, XQUP_CACHE: join(scratch, 'cache'), ...env },
      encoding: 'utf8',
      timeout: 180_000,
    });
    times.push(performance.now() - start);
    closeSync(output);
    if (ended.error) throw ended.error;
    if (ended.status !== 0)
      throw new Error(`ended with ${ended.signal ?? ended.status}: ${ended.stderr.trim()}`);
    peakBytes = Math.max(peakBytes, Number(ended.output[3]));
  }
  return { milliseconds: median(times), peakBytes, output: readFileSync(outputFile, 'utf8') };
}
