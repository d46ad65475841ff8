// Document order (XQuery 2.4.1). Each function takes the call's context as an option: with it the positions of
// the children of a wide parent are counted once a call, and without it once each time they are needed.
import { ATTRIBUTE, type ElementNode, type XdmNode } from '../base/dom.ts';
import { keepShape } from '../base/keep-shape.ts';
import { type DynamicContext, rememberForTree } from '../context/dynamic-context.ts';
import { parentOf, rootOf } from '../xdm/accessors.ts';

/** Siblings further apart than this are compared by their counted positions. */
const nearby = 64;
/** Below this depth it is cheaper to sort than to compare each node with the next. */
const shallow = 100;

/** Trees are in the order in which they were first compared. */
const treeRanks = /* @__PURE__ */ new WeakMap<XdmNode, number>();
let rankedTrees = 0;

function rankOf(root: XdmNode): number {
  if (!treeRanks.has(root)) treeRanks.set(root, rankedTrees++);
  return treeRanks.get(root)!;
}

function depthOf(node: XdmNode): number {
  let depth = 0;
  for (let parent = parentOf(node); parent !== null; parent = parent.parentNode) depth++;
  return depth;
}

class Comparer {
  private readonly context: DynamicContext | undefined;
  private positions: Map<XdmNode, number> | undefined = undefined;

  constructor(context: DynamicContext | undefined) {
    this.context = context;
    keepShape(Comparer);
  }

  compare(a: XdmNode, depthOfA: number, b: XdmNode, depthOfB: number): number {
    for (let depth = depthOfA; depth > depthOfB; depth--) a = parentOf(a)!;
    for (let depth = depthOfB; depth > depthOfA; depth--) b = parentOf(b)!;
    if (a === b) return depthOfA - depthOfB;
    for (;;) {
      const parentOfA = parentOf(a);
      const parentOfB = parentOf(b);
      if (parentOfA === parentOfB) return this.compareSiblings(a, b, parentOfA);
      a = parentOfA!;
      b = parentOfB!;
    }
  }

  /** For two different attributes or children of one parent, or two roots. */
  compareSiblings(a: XdmNode, b: XdmNode, parent: XdmNode | null): number {
    if (parent === null) return rankOf(a) - rankOf(b);
    const isAttribute = a.nodeType === ATTRIBUTE;
    if (isAttribute !== (b.nodeType === ATTRIBUTE)) return isAttribute ? -1 : 1;
    if (isAttribute) {
      const { attributes } = parent as ElementNode;
      for (let index = 0; index < nearby; index++) {
        if (attributes[index] === a) return -1;
        if (attributes[index] === b) return 1;
      }
    } else {
      const order = a.treeKind?.compare(a, b);
      if (order !== undefined) return order;
      let afterA = a.nextSibling;
      let afterB = b.nextSibling;
      for (let step = 0; step < nearby; step++) {
        if (afterA === b || afterB === null) return -1;
        if (afterB === a || afterA === null) return 1;
        afterA = afterA.nextSibling;
        afterB = afterB.nextSibling;
      }
    }
    const positions = this.positionsUnder(parent, a);
    return positions.get(a)! - positions.get(b)!;
  }

  private positionsUnder(parent: XdmNode, member: XdmNode): Map<XdmNode, number> {
    if (this.positions?.has(member)) return this.positions;
    const positions = (this.positions = this.context
      ? rememberForTree(this.context, rootOf(parent), Comparer, () => new Map<XdmNode, number>())
      : (this.positions ?? new Map<XdmNode, number>()));
    if (!positions.has(member)) {
      const attributes = (parent as Partial<ElementNode>).attributes ?? [];
      for (let index = 0; index < attributes.length; index++) positions.set(attributes[index], index);
      for (let child = parent.firstChild; child !== null; child = child.nextSibling) {
        positions.set(child, positions.size);
      }
    }
    return positions;
  }
}

/** Negative if `a` comes first, positive if `b` does, and 0 for the same node. */
export function compareOrder(a: XdmNode, b: XdmNode, context?: DynamicContext): number {
  const order = a === b ? 0 : a.treeKind?.compare(a, b);
  if (order !== undefined) return order;
  const comparer = new Comparer(context);
  const parent = parentOf(a);
  return parent === parentOf(b)
    ? comparer.compareSiblings(a, b, parent)
    : comparer.compare(a, depthOf(a), b, depthOf(b));
}

/** Sorted and distinct. It returns the very same array if that is so already. */
export function inDocumentOrder(nodes: readonly XdmNode[], context?: DynamicContext): XdmNode[] {
  if (nodes.length < 2) return nodes as XdmNode[];
  let index = 1;
  while (index < nodes.length && (nodes[index].treeKind?.compare(nodes[index - 1], nodes[index]) ?? 0) < 0)
    index++;
  if (index === nodes.length) return nodes as XdmNode[];
  const comparer = new Comparer(context);
  for (let previousDepth = depthOf(nodes[index - 1]); index < nodes.length; index++) {
    const depth = depthOf(nodes[index]);
    if (depth > shallow || comparer.compare(nodes[index - 1], previousDepth, nodes[index], depth) >= 0) {
      return sortNodes(nodes, comparer);
    }
    previousDepth = depth;
  }
  return nodes as XdmNode[];
}

/** Part of a tree: some of its nodes, and the ancestors that join them. */
interface Branch {
  readonly node: XdmNode | null;
  wanted: boolean;
  children: Branch[] | null;
}

/** Joins the nodes into a tree and walks that, so that only siblings are compared, whatever the depth. */
function sortNodes(nodes: readonly XdmNode[], comparer: Comparer): XdmNode[] {
  const top: Branch = { node: null, wanted: false, children: null };
  const branches = new Map<XdmNode | null, Branch>().set(null, top);
  for (const wanted of nodes) {
    let child: Branch | null = null;
    for (let node: XdmNode | null = wanted; ; node = parentOf(node!)) {
      const known = branches.get(node);
      const branch: Branch = known ?? { node, wanted: false, children: null };
      if (child === null) branch.wanted = true;
      else (branch.children ??= []).push(child);
      if (known) break;
      branches.set(node, (child = branch));
    }
  }
  // Ranks are given here, so that trees which have none keep the order in which they came.
  if (top.children!.length > 1) for (const root of top.children!) rankOf(root.node!);
  const sorted: XdmNode[] = [];
  const stack = [top];
  while (stack.length > 0) {
    const { node, wanted, children } = stack.pop()!;
    if (wanted) sorted.push(node!);
    if (children === null) continue;
    if (children.length > 1) children.sort((a, b) => comparer.compareSiblings(a.node!, b.node!, node));
    for (let index = children.length - 1; index >= 0; index--) stack.push(children[index]);
  }
  return sorted;
}
