import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { describeError } from '../diagnostics.ts';
import { Failure } from '../failure.ts';
import { displayPath } from '../paths.ts';
import { failedOutcome, type Input, type Outcome, type Plan } from './plan.ts';

/** How many parcels each thread may be ahead of the input whose turn it is. */
const lead = 4;

/** A message costs as much as a small input, so a parcel has as many as take about this long. */
const parcel = { milliseconds: 10, mostInputs: 100 };

/** What a thread answers to a parcel of inputs. Its first message is `null`, once it has started. */
export interface Reply {
  readonly outcomes: Outcome[];
  readonly milliseconds: number;
}

interface Task {
  readonly inputs: readonly Input[];
  finish(outcomes: Outcome[] | Promise<Outcome[]>): void;
}

interface Thread {
  readonly worker: Worker;
  /** In the order in which it takes them. */
  readonly tasks: Task[];
}

/** Runs inputs on worker threads, ahead of their turns. */
export class Threads {
  private readonly workerData: { plan: Plan; limit: number };
  private readonly inputs: readonly Input[];
  private readonly count: number;
  private readonly threads: Thread[] = [];
  private readonly running: Promise<Outcome[]>[] = [];
  private arrived: Outcome[] = [];
  private sent = 0;
  private parcelSize = 1;
  private failure: Error | undefined;

  constructor(plan: Plan, inputs: readonly Input[], count: number, limit: number) {
    this.workerData = { plan, limit };
    this.inputs = inputs;
    this.count = count;
    try {
      while (this.threads.length < count) this.threads.push(this.startThread());
    } catch (error) {
      this.failure = error as Error;
    }
  }

  /** The outcome of the next input. */
  async next(): Promise<Outcome> {
    if (this.arrived.length === 0) {
      while (this.running.length < this.count * lead && this.sent < this.inputs.length) {
        this.running.push(this.run(this.inputs.slice(this.sent, (this.sent += this.parcelSize))));
      }
      this.arrived = await this.running.shift()!;
    }
    if (this.failure)
      throw new Failure(`cannot run ${this.count} threads: ${this.failure.message}`, 'Lower --jobs.');
    return this.arrived.shift()!;
  }

  async close(): Promise<void> {
    this.failure ??= new Error('closed');
    await Promise.all(this.threads.map(({ worker }) => worker.terminate()));
  }

  private run(inputs: readonly Input[]): Promise<Outcome[]> {
    if (this.failure) return Promise.resolve([]);
    const { worker, tasks } = this.threads.reduce((a, b) => (b.tasks.length < a.tasks.length ? b : a));
    worker.postMessage(inputs);
    return new Promise((finish) => tasks.push({ inputs, finish }));
  }

  private startThread(): Thread {
    // The build puts this script beside the code.
    const worker = new Worker(join(__dirname, 'thread.cjs'), { workerData: this.workerData });
    const thread: Thread = { worker, tasks: [] };
    let hasStarted = false;
    worker.on('message', (reply: Reply | null) => {
      hasStarted = true;
      if (!reply) return;
      const fitting = Math.floor((reply.outcomes.length * parcel.milliseconds) / reply.milliseconds);
      this.parcelSize = Math.max(1, Math.min(fitting, parcel.mostInputs));
      thread.tasks.shift()?.finish(reply.outcomes);
    });
    let cause = new Error('its thread has ended');
    worker.on('error', (error) => (cause = error));
    // Unlike the error, this comes after all of the thread's messages.
    worker.on('exit', () => {
      if (!hasStarted) this.failure ??= cause;
      if (!this.failure) this.threads[this.threads.indexOf(thread)] = this.startThread();
      this.recover(thread.tasks.splice(0), cause);
    });
    return thread;
  }

  /** A thread that runs out of memory takes only one input with it. */
  private recover([current, ...waiting]: Task[], cause: Error): void {
    if (!current) return;
    if (current.inputs.length === 1) current.finish([crashed(current.inputs[0], cause)]);
    else
      current.finish(
        Promise.all(current.inputs.map((input) => this.run([input]))).then((each) => each.flat()),
      );
    for (const { inputs, finish } of waiting) finish(this.run(inputs));
  }
}

function crashed({ path }: Input, cause: Error): Outcome {
  return failedOutcome(describeError(new Failure(`cannot process ${displayPath(path)}: ${cause.message}`)));
}
