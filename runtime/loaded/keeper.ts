// The state of a loaded document. Its index never changes. Updates change its nodes, and each call's changes are then
// written, scanned and bound to those nodes, at a cost that follows the changes and not the document.
import {
  type ElementNode,
  type Key,
  type ReadOptions,
  type Recorder,
  type Transaction,
  unrecorded,
  type XdmNode,
} from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { isDomNode } from '../base/given-value.ts';
import type { PieceSink } from '../encodings/pieces.ts';
import { setDocumentProperties } from '../nodes/document-properties.ts';
import { keeperOf } from '../source/changes.ts';
import { CHILDREN_EDITED, INSERTED, type SourceNode } from '../source/node.ts';
import type { SourceDocument, SourceParent } from '../source/parent.ts';
import { eachStretch } from '../source/spelling.ts';
import { type Keeper, SourceTree } from '../source/tree.ts';
import { Journal, refuseUndo, staleUpdates } from '../update/journal.ts';
import { spliceDocument } from '../write/document.ts';
import { NodeWriter } from '../write/elements.ts';
import { newDoctypeName } from '../write/passes/doctype.ts';
import { Passes } from '../write/passes/passes.ts';
import type { WriteOptions } from '../write/plan.ts';
import { OutputScope } from '../write/scope.ts';
import { Splicer } from '../write/splicer.ts';
import { parentOf, rootOf } from '../xdm/accessors.ts';
import { describeItem } from '../xdm/atomize.ts';
import { expandMarkupEntities, mayHaveMarkupEntities, originalOffset } from '../xml/dtd/markup-entities.ts';
import { AFTER, RECORD_SIZE } from '../xml/scan/records.ts';
import { scanContent, scanDocument } from '../xml/scan/scan-document.ts';
import type { SourceIndex } from '../xml/scan/source-index.ts';
import { ChangeList } from './change-list.ts';
import { Keys } from './keys.ts';
import { Pieces } from './pieces.ts';
import { Binder, forgetNotes, takeSpelling } from './rebind.ts';

/** One call's updates. The journal takes them back, or after that makes them again. */
interface Step {
  journal: Journal;
  /** Where the whole text was written: the text on the other side of the step. */
  text: Pieces | undefined;
  /** What the document's `state` is on the other side. */
  state: number;
}

/** The edits of a document may weigh this much and its own size, in records, before all of it is scanned again. */
const spareWeight = 2000;
/** Below this depth it is cheaper to remember the ancestors that were seen than to walk through them again. */
const shallow = 50;

export class DocumentKeeper implements Keeper {
  recorder = new Journal();
  edited: SourceNode[] = [];
  neighbours: SourceNode[] = [];
  moved: SourceNode[] = [];
  readonly lengths = new Map<SourceNode, number>();
  memory = new WeakMap<object, unknown>();
  state = 0;
  readonly document: SourceDocument;
  private readonly options: ReadOptions;
  private readonly history: number;
  private readonly keys: Keys;
  private readonly done: Step[] = [];
  private readonly undone: Step[] = [];
  private states = 0;
  private weight = 0;
  private isOpen = false;

  constructor(document: SourceDocument, options: ReadOptions, history: number) {
    this.document = document;
    this.options = options;
    this.history = history;
    this.keys = new Keys(document);
    document.tree.keeper = this;
  }

  keyed(origin: SourceParent, key: Key, value: string): readonly ElementNode[] | null {
    return this.keys.find(origin, key, value);
  }

  lineEnd(): string {
    let found = '';
    eachStretch(this.document, (index, start, end) => {
      // An entity's text does not count.
      const [from, to] = [start, end].map((offset) => originalOffset(index.substitutions, offset));
      return (found = /\r\n?|\n/.exec(index.lineEnd() && index.original.slice(from, to))?.[0] ?? '');
    });
    return found;
  }

  /** Hands the text as it was last written to a sink. */
  write<Output>(sink: PieceSink<Output>): Output {
    const out = new Splicer(this.document.tree, true, sink);
    eachStretch(this.document, (index, start, end) => out.copy(index, start, end));
    out.flush();
    return sink.finish();
  }

  newPieces(): Pieces {
    return new Pieces(this.document.tree.index.first.original);
  }

  begin(targets: readonly XdmNode[], recorder: Recorder): Transaction {
    this.requireClosed();
    this.requireInDocument(targets);
    this.sweep();
    this.isOpen = true;
    let step: Step | undefined;
    let redoable: Step[] = [];
    let after = this.state;
    let isOpen = true;
    const close = (): void => {
      if (!isOpen) return;
      if (step === undefined) this.replay(this.recorder, undefined);
      this.forgetNotesIn(recorder);
      this.isOpen = isOpen = false;
    };
    const takeBack = (redo: Recorder): void => {
      close();
      if (step === undefined) return;
      if (this.state !== after) refuseUndo();
      if (this.done.at(-1) === step) this.done.pop();
      this.cross(step);
      this.undone.splice(0, Infinity, ...redoable);
      redo.record(() => this.add(this.cross(step!)), this);
    };
    recorder.record(takeBack, this);
    const commit: Transaction['commit'] = (options) => {
      step = this.commit(options);
      after = this.state;
      redoable = this.undone.slice();
      this.add(step);
    };
    return { document: this.document, commit, close };
  }

  /** A later call must see the document as it would if it were read again. */
  private forgetNotesIn(recorder: Recorder): void {
    recorder.forEach((_, node) => {
      if (isDomNode(node) && keeperOf(node) === this) forgetNotes(node);
    });
  }

