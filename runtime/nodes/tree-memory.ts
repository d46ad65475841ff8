import { type DynamicContext, remember } from '../module/dynamic-context.ts';
import type { XdmNode } from './dom.ts';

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
