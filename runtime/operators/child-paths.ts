// Steps to elements by name. A path is the local names of several steps to children, all in one namespace.
import type { ElementNode, XdmNode } from '../base/dom.ts';
import type { Position } from '../base/error.ts';
import { childElement, childNamed, nextElement, nextNamed } from '../nodes/axes.ts';
import type { Item } from '../xdm/item.ts';
import { failEmpty, failMany } from './checks.ts';

type Path = readonly string[];

/** The `*` of `*:name`. */
export const anyNamespace = undefined;

type Namespace = string | null | typeof anyNamespace;

/** Like `childNamed`, for `*:name`. */
export function childInAnyNamespace(
  parent: XdmNode,
  local: string,
  after: XdmNode | null = null,
): ElementNode | null {
  let next = childElement(parent, after);
  while (next !== null && next.localName !== local) next = childElement(parent, next);
  return next;
}

/** Like `nextNamed`, for `*:name`. */
export function nextInAnyNamespace(node: XdmNode, root: XdmNode, local: string): ElementNode | null {
  let next = nextElement(node, root);
  while (next !== null && next.localName !== local) next = nextElement(next, root);
  return next;
}

function childIn(
  parent: XdmNode,
  namespace: Namespace,
  local: string,
  after: XdmNode | null,
): ElementNode | null {
  return namespace === anyNamespace
    ? childInAnyNamespace(parent, local, after)
    : childNamed(parent, namespace, local, after);
}

function descendantIn(node: XdmNode, root: XdmNode, namespace: Namespace, local: string): ElementNode | null {
  return namespace === anyNamespace
    ? nextInAnyNamespace(node, root, local)
    : nextNamed(node, root, namespace, local);
}

/** The first element that a path reaches, or the next one `after` another. */
export function nextOnPath(
  origin: XdmNode,
  namespace: Namespace,
  path: Path,
  after: XdmNode | null = null,
): ElementNode | null {
  const last = path.length - 1;
  let parent = after === null ? origin : after.parentNode!;
  for (let depth = after === null ? 0 : last; ;) {
    // Not through `childIn`, which costs a long path a twentieth.
    const next: ElementNode | null =
      namespace === undefined
        ? childInAnyNamespace(parent, path[depth], after)
        : childNamed(parent, namespace, path[depth], after);
    if (next !== null) {
      if (depth++ === last) return next;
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
  namespace: Namespace,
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
  namespace: Namespace,
  path: Path,
  role: string,
  at: Position,
  code?: string,
): XdmNode {
  return onlyOnPath(origin, namespace, path, role, at, code) ?? failEmpty(role, at, code);
}

export function countOnPath(origin: XdmNode, namespace: Namespace, path: Path): number {
  let count = 0;
  for (let node = null; (node = nextOnPath(origin, namespace, path, node)) !== null;) count++;
  return count;
}

export function appendOnPath(list: Item[], origin: XdmNode, namespace: Namespace, path: Path): Item[] {
  for (let node = null; (node = nextOnPath(origin, namespace, path, node)) !== null;) list.push(node);
  return list;
}

export function appendChildren(list: Item[], parent: XdmNode, namespace: Namespace, local: string): Item[] {
  for (let node = null; (node = childIn(parent, namespace, local, node)) !== null;) list.push(node);
  return list;
}

export function appendDescendants(list: Item[], root: XdmNode, namespace: Namespace, local: string): Item[] {
  for (let node: XdmNode | null = root; (node = descendantIn(node, root, namespace, local)) !== null;)
    list.push(node);
  return list;
}

export function elementsOnPath(origin: XdmNode, namespace: Namespace, path: Path): Item[] {
  return appendOnPath([], origin, namespace, path);
}

export function childrenNamed(parent: XdmNode, namespace: Namespace, local: string): Item[] {
  return appendChildren([], parent, namespace, local);
}

export function descendantsNamed(root: XdmNode, namespace: Namespace, local: string): Item[] {
  return appendDescendants([], root, namespace, local);
}
