// The members for reading that JavaScript expects of a DOM's nodes, and that the runtime itself has no use for. Only
// `loadXml` hands out source nodes, so it adds them, and a bundle of `transform` goes without.
import { detached } from '../base/bounded-cache.ts';
import {
  ATTRIBUTE,
  type AttributeNode,
  COMMENT,
  DOCUMENT,
  type DomNode,
  ELEMENT,
  type ElementNode,
  FRAGMENT,
  TEXT,
  type TreeKind,
  type XdmNode,
} from '../base/dom.ts';
import type { LoadedElement } from '../context/public-nodes.ts';
import { nextElement } from '../nodes/axes.ts';
import { lookupNamespace } from '../nodes/namespaces.ts';
import { compareOrder } from '../nodes/order.ts';
import { SourceAttribute } from '../source/attribute.ts';
import { keeperOf } from '../source/changes.ts';
import { SourceElement } from '../source/element.ts';
import { SourceNode } from '../source/node.ts';
import { SourceDocument, SourceParent } from '../source/parent.ts';
import { attributeList } from '../update/attributes.ts';
import { nodeName, parentOf, qualifiedNameOf, rootOf, stringValue } from '../xdm/accessors.ts';
import { describeItem } from '../xdm/atomize.ts';

function elementFrom(node: XdmNode | null, way: 'nextSibling' | 'previousSibling'): XdmNode | null {
  while (node !== null && node.nodeType !== ELEMENT) node = node[way];
  return node;
}

function elementsWithin(root: XdmNode, isWanted: (element: ElementNode) => boolean): XdmNode[] {
  const found: XdmNode[] = [];
  for (let node = nextElement(root, root); node; node = nextElement(node, root))
    if (isWanted(node)) found.push(node);
  return found;
}

function contains(
  ancestor: XdmNode,
  node: XdmNode | null | undefined,
  up: (node: XdmNode) => XdmNode | null,
): boolean {
  while (node && node !== ancestor) node = up(node);
  return Boolean(node);
}

function attributeNamed(element: ElementNode, name: string): AttributeNode | null {
  return attributeList(element).find((attribute) => attribute.name === name) ?? null;
}

function detachedValue(node: XdmNode | null): string | null {
  return node && detached(stringValue(node));
}

/** The DOM's bit mask. */
function positionOf(other: XdmNode, node: XdmNode): number {
  if (other === node) return 0;
  const side = compareOrder(other, node) < 0 ? 2 : 4;
  if (rootOf(other) !== rootOf(node)) return 33 + side;
  return side + (contains(other, node, parentOf) ? 8 : contains(node, other, parentOf) ? 16 : 0);
}

const fixedNames: Record<number, string> = {
  [TEXT]: '#text',
  [COMMENT]: '#comment',
  [DOCUMENT]: '#document',
  [FRAGMENT]: '#document-fragment',
};

type Members<Node> = Record<PropertyKey, unknown> & ThisType<Node & LoadedElement & { treeKind: TreeKind }>;

function addMembers<Node>(classes: { prototype: Node }[], members: Members<Node>): void {
  const descriptors = Object.getOwnPropertyDescriptors(members);
  for (const key of Reflect.ownKeys(descriptors)) descriptors[key as string].enumerable = false;
  for (const { prototype } of classes) Object.defineProperties(prototype, descriptors);
}

let areAdded = false;

export function addDomMembers(): void {
  if (areAdded) return;
  areAdded = true;
  addMembers<XdmNode>([SourceNode, SourceAttribute], {
    get nodeName() {
      return fixedNames[this.nodeType] ?? String(nodeName(this));
    },
    get nodeValue() {
      return this instanceof SourceParent
        ? null
        : detached((this as XdmNode as DomNode).data ?? stringValue(this));
    },
    get textContent() {
      return this.nodeType === DOCUMENT ? null : (this.nodeValue ?? detachedValue(this));
    },
    get ownerDocument() {
      return this.nodeType === DOCUMENT ? null : (keeperOf(this)?.document ?? null);
    },
    get isConnected() {
      return rootOf(this).nodeType === DOCUMENT;
    },
    get parentElement() {
      return this.parentNode?.nodeType === ELEMENT ? this.parentNode : null;
    },
    get childNodes() {
      const children: XdmNode[] = [];
      for (let child: XdmNode | null = this.firstChild; child; child = child.nextSibling)
        children.push(child);
      return children;
    },
    get previousElementSibling() {
      return elementFrom(this.previousSibling, 'previousSibling');
    },
    get nextElementSibling() {
      return elementFrom(this.nextSibling, 'nextSibling');
    },
    hasChildNodes() {
      return this.firstChild !== null;
    },
    getRootNode() {
      return this.nodeType === ATTRIBUTE ? this : rootOf(this);
    },
    contains(other: XdmNode | null) {
      return contains(this, other, (node) => node.parentNode);
    },
    isSameNode(other: unknown) {
      return other === this;
    },
    compareDocumentPosition(other: XdmNode) {
      return positionOf(other, this);
    },
    lookupNamespaceURI(prefix: string | null) {
      const node = this.nodeType === DOCUMENT ? this.firstElementChild : this;
      return (
        lookupNamespace(node?.nodeType === ELEMENT ? (node as XdmNode) : parentOf(this), prefix ?? '') || null
      );
    },
    // Frameworks that make plain objects reactive leave others alone.
    [Symbol.toStringTag]: 'LoadedNode',
    // Node would print the whole index.
    [Symbol.for('nodejs.util.inspect.custom')]() {
      return `[${describeItem(this)}]`;
    },
  });
  addMembers<XdmNode>([SourceParent], {
    get children() {
      return this.childNodes.filter((child: XdmNode) => child.nodeType === ELEMENT);
    },
    get childElementCount() {
      return this.children.length;
    },
    get firstElementChild() {
      return elementFrom(this.firstChild, 'nextSibling');
    },
    get lastElementChild() {
      return elementFrom(this.lastChild, 'previousSibling');
    },
    getElementsByTagName(name: string) {
      return elementsWithin(this, (element) => name === '*' || qualifiedNameOf(element) === name);
    },
    getElementsByTagNameNS(namespace: string | null, local: string) {
      return elementsWithin(
        this,
        ({ namespaceURI, localName }) =>
          (namespace === '*' || namespaceURI === (namespace || null)) &&
          (local === '*' || localName === local),
      );
    },
  });
  addMembers<XdmNode>([SourceDocument], {
    get documentElement() {
      return this.firstElementChild;
    },
  });
  addMembers<ElementNode>([SourceElement], {
    get tagName() {
      return this.nodeName;
    },
    hasAttributes() {
      return this.attributes.length > 0;
    },
    getAttributeNames() {
      return attributeList(this).map(({ name }) => name);
    },
    hasAttribute(name: string) {
      return attributeNamed(this, name) !== null;
    },
    hasAttributeNS(namespace: string | null, local: string) {
      return this.getAttributeNodeNS(namespace, local) !== null;
    },
    getAttribute(name: string) {
      return detachedValue(attributeNamed(this, name));
    },
    getAttributeNS(namespace: string | null, local: string) {
      return detachedValue(this.getAttributeNodeNS(namespace, local));
    },
    getAttributeNode(name: string) {
      return attributeNamed(this, name);
    },
  });
}
