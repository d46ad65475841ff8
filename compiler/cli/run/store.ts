import { access } from 'node:fs';
import { AccessRights } from '../access-rights.ts';
import { deferringSignals } from '../defer-signals.ts';
import { describeError } from '../diagnostics.ts';
import { Failure } from '../failure.ts';
import { type FileChange, Replacement, rightsFor, type StagedStream } from '../write-files.ts';
import type { Outcome } from './plan.ts';
import { SharedStaging } from './shared-staging.ts';

/** Each takes a thread that mostly waits for the disk. The files of twice as many inputs are open. */
const flushedAtOnce = 16;

/** Node reads the variable when its pool of threads gets its first task. No query or other program should see it. */
function widenThreadPool(): void {
  if (process.env.UV_THREADPOOL_SIZE !== undefined) return;
  process.env.UV_THREADPOOL_SIZE = `${flushedAtOnce}`;
  access('.', () => {});
  delete process.env.UV_THREADPOOL_SIZE;
}

/** Stages the files of an input that streams. */
export interface StreamWriter {
  /** The input itself. */
  readonly file: StagedStream;
  add(change: FileChange): void;
  stopIfInterrupted(): void;
}

/** Writes the files of `--in-place`: for each input all or none. */
export class Store {
  private readonly makesBackups: boolean;
  /** A backup is of a file as the batch found it. */
  private readonly written = new Set<string>();

  constructor(makesBackups: boolean) {
    this.makesBackups = makesBackups;
  }

  /** No two of these change one file. Those whose files could not be written come back with an error. */
  async write(outcomes: readonly Outcome[]): Promise<Outcome[]> {
    const changing = outcomes.filter(({ changes }) => changes.length > 0);
    const errors = changing.length > 0 ? await deferringSignals(() => this.replace(changing)) : undefined;
    return outcomes.map((outcome) =>
      errors?.has(outcome) ? { ...outcome, error: errors.get(outcome), changes: [] } : outcome,
    );
  }

  /** Writes what `run` stages for a large input, unless it fails. */
  async stream(path: string, run: (writer: StreamWriter) => Promise<Outcome>): Promise<Outcome> {
    const staging = new SharedStaging();
    const replacement = new Replacement(staging, new AccessRights([path]));
    return deferringSignals(async (isAskedToEnd) => {
      try {
        const outcome = await run({
          file: replacement.stageStream(path, this.backsUp(path)),
          add: (change) => replacement.stage([change], this.backsUp, rightsFor([change])),
          stopIfInterrupted() {
            if (isAskedToEnd()) throw new Failure('interrupted');
          },
        });
        if (outcome.error === undefined) replacement.commit();
        if (this.makesBackups) for (const file of outcome.streamed ?? []) this.written.add(file.path);
        return outcome;
      } finally {
        replacement.discard();
        staging.close();
        replacement.removeNewFolders();
      }
    });
  }

  private readonly backsUp = (path: string): boolean => this.makesBackups && !this.written.has(path);

  /** The files of some inputs are flushed together, while those of the next are staged. */
  private async replace(outcomes: readonly Outcome[]): Promise<Map<Outcome, string>> {
    const errors = new Map<Outcome, string>();
    const staging = new SharedStaging();
    const rights = rightsFor(outcomes.flatMap(({ changes }) => changes));
    const replacements = new Map(outcomes.map((outcome) => [outcome, new Replacement(staging, rights)]));
    const areMany = outcomes.length > 1;
    if (outcomes.length > flushedAtOnce) widenThreadPool();
    const stage = async (outcome: Outcome): Promise<Outcome> => {
      try {
        const replacement = replacements.get(outcome)!;
        replacement.stage(outcome.changes, this.backsUp);
        if (areMany) await replacement.flush();
      } catch (error) {
        errors.set(outcome, describeError(error));
      }
      return outcome;
    };
    const stageFrom = (start: number): Promise<Outcome[]> =>
      Promise.all(outcomes.slice(start, start + flushedAtOnce).map(stage));
    for (let start = 0, next = stageFrom(0); start < outcomes.length; start += flushedAtOnce) {
      const flushing = next;
      next = stageFrom(start + flushedAtOnce);
      for (const outcome of await flushing) {
        if (errors.has(outcome)) continue;
        try {
          replacements.get(outcome)!.commit(areMany);
          if (this.makesBackups) for (const { path } of outcome.changes) this.written.add(path);
        } catch (error) {
          errors.set(outcome, describeError(error));
        }
      }
    }
    staging.close();
    for (const outcome of outcomes.toReversed())
      if (errors.has(outcome)) replacements.get(outcome)!.removeNewFolders();
    return errors;
  }
}
