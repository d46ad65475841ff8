import { readFileSync } from 'node:fs';

export function readLocalFile(path: string): Uint8Array | undefined {
  try {
    return readFileSync(path.startsWith('file://') ? new URL(path) : path);
  } catch {
    return undefined;
  }
}
