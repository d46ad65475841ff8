import { ELEMENT, type XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { inDocumentOrder } from '../nodes/order.ts';
import { isDocumentNode, isTextNode, isXdmChild, rootOf } from '../xdm/accessors.ts';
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

function newSet(_: DynamicContext, nodes: readonly XdmNode[]): ReadonlySet<XdmNode> {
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

function listParents(context: DynamicContext, nodes: readonly XdmNode[]): XdmNode[] {
  return inDocumentOrder([...new Set(nodes.map((node) => node.parentNode!))], context);
}

/** The parents of the children that an index has found, in document order. */
export function parentsOf(context: DynamicContext, nodes: readonly XdmNode[]): XdmNode[] {
  return nodes.length < 16 ? listParents(context, nodes) : recall(context, listParents, nodes);
}

/** The first child in the data model, or the next one `after` another. */
export function childNode(parent: XdmNode, after: XdmNode | null = null): XdmNode | null {
  let next = after === null ? parent.firstChild : after.nextSibling;
  while (next !== null && !isXdmChild(next)) next = next.nextSibling;
  return next;
}

export function childElement(parent: XdmNode, after: XdmNode | null = null): XdmNode | null {
  let next = after === null ? parent.firstChild : after.nextSibling;
  while (next !== null && next.nodeType !== ELEMENT) next = next.nextSibling;
  return next;
}

export function childText(parent: XdmNode, after: XdmNode | null = null): XdmNode | null {
  let next = after === null ? parent.firstChild : after.nextSibling;
  while (next !== null && !isTextNode(next)) next = next.nextSibling;
  return next;
}
