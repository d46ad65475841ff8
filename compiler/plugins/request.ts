import { dirname, extname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { portablePath } from '../cli/paths.ts';
import { queryExtensions } from '../query-extensions.ts';

/**
 * A module to generate. Its id is a real file with a query string, which every tool can resolve and watch:
 *
 *     lib.xq                         a query
 *     lib.txt?xqup=query             one whose extension does not tell
 *     lib.xq?xqup=typed              one that may be given typed nodes, though it imports no schema
 *     a.xsd?xqup=schema&with=b.xsd   the validator tables of these schemas
 */
export type Request =
  | { readonly kind: 'query' | 'typed'; readonly path: string }
  | { readonly kind: 'schema'; readonly path: string; readonly others: readonly string[] };

/** Matches the ids that only generated modules import. */
export const generatedId = /[?&]xqup=/;

/** Matches the id of every request, and a few more. */
export const candidateId = new RegExp(`(\\${queryExtensions.join('|\\')})(\\?|$)|${generatedId.source}`, 'i');

function isQueryFile(path: string): boolean {
  return queryExtensions.includes(extname(path).toLowerCase());
}

/** An id as its path and its query string, with the `?`. */
export function splitId(id: string): [path: string, search: string] {
  const start = id.search(/\?[^/\\?]*$/);
  return start < 0 ? [id, ''] : [id.slice(0, start), id.slice(start)];
}

export function requestOf(file: string, search: string): Request | undefined {
  if (file.startsWith('\0')) return undefined;
  const path = resolve(file);
  const parameters = new URLSearchParams(search);
  const kind = parameters.get('xqup');
  if (kind === 'schema') {
    return { kind, path, others: parameters.getAll('with').map((other) => resolve(dirname(path), other)) };
  }
  if (kind === 'query' || kind === 'typed') return { kind, path };
  // These ask the bundler for the text of the file, or for its address.
  const isAsset = parameters.has('raw') || parameters.has('url');
  return isQueryFile(path) && !isAsset ? { kind: 'query', path } : undefined;
}

export function requestOfUrl(url: string): Request | undefined {
  return url.startsWith('file:') ? requestOf(fileURLToPath(url), new URL(url).search) : undefined;
}

/** How one file imports a request. Node reads a specifier as a URL, and bundlers read it as a path. */
export function specifierOf(request: Request, importer: string, asUrl: boolean): string {
  const { kind, path } = request;
  const way = portablePath(dirname(importer), path);
  const start =
    (way.startsWith('../') ? '' : './') + (asUrl ? way.replace(/[%?#\\\p{Cc}]/gu, encodeURIComponent) : way);
  if (kind === 'query' && isQueryFile(path)) return start;
  const others = kind === 'schema' ? request.others.map((other) => portablePath(dirname(path), other)) : [];
  return `${start}?${new URLSearchParams([['xqup', kind], ...others.map((other): [string, string] => ['with', other])])}`;
}
