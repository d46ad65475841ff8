import type { Options } from '../context/options.ts';
import type { Item } from '../context/public-values.ts';
import { withinQuery } from '../interop/within-query.ts';
import { PendingUpdates } from '../update/pending-updates.ts';
import { deferUpdates, listUpdates, type Update } from '../update/prepare.ts';
import { queryContext } from './query-context.ts';
import type { Query, Variables } from './query.ts';
import { evaluateToItems, resultToJavaScript } from './run-query.ts';

/** A query that has been evaluated, and whose updates have not been applied. */
export interface Prepared<Result = Item[]> {
  readonly result: Result;
  readonly updates: readonly Update[];
  /** Applies all of the updates or none, once. `undo` brings back the same node objects. */
  apply(): { undo(): void };
}

/** The export `prepare`, of any query. */
export function prepareQuery(
  query: Query,
  item?: unknown,
  variables?: Variables,
  options?: Options,
): Prepared {
  const { file } = query;
  return withinQuery(file, () => {
    const context = queryContext(query, item, variables, options);
    const updates = new PendingUpdates();
    const result = resultToJavaScript(query, evaluateToItems(query, context, updates), context);
    const applyNow = deferUpdates(updates, context, query.mode);
    return {
      result,
      updates: listUpdates(updates),
      apply() {
        const { undo } = withinQuery(file, applyNow);
        return { undo: () => withinQuery(file, undo) };
      },
    };
  });
}
