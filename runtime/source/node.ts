import { ELEMENT, type ElementNode, type NodeFactory, type XdmNode } from '../base/dom.ts';
import { START } from '../xml/scan/source-index.ts';
import type { SourceElement } from './element.ts';
import type { SourceParent } from './parent.ts';
import type { SourceTree } from './tree.ts';

/** The `record` of text, and of a node that a query made. */
export const NO_RECORD = -1;

/**
 * Any node but an attribute. A link that is `undefined` is still as in the source, and is looked up when it is
 * followed. Links between siblings are made from both sides at once, and text is made with all its links.
 */
export abstract class SourceNode implements XdmNode {
  readonly tree: SourceTree;
  readonly record: number;
  parent: SourceParent | null | undefined;
  previous: SourceNode | null | undefined;
  next: SourceNode | null | undefined;
  /** Whether it, or anything within it, may differ from the source. Then so do all its ancestors. */
  isChanged: boolean;

  constructor(tree: SourceTree, record: number, link: null | undefined, isChanged: boolean) {
    this.tree = tree;
    this.record = record;
    this.parent = link;
    this.previous = link;
    this.next = link;
    this.isChanged = isChanged;
  }

  abstract get nodeType(): number;

  /** A parentless copy of this node alone, with the children that it has in the source. */
  abstract copyInto(tree: SourceTree): SourceNode;

  get parentNode(): SourceParent | null {
    const { parent } = this;
    return parent === undefined ? this.tree.linkParent(this) : parent;
  }

  get nextSibling(): SourceNode | null {
    const { next } = this;
    return next === undefined ? this.tree.linkNext(this) : next;
  }

  get previousSibling(): SourceNode | null {
    const { previous } = this;
    return previous === undefined ? this.tree.linkPrevious(this) : previous;
  }

  get firstChild(): SourceNode | null {
    return null;
  }

  get lastChild(): SourceNode | null {
    return null;
  }

  get ownerDocument(): NodeFactory | null {
    return this.tree.factory;
  }

  /** Whether it has a record, and is a child of the node that it is a child of in the source. */
  isInPlace(): boolean {
    const { parent, tree, record } = this;
    if (parent === undefined) return true;
    return parent?.tree === tree && record !== NO_RECORD && tree.parentRecord(record) === parent.record;
  }

  markChanged(): void {
    this.tree.isEdited = this.isChanged = true;
    for (let node = this.parentNode; node !== null && !node.isChanged; node = node.parentNode) {
      node.tree.isEdited = node.isChanged = true;
    }
  }

  sourceOrder(): number | undefined {
    if (this.tree.isEdited) return undefined;
    return this.record === 0 ? -1 : this.tree.records[this.record + START];
  }

  sharedCopy(): XdmNode {
    return this.tree.copy(this);
  }

  nextNamedWithin(root: XdmNode, namespace: string | null, local: string): ElementNode | null {
    const top = root as SourceNode;
    if (!top.isChanged && this.record !== NO_RECORD)
      return top.tree.find(this.record, top.record, namespace, local);
    return findAmongChanged(this, top, namespace, local);
  }
}

/** Walks through the nodes that are changed, and searches the index within those that are not. */
function findAmongChanged(
  start: SourceNode,
  root: SourceNode,
  namespace: string | null,
  local: string,
): SourceElement | null {
  for (let node = start; ;) {
    let next = node.isChanged ? node.firstChild : null;
    if (!node.isChanged && node.record !== NO_RECORD) {
      const found = node.tree.find(node.record, node.record, namespace, local);
      if (found !== null) return found;
    }
    while (next === null) {
      if (node === root) return null;
      const parent = node.parentNode!;
      if (parent.isChanged || node.record === NO_RECORD) {
        next = node.nextSibling;
      } else {
        const found = node.tree.find(
          node.tree.lastRecordWithin(node.record),
          parent.record,
          namespace,
          local,
        );
        if (found !== null) return found;
      }
      node = parent;
    }
    node = next;
    const element = node as SourceElement;
    if (node.nodeType === ELEMENT && element.localName === local && element.namespaceURI === namespace)
      return element;
  }
}
