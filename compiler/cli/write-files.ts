import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { describeSystemError, Failure } from './failure.ts';
import { displayPath, statusOf } from './paths.ts';
import { areSameBytes } from './read-files.ts';

export interface FileChange {
  /** Absolute, with symbolic links followed. */
  readonly path: string;
  /** Absent for a new file. */
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array;
}

/**
 * Writes all of the files or none. Each is first written in full beside its target, and only then are they
 * renamed into place, so a full disk or a kill leaves each file old or new. (write-file-atomic has no such
 * step between writing and renaming.)
 */
export function writeFiles(changes: readonly FileChange[], backsUp?: (path: string) => boolean): void {
  const staged: { change: FileChange; temporary: string }[] = [];
  const newFolders: string[] = [];
  const replaced: FileChange[] = [];
  let path = '';
  try {
    for (const change of changes) {
      path = change.path;
      const original = statusOf(path);
      // A rename would replace even a pipe, a device or a read-only file.
      if (original && !original.isFile()) throw new Error('it is not a regular file');
      if (original) fs.accessSync(path, fs.constants.W_OK);
      else makeFolder(dirname(path), newFolders);
      const copies = backsUp?.(path) && change.before ? [{ path: `${path}.bak`, after: change.before }] : [];
      for (const each of [...copies, change]) {
        path = each.path;
        const before = each === change ? change.before : readIfFile(path);
        staged.push({ change: { ...each, before }, temporary: stage(path, each.after, original) });
      }
    }
    for (const change of changes) {
      const now = readIfFile((path = change.path));
      if (!areSameBytes(now, change.before) && !areSameBytes(now, change.after)) {
        throw new Error('something else has changed it since it was read');
      }
    }
    for (const { change, temporary } of staged) {
      fs.renameSync(temporary, (path = change.path));
      replaced.push(change);
    }
  } catch (error) {
    for (const { temporary } of staged) attempt(() => fs.unlinkSync(temporary));
    const stuck = replaced.reverse().filter((change) => !attempt(() => restore(change)));
    for (const folder of newFolders.reverse()) attempt(() => fs.rmdirSync(folder));
    throw new Failure(
      `cannot write ${displayPath(path)}: ${describeSystemError(error)}`,
      stuck.length > 0
        ? `Already written: ${stuck.map((each) => displayPath(each.path)).join(', ')}`
        : undefined,
    );
  }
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

/** Writes a temporary file with the mode and owner of the original, and returns its path. */
function stage(path: string, content: Uint8Array, original: fs.Stats | undefined): string {
  const temporary = join(dirname(path), `.xqup-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', original ? 0o600 : 0o666);
  try {
    fs.writeFileSync(descriptor, content);
    if (original) {
      // Only root may give a file away, but any member of its group may keep that.
      [original.uid, -1].some((owner) => attempt(() => fs.fchownSync(descriptor, owner, original.gid)));
      // Some file systems have no modes.
      attempt(() => fs.fchmodSync(descriptor, original.mode));
    }
    fs.fsyncSync(descriptor);
  } catch (error) {
    attempt(() => fs.unlinkSync(temporary));
    throw error;
  } finally {
    fs.closeSync(descriptor);
  }
  return temporary;
}

function restore({ path, before }: FileChange): void {
  if (before) fs.renameSync(stage(path, before, statusOf(path)), path);
  else fs.unlinkSync(path);
}

function attempt(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
