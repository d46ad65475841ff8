import { FRAGMENT, type ParentNode, TEXT, type XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { NO_RECORD, SourceNode } from './node.ts';
import type { SourceText } from './text.ts';
import type { SourceTree } from './tree.ts';

/** Makes two nodes neighbours among the children of a parent; `null` is either end. */
export function link(parent: SourceParent, left: SourceNode | null, right: SourceNode | null): void {
  if (left === null) parent.first = right;
  else left.next = right;
  if (right === null) parent.last = left;
  else right.previous = left;
}

/** An element or a document. */
export abstract class SourceParent extends SourceNode implements ParentNode {
  first: SourceNode | null | undefined;
  last: SourceNode | null | undefined;
  /** Whether a child has been inserted or removed. */
  hasOtherChildren: boolean;

  constructor(tree: SourceTree, record: number) {
    const unknown = record === NO_RECORD ? null : undefined;
    super(tree, record, unknown, record === NO_RECORD);
    this.first = unknown;
    this.last = unknown;
    this.hasOtherChildren = false;
  }

  override get firstChild(): SourceNode | null {
    const { first } = this;
    return first === undefined ? this.tree.linkFirst(this) : first;
  }

  override get lastChild(): SourceNode | null {
    const { last } = this;
    return last === undefined ? this.tree.linkLast(this) : last;
  }

  appendChild(child: XdmNode): XdmNode {
    return this.insertBefore(child, null);
  }

  insertBefore(child: XdmNode, before: XdmNode | null): XdmNode {
    if (!(child instanceof SourceNode))
      fail('XPTY0004', 'A node of a DOM cannot be moved into a tree made from text.');
    if (child.nodeType === FRAGMENT) {
      while (child.firstChild !== null) this.insertBefore(child.firstChild, before);
      return child;
    }
    const right = child === before ? child.nextSibling : (before as SourceNode | null);
    child.parentNode?.removeChild(child);
    link(this, right === null ? this.lastChild : right.previousSibling, child);
    link(this, child, right);
    child.parent = this;
    child.tree.isEdited = true;
    this.hasOtherChildren = true;
    if (!this.isChanged) this.markChanged();
    return child;
  }

  removeChild(child: XdmNode): XdmNode {
    const node = child as SourceNode;
    link(this, node.previousSibling, node.nextSibling);
    node.parent = node.previous = node.next = null;
    this.hasOtherChildren = true;
    if (!this.isChanged) this.markChanged();
    return child;
  }

  descendantText(): string {
    if (!this.isChanged) return this.tree.index.textWithin(this.record);
    let text = '';
    let node = this.firstChild;
    while (node !== null) {
      if (node.nodeType === TEXT) text += (node as SourceText).data;
      else if (!node.isChanged) text += node.tree.index.textWithin(node.record);
      let next: SourceNode | null = node.isChanged ? node.firstChild : null;
      for (; next === null && node !== this; node = node.parentNode!) next = node.nextSibling;
      node = next;
    }
    return text;
  }
}
