import { cached, detached } from '../base/bounded-cache.ts';
import { fail } from '../base/error.ts';
import { synchronous, type Table, tableEntry } from '../base/given-value.ts';
import { codepointCollationUri } from '../base/standard-uris.ts';
import { resolveUri } from '../base/uri.ts';
import type { Collation, ResolvedCollation } from '../xdm/collation.ts';
import { asciiCaseInsensitiveCollation } from './ascii-case-insensitive.ts';
import { completeCollation } from './search.ts';
import { ucaCollation } from './uca.ts';

const ucaCollationUri = 'http://www.w3.org/2013/collation/UCA';

const ucaCollations = /* @__PURE__ */ new Map<string, ResolvedCollation>();
const suppliedCollations = /* @__PURE__ */ new WeakMap<Collation, ResolvedCollation>();

/**
 * The collation with a URI (Functions 5.3.5): `undefined` for the code point collation, and FOCH0002 where it
 * is neither built in nor supplied by the caller.
 */
export function resolveCollation(
  uri: string,
  baseUri?: string | null,
  supplied?: Table<Collation>,
): ResolvedCollation | undefined {
  const absolute = baseUri ? resolveUri(uri, baseUri) : uri;
  if (absolute === codepointCollationUri) return undefined;
  if (absolute === asciiCaseInsensitiveCollation.uri) return asciiCaseInsensitiveCollation;
  if (absolute === ucaCollationUri || absolute.startsWith(`${ucaCollationUri}?`)) {
    return cached(ucaCollations, absolute, ucaCollation);
  }
  const collation =
    tableEntry(supplied, absolute) ??
    tableEntry(supplied, uri) ??
    fail('FOCH0002', `The collation "${absolute}" is not known`);
  if (!suppliedCollations.has(collation)) {
    suppliedCollations.set(collation, callersCollation(detached(absolute), collation));
  }
  return suppliedCollations.get(collation);
}

function callersCollation(uri: string, collation: Collation): ResolvedCollation {
  const source = `the collation "${uri}"`;
  return completeCollation(uri, {
    compare: (a, b) => synchronous(collation.compare(detached(a), detached(b)), source),
    key: collation.key && ((text) => synchronous(collation.key!(detached(text)), source)),
  });
}
