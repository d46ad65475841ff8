// Steps downwards by name: as cursors for loops, and as lists for whatever takes all the nodes at once.
import { ELEMENT, type ElementNode, type XdmNode } from '../base/dom.ts';
import { noItems, withItem } from '../base/short-lists.ts';
import { childElement, childNamed, childText, nextElement, nextNamed } from '../nodes/axes.ts';
import { attributeValue } from '../xdm/accessors.ts';

/** The `*` of `*:name`. */
export const anyNamespace = undefined;

type Namespace = string | null | typeof anyNamespace;

/** A local name alone is in the namespace of its path. */
type Name = string | readonly [Namespace, string];

/** Finds a parent's first child of some kind, or the next one `after` another, as `childText` does. */
type Step = (parent: XdmNode, after: XdmNode | null, namespace: Namespace) => XdmNode | null;

/** Steps to children. */
type Path = readonly (Name | Step)[];

/** What a step starts from: a list of nodes, one node or none. */
type Origins = readonly XdmNode[] | XdmNode | null;

/** Like `nextNamed`, for `*:name`. */
export function nextInAnyNamespace(node: XdmNode, root: XdmNode, local: string): ElementNode | null {
  let next = nextElement(node, root);
  while (next !== null && next.localName !== local) next = nextElement(next, root);
  return next;
}

function descendantIn(node: XdmNode, root: XdmNode, namespace: Namespace, local: string): ElementNode | null {
  return namespace === anyNamespace
    ? nextInAnyNamespace(node, root, local)
    : nextNamed(node, root, namespace, local);
}

/** The step `(a | b)`. */
export function anyOf(...names: Name[]): Step {
  return (parent, after, namespace) => {
    while ((after = childElement(parent, after)) !== null) {
      const { localName, namespaceURI } = after;
      for (let i = 0; i < names.length; i++) {
        const name = names[i];
        if (localName !== (typeof name === 'string' ? name : name[1])) continue;
        const wanted = typeof name === 'string' ? namespace : name[0];
        if (wanted === anyNamespace || wanted === namespaceURI) return after;
      }
    }
    return null;
  };
}

/** Its callers go to `childNamed` themselves for a plain name: through here a long path takes a twentieth longer. */
function childAt(
  parent: XdmNode,
  namespace: Namespace,
  step: Exclude<Path[number], string>,
  after: XdmNode | null,
): XdmNode | null {
  return typeof step === 'function'
    ? step(parent, after, namespace)
    : childNamed(parent, step[0], step[1], after);
}

/** The first node that a path reaches, or the next one `after` another. */
export function nextOnPath(
  origin: XdmNode,
  namespace: Namespace,
  path: Path,
  after: XdmNode | null = null,
): XdmNode | null {
  const last = path.length - 1;
  let parent = after === null ? origin : after.parentNode!;
  for (let depth = after === null ? 0 : last; ;) {
    const step = path[depth];
    const next: XdmNode | null =
      typeof step === 'string'
        ? childNamed(parent, namespace, step, after)
        : childAt(parent, namespace, step, after);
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

export function countOnPath(origin: XdmNode, namespace: Namespace, path: Path): number {
  let count = 0;
  for (let node = null; (node = nextOnPath(origin, namespace, path, node)) !== null;) count++;
  return count;
}

function gather(
  list: XdmNode[],
  parent: XdmNode,
  namespace: Namespace,
  path: Path,
  depth: number,
): XdmNode[] {
  const step = path[depth++];
  for (let node: XdmNode | null = null; ;) {
    node =
      typeof step === 'string'
        ? childNamed(parent, namespace, step, node)
        : childAt(parent, namespace, step, node);
    if (node === null) return list;
    if (depth === path.length) list = withItem(list, node);
    else list = gather(list, node, namespace, path, depth);
  }
}

export function nodesOnPath(origins: Origins, namespace: Namespace, path: Path): XdmNode[] {
  let list: XdmNode[] = noItems;
  if (Array.isArray(origins)) for (const origin of origins) list = gather(list, origin, namespace, path, 0);
  else if (origins !== null) list = gather(list, origins as XdmNode, namespace, path, 0);
  return list;
}

// The two commonest paths from one node have loops of their own, which saves a small query a tenth of its time.

export function childrenNamed(parent: Origins, namespace: Namespace, local: string): XdmNode[] {
  if (!isOne(parent)) return nodesOnPath(parent, namespace, [local]);
  let list: XdmNode[] = noItems;
  for (let child = null; (child = childNamed(parent, namespace, local, child)) !== null;)
    list = withItem(list, child);
  return list;
}

/** `name/text()`. */
export function textsOfChildren(parent: Origins, namespace: Namespace, local: string): XdmNode[] {
  if (!isOne(parent)) return nodesOnPath(parent, namespace, [local, childText]);
  let list: XdmNode[] = noItems;
  for (let child = null; (child = childNamed(parent, namespace, local, child)) !== null;)
    for (let text = null; (text = childText(child, text)) !== null;) list = withItem(list, text);
  return list;
}

function isOne(origins: Origins): origins is XdmNode {
  return origins !== null && !Array.isArray(origins);
}

export function descendantsNamed(root: XdmNode, namespace: Namespace, local: string): XdmNode[] {
  const list: XdmNode[] = [];
  for (let node: XdmNode | null = root; (node = descendantIn(node, root, namespace, local)) !== null;)
    list.push(node);
  return list;
}

export function attributesNamed(
  owners: readonly XdmNode[],
  namespace: string | null,
  local: string,
): XdmNode[] {
  let list: XdmNode[] = noItems;
  for (const owner of owners) {
    const attribute =
      owner.nodeType === ELEMENT ? (owner as ElementNode).getAttributeNodeNS(namespace, local) : null;
    if (attribute !== null) list = withItem(list, attribute);
  }
  return list;
}

/** The same without the nodes. */
export function attributeValues(
  owners: readonly XdmNode[],
  namespace: string | null,
  local: string,
): string[] {
  let list: string[] = noItems;
  for (const owner of owners) {
    const value = owner.nodeType === ELEMENT ? attributeValue(owner as ElementNode, namespace, local) : null;
    if (value !== null) list = withItem(list, value);
  }
  return list;
}
