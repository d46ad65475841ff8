import { detached } from '../../base/bounded-cache.ts';
import { fail, XQueryError } from '../../base/error.ts';
import { dismissPromises, tableEntry } from '../../base/given-value.ts';
import { isUriReference, resolveUri } from '../../base/uri.ts';
import { type DynamicContext, remember } from '../../context/dynamic-context.ts';
import type { Resources } from '../../context/options.ts';

/** A URI as the query wrote it, and as resolved against the base URI where there is one. */
export interface ResourceName {
  readonly written: string;
  readonly uri: string;
}

export function resourceName(written: string, baseUri: string | null, code: string): ResourceName {
  if (!isUriReference(written)) fail(code, `"${written}" is not a valid URI.`);
  return { written, uri: detached(baseUri === null ? written : resolveUri(written, baseUri)) };
}

/** Asks the caller for a resource. `option` is the name of the option that `resources` came in. */
export function requestResource<Value>(
  resources: Resources<Value> | undefined,
  option: string,
  { written, uri }: ResourceName,
  code: string,
): Value {
  let found;
  try {
    found =
      typeof resources === 'function'
        ? resources(uri)
        : (tableEntry(resources, uri) ?? tableEntry(resources, written));
  } catch (cause) {
    const reason = (cause as Error | undefined)?.message ?? String(cause);
    throw Object.assign(new XQueryError(code, `Cannot read "${uri}": ${reason}`), { cause });
  }
  dismissPromises(found);
  if (typeof (found as PromiseLike<unknown> | undefined)?.then === 'function') {
    fail(code, `A query is synchronous, but options.${option} gave a promise for "${uri}".`);
  }
  return (
    found ??
    fail(
      code,
      `Cannot read "${uri}": ${resources ? 'it is not in' : 'the caller passed no'} options.${option}.`,
    )
  );
}

/** Loads once in a call, so that the same request has the same outcome, be it an error (Functions 1.7.4). */
export function loadOnce<Value>(context: DynamicContext, key: string, load: () => Value): Value {
  const outcome = remember(context, key, () => attempt(load));
  if (!(outcome instanceof XQueryError)) return outcome;
  // Each request gets an error of its own, since the position of the request is written into it.
  throw Object.assign(
    new XQueryError(outcome.code, outcome.description),
    outcome.cause ? { cause: outcome.cause } : {},
  );
}

export function isAvailable(load: () => unknown): boolean {
  return !(attempt(load) instanceof XQueryError);
}

function attempt<Value>(load: () => Value): Value | XQueryError {
  try {
    return load();
  } catch (error) {
    if (error instanceof XQueryError) return error;
    throw error;
  }
}
