import type { Tinypool as Pool } from 'tinypool';
import { describeError } from '../diagnostics.ts';
import { Failure } from '../failure.ts';
import { displayPath } from '../paths.ts';
import { loadRunner } from './job.ts';
import type { Unwritten } from './local-resources.ts';
import type { Input, Outcome, Plan } from './plan.ts';

/** How many inputs each thread may be ahead of the one whose turn it is. */
const lead = 4;

/** The outcomes, in order. Each input is read only after the one before it has been dealt with. */
export async function* runInTurn(
  plan: Plan,
  inputs: readonly (Input | undefined)[],
): AsyncGenerator<Outcome> {
  const runner = await loadRunner(plan);
  const unwritten: Unwritten = new Map();
  for (const input of inputs) yield remembered(runner(input, unwritten), plan, unwritten);
}

/**
 * Lets later inputs see the changes that are only shown or checked, as they would see written ones. Those of a
 * query that uses no file but its input are left out, or a batch would have to fit in memory.
 */
function remembered(outcome: Outcome, { printsResult, writesFiles }: Plan, unwritten: Unwritten): Outcome {
  const isShared = outcome.touched.length > 1 || unwritten.size > 0;
  if (isShared && !printsResult && !writesFiles)
    for (const { path, after } of outcome.changes) unwritten.set(path, after);
  return outcome;
}

/**
 * The same outcomes from worker threads. Threads run ahead, so where an earlier input has since changed a file
 * that one of them used, such as a shared log, that input is run again in its turn.
 */
export async function* runOnThreads(
  plan: Plan,
  inputs: readonly Input[],
  threads: number,
): AsyncGenerator<Outcome> {
  // What keeps the program from loading is then said once, and not by each thread.
  const runner = await loadRunner(plan);
  const { Tinypool } = await import('tinypool');
  const pool = new Tinypool({
    // The build puts the worker beside this code.
    filename: new URL('./worker.js', import.meta.url).href,
    workerData: plan,
    minThreads: threads,
    maxThreads: threads,
    // On Deno, a thread that waits with `Atomics` gets no message.
    useAtomics: false,
  });
  // A thread that fails without an input is an event of the pool, which then starts no others.
  let failure: Error | undefined;
  pool.on('error', (error: Error) => {
    failure ??= error;
    pool.cancelPendingTasks();
  });
  const ahead = threads * lead;
  const start = (input: Input): Promise<Outcome> => pool.run(input).catch((error) => crashed(input, error));
  const running = inputs.slice(0, ahead).map(start);
  /** The position of the last input that wrote each file. */
  const writers = new Map<string, number>();
  const unwritten: Unwritten = new Map();
  let lastCreator = -Infinity;
  try {
    for (const [position, input] of inputs.entries()) {
      let outcome = await running.shift()!;
      if (failure) throw new Failure(`cannot run ${threads} threads: ${failure.message}`, 'Lower --jobs.');
      const isUnseen = (writer = -Infinity): boolean => writer > position - ahead;
      if (
        outcome.touched.some((path) => unwritten.has(path) || isUnseen(writers.get(path))) ||
        (outcome.hasListed && isUnseen(lastCreator))
      ) {
        outcome = runner(input, unwritten);
      }
      yield remembered(outcome, plan, unwritten);
      for (const { path, before } of plan.writesFiles ? outcome.changes : []) {
        writers.set(path, position);
        if (before === undefined) lastCreator = position;
      }
      if (position + ahead < inputs.length) running.push(start(inputs[position + ahead]));
    }
  } finally {
    await shutDown(pool);
  }
}

/** No outcome depends on a thread that fails while it is being ended. */
async function shutDown(pool: Pool): Promise<void> {
  // tinypool 2.2 then calls this method, which its threads lack, and that would end the process.
  for (const thread of pool.threads) Object.assign(thread, { removeListener: () => thread });
  await pool.destroy().catch(() => {});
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