  private add(step: Step): void {
    this.undone.length = 0;
    if (this.done.push(step) > this.history) this.done.shift();
  }

  /** Undoes the last step or redoes the next, if there is one. */
  travel(isBack: boolean): boolean {
    this.requireClosed();
    const step = (isBack ? this.done : this.undone).pop();
    if (step) (isBack ? this.undone : this.done).push(this.cross(step));
    return step !== undefined;
  }

  private requireClosed(): void {
    if (this.isOpen)
      fail(staleUpdates, 'The document cannot change while other updates are being applied to it.');
  }

  private requireInDocument(targets: readonly XdmNode[]): void {
    const seen = new Set<XdmNode>();
    for (const target of targets) {
      if (keeperOf(target) !== this) continue;
      let node: XdmNode | null = target;
      for (let depth = 0; node !== null && node !== this.document; node = parentOf(node)) {
        if (++depth > shallow && seen.size === seen.add(node).size) break;
      }
      if (node === null)
        fail(staleUpdates, `Cannot update ${describeItem(target)}, which is no longer in its document.`);
    }
  }

  private commit({ matchIndent }: WriteOptions): Step {
    const options = { matchIndent, Passes };
    const { document, recorder: journal, state } = this;
    let text: Pieces | undefined;
    // The prolog is no node's spelling.
    const isInProlog = (document.state & CHILDREN_EDITED) !== 0 || newDoctypeName(document) !== undefined;
    if (isInProlog || !this.commitChanges(options)) {
      text = this.write(this.newPieces());
      this.rescan(this.encodable(spliceDocument(document, options, this.newPieces())), journal);
    }
    this.state = ++this.states;
    this.settle();
    return { journal, text, state };
  }

  /** Raises now what `toBytes` would raise later. */
  private encodable(pieces: Pieces): Pieces {
    const { bytes, encoding } = this.document.tree.index.first;
    if (bytes && !encoding.isUnicode) encoding.encode(pieces.newTexts().join(''));
    return pieces;
  }

  /** Returns `false`, and changes nothing, if the changes meet an entity that holds markup: its reference is no node's. */
  private commitChanges(options: WriteOptions): boolean {
    const { document, recorder } = this;
    const { dtd, encoding } = document.tree.index;
    const changes = new ChangeList(this, dtd !== undefined);
    const pieces = this.newPieces();
    const out = new Splicer(document.tree, true, pieces);
    const writer = new NodeWriter(out, new OutputScope(), options, changes);
    for (let child = document.firstChild; child !== null; child = child.nextSibling)
      writer.write(child, true);
    out.flush();

    const text = this.encodable(pieces).toText();
    if (changes.meetsEntity) return false;
    if (dtd && text.includes('&') && mayHaveMarkupEntities(dtd)) {
      if (expandMarkupEntities(text, 0, dtd, encoding).substitutions.length > 0) return false;
    }
    const tree = this.treeOf(scanContent(text, document.tree.index), pieces);
    tree.isPristine = false;
    this.weight += changes.bindTo(tree, recorder) / RECORD_SIZE + text.length / 100;
    return true;
  }

  private treeOf(index: SourceIndex, pieces: Pieces): SourceTree {
    index.first = this.document.tree.index.first;
    index.encoding = index.first.encoding;
    index.trace = pieces.trace;
    const tree = new SourceTree(index, 0);
    tree.keeper = this;
    return tree;
  }

  /** Binds all nodes to one new index of the whole text. */
  private rescan(pieces: Pieces, recorder: Recorder): void {
    const { document, options } = this;
    const tree = this.treeOf(scanDocument(pieces.toText(), options, false), pieces);
    new Binder(tree, recorder).bind(document, 0);
    setDocumentProperties(document, options.uri, tree.index.dtd);
    // Their values are slices of the texts that can now go.
    this.keys.clear();
    this.lengths.clear();
    this.weight = 0;
  }

  /** Takes a step back, or forward again, and turns it into the step that leads the other way. */
  private cross(step: Step): Step {
    const text = step.text && this.write(this.newPieces());
    step.journal = this.replay(step.journal, step.text);
    step.text = text;
    [this.state, step.state] = [step.state, this.state];
    return step;
  }

  /** Returns the journal that takes the replay back. */
  private replay(journal: Journal, text: Pieces | undefined): Journal {
    const inverse = (this.recorder = new Journal());
    journal.replay(inverse);
    if (text) this.rescan(text, unrecorded);
    this.settle();
    return inverse;
  }

  /** After a change. Edits that have piled up slow queries down and hold on to old texts, so they are cleared away. */
  private settle(): void {
    this.weight += this.edited.length + this.moved.length;
    this.sweep();
    this.memory = new WeakMap();
    if (this.weight > spareWeight + this.document.tree.records[AFTER] / RECORD_SIZE) {
      this.rescan(this.write(this.newPieces()), unrecorded);
    }
  }

  /** Clears the marks of unwritten edits, and brings the keys up to date. */
  private sweep(): void {
    const { edited, moved, neighbours, document } = this;
    this.recorder = new Journal();
    if (edited.length === 0) return;
    this.edited = [];
    this.moved = [];
    this.neighbours = [];
    for (const node of neighbours) node.formerNext = undefined;
    for (const node of moved) if (node.tree.keeper === this) node.state &= ~INSERTED;
    for (const node of edited) {
      takeSpelling(node);
      this.lengths.delete(node);
    }
    this.keys.update(edited, moved, (node) => rootOf(node) === document);
  }
}
