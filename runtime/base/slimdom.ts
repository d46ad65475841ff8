// Ways round what is slow in slimdom. They use only fields that its types declare public and writable, and
// recognize its nodes by them, so that this file can be in a bundle without slimdom. They do assume how it keeps
// those fields, so package.json pins its version, and a test checks that this still holds.
import { type DomNode, ELEMENT, type ParentNode, type XdmNode } from './dom.ts';

interface Linked {
  parentNode: XdmNode | null;
  previousSibling: XdmNode | null;
  nextSibling: XdmNode | null;
}

interface SlimdomParent extends ParentNode {
  childNodes: XdmNode[];
  firstChild: XdmNode | null;
  lastChild: XdmNode | null;
  firstElementChild: XdmNode | null;
  lastElementChild: XdmNode | null;
  childElementCount: number;
}

let lastClass: unknown = null;

/** For a document, fragment or element. Other DOMs have getters here, which slow them down once they are read. */
export function isSlimdom(parent: object): parent is SlimdomParent {
  if (parent.constructor === lastClass) return true;
  if (!Object.hasOwn(parent, 'childElementCount') || !Object.hasOwn(parent, 'childNodes')) return false;
  lastClass = parent.constructor;
  return true;
}

/** Appends a new node to any parent under construction. */
export function appendNode(parent: ParentNode, child: XdmNode): void {
  if (parent.treeKind !== undefined) parent.treeKind.append(parent, child);
  else (parent as DomNode).appendChild(child);
}

/**
 * Appends a new node to an element or fragment under construction. No observer or range can know of either, so
 * slimdom's two walks to the root can be left out: they take a third of a copy's time, and are quadratic in depth.
 */
export function appendFresh(parent: ParentNode, child: XdmNode): void {
  if (parent.treeKind !== undefined || !isSlimdom(parent)) return appendNode(parent, child);
  const last = parent.lastChild;
  (child as Linked).parentNode = parent;
  (child as Linked).previousSibling = last;
  parent.lastChild = child;
  if (last === null) {
    parent.firstChild = child;
    // Pushing onto an empty array would reserve room for 17.
    parent.childNodes = [child];
  } else {
    (last as Linked).nextSibling = child;
    parent.childNodes.push(child);
  }
  if (child.nodeType === ELEMENT) {
    parent.firstElementChild ??= child;
    parent.lastElementChild = child;
    parent.childElementCount++;
  }
}

const wideParent = 256;
/** About as many edits as cost the same as rebuilding the array. */
const manyEdits = 32;

let editsOfWideParents = 0;
const setAside: [parent: SlimdomParent, children: XdmNode[]][] = [];
const noChildren = { length: Infinity, indexOf: () => 0, splice() {}, push() {} } as unknown as XdmNode[];

function isWide(parent: XdmNode | null): parent is SlimdomParent {
  return parent !== null && isSlimdom(parent) && parent.childNodes.length > wideParent;
}

/**
 * slimdom looks for the nearest element on each side of one that it removes. With text or comments between them,
 * removing siblings is quadratic in document order, and nearly linear in a scrambled one.
 */
export function orderForRemoval(nodes: XdmNode[]): void {
  if (nodes.length < 1000 || !nodes.some((node) => isWide(node.parentNode))) return;
  for (let index = 1; index < nodes.length; index++) {
    const other = (Math.imul(index, index * 0x9e37 + 0x79b1) >>> 0) % (index + 1);
    [nodes[index], nodes[other]] = [nodes[other], nodes[index]];
  }
}

/**
 * Beside its sibling links slimdom keeps an array, which each insertion and removal searches and shifts. After
 * many edits the array of a wide parent is set aside until `afterChildEdits`; observers still see every edit.
 */
export function beforeChildEdit(parent: ParentNode): void {
  if (!isWide(parent) || parent.childNodes === noChildren) return;
  if (++editsOfWideParents < manyEdits || hasLiveRanges(parent)) return;
  setAside.push([parent, parent.childNodes]);
  parent.childNodes = noChildren;
}

export function afterChildEdits(): void {
  editsOfWideParents = 0;
  while (setAside.length > 0) {
    const [parent, children] = setAside.pop()!;
    children.length = 0;
    for (let child = parent.firstChild; child !== null; child = child.nextSibling) children.push(child);
    parent.childNodes = children;
  }
}

/** A `Range` needs the true indexes. slimdom asks a node that it removes whether it contains each range. */
function hasLiveRanges(node: XdmNode): boolean {
  const factory = (node as DomNode).ownerDocument;
  if (factory === null) return true;
  let asked = false;
  const probe = Object.assign(factory.createComment(''), { contains: () => false });
  const parent = factory.createDocumentFragment() as DomNode;
  parent.appendChild(probe);
  probe.contains = () => !(asked = true);
  parent.removeChild(probe);
  return asked;
}
