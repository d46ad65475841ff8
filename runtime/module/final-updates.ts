import type { PendingUpdates } from '../update/pending-updates.ts';
import type { DynamicContext } from './dynamic-context.ts';

/** Notes the list that a call ends with, once it is complete, so that revalidation can say which update failed it. */
export function setFinalUpdates(context: DynamicContext, updates: PendingUpdates): void {
  context.memory.set(setFinalUpdates, updates);
}

/** There are none while the query is being evaluated, as in a modify clause. */
export function finalUpdatesOf(context: DynamicContext): PendingUpdates | undefined {
  return context.memory.get(setFinalUpdates) as PendingUpdates | undefined;
}
