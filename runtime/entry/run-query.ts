import type { DynamicContext } from '../context/dynamic-context.ts';
import type { Options } from '../context/options.ts';
import type { Item } from '../context/public-values.ts';
import { itemsToJavaScript } from '../interop/to-javascript.ts';
import { withinQuery } from '../interop/within-query.ts';
import { TreeBuilder } from '../nodes/builder.ts';
import { type PendingUpdates, setFinalUpdates } from '../update/pending-updates.ts';
import type { Sequence } from '../xdm/item.ts';
import { queryContext } from './query-context.ts';
import type { Query, Variables } from './query.ts';

/** The default export of a query that is not updating. */
export function runQuery(query: Query, item?: unknown, variables?: Variables, options?: Options): Item[] {
  return withinQuery(query.file, () => {
    const context = queryContext(query, item, variables, options);
    return resultToJavaScript(query, evaluateToItems(query, context), context);
  });
}

export function evaluateToItems(query: Query, context: DynamicContext, updates?: PendingUpdates): Sequence {
  const output = new TreeBuilder(context);
  query.evaluate(context, output, updates);
  if (updates) setFinalUpdates(context, updates);
  return output.items;
}

export function resultToJavaScript(
  { file, convertArgument }: Query,
  result: Sequence,
  context: DynamicContext,
): Item[] {
  return itemsToJavaScript(result, { typed: context.options.typed, file, convertArgument });
}
