import { readFileSync } from 'node:fs';
import { readLocalFile } from '../host/node.ts';
import { describeSystemError, Failure } from './failure.ts';
import { displayPath, statusOf } from './paths.ts';

export function readFile(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new Failure(`cannot read ${displayPath(path)}: ${describeSystemError(error)}`);
  }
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
