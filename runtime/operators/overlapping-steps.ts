// The axes of several nodes may overlap, and a step that followed each in full would take quadratic time.

import type { XdmNode } from '../base/dom.ts';
import { parentOf, rootOf } from '../xdm/accessors.ts';

// These take nodes in document order, and keep those whose axes hold all that the axes of the others do.

export function descendantOrigins(nodes: readonly XdmNode[]): readonly XdmNode[] {
  if (nodes.length < 2) return nodes;
  // Whether a node is an origin or below one. Remembered, so that no path is climbed twice.
  const covered = new Map<XdmNode | null, boolean>([[null, false]]);
  return nodes.filter((node) => {
    let known = node.parentNode;
    while (!covered.has(known)) known = known!.parentNode;
    const isCovered = covered.get(known)!;
    for (let above = node.parentNode; above !== known; above = above!.parentNode)
      covered.set(above, isCovered);
    covered.set(node, true);
    return !isCovered;
  });
}

export function followingSiblingOrigins(nodes: readonly XdmNode[]): readonly XdmNode[] {
  const parents = new Set<XdmNode | null>();
  return nodes.filter(({ parentNode }) => !parents.has(parentNode) && parents.add(parentNode));
}

export function precedingSiblingOrigins(nodes: readonly XdmNode[]): readonly XdmNode[] {
  return followingSiblingOrigins(nodes.slice().reverse()).slice().reverse();
}

function areSeveralOfOneTree(nodes: readonly XdmNode[]): boolean {
  return nodes.length > 1 && rootOf(nodes[0]) === rootOf(nodes.at(-1)!);
}

function isBelow(node: XdmNode, ancestor: XdmNode): boolean {
  let above = parentOf(node);
  while (above !== null && above !== ancestor) above = above.parentNode;
  return above !== null;
}

/** The node that ends first. */
export function followingOrigins(nodes: readonly XdmNode[]): readonly XdmNode[] {
  if (!areSeveralOfOneTree(nodes)) return nodes;
  let index = 0;
  while (index + 1 < nodes.length && isBelow(nodes[index + 1], nodes[index])) index++;
  return [nodes[index]];
}

export function precedingOrigins(nodes: readonly XdmNode[]): readonly XdmNode[] {
  return areSeveralOfOneTree(nodes) ? nodes.slice(-1) : nodes;
}

/** Each ancestor of any of the nodes, once and in no particular order. */
export function ancestorsOfAll(orSelf: boolean, nodes: readonly XdmNode[]): XdmNode[] {
  const found = new Set<XdmNode>();
  for (const node of nodes) {
    let above = orSelf ? node : parentOf(node);
    for (; above !== null && !found.has(above); above = parentOf(above)) found.add(above);
  }
  return [...found];
}
