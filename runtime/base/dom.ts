/**
 * The subset of the W3C DOM that the runtime and generated code read. slimdom, browsers, jsdom and xmldom provide
 * it, and so do the nodes over source text.
 */
export interface XdmNode {
  readonly nodeType: number;
  /** Not set for attributes: see `ownerElement`. */
  readonly parentNode: ParentNode | null;
  readonly firstChild: XdmNode | null;
  readonly lastChild: XdmNode | null;
  readonly nextSibling: XdmNode | null;
  readonly previousSibling: XdmNode | null;
  /** A string on elements and attributes only. */
  readonly localName?: string | null;
  readonly namespaceURI?: string | null;
  readonly prefix?: string | null;
  /** The nodes of a DOM have none, and are changed through the DOM's own methods. */
  readonly treeKind?: TreeKind;
}

/** An element, a document or a fragment. */
export type ParentNode = XdmNode;

export interface ElementNode extends ParentNode {
  readonly localName: string;
  readonly namespaceURI: string | null;
  readonly prefix: string | null;
  /** Namespace declarations are among them. */
  readonly attributes: ArrayLike<AttributeNode>;
  getAttributeNodeNS(namespace: string | null, local: string): AttributeNode | null;
}

export interface AttributeNode extends XdmNode {
  readonly localName: string;
  readonly namespaceURI: string | null;
  readonly prefix: string | null;
  /** The qualified name. */
  readonly name: string;
  readonly ownerElement: ElementNode | null;
  readonly value: string;
}

/** Text, a CDATA section or a comment. */
export interface CharacterNode extends XdmNode {
  readonly data: string;
}

export interface InstructionNode extends CharacterNode {
  readonly target: string;
}

/** What else the runtime uses of a node without a `treeKind`, each member where the DOM has it. */
export interface DomNode extends XdmNode {
  readonly ownerDocument: NodeFactory | null;
  value: string;
  data: string;
  appendChild(child: XdmNode): unknown;
  insertBefore(child: XdmNode, before: XdmNode | null): unknown;
  removeChild(child: XdmNode): unknown;
  setAttributeNodeNS(attribute: AttributeNode): unknown;
  removeAttributeNode(attribute: AttributeNode): unknown;
}

/** Where new nodes come from: a DOM `Document`, or a `TreeKind`. */
export interface NodeFactory {
  readonly treeKind?: TreeKind;
  readonly implementation: { createDocument(namespace: null, name: '', doctype: null): ParentNode };
  createElementNS(namespace: string | null, qualifiedName: string): ElementNode;
  createAttributeNS(namespace: string | null, qualifiedName: string): AttributeNode;
  createTextNode(data: string): CharacterNode;
  createComment(data: string): CharacterNode;
  createProcessingInstruction(target: string, data: string): InstructionNode;
  /** Stands for a document node whose children a DOM `Document` cannot hold. */
  createDocumentFragment(): ParentNode;
}

/** Reads an external DTD or entity. `baseUri` is that of the document or DTD that refers to it. */
export type DtdLoader = (
  systemId: string,
  publicId: string | undefined,
  baseUri: string | undefined,
) => string | Uint8Array | null | undefined;

export interface ReadOptions {
  /** The document URI, which errors also give as their file. */
  readonly uri?: string;
  /** The text of entities that the document uses without declaring them. It is never read as markup. */
  readonly entities?: Readonly<Record<string, string>>;
  /** Without it, or where it returns nothing, an external DTD or entity stays unread. */
  readonly loadDtd?: DtdLoader;
}

/** A change to a node, which records its own inverse. */
export type Change<A, B, C> = (recorder: Recorder, a: A, b: B, c: C) => void;

export interface Recorder {
  record<A, B, C>(inverse: Change<A, B, C>, a: A, b?: B, c?: C): void;
  /** Visits the inverses, from that of the last change to that of the first. */
  forEach(
    visit: (inverse: Change<unknown, unknown, unknown>, a: unknown, b: unknown, c: unknown) => void,
  ): void;
}

/** For changes to new nodes, which an error discards. */
export const unrecorded: Recorder = { record() {}, forEach() {} };

