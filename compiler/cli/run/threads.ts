import { Tinypool } from 'tinypool';
import { describeError } from '../diagnostics.ts';
import { Failure } from '../failure.ts';
import { displayPath } from '../paths.ts';
import type { Input, Outcome, Plan } from './plan.ts';

/** How many inputs each thread may be ahead of the one whose turn it is. */
const lead = 4;

export interface EarlyOutcome {
  readonly outcome: Outcome;
  /** How many inputs had been written when this one started. */
  readonly seen: number;
}

/** Runs inputs on worker threads, ahead of their turns. */
export class Threads {
  private readonly pool: Tinypool;
  private readonly inputs: readonly Input[];
  private readonly count: number;
  private readonly written: () => number;
  private readonly running: Promise<EarlyOutcome>[] = [];
  private started = 0;
  private failure: Error | undefined;

  constructor(plan: Plan, inputs: readonly Input[], count: number, written: () => number) {
    this.inputs = inputs;
    this.count = count;
    this.written = written;
    this.pool = new Tinypool({
      // The build puts the worker beside this code.
      filename: new URL('./worker.js', import.meta.url).href,
      workerData: plan,
      minThreads: count,
      maxThreads: count,
      // On Deno, a thread that waits with `Atomics` gets no message.
      useAtomics: false,
    });
    // A thread that fails without an input is an event of the pool, which then starts no others.
    this.pool.on('error', (error: Error) => {
      this.failure ??= error;
      this.pool.cancelPendingTasks();
    });
  }

  /** The outcome of the next input. */
  async next(): Promise<EarlyOutcome> {
    while (this.running.length < this.count * lead && this.started < this.inputs.length)
      this.running.push(this.start(this.inputs[this.started++]));
    const early = await this.running.shift()!;
    if (this.failure)
      throw new Failure(`cannot run ${this.count} threads: ${this.failure.message}`, 'Lower --jobs.');
    return early;
  }

  /** No outcome depends on a thread that fails while it is being ended. */
  async close(): Promise<void> {
    // tinypool 2.2 then calls this method, which its threads lack, and that would end the process.
    for (const thread of this.pool.threads) Object.assign(thread, { removeListener: () => thread });
    await this.pool.destroy().catch(() => {});
  }

  private async start(input: Input): Promise<EarlyOutcome> {
    const seen = this.written();
    return { outcome: await this.pool.run(input).catch((error) => crashed(input, error)), seen };
  }
}

/** A thread that runs out of memory takes only its input with it. */
function crashed({ path }: Input, cause: Error): Outcome {
  const error = describeError(new Failure(`cannot process ${displayPath(path)}: ${cause.message}`));
  return {
    error,
    output: new Uint8Array(),
    isExact: true,
    changes: [],
    warnings: [],
    touched: [],
    hasListed: false,
  };
}
