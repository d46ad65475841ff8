import type { LoadHookContext } from 'node:module';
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
 *     lib.xq?xqup=text               the text of the file, and likewise its `bytes`
 */
export type Request =
  | { readonly kind: 'query' | 'typed' | 'text' | 'bytes'; readonly path: string }
  | { readonly kind: 'schema'; readonly path: string; readonly others: readonly string[] };

/** Matches the ids that only xqup makes up. */
export const generatedId = /[?&]xqup=/;

/** Matches the id of every request, and a few more. */
export const candidateId = new RegExp(`(\\${queryExtensions.join('|\\')})(\\?|$)|${generatedId.source}`, 'i');

export function isQueryFile(path: string): boolean {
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
  if (kind === 'query' || kind === 'typed' || kind === 'text' || kind === 'bytes') return { kind, path };
  // These ask the bundler for the text of the file, or for its address.
  const isAsset = parameters.has('raw') || parameters.has('url');
  return isQueryFile(path) && !isAsset ? { kind: 'query', path } : undefined;
}

/** For a `load` hook of Node. An import `with` a type asks for something else than the compiled query. */
export function requestOfUrl(
  url: string,
  { importAttributes }: Partial<LoadHookContext>,
): Request | undefined {
  if (!url.startsWith('file:') || importAttributes?.type) return undefined;
  return requestOf(fileURLToPath(url), new URL(url).search);
}

export function relativeSpecifier(path: string, importer: string): string {
  const way = portablePath(dirname(importer), path);
  return way.startsWith('../') ? way : `./${way}`;
}

/** How one file imports a request. Node reads a specifier as a URL, and bundlers read it as a path. */
export function specifierOf(request: Request, importer: string, asUrl: boolean): string {
  const { kind, path } = request;
  const way = relativeSpecifier(path, importer);
  const start = asUrl ? way.replace(/[%?#\\\p{Cc}]/gu, encodeURIComponent) : way;
  if (kind === 'query' && isQueryFile(path)) return start;
  const others = kind === 'schema' ? request.others.map((other) => portablePath(dirname(path), other)) : [];
  return `${start}?${new URLSearchParams([['xqup', kind], ...others.map((other): [string, string] => ['with', other])])}`;
}
