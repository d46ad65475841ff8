import { readlinkSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

/** A relative path with `/` between its segments on every system. */
export function portablePath(from: string, to: string): string {
  return relative(from, to).split(sep).join('/');
}

/** Quicker than `join`, which normalizes. */
export function child(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** For messages: relative for what is in the current folder, and otherwise absolute. */
export function displayPath(path: string): string {
  const absolute = resolve(path);
  const here = process.cwd() + sep;
  // A batch names thousands, and `relative` is slow.
  if (absolute.startsWith(here)) return absolute.slice(here.length).replaceAll(sep, '/');
  return isInside('.', path) ? portablePath('.', path) || '.' : absolute;
}

export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/**
 * An argument as an absolute path. `resolve` alone would cancel `link/..`, which for the system is the folder
 * above the link's target.
 */
export function absolutePath(name: string): string {
  const [climb] = /^.*\/\.\.(?=\/|$)/s.exec(name) ?? [];
  if (climb === undefined || !statusOf(climb)) return resolve(name);
  return resolve(realpathSync.native(climb), `.${name.slice(climb.length)}`);
}

/** Where a write to this path lands once symbolic links are followed, whether or not a file is there yet. */
export function realPath(path: string): string {
  const absolute = resolve(path);
  try {
    return realpathSync.native(absolute);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || dirname(absolute) === absolute) return absolute;
  }
  const folder = realPath(dirname(absolute));
  try {
    return realPath(resolve(folder, readlinkSync(absolute)));
  } catch {
    return join(folder, basename(absolute));
  }
}
