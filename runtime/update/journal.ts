import {
  ATTRIBUTE,
  type AttributeNode,
  type Change,
  type DomNode,
  type ParentNode,
  type Recorder,
  unrecorded,
  type XdmNode,
} from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { afterChildEdits, beforeChildEdit } from '../base/slimdom.ts';
import { setAttributeValue } from '../nodes/create.ts';

/** The code of the errors of using a pending update list or its `undo` at the wrong time. No W3C code fits. */
export const staleUpdates = 'XQUP0001';

const blockSize = 2048;

/** The changes that would take nodes back to where they were. */
export class Journal implements Recorder {
  /** Four entries for each change: one object or closure apiece would take twice the memory. */
  private entries: unknown[] = [];
  /** The earlier entries. One large array would be copied to fresh pages each time it grew. */
  private blocks: unknown[][] = [];
  /** No caller can see the nodes, such as copies, and an error discards them. Nothing is recorded then. */
  readonly isPrivate: boolean;

  constructor(isPrivate = false) {
    this.isPrivate = isPrivate;
  }

  record<A, B, C>(inverse: Change<A, B, C>, a: A, b?: B, c?: C): void {
    if (this.isPrivate || this.entries.push(inverse, a, b, c) < blockSize) return;
    this.blocks.push(this.entries);
    this.entries = [];
  }

  /** All or nothing, and it does nothing the second time. */
  undo(): void {
    const redo = new Journal();
    try {
      this.replay(redo);
    } catch {
      redo.replay(unrecorded);
      refuseUndo();
    }
    this.entries = [];
    this.blocks = [];
  }

  forEach(
    visit: (inverse: Change<unknown, unknown, unknown>, a: unknown, b: unknown, c: unknown) => void,
  ): void {
    for (const entries of [...this.blocks, this.entries].reverse()) {
      for (let index = entries.length - 4; index >= 0; index -= 4) {
        visit(
          entries[index] as Change<unknown, unknown, unknown>,
          entries[index + 1],
          entries[index + 2],
          entries[index + 3],
        );
      }
    }
  }

  replay(recorder: Recorder): void {
    try {
      this.forEach((inverse, a, b, c) => inverse(recorder, a, b, c));
    } finally {
      afterChildEdits();
    }
  }
}

export function refuseUndo(): never {
  return fail(
    staleUpdates,
    'The updates cannot be undone, as their nodes have changed since. Undo later changes first, if there are any.',
  );
}

export function insertChild(
  journal: Recorder,
  node: XdmNode,
  parent: ParentNode,
  before: XdmNode | null,
): void {
  // Only an undo can meet a node that someone has put elsewhere, and the DOM would take it from there.
  if (node.parentNode !== null) refuseUndo();
  if (parent.treeKind !== undefined) return parent.treeKind.insertChild(journal, node, parent, before);
  if (before !== null) beforeChildEdit(parent);
  (parent as DomNode).insertBefore(node, before);
  journal.record(removeChild, node, parent);
}

export function removeChild(journal: Recorder, node: XdmNode, parent: ParentNode): void {
  if (parent.treeKind !== undefined) return parent.treeKind.removeChild(journal, node, parent);
  const next = node.nextSibling;
  beforeChildEdit(parent);
  (parent as DomNode).removeChild(node);
  journal.record(insertChild, node, parent, next);
}

/** For an attribute, text, a comment or a processing instruction. */
export function setValue(journal: Recorder, leaf: XdmNode, value: string): void {
  if (leaf.treeKind !== undefined) return leaf.treeKind.setValue(journal, leaf, value);
  const node = leaf as DomNode;
  journal.record(setValue, node, node.nodeType === ATTRIBUTE ? node.value : node.data);
  if (node.nodeType === ATTRIBUTE) setAttributeValue(leaf as AttributeNode, value);
  else node.data = value;
}
