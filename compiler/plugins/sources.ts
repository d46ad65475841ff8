import { dirname, resolve } from 'node:path';
import { isInside, portablePath } from '../cli/paths.ts';
import { hasAnyChanged } from '../cli/read-files.ts';
import { readLocalFile } from '../host/node.ts';

/** The files that one compilation reads, and the names that the compiler knows them by. */
export class Sources {
  /** By absolute path. A file that was looked for in vain has no content. */
  readonly contents = new Map<string, Uint8Array | undefined>();
  private readonly folder: string;

  /** Names reach the generated code, so they must not tell where the sources are on this machine. */
  constructor(root: string, entry: string) {
    this.folder = isInside(root, entry) ? root : dirname(entry);
  }

  nameOf(path: string): string {
    return portablePath(this.folder, path);
  }

  pathOf(name: string): string {
    return resolve(this.folder, name);
  }

  read(name: string): Uint8Array | undefined {
    const path = this.pathOf(name);
    if (!this.contents.has(path)) this.contents.set(path, readLocalFile(path));
    return this.contents.get(path);
  }

  hasChanged(): boolean {
    return hasAnyChanged(this.contents);
  }
}
