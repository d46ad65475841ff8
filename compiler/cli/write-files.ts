import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { AccessRights } from './access-rights.ts';
import { attempt, describeSystemError, Failure } from './failure.ts';
import { displayPath, statusOf } from './paths.ts';
import { areSameBytes } from './read-files.ts';

export interface FileChange {
  /** Absolute, with symbolic links followed. */
  readonly path: string;
  /** Absent for a new file. */
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array;
}

/** Where new content waits for its rename, and how its writer gets along with others. */
export interface Staging {
  /** Creates a temporary file on the file system of the target, and opens it. */
  create(target: string, mode: number): { temporary: string; descriptor: number };
  /** Throws unless the temporary file may be renamed, given what the target now holds. */
  admit(change: FileChange, temporary: string, read: () => Uint8Array | undefined): void;
}

export const changedMeanwhile = 'something else has changed it since it was read';

/** For generated files, which another process may just have written alike. */
export const besideTarget: Staging = {
  create(target, mode) {
    const temporary = join(dirname(target), `.xqup-${Math.random().toString(36).slice(2)}.tmp`);
    return { temporary, descriptor: fs.openSync(temporary, 'wx', mode) };
  },
  admit({ before, after }, _temporary, read) {
    const now = read();
    if (!areSameBytes(now, before) && !areSameBytes(now, after)) throw new Error(changedMeanwhile);
  },
};

/** Writes all of these generated files or none. */
export function writeFiles(changes: readonly FileChange[]): void {
  const replacement = new Replacement(besideTarget, rightsFor(changes));
  replacement.stage(changes);
  replacement.commit();
}

export function rightsFor(changes: readonly FileChange[]): AccessRights {
  return new AccessRights(changes.flatMap(({ path, before }) => (before ? path : [])));
}

interface Staged extends FileChange {
  readonly temporary: string;
  readonly isBackup: boolean;
  /** Until the file is flushed. */
  descriptor: number | undefined;
}

/**
 * Replaces all of some files or none. Each is first written in full to a temporary file, and only then are they
 * renamed into place, so a full disk or a kill leaves each file old or new. (write-file-atomic has no such step
 * between writing and renaming.) A step that fails takes everything back, and throws a `Failure`.
 */
export class Replacement {
  private readonly staging: Staging;
  private readonly rights: AccessRights;
  private readonly staged: Staged[] = [];
  private readonly replaced: Staged[] = [];
  private readonly newFolders: string[] = [];

  constructor(staging: Staging, rights: AccessRights) {
    this.staging = staging;
    this.rights = rights;
  }

  stage(changes: readonly FileChange[], backsUp?: (path: string) => boolean): void {
    this.each(changes, (change) => {
      const { path, before } = change;
      const status = statusOf(path);
      // A rename would replace even a pipe, a device or a read-only file.
      if (status && !status.isFile()) throw new Error('it is not a regular file');
      if (status) fs.accessSync(path, fs.constants.W_OK);
      else makeFolder(dirname(path), this.newFolders);
      if (before && backsUp?.(path)) {
        const backup = { path: `${path}.bak`, before: readIfFile(`${path}.bak`), after: before };
        this.each([backup], () => this.write(backup, path, status));
      }
      this.write(change, path, status);
    });
  }

  /** Lets the system flush the files together with others, which is far faster than one after another. */
  async flush(): Promise<void> {
    for (const file of this.staged) {
      if (file.descriptor === undefined) continue;
      const error = await new Promise((done) => fs.fsync(file.descriptor!, done));
      if (error) throw this.abandon(file.path, error);
      this.each([file], close);
    }
  }

  commit(): void {
    this.each(this.staged, flushNow);
    this.each(this.staged, (file) => {
      if (!file.isBackup) this.staging.admit(file, file.temporary, () => readIfFile(file.path));
    });
    this.each(this.staged, (file) => {
      try {
        fs.renameSync(file.temporary, file.path);
      } catch (error) {
        throw statusOf(file.temporary) ? error : new Error(changedMeanwhile);
      }
      this.replaced.push(file);
    });
  }

  /** After a failure, those that are empty. */
  removeNewFolders(): void {
    for (const folder of this.newFolders.toReversed()) attempt(() => fs.rmdirSync(folder));
  }

  private write(change: FileChange, original: string, status: fs.Stats | undefined): void {
    // A query may store more files than a process can have open.
    if (this.staged.length >= 2) flushNow(this.staged.at(-1)!);
    const { temporary, descriptor } = this.staging.create(change.path, status ? 0o600 : 0o666);
    this.staged.push({ ...change, temporary, descriptor, isBackup: change.path !== original });
    if (status) this.rights.transfer(original, status, temporary, descriptor);
    fs.writeFileSync(descriptor, change.after);
  }

  private each<File extends FileChange>(files: readonly File[], action: (file: File) => void): void {
    for (const file of files) {
      try {
        action(file);
      } catch (error) {
        throw error instanceof Failure ? error : this.abandon(file.path, error);
      }
    }
  }

  private abandon(path: string, cause: unknown): Failure {
    for (const file of this.staged) {
      attempt(() => close(file));
      attempt(() => fs.unlinkSync(file.temporary));
    }
    const stuck = this.replaced.reverse().filter((file) => !attempt(() => this.restore(file)));
    this.removeNewFolders();
    return new Failure(
      `cannot write ${displayPath(path)}: ${describeSystemError(cause)}`,
      stuck.length > 0
        ? `Already written: ${stuck.map((each) => displayPath(each.path)).join(', ')}`
        : undefined,
    );
  }

  /** It fails rather than take back what another process has done to the file since. */
  private restore({ path, before, after }: FileChange): void {
    if (!areSameBytes(readIfFile(path), after)) throw new Error(changedMeanwhile);
    if (!before) return fs.unlinkSync(path);
    const changes = [{ path, before: after, after: before }];
    const reversal = new Replacement(this.staging, rightsFor(changes));
    reversal.stage(changes);
    reversal.commit();
  }
}

function flushNow(file: Staged): void {
  if (file.descriptor !== undefined) fs.fsyncSync(file.descriptor);
  close(file);
}

function close(file: Staged): void {
  const { descriptor } = file;
  file.descriptor = undefined;
  if (descriptor !== undefined) fs.closeSync(descriptor);
}

function readIfFile(path: string): Uint8Array | undefined {
  return statusOf(path)?.isFile() ? fs.readFileSync(path) : undefined;
}

function makeFolder(folder: string, made: string[]): void {
  if (statusOf(folder) || folder === dirname(folder)) return;
  makeFolder(dirname(folder), made);
  // Another process may have made it by now.
  if (fs.mkdirSync(folder, { recursive: true })) made.push(folder);
}
