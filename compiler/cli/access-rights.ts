// A file that takes the place of another must not be open to anyone whom that one kept out.

import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { attempt } from './failure.ts';
import { statusOf } from './paths.ts';

/** Gives new files the rights of the files that they replace. */
export class AccessRights {
  private readonly listed: ReadonlySet<number>;
  /** The owner and group that a new file gets, by its folder. */
  private readonly owners = new Map<string, Pick<fs.Stats, 'uid' | 'gid'>>();

  /** One look at all the originals serves them all. */
  constructor(originals: readonly string[]) {
    this.listed = inodesWithLists([...new Set([...originals, ...originals.map(dirname)])]);
  }

  /** `copy` is private, open as `descriptor`, and still empty. */
  transfer(original: string, status: fs.Stats, copy: string, descriptor: number): void {
    const folder = dirname(copy);
    if (!this.owners.has(folder)) this.owners.set(folder, fs.fstatSync(descriptor));
    let own = this.owners.get(folder)!;
    const hasList = this.listed.has(status.ino);
    // A folder's list may be one that its new files inherit.
    if (hasList || (this.listed.size > 0 && this.listed.has(statusOf(dirname(original))!.ino))) {
      const isCopied =
        tool('cp', ['-p', ...(process.platform === 'linux' ? ['--attributes-only'] : []), original, copy])
          ?.status === 0;
      if (!isCopied || inodesWithLists([copy]).size > 0 !== hasList)
        throw new Error('its access control list cannot be kept');
      fs.ftruncateSync(descriptor);
      own = fs.fstatSync(descriptor);
    }
    if (own.uid !== status.uid || own.gid !== status.gid) {
      // Only root may give a file away, but any member of its group may keep that.
      [status.uid, -1].some((owner) => attempt(() => fs.fchownSync(descriptor, owner, status.gid)));
      own = fs.fstatSync(descriptor);
    }
    // Some file systems have no modes.
    attempt(() => fs.fchmodSync(descriptor, modeFor(own, status, hasList)));
  }
}

const SET_USER = 0o4000;
const SET_GROUP = 0o2000;

/** With another group, some users move from the group to the others and some the other way. */
export function modeFor(
  own: Pick<fs.Stats, 'uid' | 'gid'>,
  original: Pick<fs.Stats, 'uid' | 'gid' | 'mode'>,
  hasList: boolean,
): number {
  const mode = original.mode & (own.uid === original.uid ? ~0 : ~SET_USER);
  if (own.gid === original.gid) return mode;
  // The bits of the group are then the list's mask, and tell nothing of what the group may do.
  if (hasList) throw new Error('its access control list cannot be kept without its group');
  const common = (mode >> 3) & mode & 0o7;
  return (mode & ~SET_GROUP & ~0o77) | (common << 3) | common;
}

/** Node cannot see an access control list, but POSIX has `ls` mark it after the mode. */
function inodesWithLists(paths: readonly string[]): Set<number> {
  const inodes = new Set<number>();
  for (let start = 0, end = 0; start < paths.length; start = end) {
    for (let length = 0; end < paths.length && length < mostCharacters;) length += paths[end++].length + 1;
    const listing = tool('ls', ['-dilnq', ...paths.slice(start, end)])?.stdout ?? '';
    for (const [, inode] of listing.matchAll(/^ *(\d+) \S{10}\+/gm)) inodes.add(Number(inode));
  }
  return inodes;
}

/** At three bytes each, still within what any system allows the arguments of a program. */
const mostCharacters = 60_000;

/** Runs a program of the system, where there is one and it may be run. */
function tool(name: string, args: readonly string[]): SpawnSyncReturns<string> | undefined {
  if (process.platform === 'win32') return undefined;
  const env = { PATH: `/usr/bin:/bin:${process.env.PATH}`, LC_ALL: 'C' };
  try {
    return spawnSync(name, args, {
      env,
      encoding: 'latin1',
      maxBuffer: Infinity,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
  } catch {
    return undefined;
  }
}
