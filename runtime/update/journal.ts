import type { ParentNode, XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { afterChildEdits, beforeChildEdit } from '../nodes/slimdom.ts';
import { canShareSource } from '../xdm/accessors.ts';

/** A change to a DOM, which records its own inverse. */
export type Change<A, B, C> = (journal: Journal, a: A, b: B, c: C) => void;

/** The code of the errors of using a pending update list or its `undo` at the wrong time. No W3C code fits. */
export const staleUpdates = 'XQUP0001';

const blockSize = 2048;

/** The changes that would take a DOM back to where it was. */
export class Journal {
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
      redo.replay(new Journal());
      fail(
        staleUpdates,
        'The updates cannot be undone, as their nodes have changed since. Undo later changes first.',
      );
    }
    this.entries = [];
    this.blocks = [];
  }

  private replay(journal: Journal): void {
    try {
      for (const entries of [...this.blocks, this.entries].reverse()) {
        for (let index = entries.length - 4; index >= 0; index -= 4) {
          const change = entries[index] as Change<unknown, unknown, unknown>;
          change(journal, entries[index + 1], entries[index + 2], entries[index + 3]);
        }
      }
    } finally {
      afterChildEdits();
    }
  }
}

/**
 * Whether to remember a node's old value. With source text it may hold an entity that was not read, and no one
 * sees such a node after an error.
 */
export function isUndoable(node: XdmNode): boolean {
  return !canShareSource(node);
}

export function insertChild(
  journal: Journal,
  node: XdmNode,
  parent: ParentNode,
  before: XdmNode | null,
): void {
  // Only an undo can meet a node that someone has put elsewhere, and the DOM would take it from there.
  if (node.parentNode !== null) throw new Error('The node has a parent.');
  if (before !== null) beforeChildEdit(parent);
  parent.insertBefore(node, before);
  journal.record(removeChild, node, parent);
}

export function removeChild(journal: Journal, node: XdmNode, parent: ParentNode): void {
  const next = node.nextSibling;
  beforeChildEdit(parent);
  parent.removeChild(node);
  journal.record(insertChild, node, parent, next);
}
