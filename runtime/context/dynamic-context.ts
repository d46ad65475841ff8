import type { NodeFactory, XdmNode } from '../base/dom.ts';
import type { Item } from '../xdm/item.ts';
import type { Budget } from './budget.ts';
import type { Options } from './options.ts';

/** All that belongs to one call of a compiled module (XQuery 2.1.2). The focus is not here. */
export interface DynamicContext {
  /** The initial context item, or `null` where it is absent. */
  readonly item: Item | null;
  /** The caller's external variables, not yet converted. */
  readonly variables: Readonly<Record<string, unknown>>;
  readonly options: Options;
  /** Where new nodes come from. */
  factory(): NodeFactory;
  /** The call leaves loaded documents as they are, and returns or stores text instead. */
  readonly isTransform: boolean;
  readonly budget: Budget;
  /** What stays the same throughout the call: global variables, loaded documents, the current time. */
  readonly memory: Map<unknown, unknown>;
}

/** Computes a value the first time that a call asks for it under this key. */
export function remember<Value>(context: DynamicContext, key: unknown, compute: () => Value): Value {
  if (!context.memory.has(key)) context.memory.set(key, compute());
  return context.memory.get(key) as Value;
}

/** The documents that this call has got from `options.documents`, by URI. */
export function loadedDocuments(context: DynamicContext): Map<string, XdmNode> {
  return remember(context, loadedDocuments, () => new Map());
}

type Memories = WeakMap<XdmNode, Map<unknown, unknown>>;

/** Like `remember`, for an index of the tree under a root. It lasts until that tree is updated. */
export function rememberForTree<Value>(
  context: DynamicContext,
  root: XdmNode,
  key: unknown,
  compute: () => Value,
): Value {
  const memories = remember<Memories>(context, forgetTree, () => new WeakMap());
  let memory = memories.get(root);
  if (memory === undefined) memories.set(root, (memory = new Map()));
  if (!memory.has(key)) memory.set(key, compute());
  return memory.get(key) as Value;
}

export function forgetTree(context: DynamicContext, root: XdmNode): void {
  (context.memory.get(forgetTree) as Memories | undefined)?.delete(root);
}

/** An evaluation that yields what each `%xqup:async` function returns, and is resumed with its value. */
export type Steps<Value> = Generator<unknown, Value, unknown>;
