// Writes an edited document a window at a time.
import type { XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { isWhitespace } from '../base/whitespace.ts';
import { SourceText } from '../source/leaves.ts';
import type { SourceDocument } from '../source/parent.ts';
import type { SourceTree } from '../source/tree.ts';
import type { PendingUpdate } from '../update/pending-updates.ts';
import { failAt } from '../update/plan.ts';
import type { Destination } from '../update/prepare.ts';
import { hasLineEnd } from '../write/deletions.ts';
import { spliceDocument } from '../write/document.ts';
import { REACH } from '../write/neighbours.ts';
import type { WriteOptions } from '../write/plan.ts';
import { rootOf } from '../xdm/accessors.ts';
import { originalOffset } from '../xml/dtd/markup-entities.ts';
import { PARENT, RECORD_SIZE, START } from '../xml/scan/records.ts';
import type { SourceIndex } from '../xml/scan/source-index.ts';
import { type Handover, handOver } from './next-window.ts';
import { Numbering, type StreamContext } from './part.ts';
import { longestLooseEnd, looseEndOf, Pieces } from './pieces.ts';
import type { WindowReader } from './reader.ts';
import { addressOf, anchorOf, findSeam, holderIn, type Seam } from './seam.ts';

/** An update that waits for a later window. */
interface Waiting extends Omit<PendingUpdate, 'target'> {
  readonly find: ReturnType<typeof addressOf>;
  readonly origin: Origin;
}

/** The window that an update was made in, whose text its content may have been copied from. */
interface Origin {
  readonly index: SourceIndex;
  /** From its offsets to those of the present window. */
  shift: number;
}

export type EditReceiver = (output: Uint8Array, input: () => Uint8Array) => void;

export class WindowEditor {
  /** The updates of other documents, which are applied when the input has ended. */
  readonly others: PendingUpdate[] = [];
  private readonly context: StreamContext;
  private readonly reader: WindowReader;
  private readonly apply: (updates: PendingUpdate[], document: SourceDocument) => void;
  private readonly receive: EditReceiver;
  /** The trees that they change, which cannot be stored before that. */
  private readonly otherRoots = new Set<XdmNode>();
  private readonly putUris = new Set<string>();
  private waiting: Waiting[] = [];
  /** From the records of the window before. */
  private next = new Numbering();
  /** How much of the present window has been written, and how much stands for input that has been. */
  private written = 0;
  private read = 0;
  /** The record at the last seam. */
  private passed = 0;
  /** Its number and its offset, counted through all windows. */
  private passedInStream = { record: 0, offset: 0 };

  constructor(
    context: StreamContext,
    reader: WindowReader,
    apply: (updates: PendingUpdate[], document: SourceDocument) => void,
    receive: EditReceiver,
  ) {
    this.context = context;
    this.reader = reader;
    this.apply = apply;
    this.receive = receive;
  }

  /** Takes the updates of the present part. Without a handover, the next window is this one and more. */
  edit(made: readonly PendingUpdate[], isLast: boolean): Handover | undefined {
    const { document, to } = this.context.part;
    const { tree } = document;
    const { index, records } = tree;
    const { record, offset } = this.passedInStream;
    const offsets = offset - records[this.passed + START];
    index.inStream = { stream: this, records: record - this.passed, offsets };
    const origins = this.waiting.map(({ origin }) => origin);
    const own = this.resume(tree);
    const due: PendingUpdate[] = [];
    this.sort(made, tree, own, due);
    const seam = isLast ? undefined : findSeam(tree, own, records[this.passed + START], to);
    const origin: Origin = { index, shift: 0 };
    own.forEach((update, position) => {
      if (isLast || (seam && anchorOf(update, tree) < seam.offset)) return void due.push(update);
      const { primitive, operand, at, target } = update;
      this.waiting.push({
        primitive,
        operand,
        at,
        find: addressOf(target),
        origin: origins[position] ?? origin,
      });
    });
    this.next = new Numbering();
    if (due.length > 0) this.apply(due, document);
    if (!seam && !isLast) return void origins.forEach(release);

    const { original } = index;
    const end = seam ? originalOffset(index.substitutions, seam.offset) : original.length;
    const pieces = new Pieces(original);
    // Lines that deletions in mixed content have left standing must not be closed up by the next window.
    let mostLoose = longestLooseEnd;
    const noteOpenSpace: WriteOptions['noteOpenSpace'] = (right, space) => {
      if (right?.record === seam?.record && hasLineEnd(space)) mostLoose = Math.min(mostLoose, space.length);
    };
    const options = seam?.removal
      ? Object.assign({}, this.context.options, { noteOpenSpace })
      : this.context.options;
    if (document.isEdited()) spliceDocument(document, options, pieces);
    else pieces.keep(0, original.length);
    origins.forEach(release);
    const isSound =
      pieces.take(this.written, true) === original.slice(0, this.written) &&
      pieces.take(original.length - end, false) === original.slice(end);
    if (!isSound) fail('XPDY0130', 'An edit reaches too far for the input to be streamed.');
    const looseEnd = seam?.removal && pieces.takeLooseEnd(mostLoose);
    const input = this.reader.sink();
    const { read } = this;
    this.receive(pieces.writeTo(this.reader.sink()), () => (input.keep(read, end), input.finish()));
    return seam && this.handOver(tree, seam, end, looseEnd);
  }

  /** The waiting updates, with their targets in this window. */
  private resume(tree: SourceTree): PendingUpdate[] {
    return this.waiting.splice(0).map(({ primitive, operand, at, find, origin }) => {
      origin.index.first = tree.index;
      origin.index.trace = traceOf(origin);
      return { primitive, operand, at, target: find(tree, this.next) };
    });
  }

  /** Adds each update to those of this window, to those that can be applied at once, or to `others`. */
  private sort(
    made: readonly PendingUpdate[],
    tree: SourceTree,
    own: PendingUpdate[],
    due: PendingUpdate[],
  ): void {
    const puts: PendingUpdate[] = [];
    for (const update of made) {
      const { primitive, target, operand, at } = update;
      const holder = holderIn(tree, target);
      if (primitive.kind === 'put') {
        const { uri } = operand as Destination;
        if (this.putUris.size === this.putUris.add(uri).size)
          failAt(at, 'XUDY0031', `fn:put is called twice for "${uri}".`);
      } else if (primitive.kind === 'insertAttributes' && holder && holder.record < this.passed) {
        failAt(at, 'XPDY0130', 'An attribute cannot be put beside a record of an input that is streamed.');
      }
      if (holder) own.push(update);
      else if (primitive.kind === 'put') puts.push(update);
      else {
        this.others.push(update);
        this.otherRoots.add(rootOf(target));
      }
    }
    for (const put of puts) (this.otherRoots.has(rootOf(put.target)) ? this.others : due).push(put);
  }

  private handOver(tree: SourceTree, seam: Seam, end: number, looseEnd: string | undefined): Handover {
    const { index, records } = tree;
    const { numbering } = this.context.part;
    const { record, removal } = seam;
    let handover: Handover;
    let start: number;
    if (removal === 'delete' && isNowFirst(tree, record)) {
      handover = handOver(index, seam.offset, numbering, looseEnd);
      start = end;
    } else {
      handover = handOver(index, records[record + START] - REACH - longestLooseEnd - 1, numbering);
      start = (handover.kept.at(-1) as readonly number[])[0];
    }
    this.read = handover.length + end - start;
    if (looseEnd !== undefined && start < end) {
      const gapStart = looseEndOf(index.original, end);
      handover.kept.splice(-1, 1, [start, gapStart], looseEnd, [end, Infinity]);
      this.read += looseEnd.length - (end - gapStart);
    }
    this.written = this.read - (looseEnd?.length ?? 0);
    this.next = handover.next;
    this.passed = handover.next.of(record);
    const inStream = index.inStream!;
    this.passedInStream = {
      record: record + inStream.records,
      offset: records[record + START] + inStream.offsets,
    };
    for (const origin of new Set(this.waiting.map((each) => each.origin))) origin.shift += this.read - end;
    return handover;
  }
}

/** V8 puts a function that is written as a property's value in old space, where it would hold on to a whole window. */
function traceOf(origin: Origin): SourceIndex['trace'] {
  return (sink, start, end) => sink.keep(start + origin.shift, end + origin.shift);
}

/** Otherwise the first window, which the query holds, would keep all the others alive. */
function release({ index }: Origin): void {
  index.first = index;
  index.trace = undefined;
}

/** Whether the edits have left nothing but text before a record, where there was more. */
function isNowFirst(tree: SourceTree, record: number): boolean {
  let previous = tree.nodeAt(record).previousSibling;
  while (previous instanceof SourceText && isWhitespace(previous.data)) previous = previous.previousSibling;
  return previous === null && record !== tree.records[record + PARENT] + RECORD_SIZE;
}
