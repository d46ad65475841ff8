import { applyUpdates } from '../update/apply.ts';
import { PendingUpdates } from '../update/pending-updates.ts';
import { setFinalUpdates } from './final-updates.ts';
import type { Options } from './options.ts';
import type { Item } from './public-values.ts';
import { queryContext } from './query-context.ts';
import type { Query, Variables } from './query.ts';
import { withinQuery } from './within-query.ts';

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
