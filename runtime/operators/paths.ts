import type { XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { inDocumentOrder } from '../nodes/order.ts';
import { isDocumentNode, rootOf } from '../xdm/accessors.ts';
import { isNode, type Sequence } from '../xdm/item.ts';
import { recall } from './recall.ts';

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

function newSet(nodes: readonly XdmNode[]): ReadonlySet<XdmNode> {
  return new Set(nodes);
}

/** A loop may test one node after another against the same long sequence. */
function setOf(context: DynamicContext, nodes: readonly XdmNode[]): ReadonlySet<XdmNode> {
  return nodes.length < 64 ? new Set(nodes) : recall(context, newSet, nodes);
}

export function intersectOf(
  context: DynamicContext,
  left: readonly XdmNode[],
  right: readonly XdmNode[],
): XdmNode[] {
  const [fewer, more] = left.length <= right.length ? [left, right] : [right, left];
  const others = setOf(context, more);
  return inDocumentOrder(
    fewer.filter((node) => others.has(node)),
    context,
  );
}

export function exceptOf(
  context: DynamicContext,
  left: readonly XdmNode[],
  right: readonly XdmNode[],
): XdmNode[] {
  const others = setOf(context, right);
  return inDocumentOrder(
    left.filter((node) => !others.has(node)),
    context,
  );
}

function listParents(nodes: readonly XdmNode[], context: DynamicContext): XdmNode[] {
  if (nodes.length > 0 && nodes.every(({ parentNode }) => parentNode === nodes[0].parentNode))
    return [nodes[0].parentNode!];
  return inDocumentOrder([...new Set(nodes.map((node) => node.parentNode!))], context);
}

/** The parents of the children that an index has found, in document order. */
export function parentsOf(context: DynamicContext, nodes: readonly XdmNode[]): XdmNode[] {
  return nodes.length <= 8 ? listParents(nodes, context) : recall(context, listParents, nodes);
}
