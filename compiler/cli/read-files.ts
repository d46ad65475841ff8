import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { readLocalFile } from '../host/node.ts';
import { describeSystemError, Failure } from './failure.ts';
import { displayPath, statusOf } from './paths.ts';

function reading<Result>(path: string, read: (descriptor: number) => Result): Result {
  let descriptor: number | undefined;
  try {
    return read((descriptor = openSync(path, 'r')));
  } catch (error) {
    throw new Failure(`cannot read ${displayPath(path)}: ${describeSystemError(error)}`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function readFile(path: string): Buffer {
  return reading(path, (descriptor) => readFileSync(descriptor));
}

/** Small files are read into one piece of memory after another, without asking for their sizes. */
const slab = { bytes: 2 ** 17, leastRoom: 2 ** 14 };
let room = Buffer.alloc(0);

/** For a regular file. `undefined` if it has more than `limit` bytes, which must be more than a small one has. */
export function readUpTo(path: string, limit: number): Buffer | undefined {
  return reading(path, (descriptor) => {
    if (room.length < slab.leastRoom) room = Buffer.allocUnsafeSlow(slab.bytes);
    const length = fill(descriptor, room);
    if (length === room.length)
      return fstatSync(descriptor).size > limit ? undefined : readFileSync(descriptor);
    const bytes = room.subarray(0, length);
    room = room.subarray(length);
    return bytes;
  });
}

/** Reads from the start of a file until it ends or the buffer is full, and returns the count. The position stays. */
export function fill(descriptor: number, buffer: Uint8Array): number {
  let length = 0;
  for (let count = 1; count > 0 && length < buffer.length; length += count)
    count = readSync(descriptor, buffer, length, buffer.length - length, length);
  return length;
}

export function readStart(path: string, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  return reading(path, (descriptor) => bytes.subarray(0, readSync(descriptor, bytes)));
}

/** The content that a write to this path would replace, if there is any. */
export function readExisting(path: string): Buffer | undefined {
  const status = statusOf(path);
  if (status && !status.isFile())
    throw new Failure(`cannot write ${displayPath(path)}: it is not a regular file`);
  return status && readFile(path);
}

/** `undefined` stands for a file that is not there. */
export function areSameBytes(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a === b || (a !== undefined && a.length === b?.length && Buffer.compare(a, b) === 0);
}

/** Whether any file now differs from what was read at its path. Times and sizes can miss a change. */
export function hasAnyChanged(contents: ReadonlyMap<string, Uint8Array | undefined>): boolean {
  return Array.from(contents).some(([path, then]) => !areSameBytes(then, readLocalFile(path)));
}
