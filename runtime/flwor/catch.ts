import { errorNamespace, XQueryError } from '../error.ts';
import type { DynamicContext } from '../module/dynamic-context.ts';
import { PendingUpdates } from '../update/pending-updates.ts';
import { planUpdates } from '../update/plan.ts';
import type { Integer, Sequence } from '../values/item.ts';
import { QName } from '../values/qname.ts';
import { appendItems } from '../values/sequence.ts';

const uncatchable = /* @__PURE__ */ new WeakSet<XQueryError>();

/** What a catch clause may handle (XQuery 3.17). Anything else is thrown on. */
export function caughtError(thrown: unknown): XQueryError {
  if (thrown instanceof XQueryError && !uncatchable.has(thrown)) return thrown;
  throw thrown;
}

/**
 * Lets an error pass every catch clause, and returns it. That is the rule for one from the initializer of
 * a global variable, even if a reference inside a try clause is what evaluated it.
 */
export function markUncatchable(thrown: unknown): unknown {
  if (thrown instanceof XQueryError) uncatchable.add(thrown);
  return thrown;
}

/** Undoes that, where the variable belongs to a module that an expression loads. */
export function markCatchable(thrown: unknown): unknown {
  if (thrown instanceof XQueryError) uncatchable.delete(thrown);
  return thrown;
}

export function countUpdates(updates: PendingUpdates): number {
  return updates.list.length;
}

/** upd:compatibilityCheck on the updates that a try clause has added to a list of the length `start`. */
export function checkUpdatesFrom(updates: PendingUpdates, context: DynamicContext, start: Integer): void {
  if (updates.list.length - Number(start) < 2) return;
  const added = new PendingUpdates(updates.originals);
  appendItems(added.list, updates.list.slice(Number(start)));
  // The plan is never run, and a caller who gives no sink for fn:put is to hear of that, not the query.
  planUpdates(added, { ...context, options: { put() {} } }, undefined, false);
}

export function errorCodeOf({ namespace, code, prefix }: XQueryError): QName {
  return new QName(namespace, code, prefix ?? (namespace === errorNamespace ? 'err' : ''));
}

export function errorDescriptionOf(error: XQueryError): string {
  return error.description;
}

export function errorValueOf(error: XQueryError): Sequence {
  return error.items ?? [];
}

export function errorModuleOf(error: XQueryError): string | null {
  return error.file ?? null;
}

export function errorLineNumberOf(error: XQueryError): number | null {
  return error.line ?? null;
}

export function errorColumnNumberOf(error: XQueryError): number | null {
  return error.column ?? null;
}
