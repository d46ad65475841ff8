import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import type * as Tinyglobby from 'tinyglobby';
import { Failure } from './failure.ts';
import { absolutePath, portablePath, realPath, statusOf } from './paths.ts';

export interface Found {
  /** The folder that was named, the one that holds the file, or the one where a glob's wildcards start. */
  readonly folder: string;
  /** Absolute paths, sorted. */
  readonly files: readonly string[];
}

/** `fn:collection` cannot wait for `import()`, and most runs need no glob. */
function globber(): typeof Tinyglobby {
  return createRequire(import.meta.url)('tinyglobby');
}

/**
 * The files that a name stands for: a file itself, those under a folder that have one of these extensions, or
 * the matches of a glob. Hidden entries and node_modules are passed over. `undefined` where nothing has that name.
 */
export function filesAt(name: string, extensions: readonly string[]): Found | undefined {
  const path = absolutePath(name);
  const status = statusOf(path);
  if (status && !status.isDirectory()) return { folder: dirname(path), files: [path] };
  // What exists is taken literally, so the folders above a glob may have brackets in their names.
  let folder = path;
  while (!statusOf(folder)?.isDirectory() && folder !== dirname(folder)) folder = dirname(folder);
  const patterns = status ? extensions.map((extension) => `**/*${extension}`) : [portablePath(folder, path)];
  const { globSync, isDynamicPattern } = globber();
  if (!isDynamicPattern(patterns[0])) return undefined;
  const files = globSync(patterns, {
    cwd: folder,
    ignore: ['**/node_modules/**'],
    expandDirectories: false,
    caseSensitiveMatch: !status,
  });
  return { folder, files: files.sort().map((file) => resolve(folder, file)) };
}

/** The same for an argument, where finding nothing is a mistake. */
export function filesNamed(name: string, extensions: readonly string[]): Found {
  const found = filesAt(name, extensions);
  if (!found) throw new Failure(`cannot read ${name}: no such file or directory`);
  if (found.files.length > 0) return found;
  if (!statusOf(name)) throw new Failure(`no file matches ${name}`);
  throw new Failure(
    `there is no ${extensions.join(' or ')} file in ${name}`,
    'Name files of other kinds one by one, or with a glob in quotes.',
  );
}

/** Leaves out each path that leads to the same file as an earlier one. */
export function distinctFiles(paths: readonly string[]): string[] {
  const seen = new Set<string>();
  return paths.filter((path) => seen.size < seen.add(realPath(path)).size);
}
