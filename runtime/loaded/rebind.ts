// Once edits are written, the new text is scanned, and the nodes take their spelling from it. The tree then is what a
// scan of the whole text would give, and its nodes are still the same objects.
import { type Recorder, unrecorded, type XdmNode } from '../base/dom.ts';
import { hidePrefixes, setInheritedNamespaces } from '../nodes/namespaces.ts';
import { attach, detach, insertSource, removeSource } from '../source/changes.ts';
import { SourceElement } from '../source/element.ts';
import { SourceCommentOrInstruction, SourceText } from '../source/leaves.ts';
import { INSERTED, markEdited, type SourceNode, TAG_EDITED, UNWRITTEN } from '../source/node.ts';
import { SourceDocument, SourceParent } from '../source/parent.ts';
import type { SourceTree } from '../source/tree.ts';
import { annotate } from '../xdm/annotations.ts';
import { AFTER, CONTENT, END, RECORD_SIZE, START } from '../xml/scan/records.ts';
import type { SourceIndex } from '../xml/scan/source-index.ts';

type Spelled = SourceElement | SourceCommentOrInstruction;

/** Gives a node the tags or characters of a record. Its children stay. */
export function respell(recorder: Recorder, node: Spelled, index: SourceIndex, tag: number): void {
  recorder.record(respell, node, node.index, node.tag);
  node.index = index;
  node.tag = tag;
  markEdited(node, TAG_EDITED);
}

function respellText(
  recorder: Recorder,
  text: SourceText,
  tree: SourceTree,
  [start, end]: readonly number[],
): void {
  recorder.record(respellText, text, text.tree, [text.start, text.end]);
  bindText(text, tree, start, end);
}

function bindText(text: SourceText, tree: SourceTree, start: number, end: number): void {
  text.tree = tree;
  text.index = tree.index;
  text.start = start;
  text.end = end;
  text.given = text.formerNext = undefined;
  text.state = 0;
}

/** Takes a node's name, value and attributes from its spelling, and forgets what no text can say. */
export function takeSpelling(node: SourceNode): void {
  node.state &= ~UNWRITTEN;
  node.formerNext = undefined;
  if (node instanceof SourceParent) node.formerFirst = undefined;
  else (node as SourceText).given = undefined;
  if (node instanceof SourceDocument) node.doctype = undefined;
  if (node instanceof SourceCommentOrInstruction) node.piTarget = node.index.targetOf(node.tag);
  if (!(node instanceof SourceElement)) return;
  node.nameParts = node.index.nameOf(node.tag);
  if (node.attributeNodes !== undefined) node.loadAttributes();
}

/** Forgets the types and namespaces that are kept beside a node. */
export function forgetNotes(node: XdmNode): void {
  annotate(node, undefined);
  setInheritedNamespaces(node, undefined);
  hidePrefixes(node, undefined);
}

/** Binds nodes to the records of a tree that has been scanned from their text. */
export class Binder {
  private readonly tree: SourceTree;
  /** Takes what happens to text nodes outside inserted content. */
  private readonly recorder: Recorder;
  /** Each node that has still to move, with its new record and whether it is within inserted content. */
  private readonly pending: [SourceNode, number, boolean][] = [];
  private readonly linkedTrees = new Set<SourceTree>();

  constructor(tree: SourceTree, recorder: Recorder) {
    this.tree = tree;
    this.recorder = recorder;
  }

  /** Binds a node, and all within it, to a record. */
  bind(node: SourceNode, record: number): void {
    this.pending.push([node, record, false]);
    this.finish();
  }

  /** Binds what is between two children to the content of a record. */
  bindGap(parent: SourceParent, left: SourceNode | null, right: SourceNode | null, container: number): void {
    this.bindChildren(parent, left, right, container, this.recorder);
    this.finish();
  }

  private finish(): void {
    const { tree, pending } = this;
    while (pending.length > 0) {
      const [node, record, isWithinNew] = pending.pop()!;
      const isNew = isWithinNew || (node.state & INSERTED) !== 0;
      if (node instanceof SourceParent) {
        this.linkAncestorsIn(node.tree);
        this.bindChildren(node, null, null, record, isNew ? unrecorded : this.recorder, isNew);
      }
      node.tree = tree;
      node.index = tree.index;
      node.record = (node as Spelled).tag = record;
      node.state = 0;
      tree.register(node);
      takeSpelling(node);
      if (!isNew) continue;
      forgetNotes(node);
      (node as Partial<SourceElement>).attributeNodes?.forEach(forgetNotes);
    }
  }

  /** A search by name makes a node without its ancestors, and only through those is it found here. */
  private linkAncestorsIn(tree: SourceTree): void {
    if (tree.pages === undefined || this.linkedTrees.has(tree)) return;
    this.linkedTrees.add(tree);
    for (const page of tree.pages) {
      for (let node of page ?? [])
        while (node !== undefined && node.parent === undefined) node = node.parentNode!;
    }
  }

  private bindChildren(
    parent: SourceParent,
    left: SourceNode | null,
    right: SourceNode | null,
    container: number,
    recorder: Recorder,
    isNew = false,
  ): void {
    const { records, index } = this.tree;
    let record = container + RECORD_SIZE;
    for (let start = records[container + CONTENT]; ; record = records[record + AFTER]) {
      let next = left === null ? parent.first : left.next;
      if (next === undefined) {
        // The children that were never reached have as many records as before.
        const { tree } = parent;
        next = tree.nextReached(parent, left);
        record += (next?.record ?? tree.records[parent.record + AFTER]) - tree.recordAfter(parent, left);
      } else {
        while (next instanceof SourceText) next = next.next as SourceNode | null;
        const end =
          container === 0 ? start : next === right ? index.contentEnd(container) : records[record + START];
        this.bindText(parent, left, next, start, end, recorder);
      }
      if (next === right) return;
      next!.parent = parent;
      this.pending.push([next!, record, isNew]);
      start = records[record + END];
      left = next;
    }
  }

  /** Leaves one text node between two neighbours, or none for an empty stretch. */
  private bindText(
    parent: SourceParent,
    left: SourceNode | null,
    right: SourceNode | null,
    start: number,
    end: number,
    recorder: Recorder,
  ): void {
    let kept: SourceText | undefined;
    for (let node = left === null ? parent.first : left.next; node !== right;) {
      const text = node as SourceText;
      node = text.next;
      // New text that is joined to old text goes into the old node.
      if (start < end && kept === undefined && (text.isInPlace() || !hasOldText(node, right))) {
        kept = text;
      } else {
        detach(text, parent);
        recorder.record(insertSource, text, parent, node);
      }
    }
    if (start === end) return;
    if (kept === undefined) {
      attach((kept = new SourceText(this.tree, start, end, undefined)), parent, left, right);
      recorder.record(removeSource, kept, parent);
    } else if (kept.isInPlace()) {
      respellText(recorder, kept, this.tree, [start, end]);
    } else {
      bindText(kept, this.tree, start, end);
    }
  }
}

/** Only the next few are looked at, since a gap may hold any number of new ones. */
function hasOldText(node: SourceNode | null | undefined, right: SourceNode | null): boolean {
  for (let count = 0; count < 8 && node !== right; count++, node = node!.next)
    if (node!.isInPlace()) return true;
  return false;
}
