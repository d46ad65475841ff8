import { readFileSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { DocumentSource, Options } from '../../../runtime/context/options.ts';
import { maximumBytes } from '../../../runtime/encodings/decode.ts';
import type { SourceWrite } from '../../../runtime/entry/transform.ts';
import { describeSystemError, Failure } from '../failure.ts';
import { html, otherKindOf } from '../file-kinds.ts';
import { filesAt } from '../find-files.ts';
import { packed, unpacked } from '../gzip.ts';
import { displayPath, realPath, statusOf } from '../paths.ts';
import { areSameBytes, readExisting, readUpTo } from '../read-files.ts';
import { type Input, nameOfInput, type Reading, type ShownChange } from './plan.ts';
import type { SharedDocuments } from './shared-documents.ts';

export const documentExtensions = ['.xml'];

/** The file that a URI names. Here `?` is a wildcard and `#` a character like any other. */
export function pathOfUri(uri: string): string {
  const url = new URL(uri.replace(/[?#]/g, encodeURIComponent), pathToFileURL(resolve() + sep));
  if (url.protocol !== 'file:') throw new Error('only local files can be used.');
  return fileURLToPath(url);
}

/** Most paths need no escape, and making a `URL` takes a twentieth of the time of a small input. */
export function uriOfPath(path: string): string {
  return /^\/[\w./-]*$/.test(path) ? `file://${path}` : pathToFileURL(path).href;
}

/** What earlier inputs of a batch would have written, by real path, where it is only shown or checked. */
export type Unwritten = Map<string, Uint8Array>;

/** New content for a file. */
export type Write = Omit<ShownChange, 'before'>;

export function bytesOf(content: string | Uint8Array): Uint8Array {
  return typeof content === 'string' ? Buffer.from(content) : content;
}

export function writeOf({ uri, content }: Pick<SourceWrite, 'uri' | 'content'>): Write {
  try {
    const named = pathOfUri(uri);
    return { path: realPath(named), shownAs: displayPath(named), after: bytesOf(content) };
  } catch (error) {
    throw new Failure(`cannot write ${uri}: ${(error as Error).message}`);
  }
}

/** The local files as the queries of one input see them. It keeps what they write, and notes what they ask for. */
export class LocalResources {
  /** Real paths, also of files that were not there. */
  readonly touched = new Set<string>();
  /** The system identifiers that led to no local file. */
  readonly missingDtds: string[] = [];
  hasListed = false;
  readonly options: Options;

  /** What each file held when it was first read. These are all by real path. */
  private readonly originals = new Map<string, Uint8Array>();
  private readonly written = new Map<string, ShownChange>();
  private readonly unwritten: Unwritten | undefined;
  private readonly shared: SharedDocuments | undefined;

  constructor({ localDtd, entities }: Reading, unwritten?: Unwritten, shared?: SharedDocuments) {
    this.unwritten = unwritten;
    this.shared = shared;
    this.options = {
      documents: (uri) => this.readDocument(uri),
      texts: (uri) => this.read(pathOfUri(uri), readAny),
      collections: (uri) => this.list(uri),
      environment: process.env,
      entities,
      loadDtd: localDtd ? (systemId, _publicId, baseUri) => this.readDtd(systemId, baseUri) : undefined,
    };
  }

  /** `undefined` if the content has more than `limit` bytes. */
  readInput(input: Input, limit: number): Uint8Array | undefined {
    const { path, real, content } = input;
    this.touched.add(real);
    const bytes = this.unwritten?.get(real) ?? content ?? readUpTo(path, limit);
    if (!bytes) return undefined;
    this.originals.set(real, bytes);
    try {
      return unpacked(bytes, this.unwritten?.has(real) ? maximumBytes : limit);
    } catch (error) {
      throw new Failure(`cannot read ${nameOfInput(input)}: ${(error as Error).message}`);
    }
  }

  /** Takes all that one query writes. Two names may lead to one file, if they agree on it. */
  write(writes: readonly Write[]): void {
    const own = new Map<string, Uint8Array>();
    for (const { path, shownAs, after } of writes) {
      if (!areSameBytes(own.get(path) ?? after, after))
        throw new Failure(`the query writes two different documents to ${shownAs}`);
      own.set(path, after);
      this.touched.add(path);
      const earlier = this.written.get(path);
      const before = earlier
        ? earlier.before
        : (this.originals.get(path) ?? this.unwritten?.get(path) ?? readExisting(path));
      this.written.set(path, {
        path,
        shownAs: earlier?.shownAs ?? shownAs,
        before,
        after: packed(after, path, before),
      });
    }
  }

  /** The files whose bytes would change. */
  takeChanges(): ShownChange[] {
    if (this.written.size === 0) return [];
    const changes = [...this.written.values()].filter(({ before, after }) => !areSameBytes(before, after));
    this.written.clear();
    return changes;
  }

  private read(path: string, fromDisk: (path: string, real: string) => Uint8Array): Uint8Array {
    const real = realPath(path);
    this.touched.add(real);
    if (!this.written.has(real) && !this.originals.has(real))
      this.originals.set(real, this.unwritten?.get(real) ?? fromDisk(path, real));
    const content = unpacked(this.written.get(real)?.after ?? this.originals.get(real)!, maximumBytes);
    if (!content) throw new Error('it is larger than the limit of 500 MB.');
    return content;
  }

  private readDocument(uri: string): DocumentSource {
    const { shared } = this;
    const content = this.read(
      pathOfUri(uri),
      (path, real) => shared?.contentOf(real, () => readAny(path)) ?? readAny(path),
    );
    const kind = otherKindOf(content);
    // What looks like HTML may be well-formed.
    if (kind && kind !== html) throw new Error(`it is ${kind.name}, not XML.`);
    return shared?.documentOf(content, uri, this.options) ?? content;
  }

  private list(uri: string): { uri: string }[] {
    if (uri === '') throw new Error('there is no default collection. Name a folder or a glob.');
    this.hasListed = true;
    const unwritten = [...(this.unwritten?.keys() ?? []), ...this.written.keys()];
    const found = filesAt(pathOfUri(uri), { extensions: documentExtensions, unwritten });
    if (!found) throw new Error('no such file or directory.');
    return found.files.map((path) => ({ uri: uriOfPath(path) }));
  }

  /** A DTD that is not a local file stays unread, which matters only if the query needs one of its entities. */
  private readDtd(systemId: string, baseUri: string | undefined): Uint8Array | undefined {
    try {
      const path = pathOfUri(new URL(systemId, baseUri).href);
      // A document must not make the command wait on a device or a pipe.
      if (statusOf(path)?.isFile() ?? true) return this.read(path, readAny);
    } catch {
      // It is not a file URL, or cannot be read.
    }
    this.missingDtds.push(systemId);
    return undefined;
  }
}

/** The runtime makes the message part of a sentence. */
function readAny(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (cause) {
    throw new Error(`${describeSystemError(cause)}.`, { cause });
  }
}
