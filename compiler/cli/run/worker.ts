// The entry point of a worker thread of `--jobs`.

import { on } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { Runner } from './job.ts';
import type { Input, Outcome, Plan } from './plan.ts';
import type { Reply } from './threads.ts';

async function serve(port: NonNullable<typeof parentPort>): Promise<void> {
  const runner = new Runner(workerData.plan as Plan, true);
  port.postMessage(null);
  for await (const [inputs] of on(port, 'message') as AsyncIterable<[Input[]]>) {
    const start = performance.now();
    const outcomes: Outcome[] = [];
    for (const input of inputs) outcomes.push(await runner.run(input, workerData.limit as number));
    port.postMessage({ outcomes, milliseconds: performance.now() - start } satisfies Reply);
  }
}

void serve(parentPort!);
