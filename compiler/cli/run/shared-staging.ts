import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { hashOf } from '../cache.ts';
import { attempt } from '../failure.ts';
import { child } from '../paths.ts';
import { besideTarget, changedMeanwhile, type Staging } from '../write-files.ts';

const STICKY = 0o1000;

/**
 * Keeps two runs from both replacing what they both read, without a lock that a killed run could leave behind.
 *
 * All runs stage their files in one hidden folder beside the targets. A run first deletes what others have staged
 * for the same target, then compares the target with what it read, and then renames. Of two runs, one lists the
 * folder after the other has staged. So it deletes that file, whose rename then fails, or it comes too late for that
 * and sees the changed target.
 */
export class SharedStaging implements Staging {
  /** Two runs that each add the same element owe two. */
  readonly acceptsSameChange = false;
  /** By the folder of the targets. `undefined` where the hidden folder cannot be used. */
  private readonly folders = new Map<string, string | undefined>();
  /** What others have in each hidden folder, by their targets, as listed since the last file was staged there. */
  private readonly listings = new Map<string, Map<string, string[]>>();
  private readonly owner = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  private count = 0;

  create(target: string, mode: number): { temporary: string; descriptor: number } {
    const parent = dirname(target);
    for (let tries = 1; ; tries++) {
      if (!this.folders.has(parent)) this.folders.set(parent, openFolder(parent));
      const folder = this.folders.get(parent);
      if (folder === undefined) return besideTarget.create(target, mode);
      this.listings.delete(folder);
      const temporary = child(folder, `${keyOf(target)}-${this.owner}-${this.count++}`);
      try {
        return { temporary, descriptor: fs.openSync(temporary, 'wx', mode) };
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        // Another run removes the folder when it finds it empty, and may not have opened it to others yet.
        if (code !== 'ENOENT' && code !== 'EACCES') throw error;
        if (tries < 10) this.folders.delete(parent);
        else this.folders.set(parent, undefined);
      }
    }
  }

  admit(path: string, temporary: string): void {
    const folder = dirname(temporary);
    if (folder !== dirname(path)) {
      const rivals = this.listingOf(folder).get(keyOf(path)) ?? [];
      // A run that has already lost lets the other win.
      if (rivals.length > 0 && !fs.existsSync(temporary)) throw new Error(changedMeanwhile);
      for (const name of rivals) fs.rmSync(join(folder, name), { force: true });
    }
  }

  /** Removes the hidden folders, unless another run is using them. What a killed run left there goes too. */
  close(): void {
    for (const folder of this.folders.values()) {
      if (folder === undefined || attempt(() => fs.rmdirSync(folder))) continue;
      attempt(() => {
        for (const name of fs.readdirSync(folder)) if (isAbandoned(name)) fs.unlinkSync(join(folder, name));
        fs.rmdirSync(folder);
      });
    }
  }

  private owns(name: string): boolean {
    return name.includes(`-${this.owner}-`);
  }

  private listingOf(folder: string): Map<string, string[]> {
    let listing = this.listings.get(folder);
    if (listing) return listing;
    listing = new Map();
    for (const name of fs.existsSync(folder) ? fs.readdirSync(folder) : []) {
      const key = name.slice(0, name.indexOf('-'));
      if (!this.owns(name)) listing.set(key, [...(listing.get(key) ?? []), name]);
    }
    this.listings.set(folder, listing);
    return listing;
  }
}

/**
 * Whoever may replace files in the parent may use the hidden folder. In a folder such as /tmp that is only a file's
 * owner, so there it must be the user's own, or another could swap what is staged.
 */
function openFolder(parent: string): string | undefined {
  const { mode, gid } = fs.statSync(parent);
  const user = mode & STICKY ? process.geteuid?.() : undefined;
  const folder = join(parent, `.xqup-staged${user ?? ''}.tmp`);
  try {
    fs.mkdirSync(folder, 0o700);
    if (user === undefined && attempt(() => fs.chownSync(folder, -1, gid)))
      attempt(() => fs.chmodSync(folder, mode | 0o700));
    return folder;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
  const status = fs.lstatSync(folder, { throwIfNoEntry: false });
  return !status || (status.isDirectory() && (user ?? status.uid) === status.uid) ? folder : undefined;
}

/** A name may be too long to add to. Two names with one key only cause a needless conflict. */
function keyOf(target: string): string {
  return hashOf(basename(target)).toString(36);
}

/** A process of another machine may be taken for dead. It then reports a conflict, and nothing is lost. */
function isAbandoned(name: string): boolean {
  const [, processId] = /^\w+-([1-9]\d*)-\w+-\d+$/.exec(name) ?? [];
  try {
    if (processId !== undefined) process.kill(Number(processId), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
