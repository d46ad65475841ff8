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

/** `undefined` for a file of more than `limit` bytes. */
export function readUpTo(path: string, limit: number): Buffer | undefined {
  return reading(path, (descriptor) => {
    const { size } = fstatSync(descriptor);
    if (size > limit) return undefined;
    // One byte more shows whether the file is as long as it says.
    const bytes = Buffer.allocUnsafe(size + 1);
    return size > 0 && readSync(descriptor, bytes, 0, size + 1, 0) === size
      ? bytes.subarray(0, size)
      : readFileSync(descriptor);
  });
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
  return a && b ? Buffer.compare(a, b) === 0 : a === b;
}

/** Whether any file now differs from what was read at its path. Times and sizes can miss a change. */
export function hasAnyChanged(contents: ReadonlyMap<string, Uint8Array | undefined>): boolean {
  return Array.from(contents).some(([path, then]) => !areSameBytes(then, readLocalFile(path)));
}
