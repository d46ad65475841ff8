// A copy-modify whose updates may be found on the original. Nodes over source text are still copied first, as
// that costs nothing and keeps their bytes.
import type { DynamicContext } from '../module/dynamic-context.ts';
import { canShareSource } from '../nodes/accessors.ts';
import type { XdmNode } from '../nodes/dom.ts';
import { modifiedCopy } from '../update/modified-copy.ts';
import type { PendingUpdates } from '../update/pending-updates.ts';
import type { UpdateMode } from '../update/plan.ts';

export function beginCopy(context: DynamicContext, node: XdmNode): XdmNode {
  return context.sharing && canShareSource(node) ? context.sharing.copyOf(context, node) : node;
}

export function finishCopy(
  updates: PendingUpdates,
  roots: readonly XdmNode[],
  context: DynamicContext,
  mode?: UpdateMode,
): XdmNode[] {
  const finish = context.sharing && canShareSource(roots[0]) ? context.sharing.applyToCopies : modifiedCopy;
  return finish(updates, roots, context, mode);
}