export type KeyStep = readonly [namespace: string | null, local: string];

/** Elements of one name, by the texts of the children at a path from each, or by an attribute of those. */
export interface Key {
  readonly namespace: string | null;
  readonly local: string;
  readonly path?: readonly KeyStep[];
  readonly attribute?: KeyStep;
}

/** The updates of one call to one loaded document, from their first change until they are written or dropped. */
export interface Transaction {
  readonly document: XdmNode;
  /** Writes them into the document's text. */
  commit(options: { readonly matchIndent?: boolean }): void;
  /** Lets other calls edit the document again, and drops the updates if they were not committed. */
  close(): void;
}

export type SidewaysAxis = 'following-sibling' | 'preceding-sibling' | 'following' | 'preceding';
/** Here `preceding` takes in the ancestors, and `onward` is `following` with the descendants. */
export type Way = SidewaysAxis | 'onward';

/**
 * A kind of tree other than a DOM. Its nodes bring it along, so a bundle that only meets DOMs holds none of it.
 * Every node that a method takes is of its own kind.
 */
export interface TreeKind extends NodeFactory {
  parse(xml: string | Uint8Array, options: ReadOptions): XdmNode;

  /** The next element of a name after `node`, among the descendants of `root`. A `local` of `null` is any name. */
  nextNamed(node: XdmNode, root: XdmNode, namespace: string | null, local: string | null): ElementNode | null;
  countNamed(root: XdmNode, namespace: string | null, local: string | null): number;
  /** A `namespace` of `undefined` is any. */
  childNamed(
    parent: XdmNode,
    namespace: string | null | undefined,
    local: string | null,
    after: XdmNode | null,
  ): ElementNode | null;
  /**
   * A step along an axis that may pass over nodes, but over no element of this name. `undefined` where the links
   * have to be followed.
   */
  towardsNamed(node: XdmNode, way: Way, namespace: string | null, local: string): XdmNode | null | undefined;
  /** The descendants that have a value for a key, in document order, or `null` where no index pays. */
  keyed(origin: XdmNode, key: Key, value: string): readonly ElementNode[] | null;
  /** For a node of a loaded document, room for what holds until the document changes. */
  lastingMemoryOf(node: XdmNode): WeakMap<object, unknown> | undefined;
  attributeValue(element: ElementNode, namespace: string | null, local: string): string | null;
  /** The string value of an element or document. */
  textWithin(parent: XdmNode): string;
  /** Unlike reading `data`, it does not need the text of an entity that was not read. */
  isEmptyText(text: XdmNode): boolean;
  /** Document order, where it is known without a walk. */
  compare(a: XdmNode, b: XdmNode): number | undefined;

  /** A parentless deep copy with the same in-scope namespaces, which keeps the spelling of the original. */
  copy(node: XdmNode): XdmNode;
  /** For a parent under construction. */
  append(parent: ParentNode, child: XdmNode): void;
  /** For a new element. It takes the place of an attribute of the same name. */
  setAttribute(element: ElementNode, attribute: AttributeNode): void;

  /** Opens the loaded documents that these nodes are in. Undoing the recorder's changes takes theirs back. */
  begin(targets: readonly XdmNode[], recorder: Recorder): Transaction[];
  /** Fails for text that refers to an external entity that was not read, and so may be more than text. */
  checkReplaceable(node: XdmNode): void;
  /** Asks for a new attribute to be written where another was. */
  standIn(attribute: XdmNode, replaced: XdmNode): void;
  insertChild(recorder: Recorder, node: XdmNode, parent: ParentNode, before: XdmNode | null): void;
  removeChild(recorder: Recorder, node: XdmNode, parent: ParentNode): void;
  /** Gives an element exactly these attributes, whose names differ. */
  setAttributes(recorder: Recorder, element: ElementNode, attributes: readonly AttributeNode[]): void;
  setValue(recorder: Recorder, leaf: XdmNode, value: string): void;
  /** Unlike a node of a DOM, it stays the same object. */
  rename(recorder: Recorder, node: XdmNode, namespace: string | null, qualifiedName: string): void;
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
