// A loaded document and its nodes as JavaScript sees them.
import type { XmlNode } from './public-values.ts';

/** A node of a loaded document, or one that a query on it has made. Only a query can change it. */
export interface LoadedNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly nodeValue: string | null;
  readonly textContent: string | null;
  readonly ownerDocument: LoadedDocument | null;
  readonly isConnected: boolean;
  readonly parentNode: LoadedParent | null;
  readonly parentElement: LoadedElement | null;
  readonly childNodes: LoadedNode[];
  readonly firstChild: LoadedNode | null;
  readonly lastChild: LoadedNode | null;
  readonly previousSibling: LoadedNode | null;
  readonly nextSibling: LoadedNode | null;
  hasChildNodes(): boolean;
  getRootNode(): LoadedNode;
  contains(other: XmlNode | null): boolean;
  isSameNode(other: XmlNode | null): boolean;
  compareDocumentPosition(other: XmlNode): number;
  lookupNamespaceURI(prefix: string | null): string | null;
}

export interface LoadedParent extends LoadedNode {
  readonly children: LoadedElement[];
  readonly childElementCount: number;
  readonly firstElementChild: LoadedElement | null;
  readonly lastElementChild: LoadedElement | null;
  getElementsByTagName(qualifiedName: string): LoadedElement[];
  getElementsByTagNameNS(namespace: string | null, localName: string): LoadedElement[];
}

interface Named {
  readonly namespaceURI: string | null;
  readonly prefix: string | null;
  readonly localName: string;
}

export interface LoadedElement extends LoadedParent, Named {
  readonly tagName: string;
  readonly textContent: string;
  readonly attributes: readonly LoadedAttribute[];
  readonly previousElementSibling: LoadedElement | null;
  readonly nextElementSibling: LoadedElement | null;
  hasAttributes(): boolean;
  getAttributeNames(): string[];
  hasAttribute(qualifiedName: string): boolean;
  hasAttributeNS(namespace: string | null, localName: string): boolean;
  getAttribute(qualifiedName: string): string | null;
  getAttributeNS(namespace: string | null, localName: string): string | null;
  getAttributeNode(qualifiedName: string): LoadedAttribute | null;
  getAttributeNodeNS(namespace: string | null, localName: string): LoadedAttribute | null;
}

export interface LoadedAttribute extends LoadedNode, Named {
  readonly name: string;
  readonly value: string;
  readonly ownerElement: LoadedElement | null;
}

/** What `loadXml` returns: a document node that keeps its text through any number of queries and edits. */
export interface LoadedDocument extends LoadedParent {
  readonly documentElement: LoadedElement;
  /** The text now. */
  toString(): string;
  /** The same in the file's own encoding. */
  toBytes(): ReturnType<Uint8Array['slice']>;
  /** Where a node is in the text now, or `null` if it is not there. */
  locate(node: XmlNode | null | undefined): Place | null;
  /** What has changed in the text since it was loaded, in ascending order. */
  edits(): TextEdit[];
  /** Takes back the updates of the last call. Returns `false` if there are none. */
  undo(): boolean;
  redo(): boolean;
}

/** Offsets count UTF-16 units from 0. Lines and columns count from 1, and a byte-order mark takes no column. */
export interface Place {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
}

/** A change to the text as it was loaded: what was from `start` to `end` is now `text`. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}
