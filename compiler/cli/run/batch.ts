import { maximumBytes } from '../../../runtime/encodings/decode.ts';
import { Dispatcher } from './dispatcher.ts';
import type { OpenPipes } from './inputs.ts';
import { Runner } from './job.ts';
import type { Unwritten } from './local-resources.ts';
import { streamingPlan } from './make-plan.ts';
import { changedFiles, type Input, type Outcome, type Plan, type StreamingPlan } from './plan.ts';
import type { Report } from './report.ts';
import type { Store } from './store.ts';

/** Outcomes wait to be passed on together until they reach one of these. */
const groups = {
  written: { inputs: 2000, bytes: 2 ** 24, milliseconds: 500 },
  printed: { inputs: 100, bytes: 2 ** 18, milliseconds: 20 },
  /** A result follows its own trace. */
  traced: { inputs: 1, bytes: 0, milliseconds: 0 },
};

/** An input streams from this size on. Only the main thread can stream, so the others take larger inputs whole. */
const streamedFrom = { alone: 2 ** 24, onThreads: 2 ** 27 };

export interface Surroundings {
  readonly jobs: number | undefined;
  readonly store: Store | undefined;
  readonly report: Report;
  readonly pipes: OpenPipes;
}

/**
 * The outcomes in order and in groups, with their files written if there is a store. They are those of running each
 * input after the one before it has been written. Threads run ahead of that and writing lags behind it, so an input is
 * run again if it used a file which an earlier input changes, such as a shared log, and may not have seen the change.
 */
export async function* runBatch(
  plan: Plan,
  inputs: readonly (Input | undefined)[],
  { jobs, store, report, pipes }: Surroundings,
): AsyncGenerator<readonly Outcome[]> {
  const startsOnThreads = Math.min(jobs ?? 1, inputs.length) > 1;
  // Later inputs can see the changes that are only shown or checked if these are in memory.
  const needsMemory = inputs.length > 1 && plan.usesFiles && !plan.printsResult && !store;
  let streaming: Promise<StreamingPlan> | undefined;
  const streamingOnce = (): Promise<StreamingPlan> => (streaming ??= streamingPlan(plan));
  const takesAllWhole = needsMemory || (startsOnThreads && (await streamingOnce()).obstacle !== undefined);
  const limit = takesAllWhole ? maximumBytes : streamedFrom[startsOnThreads ? 'onThreads' : 'alone'];
  const runner = new Runner(plan, inputs.length > 1);
  /** Lets later inputs see the changes that are only shown or checked, as they would see written ones. */
  const unwritten: Unwritten = new Map();
  const writers = new Writers();
  const waiting: Outcome[] = [];
  let [bytes, since] = [0, Date.now()];
  let inputsDepend = false;
  const group = groups[store ? 'written' : plan.traces ? 'traced' : 'printed'];
  const release = async (): Promise<Outcome[]> => {
    let outcomes = waiting.splice(0);
    if (store && plan.usesFiles)
      for (const { path } of outcomes.flatMap(changedFiles)) runner.shared?.forget(path);
    if (store) outcomes = await store.write(outcomes);
    [bytes, since] = [0, Date.now()];
    return outcomes;
  };

  const runHere = (input: Input | undefined): Promise<Outcome> => runner.run(input, limit, unwritten);
  const dispatcher = new Dispatcher(plan, inputs, jobs, limit, runHere);
  try {
    for (let position = 0; position < inputs.length; position++) {
      const input = inputs[position];
      let outcome = await dispatcher.next();
      // A thread may still hold a document as the batch found it.
      const seen = dispatcher.usesThreads ? 0 : position - (store ? waiting.length : 0);
      if (plan.usesFiles && writers.haveChanged(outcome, seen)) {
        inputsDepend = true;
        if (waiting.length > 0) yield await release();
        outcome = await runHere(input);
      }
      if (outcome.isLeft) {
        if (waiting.length > 0) yield await release();
        if (report.isUnheard) return;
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
      waiting.push(outcome);
      bytes += outcome.output.length;
      for (const { after } of outcome.changes) bytes += after.length;
      const isDue =
        waiting.length >= group.inputs || bytes >= group.bytes || Date.now() - since >= group.milliseconds;
      if (isDue || inputsDepend || outcome.streamed || position === inputs.length - 1) yield await release();
    }
  } finally {
    await dispatcher.close();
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
