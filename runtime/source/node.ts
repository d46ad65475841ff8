import type { TreeKind, XdmNode } from '../base/dom.ts';
import type { SourceIndex } from '../xml/scan/source-index.ts';
import type { SourceParent } from './parent.ts';
import type { SourceTree } from './tree.ts';

/** The `record` of text, and the `record` and `tag` of a node that a query made. */
export const NO_RECORD = -1;

// The bits of a node's `state`. The first three say where its record no longer describes it, and stay until the
// whole text is scanned again.

/** It, or something within it, is not as in its record. Then neither are its ancestors. */
export const PATCHED = 1;
/** An element within it has been inserted, removed or renamed. That holds for its ancestors too. */
export const RESHAPED = 2;
/** The same for one of its own children. */
export const RELINKED = 4;

// The others are the edits that have not been written yet.

/** It, or something within it, has such an edit. Then so have its ancestors. */
export const EDITED = 8;
/** It is not where it was spelled. */
export const INSERTED = 16;
export const TAG_EDITED = 32;
export const CHILDREN_EDITED = 64;
/** A copy of text that stood right before an end tag. */
export const WAS_LAST = 128;

export const UNWRITTEN = EDITED | INSERTED | TAG_EDITED | CHILDREN_EDITED;

/**
 * Any node but an attribute. A link that is `undefined` is still as in the records of its tree, and is looked up
 * when it is followed. Links between siblings are made from both sides at once, and text is made with all its links.
 */
export abstract class SourceNode implements XdmNode {
  /** It is on the prototype. */
  declare readonly treeKind: TreeKind;
  tree: SourceTree;
  record: number;
  /** The text that its own tags or characters are spelled in. After an edit that is not the text of its tree. */
  index: SourceIndex;
  state: number;
  parent: SourceParent | null | undefined;
  previous: SourceNode | null | undefined;
  next: SourceNode | null | undefined;
  /** What came next before the unwritten edits, where that has changed. For an inserted node, what it was put before. */
  formerNext: SourceNode | null | undefined;

  constructor(tree: SourceTree, record: number, state: number) {
    const link = record === NO_RECORD ? null : undefined;
    this.tree = tree;
    this.record = record;
    this.index = tree.index;
    this.state = state;
    this.parent = link;
    this.previous = link;
    this.next = link;
    this.formerNext = undefined;
  }

  abstract get nodeType(): number;

  /** A parentless copy of this node alone. With a record, it has the children that the record has. */
  abstract copyInto(tree: SourceTree, record: number): SourceNode;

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

  /** Whether it is a child of the node that it was a child of before the unwritten edits. */
  isInPlace(): boolean {
    return this.parent !== null && (this.state & INSERTED) === 0;
  }

  isEdited(): boolean {
    return (this.state & EDITED) !== 0;
  }
}

/** Notes an edit on a node, and on its ancestors the part of that which they share. */
export function markEdited(edited: SourceNode, bits: number): void {
  const shared = PATCHED | EDITED | (bits & RESHAPED);
  for (
    let node: SourceNode | null = edited;
    node !== null && (node.state & shared) !== shared;
    node = node.parentNode
  ) {
    if ((node.state & EDITED) === 0) node.tree.keeper?.edited.push(node);
    node.state |= shared;
    node.tree.isPristine = false;
  }
  edited.state |= bits;
}
