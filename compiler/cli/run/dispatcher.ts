import type { Input, Outcome, Plan } from './plan.ts';
import type { Threads } from './threads.ts';

/**
 * Without `--jobs`. A new thread has to start and to optimize its code anew, so only a long batch gains by it, and
 * each has its own copy of the code and its own documents.
 */
const unasked = { afterMilliseconds: 300, leastMillisecondsLeft: 1500, mostThreads: 4 };

/** Has the inputs of a batch run, on this thread or on others, and gives their outcomes in order. */
export class Dispatcher {
  private readonly plan: Plan;
  private readonly inputs: readonly (Input | undefined)[];
  private readonly limit: number;
  private readonly runHere: (input: Input | undefined) => Promise<Outcome>;
  private readonly isAsked: boolean;
  /** How many threads to start before the next input. */
  private wanted: number;
  private threads: Threads | undefined;
  private position = 0;
  private watchesPace: boolean;
  private milliseconds = 0;

  constructor(
    plan: Plan,
    inputs: readonly (Input | undefined)[],
    jobs: number | undefined,
    limit: number,
    runHere: (input: Input | undefined) => Promise<Outcome>,
  ) {
    this.plan = plan;
    this.inputs = inputs;
    this.limit = limit;
    this.runHere = runHere;
    this.isAsked = jobs !== undefined;
    this.wanted = jobs ?? 1;
    // Threads would each read the shared documents, and would mix the lines of their traces.
    this.watchesPace = !this.isAsked && !plan.usesFiles && !plan.traces;
  }

  get usesThreads(): boolean {
    return this.threads !== undefined;
  }

  async next(): Promise<Outcome> {
    if (this.wanted > 1) await this.startThreads();
    const input = this.inputs[this.position++];
    try {
      if (this.threads) return await this.threads.next();
    } catch (error) {
      if (this.isAsked) throw error;
      await this.close();
    }
    const start = Date.now();
    const outcome = await this.runHere(input);
    if (this.watchesPace) this.notePace(Date.now() - start);
    return outcome;
  }

  async close(): Promise<void> {
    await this.threads?.close();
    this.threads = undefined;
  }

  private notePace(milliseconds: number): void {
    this.milliseconds += milliseconds;
    const left = (this.milliseconds / this.position) * (this.inputs.length - this.position);
    if (this.milliseconds < unasked.afterMilliseconds || left < unasked.leastMillisecondsLeft) return;
    this.watchesPace = false;
    this.wanted = unasked.mostThreads;
  }

  private async startThreads(): Promise<void> {
    const rest = this.inputs.slice(this.position) as Input[];
    const most = this.isAsked ? Infinity : (await import('node:os')).availableParallelism();
    const count = Math.min(this.wanted, most, rest.length);
    this.wanted = 1;
    if (count > 1)
      this.threads = new (await import('./threads.ts')).Threads(this.plan, rest, count, this.limit);
  }
}
