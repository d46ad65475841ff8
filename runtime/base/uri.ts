/** The components of a URI reference (RFC 3986, section 3), each with its delimiter; `''` where absent. */
export interface UriComponents {
  readonly scheme: string;
  readonly authority: string;
  readonly path: string;
  readonly query: string;
  readonly fragment: string;
}

/** Splits any string; it does not check that the string is a valid reference. */
export function splitUri(uri: string): UriComponents {
  const [, scheme = '', authority = '', path, query = '', fragment] =
    /^([a-z][a-z\d+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(.*)/is.exec(uri)!;
  return { scheme, authority, path, query, fragment };
}

/** Whether a reference has a scheme, and so needs no base. */
export function isAbsoluteUri(uri: string): boolean {
  return /^[a-z][a-z\d+.-]*:/i.test(uri);
}

/**
 * Whether a string is a Legacy Extended IRI reference: a URI reference in which any character that would
 * need escaping, a space included, may stand for itself.
 */
export function isUriReference(uri: string): boolean {
  const { scheme, authority, path, fragment } = splitUri(uri);
  return (
    !/%(?![\da-f]{2})/i.test(uri) &&
    !fragment.includes('#', 1) &&
    (authority === '' || /^\/\/([^@[\]]*@)?(\[[^[\]]+\]|[^:@[\]]*)(:\d*)?$/.test(authority)) &&
    (scheme !== '' || !/^[^/:]*:/.test(path))
  );
}

/**
 * Resolves a reference by RFC 3986, section 5.2, and never fails. An absolute reference is returned as it is,
 * and a relative base gives a relative result. `URL` cannot do this: it escapes characters and changes case.
 */
export function resolveUri(relative: string, base: string): string {
  if (isAbsoluteUri(relative)) return relative;
  const { authority, path, query, fragment } = splitUri(relative);
  const origin = splitUri(base);
  if (authority) return origin.scheme + authority + removeDotSegments(path) + query + fragment;
  const start = origin.scheme + origin.authority;
  if (path === '') return start + origin.path + (query || origin.query) + fragment;
  const folder = origin.path.slice(0, origin.path.lastIndexOf('/') + 1) || (origin.authority && '/');
  return start + removeDotSegments(path[0] === '/' ? path : folder + path) + query + fragment;
}

/** RFC 3986, section 5.2.4, except that a relative path keeps the `..` segments that lead out of it. */
function removeDotSegments(path: string): string {
  const root = path[0] === '/' ? '/' : '';
  const segments = path.slice(root.length).split('/');
  const kept: string[] = [];
  for (const segment of segments) {
    if (segment === '..' && (root || (kept.length > 0 && kept.at(-1) !== '..'))) kept.pop();
    else if (segment !== '.') kept.push(segment);
  }
  if (/^\.\.?$/.test(segments.at(-1)!)) kept.push('');
  return root + kept.join('/');
}
