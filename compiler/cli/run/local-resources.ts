import { readFileSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Options } from '../../../runtime/context/options.ts';
import { describeSystemError } from '../failure.ts';
import { filesAt } from '../find-files.ts';
import { realPath, statusOf } from '../paths.ts';

export const documentExtensions = ['.xml'];

/** The file that a URI names. Here `?` is a wildcard and `#` a character like any other. */
export function pathOfUri(uri: string): string {
  const url = new URL(uri.replace(/[?#]/g, encodeURIComponent), pathToFileURL(resolve() + sep));
  if (url.protocol !== 'file:') throw new Error('only local files can be used.');
  return fileURLToPath(url);
}

/** What earlier inputs of a batch would have written, by real path, where it is only shown or checked. */
export type Unwritten = Map<string, Uint8Array>;

/** Gives one call of a query the local files, and remembers what it asked for. */
export class LocalResources {
  /** Real paths, also of files that were not there. */
  readonly touched = new Set<string>();
  /** The documents that were read, by real path. */
  readonly documents = new Map<string, Uint8Array>();
  /** The system identifiers that led to no local file. */
  readonly missingDtds: string[] = [];
  hasListed = false;

  readonly unwritten: Unwritten | undefined;
  readonly options: Options;

  constructor(readsDtds: boolean, unwritten: Unwritten | undefined) {
    this.unwritten = unwritten;
    this.options = {
      documents: (uri) => this.readDocument(pathOfUri(uri)),
      texts: (uri) => this.read(pathOfUri(uri)),
      collections: (uri) => this.list(uri),
      environment: process.env,
      loadDtd: readsDtds ? (systemId, _publicId, baseUri) => this.readDtd(systemId, baseUri) : undefined,
    };
  }

  private read(path: string): Uint8Array {
    const real = realPath(path);
    this.touched.add(real);
    try {
      return this.unwritten?.get(real) ?? readFileSync(path);
    } catch (cause) {
      throw new Error(`${describeSystemError(cause)}.`, { cause });
    }
  }

  private readDocument(path: string): Uint8Array {
    const bytes = this.read(path);
    this.documents.set(realPath(path), bytes);
    return bytes;
  }

  private list(uri: string): { uri: string }[] {
    if (uri === '') throw new Error('there is no default collection. Name a folder or a glob.');
    this.hasListed = true;
    const found = filesAt(pathOfUri(uri), {
      extensions: documentExtensions,
      unwritten: this.unwritten?.keys(),
    });
    if (!found) throw new Error('no such file or directory.');
    return found.files.map((path) => ({ uri: pathToFileURL(path).href }));
  }

  /** A DTD that is not a local file stays unread, which matters only if the query needs one of its entities. */
  private readDtd(systemId: string, baseUri: string | undefined): Uint8Array | undefined {
    try {
      const path = pathOfUri(new URL(systemId, baseUri).href);
      // A document must not make the command wait on a device or a pipe.
      if (statusOf(path)?.isFile() ?? true) return this.read(path);
    } catch {
      // It is not a file URL, or cannot be read.
    }
    this.missingDtds.push(systemId);
    return undefined;
  }
}
