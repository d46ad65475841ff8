import { maximumBytes } from '../../../runtime/encodings/decode.ts';
import type { OpenPipes } from './inputs.ts';
import { Runner } from './job.ts';
import type { Unwritten } from './local-resources.ts';
import { streamingPlan } from './make-plan.ts';
import { changedFiles, type Input, type Outcome, type Plan, type StreamingPlan } from './plan.ts';
import type { Report } from './report.ts';
import type { Store } from './store.ts';

/** Outcomes wait to be written together until they reach one of these. */
const group = { inputs: 500, bytes: 2 ** 24, milliseconds: 500 };

/** An input streams from this size on. Only the main thread can stream, so the others take larger inputs whole. */
const streamedFrom = { alone: 2 ** 24, onThreads: 2 ** 27 };

export interface Surroundings {
  readonly jobs: number;
  readonly store: Store | undefined;
  readonly report: Report;
  readonly pipes: OpenPipes;
}

/**
 * The outcomes in order, with their files written if there is a store. They are those of running each input after
 * the one before it has been written. Threads run ahead of that and writing lags behind it, so an input is run again
 * if it used a file which an earlier input changes, such as a shared log, and may not have seen the change.
 */
export async function* runBatch(
  plan: Plan,
  inputs: readonly (Input | undefined)[],
  { jobs, store, report, pipes }: Surroundings,
): AsyncGenerator<Outcome> {
  const count = Math.min(jobs, inputs.length);
  // Later inputs can see the changes that are only shown or checked if these are in memory.
  const needsMemory = inputs.length > 1 && plan.usesFiles && !plan.printsResult && !store;
  let streaming: Promise<StreamingPlan> | undefined;
  const streamingOnce = (): Promise<StreamingPlan> => (streaming ??= streamingPlan(plan));
  const takesAllWhole = needsMemory || (count > 1 && (await streamingOnce()).obstacle !== undefined);
  const limit = takesAllWhole ? maximumBytes : streamedFrom[count > 1 ? 'onThreads' : 'alone'];
  const runner = new Runner(plan, inputs.length > 1);
  /** Lets later inputs see the changes that are only shown or checked, as they would see written ones. */
  const unwritten: Unwritten = new Map();
  const writers = new Writers();
  const waiting: Outcome[] = [];
  let [bytes, since] = [0, Date.now()];
  let inputsDepend = false;
  const write = async (): Promise<Outcome[]> => {
    for (const { path } of waiting.flatMap(changedFiles)) runner.shared?.forget(path);
    const written = await store!.write(waiting.splice(0));
    [bytes, since] = [0, Date.now()];
    return written;
  };

  const threads =
    count > 1 ? new (await import('./threads.ts')).Threads(plan, inputs as Input[], count, limit) : undefined;
  try {
    for (const [position, input] of inputs.entries()) {
      let outcome = await (threads ? threads.next() : runner.run(input, limit, unwritten));
      // A thread may still hold a document as the batch found it.
      if (writers.haveChanged(outcome, threads ? 0 : position - waiting.length)) {
        inputsDepend = true;
        if (waiting.length > 0) yield* await write();
        outcome = await runner.run(input, limit, unwritten);
      }
      if (outcome.isLeft) {
        if (waiting.length > 0) yield* await write();
        const { runLargeInput } = await import('./large-input.ts');
        outcome = await runLargeInput(input!, pipes.get(input!), {
          streaming: streamingOnce,
          runner,
          limit,
          unwritten,
          report,
          store,
        });
      }
      // A query that uses no file but its input leaves no trace, or a batch would have to fit in memory.
      if (plan.usesFiles && !plan.printsResult) {
        writers.note(outcome, position);
        if (!store) for (const { path, after } of outcome.changes) unwritten.set(path, after);
      }
      if (!store) {
        yield outcome;
        continue;
      }
      waiting.push(outcome);
      for (const { after } of outcome.changes) bytes += after.length;
      const isDue =
        waiting.length >= group.inputs || bytes >= group.bytes || Date.now() - since >= group.milliseconds;
      if (isDue || inputsDepend || outcome.streamed || position === inputs.length - 1) yield* await write();
    }
  } finally {
    await threads?.close();
  }
}

/** The positions of the last inputs that changed each file, and that created any. */
class Writers {
  private readonly ofFile = new Map<string, number>();
  private ofNewFile = -1;

  note(outcome: Outcome, position: number): void {
    for (const { path, isNew } of changedFiles(outcome)) {
      this.ofFile.set(path, position);
      if (isNew) this.ofNewFile = position;
    }
  }

  /** Whether what an outcome rests on was changed by an input after the first `seen`. */
  haveChanged({ touched, hasListed }: Outcome, seen: number): boolean {
    return (
      touched.some((path) => (this.ofFile.get(path) ?? -1) >= seen) || (hasListed && this.ofNewFile >= seen)
    );
  }
}
