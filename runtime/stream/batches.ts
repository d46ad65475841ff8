// A very long list of updates to a text that is in memory. Its content is packed as it comes. Then it is applied and
// written a batch at a time, from one seam to the next, each on nodes of its own that are garbage afterwards.
import type { XdmNode } from '../base/dom.ts';
import { fail, type Position } from '../base/error.ts';
import { keepShape } from '../base/keep-shape.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import type { PieceSink } from '../encodings/pieces.ts';
import { SourceElement } from '../source/element.ts';
import { documentOver } from '../source/kind.ts';
import type { SourceNode } from '../source/node.ts';
import { isSourceDocument } from '../source/parent.ts';
import { marginBefore } from '../source/spelling.ts';
import type { SourceTree } from '../source/tree.ts';
import { applyUpdates } from '../update/apply.ts';
import { type PendingUpdate, PendingUpdates, type Primitive } from '../update/pending-updates.ts';
import type { UpdateMode } from '../update/plan.ts';
import { bytesSinkFor, spliceDocument } from '../write/document.ts';
import { isSpace, mostSiblings } from '../write/neighbours.ts';
import { StringSink } from '../write/string-sink.ts';
import { originalOffset } from '../xml/dtd/markup-entities.ts';
import { AFTER, END, PREVIOUS, RECORD_SIZE, START } from '../xml/scan/records.ts';
import { pack, type Tape, unpack } from './packed-content.ts';
import { Numbering, recordBefore } from './part.ts';
import { Pieces } from './pieces.ts';
import { addressOf, anchorOf, findSeam, holderIn, type Seam } from './seam.ts';

const longestTape = 8000;

/** Each has to find its place among the records anew. */
const mostBatches = 4000;

class PackedUpdate implements PendingUpdate {
  readonly primitive: Primitive<unknown>;
  readonly target: XdmNode;
  readonly at: Position | undefined;
  private readonly tape: Tape;
  private readonly start: number;

  constructor(
    primitive: Primitive<unknown>,
    target: XdmNode,
    at: Position | undefined,
    tape: Tape,
    start: number,
  ) {
    this.primitive = primitive;
    this.target = target;
    this.at = at;
    this.tape = tape;
    this.start = start;
  }

  get operand(): XdmNode[] {
    return unpack(this.tape, this.start);
  }
}

/** The kinds of update that change no more than the surroundings of their target. */
const localKinds = /^(insert|delete|rename|replace(?!Doctype))/;

/**
 * Where no child stays, a stream goes on from the text that the edits have left. Here the text remains as it was, so
 * what becomes of the child at a seam must not depend on the edits before it. Either it starts a line that it leaves
 * standing, or it and the child before it give way to elements.
 */
function isClean(
  { record, removal }: Seam,
  updates: readonly PendingUpdate[],
  tree: SourceTree,
  matchIndent: boolean,
): boolean {
  if (removal === undefined) return true;
  const { records, index } = tree;
  const previous = records[record + PREVIOUS];
  const start = records[record + START];
  if (previous >= record) return false;
  const from = (offset: number): PendingUpdate[] =>
    updates.filter((update) => anchorOf(update, tree) >= offset && anchorOf(update, tree) <= start + 1);
  const contentFor = ({ primitive, target, operand }: PendingUpdate, child: number): SourceNode[] =>
    primitive.kind === 'replaceNode' && target === tree.nodeAt(child) ? (operand as SourceNode[]) : [];
  const own = from(records[previous + END]);
  if (own.length !== 1) return false;
  if (marginBefore(index.text, start) !== '')
    return !matchIndent || !contentFor(own[0], record).every(isSpace);
  const near = from(records[previous + START] + 1);
  const isMarkup = (nodes: SourceNode[]): boolean =>
    nodes[0] instanceof SourceElement && nodes.at(-1) instanceof SourceElement;
  return (
    near.length === 2 && isMarkup(contentFor(near[0], previous)) && isMarkup(contentFor(near[1], record))
  );
}

export class DenseUpdates extends PendingUpdates {
  /** A shorter list is applied at once. */
  private readonly fewest: number;
  /** The nodes of so many updates die young. */
  private readonly batchSize: number;
  private tape: Tape = [];

  constructor(fewest = 20_000, batchSize = 500) {
    super();
    this.fewest = fewest;
    this.batchSize = batchSize;
    keepShape(DenseUpdates);
  }

