import { DOCUMENT, FRAGMENT } from '../base/dom.ts';
import {
  CHILDREN_EDITED,
  EDITED,
  NO_RECORD,
  PATCHED,
  RELINKED,
  RESHAPED,
  SourceNode,
  TAG_EDITED,
} from './node.ts';
import type { SourceTree } from './tree.ts';

/** An element or a document. */
export abstract class SourceParent extends SourceNode {
  first: SourceNode | null | undefined;
  last: SourceNode | null | undefined;
  /** Its first child before the unwritten edits, where that has changed. */
  formerFirst: SourceNode | null | undefined;
  /** The record in `index` that its tags are spelled in. */
  tag: number;

  constructor(tree: SourceTree, record: number) {
    const isNew = record === NO_RECORD;
    super(tree, record, isNew ? PATCHED | RESHAPED | RELINKED | EDITED | TAG_EDITED | CHILDREN_EDITED : 0);
    this.first = isNew ? null : undefined;
    this.last = this.first;
    this.formerFirst = undefined;
    this.tag = record;
  }

  override get firstChild(): SourceNode | null {
    const { first } = this;
    return first === undefined ? this.tree.linkFirst(this) : first;
  }

  override get lastChild(): SourceNode | null {
    const { last } = this;
    return last === undefined ? this.tree.linkLast(this) : last;
  }
}

/** A document node. Unlike a DOM `Document` it holds any children. */
export class SourceDocument extends SourceParent {
  /** As a fragment, the runtime counts the text among its children. */
  private readonly isFragment: boolean;
  /** The doctype that an unwritten edit has given it, or `null` for none. */
  doctype: string | null | undefined = undefined;

  constructor(tree: SourceTree, record: number, isFragment: boolean) {
    super(tree, record);
    this.parent = this.previous = this.next = null;
    this.isFragment = isFragment;
  }

  get nodeType(): number {
    return this.isFragment ? FRAGMENT : DOCUMENT;
  }

  copyInto(tree: SourceTree, record: number): SourceDocument {
    const copy = new SourceDocument(tree, record, this.isFragment);
    copy.doctype = this.doctype;
    return copy;
  }
}

/** Whether a value is a document that was read from text, or a copy of one. */
export function isSourceDocument(node: unknown): node is SourceDocument {
  return node instanceof SourceDocument && node.record === 0;
}

/** Makes two nodes neighbours among the children of a parent; `null` is either end. */
export function link(parent: SourceParent, left: SourceNode | null, right: SourceNode | null): void {
  if (left === null) parent.first = right;
  else left.next = right;
  if (right === null) parent.last = left;
  else right.previous = left;
}

/** The child that followed another before the unwritten edits, or for `null` the first. */
export function formerChildAfter(parent: SourceParent, child: SourceNode | null): SourceNode | null {
  const former = child === null ? parent.formerFirst : child.formerNext;
  if (former !== undefined) return former;
  return child === null ? parent.firstChild : child.nextSibling;
}
