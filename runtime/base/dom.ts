/**
 * The subset of the W3C DOM that the runtime and generated code rely on. slimdom, browsers, jsdom and
 * xmldom provide it, and so do the nodes that `transform` makes from source text.
 */
export interface XdmNode {
  readonly nodeType: number;
  /** Not set for attributes: see `ownerElement`. */
  readonly parentNode: ParentNode | null;
  readonly firstChild: XdmNode | null;
  readonly lastChild: XdmNode | null;
  readonly nextSibling: XdmNode | null;
  readonly previousSibling: XdmNode | null;
  readonly ownerDocument: NodeFactory | null;
  /** A string on elements and attributes only. */
  readonly localName?: string | null;
  readonly namespaceURI?: string | null;
  readonly prefix?: string | null;
}

export interface ParentNode extends XdmNode {
  appendChild(child: XdmNode): unknown;
  insertBefore(child: XdmNode, before: XdmNode | null): unknown;
  removeChild(child: XdmNode): unknown;
}

export interface ElementNode extends ParentNode {
  readonly localName: string;
  readonly namespaceURI: string | null;
  readonly prefix: string | null;
  /** Namespace declarations are among them. */
  readonly attributes: ArrayLike<AttributeNode>;
  getAttributeNodeNS(namespace: string | null, local: string): AttributeNode | null;
  setAttributeNS(namespace: string | null, qualifiedName: string, value: string): void;
  setAttributeNodeNS(attribute: AttributeNode): unknown;
  removeAttributeNode(attribute: AttributeNode): unknown;
}

export interface AttributeNode extends XdmNode {
  readonly localName: string;
  readonly namespaceURI: string | null;
  readonly prefix: string | null;
  /** The qualified name. */
  readonly name: string;
  readonly ownerElement: ElementNode | null;
  value: string;
}

/** Text, a CDATA section or a comment. */
export interface CharacterNode extends XdmNode {
  data: string;
}

export interface InstructionNode extends CharacterNode {
  readonly target: string;
}

/** Where new nodes come from: a DOM `Document`. */
export interface NodeFactory {
  readonly implementation: { createDocument(namespace: null, name: '', doctype: null): ParentNode };
  createElementNS(namespace: string | null, qualifiedName: string): ElementNode;
  createAttributeNS(namespace: string | null, qualifiedName: string): AttributeNode;
  createTextNode(data: string): CharacterNode;
  createComment(data: string): CharacterNode;
  createProcessingInstruction(target: string, data: string): InstructionNode;
  /** Stands for a document node whose children a DOM `Document` cannot hold. */
  createDocumentFragment(): ParentNode;
}

/**
 * What nodes backed by source text do better than a walk over the DOM subset. The runtime uses each
 * method where a node has it, and so never has to import `text/`.
 */
export interface Shortcuts {
  /** The next element of this name after this node in document order, among the descendants of `root`. */
  nextNamedWithin(root: XdmNode, namespace: string | null, local: string): ElementNode | null;
  /** On an element. Its first child of this name after `child`, or of all for `null`. */
  childNamedAfter(child: XdmNode | null, namespace: string | null, local: string): ElementNode | null;
  /** On an element. It makes no node for the attribute. */
  valueOfAttribute(namespace: string | null, local: string): string | null;
  /** On an element. Gives it exactly these attributes, whose names differ, in time that is linear in their number. */
  replaceAttributes(attributes: readonly AttributeNode[]): void;
  /** The string value of an element or document. */
  descendantText(): string;
  /** A parentless deep copy with the same in-scope namespaces, which shares the source text. */
  sharedCopy(): XdmNode;
  /** Renames an element, attribute or processing instruction, which stays the same object. */
  renameTo(namespace: string | null, prefix: string | null, local: string): void;
  /** Grows in document order within one tree; `undefined` once the tree has been edited. */
  sourceOrder(): number | undefined;
  /** On text. Unlike reading `data`, it does not need the text of an entity that was not read. */
  isEmptyText?(): boolean;
  /** On text. Fails where it refers to an external entity that was not read, and so may be more than text. */
  checkReplaceable?(): void;
  /** On an attribute. Asks for it to be written where the one that it replaces was. */
  standsFor?(replaced: AttributeNode): void;
}

export const ELEMENT = 1;
export const ATTRIBUTE = 2;
export const TEXT = 3;
export const CDATA = 4;
export const INSTRUCTION = 7;
export const COMMENT = 8;
export const DOCUMENT = 9;
export const DOCTYPE = 10;
export const FRAGMENT = 11;
/** No DOM has namespace nodes; this is the number that DOM Level 3 XPath gave them. */
export const NAMESPACE = 13;

export const xmlNamespace = 'http://www.w3.org/XML/1998/namespace';
export const xmlnsNamespace = 'http://www.w3.org/2000/xmlns/';
