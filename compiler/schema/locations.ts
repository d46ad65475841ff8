import { resolveUri } from '../../runtime/base/uri.ts';

/** One letter before a colon is a Windows drive, not a scheme. */
function isUrl(location: string): boolean {
  return /^[a-z][a-z\d+.-]+:/i.test(location);
}

/** Resolves a `schemaLocation` against the location of its document, which is a URL or a file's path. */
export function resolveLocation(reference: string, base: string): string {
  if (isUrl(reference) || isUrl(base)) return resolveUri(reference, base);
  // In a path, `%`, `?` and `#` are ordinary characters.
  const escapedBase = base.replaceAll('\\', '/').replace(/[%?#]/g, encodeURIComponent);
  return resolveUri(reference.replaceAll('\\', '/'), escapedBase).replace(/(%[\da-f]{2})+/gi, unescapeRun);
}

/** Equal for the spellings of one location. */
export function locationKey(location: string): string {
  if (isUrl(location)) return location.replace(/(%[\da-f]{2})+/gi, unescapeRun);
  const path = location.replaceAll('\\', '/');
  return resolveLocation(encodeURIComponent(path.slice(path.lastIndexOf('/') + 1)), path);
}

function unescapeRun(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes;
  }
}
