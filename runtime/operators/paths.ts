import type { XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { inDocumentOrder } from '../nodes/order.ts';
import { isDocumentNode, rootOf } from '../xdm/accessors.ts';
import { isNode, type Sequence } from '../xdm/item.ts';

/** A leading `/` (XQuery 3.3). */
export function documentRoot(node: XdmNode): XdmNode {
  const root = rootOf(node);
  return isDocumentNode(root)
    ? root
    : fail('XPDY0050', 'A path starts with "/", but the context node is in no document.');
}

/** The value of a path whose last step may give nodes or other items (XQuery 3.3.1.1). */
export function pathResult(items: Sequence, context: DynamicContext): Sequence {
  if (items.every(isNode)) return inDocumentOrder(items, context);
  return items.some(isNode)
    ? fail('XPTY0018', 'The last step of a path gives both nodes and other items.')
    : items;
}

export function intersectOf(
  context: DynamicContext,
  left: readonly XdmNode[],
  right: readonly XdmNode[],
): XdmNode[] {
  const others = new Set(right);
  return inDocumentOrder(
    left.filter((node) => others.has(node)),
    context,
  );
}

export function exceptOf(
  context: DynamicContext,
  left: readonly XdmNode[],
  right: readonly XdmNode[],
): XdmNode[] {
  const others = new Set(right);
  return inDocumentOrder(
    left.filter((node) => !others.has(node)),
    context,
  );
}
