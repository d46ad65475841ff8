import type { XdmNode } from '../base/dom.ts';
import { fail, markUncatchable } from '../base/error.ts';
import { type DynamicContext, remember, type Steps } from '../context/dynamic-context.ts';
import { isNode, type Item, type Sequence } from '../xdm/item.ts';

export function contextItem({ item }: DynamicContext): Item {
  return item ?? fail('XPDY0002', 'The query needs a context item, such as a document, but was given none.');
}

export function contextNode(context: DynamicContext): XdmNode {
  const item = contextItem(context);
  return isNode(item) ? item : fail('XPTY0020', 'The context item of a path is not a node.');
}

export function hasContextItem({ item }: DynamicContext): boolean {
  return item !== null;
}

/** Makes the main module's initial context item that of its libraries too (XQuery 4.17). */
export function shareContextItem(context: { item: Item | null }, item: Item): void {
  context.item = item;
}

/** A global variable's value, which each call of a module computes for itself, on first use. */
export function globalValue(
  context: DynamicContext,
  compute: (context: DynamicContext) => Sequence,
): Sequence {
  const known = context.memory.get(compute) as Sequence | null | undefined;
  if (known) return known;
  beginGlobal(context, compute);
  try {
    const value = compute(context);
    context.memory.set(compute, value);
    return value;
  } catch (error) {
    throw abandonGlobal(context, compute, error);
  }
}

/** The same for one that needs an asynchronous function. */
export function* awaitGlobalValue(
  context: DynamicContext,
  compute: (context: DynamicContext) => Steps<Sequence>,
): Steps<Sequence> {
  const known = context.memory.get(compute) as Sequence | null | undefined;
  if (known) return known;
  beginGlobal(context, compute);
  try {
    const value = yield* compute(context);
    context.memory.set(compute, value);
    return value;
  } catch (error) {
    throw abandonGlobal(context, compute, error);
  }
}

function beginGlobal({ memory }: DynamicContext, compute: object): void {
  if (memory.has(compute)) fail('XQDY0054', 'The value of a global variable depends on itself.');
  memory.set(compute, null);
}

function abandonGlobal({ memory }: DynamicContext, compute: object, error: unknown): unknown {
  memory.delete(compute);
  return markUncatchable(error);
}

/** The value of an expression that is the same wherever a call of a module meets it. */
export function cachedValue(
  context: DynamicContext,
  compute: (context: DynamicContext) => Sequence,
): Sequence {
  return remember(context, compute, () => compute(context));
}
