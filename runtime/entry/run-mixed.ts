import type { XdmNode } from '../base/dom.ts';
import type { Options } from '../context/options.ts';
import type { Item } from '../context/public-values.ts';
import { withinQuery } from '../interop/within-query.ts';
import { applyUpdates } from '../update/apply.ts';
import { PendingUpdates } from '../update/pending-updates.ts';
import { queryContext } from './query-context.ts';
import type { Query, Variables } from './query.ts';
import { evaluateToItems, resultToJavaScript } from './run-query.ts';

/** The default export of a query that both updates and returns a value. */
export function runMixed(query: Query, item?: unknown, variables?: Variables, options?: Options): Item[] {
  return withinQuery(query.file, () => {
    const context = queryContext(query, item, variables, options);
    const updates = new PendingUpdates();
    const result = evaluateToItems(query, context, updates);
    const { renamed } = applyUpdates(updates, context, query.mode);
    const current = result.map((each) => renamed.get(each as XdmNode) ?? each);
    return resultToJavaScript(query, current, context);
  });
}
