import { fail } from '../base/error.ts';
import { describeGiven, isDomNode, requireDataModelNode } from '../base/given-value.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import type { Options } from '../context/options.ts';
import type { Item } from '../xdm/item.ts';
import { callContext } from './call-context.ts';
import { checkCall } from './check-call.ts';
import type { Query, Variables } from './query.ts';

/** The dynamic context for the arguments of a main module's default export or `prepare`. */
export function queryContext(
  query: Query,
  given: unknown,
  variables: Variables,
  options?: Options,
): DynamicContext {
  checkCall(query, variables, options);
  return callContext(contextItem(query, given, options), variables, options);
}

function contextItem(query: Query, given: unknown, options?: Options): Item | null {
  if (given === undefined || given === null) return null;
  if (isDomNode(given)) return requireDataModelNode(given, 'the context item');
  if (query.convertContext) return query.convertContext(given, options?.typed, query.contextType);
  const advice = typeof given === 'string' ? ' Parse XML with parseXml, or call transform.' : '';
  return fail('XPTY0020', `The context item must be a node, but it is ${describeGiven(given)}.${advice}`);
}
