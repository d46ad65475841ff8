// A compressed file is told by its first bytes, and a new one by its name.

import { constants, gunzipSync, gzipSync } from 'node:zlib';

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** One file's content is always the same array, by which a batch knows its documents. */
const contents = new WeakMap<Uint8Array, Uint8Array>();

/** What a file holds. `undefined` if that is more than `limit` bytes once it is unpacked. */
export function unpacked(bytes: Uint8Array, limit: number): Uint8Array | undefined {
  if (!isGzip(bytes)) return bytes;
  try {
    if (!contents.has(bytes)) contents.set(bytes, gunzipSync(bytes, { maxOutputLength: limit }));
    return contents.get(bytes);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return undefined;
    throw new Error(damaged(error), { cause: error });
  }
}

export function damaged(error: unknown): string {
  return `its gzip data is damaged: ${(error as Error).message}`;
}

/** The start of what a file holds, from the start of its bytes. */
export function unpackedStart(bytes: Uint8Array): Uint8Array {
  return isGzip(bytes)
    ? gunzipSync(bytes.subarray(0, 2 ** 14), { finishFlush: constants.Z_SYNC_FLUSH })
    : bytes;
}

/** The same as `unpacked`, for showing or comparing a file that may hold anything. */
export function contentOrBytes(bytes: Uint8Array): Uint8Array {
  try {
    return unpacked(bytes, 2 ** 29) ?? bytes;
  } catch {
    return bytes;
  }
}

/** The bytes of a file that is to hold this content, and now has the bytes `before`. */
export function packed(content: Uint8Array, name: string, before: Uint8Array | undefined): Uint8Array {
  if (!(before?.length ? isGzip(before) : name.endsWith('.gz'))) return content;
  if (before && Buffer.compare(contentOrBytes(before), content) === 0) return before;
  const bytes = gzipSync(content);
  contents.set(bytes, content);
  return bytes;
}
