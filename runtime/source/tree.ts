import type { NodeFactory } from '../base/dom.ts';
import {
  AFTER,
  CONTENT,
  END,
  NAME,
  NO_NAME,
  PARENT,
  PREVIOUS,
  RECORD_SIZE,
  type SourceIndex,
  START,
} from '../xml/scan/source-index.ts';
import { SourceRemark } from './comment-or-instruction.ts';
import { SourceDocument } from './document.ts';
import { SourceElement } from './element.ts';
import { NO_RECORD, type SourceNode } from './node.ts';
import { link, SourceParent } from './parent.ts';
import { SourceText } from './text.ts';

const PAGE_BITS = 8;
const PAGE_SIZE = 1 << PAGE_BITS;

/** The nodes that have been reached in one subtree of an index. A document has one, and so has each copy. */
export class SourceTree {
  readonly index: SourceIndex;
  readonly records: Int32Array;
  readonly factory: NodeFactory;
  /** Whether offsets no longer give the order of its nodes. */
  isEdited = false;
  private readonly root: number;
  private readonly size: number;
  /** The nodes by record, in pages, so that a tree costs only as much as is reached of it. */
  private readonly pages: (SourceNode | undefined)[][];

  constructor(index: SourceIndex, root: number, factory: NodeFactory) {
    this.index = index;
    this.records = index.records;
    this.factory = factory;
    this.root = root;
    this.size = root === NO_RECORD ? 0 : (index.records[root + AFTER] - root) / RECORD_SIZE;
    this.pages = [];
  }

  /** The one node for a record. */
  nodeAt<Node extends SourceNode = SourceNode>(record: number): Node {
    const position = (record - this.root) >> 3;
    const page = this.pages[position >> PAGE_BITS] ?? this.addPage(position >> PAGE_BITS);
    return (page[position & (PAGE_SIZE - 1)] ??= this.create(record)) as Node;
  }

  private addPage(number: number): (SourceNode | undefined)[] {
    return (this.pages[number] = new Array<SourceNode | undefined>(Math.min(this.size, PAGE_SIZE)));
  }

  private create(record: number): SourceNode {
    const name = this.records[record + NAME];
    if (name !== NO_NAME) {
      const { namespace, prefix, local } = this.index.names[name];
      return new SourceElement(this, record, namespace, prefix, local);
    }
    if (record === 0) return new SourceDocument(this, 0, false);
    return new SourceRemark(this, record, this.index.targetOf(record), undefined);
  }

  parentRecord(record: number): number {
    return this.records[record + PARENT];
  }

  lastRecordWithin(record: number): number {
    return this.records[record + AFTER] - RECORD_SIZE;
  }

  linkParent(node: SourceNode): SourceParent {
    return (node.parent = this.nodeAt<SourceParent>(this.parentRecord(node.record)));
  }

  linkFirst(parent: SourceParent): SourceNode | null {
    const first = parent.record + RECORD_SIZE;
    this.linkAcross(parent, null, first < this.records[parent.record + AFTER] ? this.nodeAt(first) : null);
    return parent.first as SourceNode | null;
  }

  linkLast(parent: SourceParent): SourceNode | null {
    const first = parent.record + RECORD_SIZE;
    const hasChildren = first < this.records[parent.record + AFTER];
    this.linkAcross(parent, hasChildren ? this.nodeAt(this.records[first + PREVIOUS]) : null, null);
    return parent.last as SourceNode | null;
  }

  linkNext(node: SourceNode): SourceNode | null {
    const parent = node.parentNode!;
    const next = this.records[node.record + AFTER];
    this.linkAcross(parent, node, next < this.records[parent.record + AFTER] ? this.nodeAt(next) : null);
    return node.next as SourceNode | null;
  }

  linkPrevious(node: SourceNode): SourceNode | null {
    const parent = node.parentNode!;
    const isFirst = node.record === parent.record + RECORD_SIZE;
    this.linkAcross(parent, isFirst ? null : this.nodeAt(this.records[node.record + PREVIOUS]), node);
    return node.previous as SourceNode | null;
  }

