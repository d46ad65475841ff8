// Times one job. An engine's `load(job)` gives:
//   input()           what a run starts from
//   run(input)        what is timed
//   write(result)     the result of a run as text, outside the timing
//   copyInput(input)  only if a run uses its input up. A timed run then gets a new `input()`, and a warm-up run a
//                     copy, which is quicker to make.

import { setTimeout } from 'node:timers/promises';
import { warmMedian } from '../sampling.js';

async function measure({ url, job }) {
  const { input, run, write, copyInput } = await (await import(url)).load(job);
  const original = input();
  let result;
  await settleHeap();

  const timing = await warmMedian(async (count, isWarmUp) => {
    result = undefined;
    const nextInput = () => (!copyInput ? original : isWarmUp ? copyInput(original) : input());
    const inputs = Array.from({ length: count }, nextInput);
    if (copyInput && !isWarmUp && job.plan.collects) await settleHeap();
    const start = performance.now();
    for (let index = 0; index < count; index++) result = run(inputs[index]);
    return performance.now() - start;
  }, job.plan);
  // The last run's output, since that came from the code as it was timed.
  return { timing, output: await write(result) };
}

/**
 * Collecting a parse's garbage costs more than many an update. V8 goes on sweeping in other threads after a
 * collection, so this also waits for the process to fall idle.
 */
async function settleHeap() {
  globalThis.gc();
  for (let pause = 0; pause < 20; pause++) {
    const before = process.cpuUsage();
    await setTimeout(5);
    const { user, system } = process.cpuUsage(before);
    if (user + system < 1000) return;
  }
}

process.once('message', async (request) => {
  const reply = await measure(request).catch((error) => ({ error: String(error) }));
  process.send(reply, () => process.exit());
});
