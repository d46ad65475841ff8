import { ELEMENT, type ElementNode, type XdmNode } from '../base/dom.ts';
import { isTextNode, isXdmChild } from '../xdm/accessors.ts';

/** The next DOM node under `root` (anywhere, for `null`) that is not a descendant of this one. */
export function nextOutside(node: XdmNode, root: XdmNode | null): XdmNode | null {
  for (; node !== root; node = node.parentNode!) {
    const next = node.nextSibling;
    if (next !== null) return next;
  }
  return null;
}

/** A cursor over the descendants of `root` in document order: start with `root`, and stop at `null`. */
export function nextDescendant(node: XdmNode, root: XdmNode): XdmNode | null {
  let next: XdmNode | null = node;
  do next = next.firstChild ?? nextOutside(next, root);
  while (next !== null && !isXdmChild(next));
  return next;
}

/** Like `nextDescendant`, for text. */
export function nextText(node: XdmNode, root: XdmNode): XdmNode | null {
  let next: XdmNode | null = node;
  do next = next.firstChild ?? nextOutside(next, root);
  while (next !== null && !isTextNode(next));
  return next;
}

function elementFrom(node: XdmNode | null): ElementNode | null {
  while (node !== null && node.nodeType !== ELEMENT) node = node.nextSibling;
  return node as ElementNode | null;
}

/** Where the DOM knows it, no text is touched, nor a doctype, which would make a loop megamorphic. */
function firstElement(parent: XdmNode): XdmNode | null {
  const first = (parent as { firstElementChild?: XdmNode | null }).firstElementChild;
  return first === undefined ? elementFrom(parent.firstChild) : first;
}

/** Like `nextDescendant`, for elements. */
export function nextElement(node: XdmNode, root: XdmNode): ElementNode | null {
  if (root.treeKind !== undefined) return root.treeKind.nextNamed(node, root, null, null);
  let next = firstElement(node);
  for (; next === null && node !== root; node = node.parentNode!) next = elementFrom(node.nextSibling);
  return next as ElementNode | null;
}

/** Like `nextDescendant`, for the elements of one name. */
export function nextNamed(
  node: XdmNode,
  root: XdmNode,
  namespace: string | null,
  local: string,
): ElementNode | null {
  if (root.treeKind !== undefined) return root.treeKind.nextNamed(node, root, namespace, local);
  let next = nextElement(node, root);
  while (next !== null && (next.localName !== local || next.namespaceURI !== namespace))
    next = nextElement(next, root);
  return next;
}

/** The number of descendant elements of a name or, for a `local` of `null`, of any. */
export function countNamed(root: XdmNode, namespace: string | null, local: string | null): number {
  if (root.treeKind !== undefined) return root.treeKind.countNamed(root, namespace, local);
  let count = 0;
  for (let node = nextElement(root, root); node !== null; node = nextElement(node, root)) {
    if (local === null || (node.localName === local && node.namespaceURI === namespace)) count++;
  }
  return count;
}

/** The first child element of a name, or the next one `after` another. A `namespace` of `undefined` is any. */
export function childNamed(
  parent: XdmNode,
  namespace: string | null | undefined,
  local: string,
  after: XdmNode | null = null,
): ElementNode | null {
  if (parent.treeKind !== undefined) return parent.treeKind.childNamed(parent, namespace, local, after);
  let next = after === null ? firstElement(parent) : after.nextSibling;
  for (; next !== null; next = next.nextSibling) {
    // The walk is a tenth quicker where the engine sees that it only ever compares strings.
    if (next.localName === undefined || next.localName !== local) continue;
    if (next.namespaceURI === namespace || namespace === undefined) break;
  }
  return next as ElementNode | null;
}

export function countChildren(parent: XdmNode, namespace: string | null | undefined, local: string): number {
  let count = 0;
  for (let child = null; (child = childNamed(parent, namespace, local, child)) !== null;) count++;
  return count;
}

/** The first child in the data model, or the next one `after` another. */
export function childNode(parent: XdmNode, after: XdmNode | null = null): XdmNode | null {
  let next = after === null ? parent.firstChild : after.nextSibling;
  while (next !== null && !isXdmChild(next)) next = next.nextSibling;
  return next;
}

export function childElement(parent: XdmNode, after: XdmNode | null = null): ElementNode | null {
  if (parent.treeKind !== undefined) return parent.treeKind.childNamed(parent, null, null, after);
  return (after === null ? firstElement(parent) : elementFrom(after.nextSibling)) as ElementNode | null;
}

export function childText(parent: XdmNode, after: XdmNode | null = null): XdmNode | null {
  let next = after === null ? parent.firstChild : after.nextSibling;
  while (next !== null && !isTextNode(next)) next = next.nextSibling;
  return next;
}

/** Without a name, any element is wanted. */
function isWanted(node: XdmNode, namespace?: string | null, local?: string): boolean {
  return local === undefined
    ? node.nodeType === ELEMENT
    : node.localName !== undefined &&
        node.localName === local &&
        (node.namespaceURI === namespace || namespace === undefined);
}

export function nextElementSibling(node: XdmNode, namespace?: string | null, local?: string): XdmNode | null {
  let next = node.nextSibling;
  while (next !== null && !isWanted(next, namespace, local)) next = next.nextSibling;
  return next;
}

export function previousElementSibling(
  node: XdmNode,
  namespace?: string | null,
  local?: string,
): XdmNode | null {
  let next = node.previousSibling;
  while (next !== null && !isWanted(next, namespace, local)) next = next.previousSibling;
  return next;
}

export function lastElementChild(parent: XdmNode, namespace?: string | null, local?: string): XdmNode | null {
  const last = parent.lastChild;
  return last === null || isWanted(last, namespace, local)
    ? last
    : previousElementSibling(last, namespace, local);
}

export function descendantsOf(root: XdmNode): XdmNode[] {
  const nodes: XdmNode[] = [];
  for (let node = nextDescendant(root, root); node !== null; node = nextDescendant(node, root)) {
    nodes.push(node);
  }
  return nodes;
}
