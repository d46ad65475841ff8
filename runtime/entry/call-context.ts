import { hostFactory } from '#host-dom';
import type { NodeFactory } from '../base/dom.ts';
import { isDomNode } from '../base/given-value.ts';
import { keepShapesOf } from '../base/keep-shape.ts';
import { budgetOf } from '../context/budget.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import type { Options } from '../context/options.ts';
import { factoryOf } from '../xdm/accessors.ts';
import type { Item } from '../xdm/item.ts';
import type { Variables } from './query.ts';

/**
 * The context of a call on the caller's DOM. New nodes come from the DOM of the context item, or else from
 * that of a node among the given values, which are the variables or a library function's arguments.
 */
export function callContext(
  item: Item | null,
  variables: Variables,
  options: Options | null | undefined,
  given: object = variables ?? {},
): DynamicContext {
  keepShapesOf(emptyContext);
  let factory: NodeFactory | undefined;
  const findFactory = (): NodeFactory => {
    const node = isDomNode(item)
      ? item
      : [...Object.values(given).map(firstOf), options?.document].find(isDomNode);
    return node ? factoryOf(node) : hostFactory();
  };
  return {
    item,
    variables: variables ?? {},
    options: options ?? {},
    factory: () => (factory ??= findFactory()),
    budget: budgetOf(options),
    memory: new Map(),
  };
}

function emptyContext(): DynamicContext {
  return callContext(null, null, null);
}

function firstOf(value: unknown): unknown {
  return isDomNode(value) ? value : (value as ArrayLike<unknown> | null | undefined)?.[0];
}
