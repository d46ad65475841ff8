import type { Options } from '../context/options.ts';
import type { Item } from '../context/public-values.ts';
import { withinQuery } from '../interop/within-query.ts';
import { applyUpdates } from '../update/apply.ts';
import { PendingUpdates, setFinalUpdates } from '../update/pending-updates.ts';
import { queryContext } from './query-context.ts';
import type { Query, Variables } from './query.ts';

/** The default export of an updating query that has no result. */
export function runUpdate(query: Query, item?: unknown, variables?: Variables, options?: Options): Item[] {
  return withinQuery(query.file, () => {
    const context = queryContext(query, item, variables, options);
    const updates = new PendingUpdates();
    query.evaluate(context, undefined, updates);
    setFinalUpdates(context, updates);
    applyUpdates(updates, context, query.mode);
    return [];
  });
}
