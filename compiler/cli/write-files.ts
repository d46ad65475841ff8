import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { AccessRights } from './access-rights.ts';
import { attempt, describeSystemError, Failure } from './failure.ts';
import { displayPath, statusOf } from './paths.ts';
import { areSameBytes, fill } from './read-files.ts';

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
  /** Throws unless the temporary file may be renamed, as far as other writers go. */
  admit(target: string, temporary: string): void;
  /** Whether it is no conflict that the target already has the new content. */
  readonly acceptsSameChange: boolean;
}

export const changedMeanwhile = 'something else has changed it since it was read';

/** For generated files, which another process may just have written alike. */
export const besideTarget: Staging = {
  create(target, mode) {
    const temporary = join(dirname(target), `.xqup-${Math.random().toString(36).slice(2)}.tmp`);
    return { temporary, descriptor: fs.openSync(temporary, 'wx', mode) };
  },
  admit() {},
  acceptsSameChange: true,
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

interface Staged {
  readonly path: string;
  readonly temporary: string;
  /** Until the file is flushed. */
  descriptor: number | undefined;
  /** Whether the target is as it was read. A backup takes the place of anything. */
  readonly isIntact: ((file: Staged) => boolean) | undefined;
  /** What the target had: nothing, these bytes, or too many to keep. */
  readonly before: Uint8Array | undefined | 'large';
  /** Tells the new file from one that another process has put in its place. */
  stamp: string | undefined;
  /** The target, kept open from the last look at it until it has been replaced. */
  held: number | undefined;
}

/** The new content of a large file, which comes piece by piece. */
export interface StagedStream {
  write(piece: Uint8Array): void;
  /** Takes the pieces of the old content. */
  readonly backUp: ((piece: Uint8Array) => void) | undefined;
  /** For a file that has turned out to stay the same. */
  drop(): void;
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
  private streamed: Staged[] = [];
  private readonly replaced: Staged[] = [];
  private readonly newFolders: string[] = [];

  constructor(staging: Staging, rights: AccessRights) {
    this.staging = staging;
    this.rights = rights;
  }

  stage(changes: readonly FileChange[], backsUp?: (path: string) => boolean, rights = this.rights): void {
    this.each(changes, ({ path, before, after }) => {
      const status = this.prepare(path);
      const write = (file: Pick<Staged, 'path' | 'before' | 'isIntact'>, content: Uint8Array): void => {
        // A query may store more files than a process can have open.
        if (this.staged.length >= 3) flushNow(this.staged.at(-1)!);
        this.each([file], () => writeAll(this.create(file, path, status, rights), content));
      };
      if (before && backsUp?.(path))
        write({ path: `${path}.bak`, before: readIfFile(`${path}.bak`), isIntact: undefined }, before);
      write(
        {
          path,
          before,
          isIntact: holding(this.staging.acceptsSameChange ? [before, after] : [before]),
        },
        after,
      );
    });
  }

  /** Comes before `stage`, and before the file is read. Its size and times stand for its content. */
  stageStream(path: string, makesBackup: boolean): StagedStream {
    const files: Staged[] = [];
    this.each([{ path }], () => {
      const status = this.prepare(path);
      const stamp = stampOf(path, true);
      const isIntact = (): boolean => stampOf(path, true) === stamp;
      files.push(this.create({ path, before: 'large', isIntact }, path, status, this.rights));
      if (makesBackup)
        files.push(
          this.create(
            { path: `${path}.bak`, before: 'large', isIntact: undefined },
            path,
            status,
            this.rights,
          ),
        );
    });
    // They are renamed last, the backup first, as they cannot be put back.
    this.streamed = this.staged.splice(0).reverse();
    const [write, backUp] = files.map(
      (file) => (piece: Uint8Array) => this.each([file], () => writeAll(file, piece)),
    );
    return { write, backUp, drop: () => this.streamed.splice(0).forEach(remove) };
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

  /** With `freesLater`, the system frees the old files on other threads, which can take longer than all the rest. */
  commit(freesLater = false): void {
    const files = [...this.staged, ...this.streamed];
    this.each(files, flushNow);
    this.each(files, (file) => {
      if (!file.isIntact) return;
      this.staging.admit(file.path, file.temporary);
      if (!file.isIntact(file)) throw new Error(changedMeanwhile);
      // A query may store more files than a process can have open.
      if (!freesLater || files.length > 2) letGo(file);
    });
    this.each(files, (file) => {
      if (file !== files.at(-1)) file.stamp = stampOf(file.temporary, false);
      try {
        rename(file);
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

  /** Removes what has been staged. */
  discard(): void {
    for (const file of [...this.staged.splice(0), ...this.streamed.splice(0)]) remove(file);
  }

  private prepare(path: string): fs.Stats | undefined {
    const status = statusOf(path);
    // A rename would replace even a pipe, a device or a read-only file.
    if (status && !status.isFile()) throw new Error('it is not a regular file');
    if (status) fs.accessSync(path, fs.constants.W_OK);
    else makeFolder(dirname(path), this.newFolders);
    return status;
  }

  private create(
    target: Pick<Staged, 'path' | 'before' | 'isIntact'>,
    original: string,
    status: fs.Stats | undefined,
    rights: AccessRights,
  ): Staged {
    const { path, before, isIntact } = target;
    const { temporary, descriptor } = this.staging.create(path, status ? 0o600 : 0o666);
    const file = { path, before, isIntact, temporary, descriptor, stamp: undefined, held: undefined };
    this.staged.push(file);
    if (status) rights.transfer(original, status, temporary, descriptor);
    return file;
  }

  private each<File extends { readonly path: string }>(
    files: readonly File[],
    action: (file: File) => void,
  ): void {
    for (const file of files) {
      try {
        action(file);
      } catch (error) {
        throw error instanceof Failure ? error : this.abandon(file.path, error);
      }
    }
  }

  private abandon(path: string, cause: unknown): Failure {
    this.discard();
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
  private restore({ path, before, stamp }: Staged): void {
    if (before === 'large') throw new Error('its old content is gone');
    const now = readIfFile(path);
    if (stampOf(path, false) !== stamp) throw new Error(changedMeanwhile);
    if (!before) return fs.unlinkSync(path);
    const changes = [{ path, before: now, after: before }];
    const reversal = new Replacement(this.staging, rightsFor(changes));
    reversal.stage(changes);
    reversal.commit();
  }
}

/** Apart from its caller, so that it holds on to no other content. */
function holding(contents: readonly (Uint8Array | undefined)[]): (file: Staged) => boolean {
  return (file) => {
    try {
      // A pipe may have taken its place.
      file.held = fs.openSync(file.path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
      return contents.includes(undefined);
    }
    // One byte more shows whether the file has grown.
    const bytes = Buffer.allocUnsafe(Math.max(...contents.map((content) => content?.length ?? 0)) + 1);
    const now = bytes.subarray(0, fill(file.held, bytes));
    return contents.some((content) => areSameBytes(content, now));
  };
}

/** The system hands out the lowest free descriptor, so a high one means that many files are waiting to be closed. */
const highestToCloseLater = 90;

/** A replaced file that is still open is freed when it is closed. */
function rename(file: Staged): void {
  const { temporary, path, held } = file;
  // Some file systems cannot replace a file that is open.
  if (held === undefined || held > highestToCloseLater || !attempt(() => fs.renameSync(temporary, path))) {
    letGo(file);
    return fs.renameSync(temporary, path);
  }
  file.held = undefined;
  fs.close(held, () => {});
}

function letGo(file: Staged): void {
  const { held } = file;
  file.held = undefined;
  if (held !== undefined) fs.closeSync(held);
}

/** A rename changes the time of a file's status, but a write in place can hide from all else. */
function stampOf(path: string, hasStatusTime: boolean): string | undefined {
  const status = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
  return status && `${status.ino} ${status.size} ${status.mtimeNs} ${hasStatusTime && status.ctimeNs}`;
}

function remove(file: Staged): void {
  attempt(() => letGo(file));
  attempt(() => close(file));
  attempt(() => fs.unlinkSync(file.temporary));
}

function writeAll({ descriptor }: Staged, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) at += fs.writeSync(descriptor!, bytes, at, bytes.length - at);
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
