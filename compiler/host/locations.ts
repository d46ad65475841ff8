/** The path of a file that another refers to. Paths stay relative where both are, and use `/`. */
export function resolveLocation(location: string, referrer: string): string {
  // A file on another host has no path here, so it stays a URL.
  const local = /^file:(\/\/(localhost)?(?=\/)|(?!\/\/))(\/(?=[A-Za-z]:))?/i.exec(location);
  if (local) return decoded(location.slice(local[0].length));
  const isAbsolute = /^([A-Za-z][\w+.-]*:|\/)/.test(location);
  if (isAbsolute) return location;
  return normalizePath(referrer.replace(/[^/\\]*$/, '') + decoded(location));
}

function decoded(reference: string): string {
  try {
    return decodeURIComponent(reference);
  } catch {
    return reference;
  }
}

export function normalizePath(path: string): string {
  const segments: string[] = [];
  for (const segment of path.split(/[/\\]/)) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..' && segments.at(-1) !== '')
      segments.pop();
    else if (segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}

/** The path of `to` as seen from the folder of `from`, starting with `./` or `../`. */
export function relativePath(from: string, to: string): string {
  const origin = normalizePath(from).split('/').slice(0, -1);
  const target = normalizePath(to).split('/');
  const isAbsolute = (segments: string[]): boolean => /^([A-Za-z]:)?$/.test(segments[0] ?? '.');
  if (isAbsolute(target) && !isAbsolute(origin)) return target.join('/');
  let shared = 0;
  while (shared < origin.length && origin[shared] === target[shared]) shared++;
  return ('../'.repeat(origin.length - shared) || './') + target.slice(shared).join('/');
}

/** The files that an option maps a namespace to. */
export function mappedFiles(
  mapping: Readonly<Record<string, string | readonly string[]>> | undefined,
  namespace: string,
): string[] | undefined {
  return mapping && Object.hasOwn(mapping, namespace)
    ? [mapping[namespace]].flat().map(normalizePath)
    : undefined;
}
