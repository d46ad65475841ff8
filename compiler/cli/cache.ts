import * as fs from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';

/** A hash of the command's code, which the build puts in. The sources have none, and so no cache. */
declare const XQUP_BUILD: string | undefined;

/** The size of each kind of entry is bounded, and so is their number: a new one takes the place of an old one. */
const kinds = {
  query: { slots: 256, bytes: 2 ** 20 },
  code: { slots: 4, bytes: 2 ** 22 },
};

/** Names an entry. One `part` never takes the place of another, so their names must be few and lasting. */
export interface CacheKey {
  readonly kind: keyof typeof kinds;
  readonly part?: string;
  readonly text: string;
}

/**
 * Files that save work on the next start. They hold code that will be run, so only the user may have written them.
 * Anything that is wrong with one makes it a miss, and nothing here fails.
 */
export class Cache {
  private readonly folder: string;
  private readonly identity: string;

  constructor(folder: string, identity: string) {
    this.folder = folder;
    this.identity = identity;
  }

  read(key: CacheKey): Buffer | undefined {
    let descriptor: number | undefined;
    try {
      descriptor = fs.openSync(this.pathOf(key), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
      const status = fs.fstatSync(descriptor);
      if (!status.isFile() || !isPrivate(status) || status.size > 2 * kinds[key.kind].bytes) return undefined;
      const entry = Buffer.allocUnsafeSlow(status.size >> 1);
      const header = this.headerOf(key);
      const isRight =
        fs.readSync(descriptor, entry) === status.size / 2 &&
        header.equals(entry.subarray(0, header.length)) &&
        goesOnWith(descriptor, entry);
      return isRight ? entry.subarray(header.length) : undefined;
    } catch {
      return undefined;
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  }

  /**
   * The entry is stored twice over. V8 does not notice damage to its code cache, and comparing two copies takes a
   * fraction of the time of any checksum, or of loading the module that has one. That also finds a write that was cut
   * short or mixed with another.
   */
  write(key: CacheKey, produce: () => Uint8Array): void {
    try {
      if (!this.makeFolder()) return;
      fs.accessSync(this.folder, fs.constants.W_OK);
      const [header, content] = [this.headerOf(key), produce()];
      if (header.length + content.length > kinds[key.kind].bytes) return;
      const path = this.pathOf(key);
      if (fs.lstatSync(path, { throwIfNoEntry: false })) fs.unlinkSync(path);
      fs.writeFileSync(path, Buffer.concat([header, content, header, content]), { flag: 'wx', mode: 0o600 });
    } catch {
      // The next run does the work again.
    }
  }

  /** Under `sudo`, the home may be another user's, who could not remove what root leaves there. */
  private makeFolder(): boolean {
    let existing = this.folder;
    while (!fs.existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing);
    const status = fs.statSync(existing);
    if (existing === this.folder) return isPrivate(status);
    if (!isOwn(status) && !(status.mode & 0o1000)) return false;
    fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    return true;
  }

  /** The whole key, padded so that the content is aligned as V8 likes it. */
  private headerOf({ text }: CacheKey): Buffer {
    const header = Buffer.from(`${JSON.stringify([this.identity, text])}\n`);
    return Buffer.concat([header], (header.length + 7) & ~7);
  }

  private pathOf({ kind, part, text }: CacheKey): string {
    const slot = hashOf(this.identity + text) % kinds[kind].slots;
    return join(this.folder, `${kind}-${slot}${part === undefined ? '' : `-${part}`}`);
  }
}

/** It reads piece by piece, since fresh memory costs more than the copying. */
function goesOnWith(descriptor: number, bytes: Buffer): boolean {
  const piece = Buffer.allocUnsafeSlow(Math.min(bytes.length, 2 ** 16));
  for (let at = 0, length; at < bytes.length; at += length) {
    length = fs.readSync(descriptor, piece);
    if (length === 0 || !piece.subarray(0, length).equals(bytes.subarray(at, at + length))) return false;
  }
  return true;
}

function isOwn({ uid }: { uid: number }): boolean {
  return uid === (process.geteuid?.() ?? uid);
}

/** Windows has no modes, and keeps the user's folders private by itself. */
function isPrivate(status: { uid: number; mode: number }): boolean {
  return isOwn(status) && (process.platform === 'win32' || (status.mode & 0o022) === 0);
}

/** FNV-1a, where a collision costs only time. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/** The cache that the environment asks for, if any. */
export function userCache(): Cache | undefined {
  // Other engines have no code cache of V8's, and Deno would ask for permissions.
  if (typeof XQUP_BUILD === 'undefined' || process.versions.bun || process.versions.deno) return undefined;
  const { XQUP_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const identity = `${XQUP_BUILD} ${process.version} ${process.arch}`;
  if (XQUP_CACHE) return XQUP_CACHE === 'off' ? undefined : new Cache(resolve(XQUP_CACHE), identity);
  const parent = [XDG_CACHE_HOME, LOCALAPPDATA, HOME && join(HOME, '.cache')].find(
    (each) => each && isAbsolute(each),
  );
  return parent ? new Cache(join(parent, 'xqup'), identity) : undefined;
}
