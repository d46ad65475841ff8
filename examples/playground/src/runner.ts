import type { Message, Outcome } from './outcome.ts';
import type { Sources } from './sources.ts';

/** After this long a run counts as slow: it can be stopped, and an edit does not wait for it. */
const patience = 500;
/** A query's own timeout ends its loops sooner. This ends the rest, such as a regular expression. */
const longestRun = 8000;

export interface RunListener {
  slow(): void;
  /** Called only for the latest sources. */
  finished(outcome: Outcome, sources: Sources, traces: readonly string[]): void;
}

/** Runs one query at a time in a worker, and replaces a worker that is stuck. */
export class Runner {
  private readonly listener: RunListener;
  private worker: Worker | undefined;
  private running: Sources | undefined;
  private waiting: Sources | undefined;
  private traces: string[] = [];
  private isSlow = false;
  private timers: number[] = [];

  constructor(listener: RunListener) {
    this.listener = listener;
  }

  run(sources: Sources): void {
    if (this.isSlow) this.discardWorker();
    if (this.running) {
      this.waiting = sources;
    } else {
      this.running = sources;
      (this.worker ??= this.startWorker()).postMessage(sources);
    }
  }

  stop(description = 'You stopped the query.'): void {
    this.finish({ problems: [{ severity: 'error', code: 'Stopped', description }] }, { isStuck: true });
  }

  private startWorker(): Worker {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Message>) => {
      if (data === 'started') this.watch();
      else if ('trace' in data) this.traces.push(data.trace);
      else this.finish(data);
    };
    worker.onerror = ({ message }) => this.stop(message ?? 'The compiler could not be loaded.');
    return worker;
  }

  private watch(): void {
    const becomeSlow = (): void => {
      this.isSlow = true;
      this.listener.slow();
    };
    const giveUp = (): void => this.stop(`The query did not end within ${longestRun / 1000} seconds.`);
    this.timers = [window.setTimeout(becomeSlow, patience), window.setTimeout(giveUp, longestRun)];
  }

  private finish(outcome: Outcome, { isStuck = false } = {}): void {
    const { running, waiting, traces } = this;
    if (isStuck) this.discardWorker();
    else this.reset();
    if (waiting) this.run(waiting);
    else if (running) this.listener.finished(outcome, running, traces);
  }

  private discardWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.reset();
  }

  private reset(): void {
    for (const timer of this.timers) clearTimeout(timer);
    this.running = this.waiting = undefined;
    this.traces = [];
    this.isSlow = false;
  }
}
