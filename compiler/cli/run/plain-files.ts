import { lstatSync, readdirSync } from 'node:fs';
import { attempt } from '../failure.ts';
import { absolutePath, child, realPath, statusOf } from '../paths.ts';
import type { Input } from './plan.ts';

/** Listing so many bytes of a folder takes about as long as asking for the status of one file. */
const bytesPerStatus = 256;

interface Folder extends Input {
  /** It is listed once asking file by file has cost as much as that will. */
  untilListing: number;
  files: ReadonlySet<string> | undefined;
}

/** Tells the arguments that name a regular file, and no link to one. A shell's glob gives thousands of these. */
export class PlainFiles {
  /** By what the arguments have before their last segment. */
  private readonly folders = new Map<string, Folder>();

  inputAt(argument: string): Input | undefined {
    // Elsewhere a real path may also differ in case.
    if (process.platform !== 'linux') return undefined;
    const start = argument.lastIndexOf('/') + 1;
    const folder = this.folderAt(argument.slice(0, start));
    const name = argument.slice(start);
    if (--folder.untilListing === 0) attempt(() => (folder.files = filesIn(folder.real)));
    if (!folder.files?.has(name) && !isPlainFile(argument)) return undefined;
    const path = child(folder.path, name);
    return { path, real: folder.real === folder.path ? path : child(folder.real, name) };
  }

  private folderAt(prefix: string): Folder {
    let folder = this.folders.get(prefix);
    if (folder) return folder;
    const path = absolutePath(prefix);
    const size = statusOf(`${prefix}.`)?.size ?? Infinity;
    folder = {
      path,
      real: realPath(path),
      untilListing: 8 + Math.ceil(size / bytesPerStatus),
      files: undefined,
    };
    this.folders.set(prefix, folder);
    return folder;
  }
}

function filesIn(folder: string): Set<string> {
  const files = new Set<string>();
  for (const entry of readdirSync(folder, { withFileTypes: true })) if (entry.isFile()) files.add(entry.name);
  return files;
}

function isPlainFile(name: string): boolean {
  let isPlain = false;
  attempt(() => (isPlain = lstatSync(name).isFile()));
  return isPlain;
}