  override add<Operand>(
    primitive: Primitive<Operand>,
    target: XdmNode,
    operand: Operand,
    at: Position | undefined,
  ): void {
    const { list } = this;
    if (list.length >= this.fewest && Array.isArray(operand)) {
      if (this.tape.length > longestTape) this.tape = [];
      const { tape } = this;
      const start = tape.length;
      if (pack(tape, operand)) return void list.push(new PackedUpdate(primitive, target, at, tape, start));
    }
    list.push({ primitive, target, operand, at });
  }

  /** The edited input, if the list is long and all about that. It is empty then, and the input's nodes are unchanged. */
  writeInBatches(
    context: DynamicContext,
    mode: UpdateMode | undefined,
    asBytes: boolean,
  ): string | Uint8Array | undefined {
    const { list } = this;
    const { item } = context;
    if (list.length < this.fewest || !isSourceDocument(item)) return undefined;
    const { tree } = item;
    const { index, records } = tree;
    const anchors = sortedAnchors(list, tree);
    if (anchors === undefined) return undefined;
    const sink: PieceSink<string | Uint8Array> = asBytes
      ? bytesSinkFor(index)
      : new StringSink(index.original);
    const size = Math.max(this.batchSize, Math.floor(records[AFTER] / RECORD_SIZE / mostBatches));
    let waiting: PendingUpdate[] = [];
    let passed = 0;
    let written = 0;
    for (let next = 0; next < list.length;) {
      // The first are small, lest V8 finds all that a line of code has made alive, and expects that from then on.
      const more = Math.min(size, 20 + (next >> 1));
      // Without a seam the batch doubles.
      const reach = anchors[Math.min(next + Math.max(more, waiting.length), list.length) - 1];
      for (; next < list.length && anchors[next] <= reach; next++) {
        const { primitive, target, operand, at } = list[next];
        waiting.push({ primitive, target, operand, at });
        // Content that is not packed would keep the nodes of its batch alive.
        list[next] = undefined!;
      }
      const isLast = next === list.length;
      const seam = isLast
        ? undefined
        : findSeam(tree, waiting, records[passed + START], recordBefore(index, reach), 2 * mostSiblings);
      if (!isLast && !(seam && isClean(seam, waiting, tree, context.options.matchIndent === true))) continue;
      const count = seam
        ? waiting.findLastIndex((update) => anchorOf(update, tree) < seam.offset) + 1
        : waiting.length;
      const end = seam ? originalOffset(index.substitutions, seam.offset) : index.original.length;
      const pieces = piecesAfter(waiting.slice(0, count), tree, context, mode);
      if (!pieces.trim(written, end)) fail('XPDY0130', 'An edit reaches too far to be written in batches.');
      pieces.passTo(sink);
      [waiting, passed, written] = [waiting.slice(count), seam?.record ?? 0, end];
    }
    list.length = 0;
    return sink.finish();
  }
}

/** Sorts a list by where its updates take effect, and returns those places; unless one is not local to this tree. */
function sortedAnchors(list: PendingUpdate[], tree: SourceTree): Uint32Array | undefined {
  const anchors = new Uint32Array(list.length);
  let isSorted = true;
  for (let at = 0; at < list.length; at++) {
    const { primitive, target } = list[at];
    if (!holderIn(tree, target)) return undefined;
    if ((at === 0 || primitive !== list[at - 1].primitive) && !localKinds.test(primitive.kind))
      return undefined;
    anchors[at] = anchorOf(list[at], tree);
    isSorted &&= at === 0 || anchors[at - 1] <= anchors[at];
  }
  if (isSorted) return anchors;
  // Updates at the same place stay in their order.
  list.sort((a, b) => anchorOf(a, tree) - anchorOf(b, tree));
  return anchors.sort();
}

/** The whole text with some of the updates. */
function piecesAfter(
  updates: readonly PendingUpdate[],
  { index }: SourceTree,
  context: DynamicContext,
  mode: UpdateMode | undefined,
): Pieces {
  const document = documentOver(index);
  const { tree } = document;
  const numbering = new Numbering();
  const batch = new PendingUpdates();
  for (const { primitive, target, operand, at } of updates) {
    const own =
      target instanceof SourceElement ? tree.nodeAt(target.record) : addressOf(target)(tree, numbering);
    batch.add(primitive, own, operand, at);
  }
  applyUpdates(batch, context, mode, true);
  const pieces = spliceDocument(document, context.options, new Pieces(index.original));
  // V8 has learnt that pages last, and makes them in old space, from where they would keep these nodes alive.
  tree.pages?.forEach((page) => page.fill(undefined));
  return pieces;
}
