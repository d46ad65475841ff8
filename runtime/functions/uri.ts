import { fail } from '../base/error.ts';
import { isAbsoluteUri, isUriReference, resolveUri, splitUri } from '../base/uri.ts';

export function fnResolveUri(
  staticBaseUri: string | null,
  relative: string | null,
  base?: string,
): string | null {
  if (relative === null) return null;
  if (!isUriReference(relative)) fail('FORG0002', `"${relative}" is not a valid URI reference`);
  if (isAbsoluteUri(relative)) return relative;
  base ??= staticBaseUri ?? fail('FONS0005', `There is no static base URI to resolve "${relative}" against`);
  const cause = whyUnsuitable(base);
  if (cause) fail('FORG0002', `"${base}" cannot be a base URI: ${cause}`);
  return resolveUri(relative, base);
}

function whyUnsuitable(base: string): string | undefined {
  const { scheme, authority, path, fragment } = splitUri(base);
  if (!isUriReference(base)) return 'it is not a valid URI';
  if (!scheme) return 'it is relative';
  if (fragment) return 'it has a fragment identifier';
  return authority || path.includes('/') ? undefined : 'it is not hierarchical';
}

export function fnEncodeForUri(part: string | null): string {
  return percentEncode(part, /[^\w.~-]+/g);
}

export function fnIriToUri(iri: string | null): string {
  return percentEncode(iri, /(?:[^!-~]|[<>"{}|\\^`])+/g);
}

export function fnEscapeHtmlUri(uri: string | null): string {
  return percentEncode(uri, /[^ -~]+/g);
}

/** `encodeURIComponent` leaves some reserved characters alone, and throws for half a surrogate pair. */
function percentEncode(text: string | null, escaped: RegExp): string {
  return (text ?? '').replace(escaped, (run) =>
    encodeURIComponent(run.replace(/\p{Surrogate}/gu, '\ufffd')).replace(
      /[!'()*]/g,
      (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
    ),
  );
}
