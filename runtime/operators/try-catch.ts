import { errorNamespace, type XQueryError } from '../base/error.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { PendingUpdates } from '../update/pending-updates.ts';
import { planUpdates } from '../update/plan.ts';
import type { Integer, Sequence } from '../xdm/item.ts';
import { QName } from '../xdm/qname.ts';
import { appendItems } from '../xdm/sequence.ts';

export function countUpdates(updates: PendingUpdates): number {
  return updates.list.length;
}

/** upd:compatibilityCheck on the updates that a try clause has added to a list of the length `start`. */
export function checkUpdatesFrom(updates: PendingUpdates, context: DynamicContext, start: Integer): void {
  if (updates.list.length - Number(start) < 2) return;
  const added = new PendingUpdates(updates.original);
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
  return (error.items as Sequence | undefined) ?? [];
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
