import { readLocalFile } from '../../host/node.ts';
import type { Cache, CacheKey } from '../cache.ts';
import type { CompiledQuery, QueryRequest } from './plan.ts';

interface Entry {
  readonly compiled: CompiledQuery;
  /** The libraries and schemas that the compiler asked for, with what it got. */
  readonly files: readonly (readonly [path: string, content: string | null])[];
}

/** Loads the compiler only if the query, or something that it imports, is not as it was when it last ran. */
export async function compiledQuery(request: QueryRequest, cache: Cache | undefined): Promise<CompiledQuery> {
  const { source } = request;
  // Warnings name their files from the current folder.
  const text = JSON.stringify([
    process.cwd(),
    { ...request, source: typeof source === 'string' ? source : [textOf(source)] },
  ]);
  const key: CacheKey = { kind: 'query', text };
  const stored = cache?.read(key);
  if (stored) {
    const { compiled, files }: Entry = JSON.parse(stored.toString());
    if (files.every(([path, content]) => textOf(readLocalFile(path)) === content)) return compiled;
  }
  const read = new Map<string, Uint8Array | undefined>();
  const compiled = (await import('./compile-query.ts')).compileQuery(request, read);
  cache?.write(key, () => {
    const entry: Entry = { compiled, files: Array.from(read, ([path, content]) => [path, textOf(content)]) };
    return Buffer.from(JSON.stringify(entry));
  });
  return compiled;
}

/** A character for each byte. */
function textOf(bytes: Uint8Array | undefined): string | null {
  return bytes ? Buffer.from(bytes).toString('latin1') : null;
}
