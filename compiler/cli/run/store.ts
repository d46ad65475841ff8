import { AccessRights } from '../access-rights.ts';
import { deferringSignals } from '../defer-signals.ts';
import { describeError } from '../diagnostics.ts';
import { Failure } from '../failure.ts';
import { type FileChange, Replacement, rightsFor, type StagedStream } from '../write-files.ts';
import type { Outcome } from './plan.ts';
import { SharedStaging } from './shared-staging.ts';

/** Each holds a file open. */
const flushedAtOnce = 16;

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

  /** Each step is taken for all inputs before the next, so that they share its fixed costs. */
  private async replace(outcomes: readonly Outcome[]): Promise<Map<Outcome, string>> {
    const errors = new Map<Outcome, string>();
    const staging = new SharedStaging();
    const rights = rightsFor(outcomes.flatMap(({ changes }) => changes));
    const replacements = new Map(outcomes.map((outcome) => [outcome, new Replacement(staging, rights)]));
    const unstaged = replacements.entries();
    const stageInTurn = async (): Promise<void> => {
      for (const [outcome, replacement] of unstaged) {
        try {
          replacement.stage(outcome.changes, this.backsUp);
          await replacement.flush();
        } catch (error) {
          errors.set(outcome, describeError(error));
        }
      }
    };
    await Promise.all(Array.from({ length: flushedAtOnce }, stageInTurn));
    for (const [outcome, replacement] of replacements) {
      if (errors.has(outcome)) continue;
      try {
        replacement.commit();
        if (this.makesBackups) for (const { path } of outcome.changes) this.written.add(path);
      } catch (error) {
        errors.set(outcome, describeError(error));
      }
    }
    staging.close();
    for (const outcome of [...errors.keys()].reverse()) replacements.get(outcome)!.removeNewFolders();
    return errors;
  }
}
