import {
  ATTRIBUTE,
  type AttributeNode,
  CDATA,
  type CharacterNode,
  COMMENT,
  DOCUMENT,
  type DomNode,
  ELEMENT,
  type ElementNode,
  FRAGMENT,
  INSTRUCTION,
  type InstructionNode,
  NAMESPACE,
  type NodeFactory,
  type ParentNode,
  TEXT,
  type XdmNode,
} from '../base/dom.ts';
import { isSlimdom } from '../base/slimdom.ts';
import { QName } from './qname.ts';
import type { NodeKind } from './sequence-type.ts';

export function nodeKind(node: XdmNode): NodeKind {
  switch (node.nodeType) {
    case ELEMENT:
      return 'element';
    case ATTRIBUTE:
      return 'attribute';
    case TEXT:
    case CDATA:
      return 'text';
    case COMMENT:
      return 'comment';
    case INSTRUCTION:
      return 'processing-instruction';
    case NAMESPACE:
      return 'namespace';
    default:
      return 'document';
  }
}

/** A `Document`, or the `DocumentFragment` that stands for one. */
export function isDocumentNode(node: XdmNode): boolean {
  return node.nodeType === DOCUMENT || node.nodeType === FRAGMENT;
}

/** Any DOM text node or CDATA section, whether or not it is the first of its run. */
export function isTextPiece(node: XdmNode | null): node is CharacterNode {
  if (node === null) return false;
  const type = node.nodeType;
  return type === TEXT || type === CDATA;
}

/** Whether a DOM node is a text node of the data model: the first piece of a run that is not empty. */
export function isTextNode(node: XdmNode): boolean {
  if (!isTextPiece(node)) return false;
  const parent = node.parentNode;
  if (parent === null) return true;
  // xmldom keeps the white space around the document element.
  if (parent.nodeType === DOCUMENT || isTextPiece(node.previousSibling)) return false;
  return !isEmptyRun(node);
}

/** Whether a piece of text and all that follow it are empty. */
export function isEmptyRun(first: XdmNode): boolean {
  for (let piece: XdmNode | null = first; isTextPiece(piece); piece = piece.nextSibling) {
    if (!(piece.treeKind?.isEmptyText(piece) ?? piece.data === '')) return false;
  }
  return true;
}

/** Whether the data model has a node for this DOM child. */
export function isXdmChild(node: XdmNode): boolean {
  const type = node.nodeType;
  if (type === ELEMENT || type === COMMENT) return true;
  // xmldom makes a processing instruction of the XML declaration.
  return type === INSTRUCTION ? (node as InstructionNode).target !== 'xml' : isTextNode(node);
}

export function stringValue(node: XdmNode): string {
  const type = node.nodeType;
  if (type === ATTRIBUTE) return (node as AttributeNode).value;
  if (type === ELEMENT || type === DOCUMENT || type === FRAGMENT) {
    return node.treeKind?.textWithin(node) ?? textWithin(node, type === DOCUMENT);
  }
  let text = (node as CharacterNode).data;
  if (type === TEXT || type === CDATA) {
    for (let next = node.nextSibling; isTextPiece(next); next = next.nextSibling) text += next.data;
  }
  return text;
}

export function stringOrNull(node: XdmNode | null): string | null {
  return node === null ? null : stringValue(node);
}

export function stringOrEmpty(node: XdmNode | null): string {
  return node === null ? '' : stringValue(node);
}

function textWithin(root: XdmNode, isDocument: boolean): string {
  let text = '';
  let node = root.firstChild;
  while (node !== null) {
    let next: XdmNode | null = null;
    if (!isTextPiece(node)) next = node.firstChild;
    else if (!isDocument || node.parentNode !== root) text += node.data;
    for (; next === null && node !== root; node = node.parentNode!) next = node.nextSibling;
    node = next;
  }
  return text;
}

export function nodeName(node: XdmNode): QName | null {
  const type = node.nodeType;
  if (type === ELEMENT || type === ATTRIBUTE) {
    return new QName(node.namespaceURI ?? '', node.localName!, prefixOf(node));
  }
  const target = type === INSTRUCTION || type === NAMESPACE ? (node as InstructionNode).target : '';
  return target === '' ? null : new QName('', target);
}

/** The name of an element or attribute as it is written. `nodeName` would be in upper case in HTML. */
export function qualifiedNameOf(node: XdmNode): string {
  const prefix = prefixOf(node);
  return prefix ? `${prefix}:${node.localName}` : node.localName!;
}

/** On an HTML form, a control that is named "prefix" hides the property. */
export function prefixOf({ prefix }: XdmNode): string {
  return typeof prefix === 'string' ? prefix : '';
}

export function parentOf(node: XdmNode): ParentNode | null {
  return node.parentNode ?? (node as Partial<AttributeNode>).ownerElement ?? null;
}

export function rootOf(node: XdmNode): XdmNode {
  let root: XdmNode = parentOf(node) ?? node;
  while (root.parentNode !== null) root = root.parentNode;
  return root;
}

/** What makes the nodes that can go next to this one: its kind of tree, or its DOM document. */
export function factoryOf(node: XdmNode): NodeFactory {
  return node.treeKind ?? (node as DomNode).ownerDocument ?? (node as unknown as NodeFactory);
}

/**
 * The prefix that an `xmlns` attribute declares (`''` for the default namespace), or `undefined` for any
 * other attribute. It goes by the name, since the HTML parser and `setAttribute` give them no namespace.
 */
export function declaredPrefix(attribute: AttributeNode): string | undefined {
  const { name } = attribute;
  return name.startsWith('xmlns') && (name.length === 5 || name[5] === ':') ? name.slice(6) : undefined;
}

/** Like `getAttributeNS`, which in xmldom 0.8 gives `''` for an attribute that is not there. */
export function attributeValue(element: ElementNode, namespace: string | null, local: string): string | null {
  const kind = element.treeKind;
  if (kind !== undefined) return kind.attributeValue(element, namespace, local);
  if (!isSlimdom(element)) return element.getAttributeNodeNS(namespace, local)?.value ?? null;
  // Its own method first checks and converts the arguments.
  const { attributes } = element;
  for (let index = 0; index < attributes.length; index++) {
    const attribute = attributes[index];
    if (attribute.localName === local && attribute.namespaceURI === namespace) return attribute.value;
  }
  return null;
}

/** Empty for any node but an element. */
export function attributesOf(node: XdmNode): AttributeNode[] {
  const found: AttributeNode[] = [];
  if (node.nodeType !== ELEMENT) return found;
  const { attributes } = node as ElementNode;
  for (let index = 0; index < attributes.length; index++) {
    if (declaredPrefix(attributes[index]) === undefined) found.push(attributes[index]);
  }
  return found;
}

export function childrenOf(node: XdmNode): XdmNode[] {
  const children: XdmNode[] = [];
  for (let child = node.firstChild; child !== null; child = child.nextSibling) {
    if (isXdmChild(child)) children.push(child);
  }
  return children;
}
