// Steps to elements by name. A path is the local names of several steps to children, all in one namespace.
import type { ElementNode, XdmNode } from '../base/dom.ts';
import type { Position } from '../base/error.ts';
import { childNamed, nextNamed } from '../nodes/axes.ts';
import type { Item } from '../xdm/item.ts';
import { failEmpty, failMany } from './checks.ts';

type Path = readonly string[];

/** The first element that a path reaches, or the next one `after` another. */
export function nextOnPath(
  origin: XdmNode,
  namespace: string | null,
  path: Path,
  after: XdmNode | null = null,
): ElementNode | null {
  if (after === null) return search(origin, namespace, path, 0, null);
  // Most are siblings, and an engine inlines this much.
  const parent = after.parentNode!;
  const last = path.length - 1;
  return childNamed(parent, namespace, path[last], after) ?? search(parent.parentNode!, namespace, path, last - 1, parent);
}

/** Goes on from the step at `depth`, among the children of a parent. */
function search(parent: XdmNode, namespace: string | null, path: Path, depth: number, after: XdmNode | null): ElementNode | null {
  for (;;) {
    const next = childNamed(parent, namespace, path[depth], after);
    if (next !== null) {
      if (++depth === path.length) return next;
      after = null;
      parent = next;
    } else {
      if (depth-- === 0) return null;
      after = parent;
      parent = parent.parentNode!;
    }
  }
}

/** The only element that a path reaches, or `null`. */
export function onlyOnPath(
  origin: XdmNode,
  namespace: string | null,
  path: Path,
  role: string,
  at: Position,
  code?: string,
): XdmNode | null {
  const first = nextOnPath(origin, namespace, path);
  return first !== null && nextOnPath(origin, namespace, path, first) !== null
    ? failMany(role, at, code)
    : first;
}

export function requiredOnPath(
  origin: XdmNode,
  namespace: string | null,
  path: Path,
  role: string,
  at: Position,
  code?: string,
): XdmNode {
  return onlyOnPath(origin, namespace, path, role, at, code) ?? failEmpty(role, at, code);
}

export function countOnPath(origin: XdmNode, namespace: string | null, path: Path): number {
  let count = 0;
  for (let node = null; (node = nextOnPath(origin, namespace, path, node)) !== null;) count++;
  return count;
}

export function appendOnPath(list: Item[], origin: XdmNode, namespace: string | null, path: Path): Item[] {
  for (let node = null; (node = nextOnPath(origin, namespace, path, node)) !== null;) list.push(node);
  return list;
}

export function appendChildren(
  list: Item[],
  parent: XdmNode,
  namespace: string | null,
  local: string,
): Item[] {
  for (let node = null; (node = childNamed(parent, namespace, local, node)) !== null;) list.push(node);
  return list;
}

export function appendDescendants(
  list: Item[],
  root: XdmNode,
  namespace: string | null,
  local: string,
): Item[] {
  for (let node: XdmNode | null = root; (node = nextNamed(node, root, namespace, local)) !== null;)
    list.push(node);
  return list;
}

export function elementsOnPath(origin: XdmNode, namespace: string | null, path: Path): Item[] {
  return appendOnPath([], origin, namespace, path);
}

export function childrenNamed(parent: XdmNode, namespace: string | null, local: string): Item[] {
  return appendChildren([], parent, namespace, local);
}

export function descendantsNamed(root: XdmNode, namespace: string | null, local: string): Item[] {
  return appendDescendants([], root, namespace, local);
}
