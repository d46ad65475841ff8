import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { XQueryError } from '../../../runtime/base/error.ts';
import type { Options } from '../../../runtime/context/options.ts';
import { StreamCall, type StreamReceiver } from '../../../runtime/entry/stream.ts';
import { allLinks } from '../../../runtime/entry/transform.ts';
import type { StreamedDiff } from '../diff/unified-diff.ts';
import { Failure } from '../failure.ts';
import { damaged, isGzip, unpackedStart } from '../gzip.ts';
import type { ChunkedInput } from './chunked-input.ts';
import { listFindings } from './findings.ts';
import { Job, type Loaded } from './job.ts';
import { type LocalResources, writeOf } from './local-resources.ts';
import { type ChangedFile, type Input, nameOfInput, type Plan, type ShownChange } from './plan.ts';
import type { Report } from './report.ts';
import type { StreamWriter } from './store.ts';

/** The queries on one input that is read piece by piece. It prints and stages as it goes. */
export class StreamJob {
  private readonly plan: Plan;
  private readonly input: Input;
  private readonly source: ChunkedInput;
  private readonly resources: LocalResources;
  private readonly report: Report;
  /** It has the options, the warnings and the wording of errors. */
  readonly job: Job;
  private readonly isPacked: boolean;
  private readonly changed = new Map<string, ChangedFile>();
  /** What the last query has written and has not been passed on. */
  private readonly output: Uint8Array[] = [];
  /** For `--diff`. */
  private readonly stored: ShownChange[] = [];
  private diff: StreamedDiff | undefined;

  /** The source has been read ahead. */
  constructor(plan: Plan, input: Input, source: ChunkedInput, resources: LocalResources, report: Report) {
    this.plan = plan;
    this.input = input;
    this.source = source;
    this.resources = resources;
    this.report = report;
    this.job = new Job(plan, input, resources);
    this.isPacked = isGzip(source.start);
  }

  /** The first bytes of the content. */
  get start(): Uint8Array {
    try {
      return unpackedStart(this.source.start);
    } catch (error) {
      throw new Failure(`cannot read ${nameOfInput(this.input)}: ${damaged(error)}`);
    }
  }

  /** Returns the files that it changes. With a writer they are staged, and the caller commits them. */
  async run(queries: readonly Loaded[], writer: StreamWriter | undefined): Promise<ChangedFile[]> {
    const { plan, input, report } = this;
    const own = { path: input.real, shownAs: nameOfInput(input), isNew: false };
    const { start } = this;
    this.job.start(start, false);
    const lost = (plan.printsResult ? queries.slice(0, -1) : queries).find(
      ({ streaming }) => !streaming?.edits,
    );
    if (lost) throw this.job.lostResult(lost.step);
    if (report.showsDiff) this.diff = await report.streamedDiff(own, start);
    const file = writer?.file;
    const comparison = plan.printsResult ? undefined : new Comparison();
    const edited = this.outputs(queries, comparison, writer);
    const isExact = Boolean(plan.listing ?? queries.at(-1)!.streaming!.edits);
    if (file && this.isPacked) {
      await pipeline(edited, createGzip({ chunkSize: 2 ** 18 }), async (packed) => {
        for await (const piece of packed) file.write(piece);
      });
    } else {
      let continues = false;
      for await (const piece of edited) {
        file?.write(piece);
        if (plan.printsResult) await report.print(piece, isExact, continues);
        continues = true;
      }
    }
    const isEdited = comparison?.differs ?? false;
    if (isEdited && this.changed.has(own.path))
      throw new Failure(`the query writes two different documents to ${own.shownAs}`);
    if (!isEdited) file?.drop();
    // The diffs of other files cannot stand within that of the input.
    await report.showDiffs(this.stored);
    return [...(isEdited ? [own] : []), ...this.changed.values()];
  }