  /** Links two neighbouring records, through the text between them if there is any. */
  private linkAcross(parent: SourceParent, left: SourceNode | null, right: SourceNode | null): void {
    const { records } = this;
    const start = left === null ? records[parent.record + CONTENT] : records[left.record + END];
    const end = right === null ? this.index.contentEnd(parent.record) : records[right.record + START];
    let afterLeft = right;
    let beforeRight = left;
    if (start < end && parent.record !== 0) {
      const text = new SourceText(this, start, end, undefined);
      text.parent = parent;
      text.previous = left;
      text.next = right;
      afterLeft = beforeRight = text;
    }
    if (left === null) {
      parent.first = afterLeft;
    } else {
      left.next = afterLeft;
      left.parent = parent;
    }
    if (right === null) {
      parent.last = beforeRight;
    } else {
      right.previous = beforeRight;
      right.parent = parent;
    }
  }

  /** The first element of a name after one record, among the descendants of another. */
  find(after: number, within: number, namespace: string | null, local: string): SourceElement | null {
    const { records } = this;
    const { names } = this.index;
    const end = records[within + AFTER];
    for (let record = after + RECORD_SIZE; record < end; record += RECORD_SIZE) {
      const name = names[records[record + NAME]];
      if (name.local === local && name.namespace === namespace) return this.nodeAt<SourceElement>(record);
    }
    return null;
  }

  /** The same among the children of a record. No object is made for those that it passes, or for text. */
  findChild(
    after: SourceNode | null,
    parent: number,
    namespace: string | null,
    local: string,
  ): SourceElement | null {
    const { records } = this;
    const { names } = this.index;
    const end = records[parent + AFTER];
    let record = after === null ? parent + RECORD_SIZE : records[after.record + AFTER];
    for (; record < end; record = records[record + AFTER]) {
      const name = names[records[record + NAME]];
      if (name.local === local && name.namespace === namespace) return this.nodeAt<SourceElement>(record);
    }
    return null;
  }

  /**
   * The next child of a parent that exists as an object, after `child` or from the start. Where the link to it is
   * `undefined`, what lies between is as in the source.
   */
  nextReached(parent: SourceParent, child: SourceNode | null): SourceNode | null {
    const next = child === null ? parent.first : child.next;
    if (next !== undefined) return next;
    const { records } = this;
    const end = records[parent.record + AFTER];
    let record = child === null ? parent.record + RECORD_SIZE : records[child.record + AFTER];
    for (; record < end; record = records[record + AFTER]) {
      const position = (record - this.root) >> 3;
      const node = this.pages[position >> PAGE_BITS]?.[position & (PAGE_SIZE - 1)];
      if (node !== undefined) return node;
    }
    return null;
  }

  /** A tree of its own for a copy of a node. Text and new nodes have nothing to look up, and share one. */
  private treeForCopy(node: SourceNode): SourceTree {
    if (node.tree.root === NO_RECORD) return node.tree;
    const tree = new SourceTree(node.tree.index, node.record, this.factory);
    tree.isEdited = node.isChanged;
    return tree;
  }

  /** A parentless deep copy. Only changed nodes and the children that were reached of them are visited. */
  copy(root: SourceNode): SourceNode {
    const rootCopy = root.copyInto(this.treeForCopy(root));
    rootCopy.parent = rootCopy.previous = rootCopy.next = null;
    if (!root.isChanged || !(root instanceof SourceParent)) return rootCopy;
    const pending = [root, rootCopy] as SourceParent[];
    while (pending.length > 0) {
      const copy = pending.pop()!;
      const parent = pending.pop()!;
      copy.hasOtherChildren = parent.hasOtherChildren;
      let left: SourceNode | null = null;
      let leftCopy: SourceNode | null = null;
      for (;;) {
        const isLinked = (left === null ? parent.first : left.next) !== undefined;
        const child: SourceNode | null = parent.tree.nextReached(parent, left);
        const isOwn = child?.tree === parent.tree && (child.record === NO_RECORD || child.isInPlace());
        const childCopy: SourceNode | null =
          child && child.copyInto(isOwn ? copy.tree : this.treeForCopy(child));
        if (isLinked) link(copy, leftCopy, childCopy);
        if (child === null || childCopy === null) break;
        childCopy.parent = copy;
        childCopy.tree.isEdited = true;
        if (child.isChanged && child instanceof SourceParent) pending.push(child, childCopy as SourceParent);
        left = child;
        leftCopy = childCopy;
      }
    }
    return rootCopy;
  }
}