  private async *outputs(
    queries: readonly Loaded[],
    comparison: Comparison | undefined,
    writer: StreamWriter | undefined,
  ): AsyncGenerator<Uint8Array> {
    const { report, source, job } = this;
    const calls = this.startCalls(queries, writer);
    for await (const chunk of source.content(this.isPacked, writer?.file.backUp)) {
      comparison?.add(0, chunk);
      calls[0].call.write(chunk);
      yield* this.passOn(comparison, false);
      writer?.stopIfInterrupted();
      report.showBytes(source.position);
      if (calls.at(-1)!.call.isDone) break;
      if (report.isUnheard) return;
    }
    // Once the last query has its answer, those before it are left in the middle of the input.
    const isCutShort = calls.at(-1)!.call.isDone;
    if (!isCutShort) for (const { call } of calls) call.end();
    yield* this.passOn(comparison, true);
    for (const [index, { call, hasOutput }] of calls.entries()) {
      const matchedNothing = queries[index].streaming!.edits ? !isCutShort && !call.hasUpdates : !hasOutput;
      job.warnAbout(queries[index], { ...call.context, item: call.firstDocument ?? null }, matchedNothing);
    }
  }

  private async *passOn(comparison: Comparison | undefined, isLast: boolean): AsyncGenerator<Uint8Array> {
    const { diff, report } = this;
    for (const piece of this.output.splice(0)) {
      comparison?.add(1, piece);
      diff?.addNew(piece);
      if (piece.length > 0) yield piece;
    }
    if (diff) await report.printPieces(diff.take(isLast));
  }

  /** Each query but the last writes to the next. */
  private startCalls(
    queries: readonly Loaded[],
    writer: StreamWriter | undefined,
  ): { call: StreamCall; hasOutput: boolean }[] {
    const { listing } = this.plan;
    const put: Options['put'] = (_node, uri, _parameters, content) => this.store(uri, content!, writer);
    const options = { ...this.job.options, put };
    // Nothing looks at the nodes that `put` gets, so they need not be copied.
    const links = { ...allLinks(), copierForCaller: undefined };
    const nameOf = this.job.fileNamer();
    const calls = queries.map(({ query, streaming, variables }, index) => {
      const write: StreamReceiver['write'] = (output, input) => {
        calls[index].hasOutput ||= output.length > 0;
        if (index === 0) this.diff?.addOld(input!());
        if (index + 1 < calls.length) calls[index + 1].call.write(output);
        else this.output.push(output);
      };
      const items: StreamReceiver['items'] =
        listing && ((found) => write(Buffer.from(listFindings(found, listing, nameOf))));
      if (!streaming)
        throw new XQueryError('FODC0006', 'The query does not stream with the namespaces of this input.');
      return {
        call: new StreamCall(query, streaming, variables, options, links, { write, items }),
        hasOutput: false,
      };
    });
    return calls;
  }

  private store(uri: string, content: string | Uint8Array, writer: StreamWriter | undefined): void {
    const write = writeOf({ uri, content });
    if (this.changed.has(write.path)) throw new Failure(`the query writes two documents to ${write.shownAs}`);
    this.resources.write([write]);
    for (const change of this.resources.takeChanges()) {
      const { path, shownAs, before } = change;
      this.changed.set(path, { path, shownAs, isNew: before === undefined });
      writer?.add(change);
      if (this.report.showsDiff) this.stored.push(change);
    }
  }
}

/** Tells whether two series of pieces have the same bytes, and holds only what one of them is ahead. */
class Comparison {
  private readonly waiting: [Uint8Array[], Uint8Array[]] = [[], []];
  private isDifferent = false;

  add(side: 0 | 1, piece: Uint8Array): void {
    if (this.isDifferent || piece.length === 0) return;
    const { waiting } = this;
    waiting[side].push(piece);
    while (!this.isDifferent && waiting.every((pieces) => pieces.length > 0)) {
      const length = Math.min(waiting[0][0].length, waiting[1][0].length);
      const [a, b] = waiting.map((pieces) => {
        const first = pieces.shift()!;
        if (first.length > length) pieces.unshift(first.subarray(length));
        return first.subarray(0, length);
      });
      this.isDifferent = Buffer.compare(a, b) !== 0;
    }
  }

  /** Once both have ended. */
  get differs(): boolean {
    return this.isDifferent || this.waiting.some((pieces) => pieces.length > 0);
  }
}
