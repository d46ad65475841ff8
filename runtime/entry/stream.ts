// The export `stream`, which takes and gives chunks of bytes.
import type { XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { failGiven, isBytes } from '../base/given-value.ts';
import { spendStep } from '../context/budget.ts';
import type { Options } from '../context/options.ts';
import { maximumBytes } from '../encodings/decode.ts';
import { joinBytes } from '../encodings/encoding.ts';
import { withinQuery } from '../interop/within-query.ts';
import type { Output } from '../nodes/output.ts';
import { documentOver } from '../source/kind.ts';
import type { SourceDocument } from '../source/parent.ts';
import { WindowEditor } from '../stream/editor.ts';
import { type Handover, handOver } from '../stream/next-window.ts';
import {
  endOfPart,
  Numbering,
  type RecordPath,
  recordPathOf,
  type WrittenPath,
  type StreamContext,
} from '../stream/part.ts';
import { WindowReader } from '../stream/reader.ts';
import { asDeclared, asItems, asMarkup, type Results } from '../stream/results.ts';
import { applyToCopies } from '../update/apply.ts';
import { type PendingUpdate, PendingUpdates } from '../update/pending-updates.ts';
import { REACH } from '../write/neighbours.ts';
import type { Sequence } from '../xdm/item.ts';
import { AFTER, START } from '../xml/scan/records.ts';
import { checkOptions } from './call.ts';
import type { Query, Variables } from './query.ts';
import { type Links, type SourceContext, sourceEditing, storeWrites } from './transform.ts';

/** A query that works on a part of its input at a time, as generated code describes it. */
export interface Streaming {
  /** It yields when it has dealt with a part, and is given the document of the next, or `null` after the last. */
  readonly evaluate: (
    context: StreamContext,
    output: Output | undefined,
    updates: PendingUpdates,
  ) => Generator<undefined, void, XdmNode | null>;
  readonly records: readonly WrittenPath[];
  /** Whether its output is the edited input. */
  readonly edits?: boolean;
}

export interface StreamReceiver {
  /** For an edited input, `input` gives the bytes that this piece of the output stands for. It may be called once. */
  write(output: Uint8Array, input?: () => Uint8Array): void;
  /** Takes a result as it is, in place of `write`. */
  items?(items: Sequence): void;
}

/** In characters. A larger window has less to scan twice, but takes fresh pages from the system each time. */
const windowSize = 80_000;

/** One run of a query that streams. After an error it must not be used again. */
export class StreamCall {
  readonly context: SourceContext & StreamContext;
  hasUpdates = false;
  private readonly query: Query;
  private readonly records: readonly RecordPath[];
  private readonly size: number;
  private readonly reader: WindowReader;
  private readonly editor: WindowEditor | undefined;
  private readonly results: Results | undefined;
  private readonly updates = new PendingUpdates();
  private readonly evaluation: ReturnType<Streaming['evaluate']>;
  private readonly apply: (list: PendingUpdate[], document: SourceDocument) => void;
  private from = 0;
  private numbering = new Numbering();

  constructor(
    query: Query,
    streaming: Streaming,
    variables: Variables,
    options: Options | undefined,
    links: Links,
    receiver: StreamReceiver,
    size = windowSize,
  ) {
    this.query = query;
    this.records = streaming.records.map(recordPathOf);
    this.size = size;
    const [open, finish] = sourceEditing(query, null, variables, options, links);
    const context = (this.context = withinQuery(query.file, open) as SourceContext & StreamContext);
    withinQuery(query.file, () => checkOptions(query, context.options));
    this.reader = new WindowReader({ ...options, uri: options?.baseUri }, size);
    this.apply = (list, document) => {
      const updates = Object.assign(new PendingUpdates(), { list });
      if (query.updating) storeWrites(query, options, finish({ context, output: undefined, updates }));
      else applyToCopies(updates, [document], context, query.mode);
    };
    const write = (output: Uint8Array, input?: () => Uint8Array): void => receiver.write(output, input);
    const { serialization } = query;
    const { TreeBuilder, serializeSequence } = links;
    if (streaming.edits) this.editor = new WindowEditor(context, this.reader, this.apply, write);
    else if (receiver.items) this.results = asItems(new TreeBuilder!(context), receiver.items.bind(receiver));
    else if (!serialization) this.results = asMarkup(context, write);
    else this.results = asDeclared(new TreeBuilder!(context), serializeSequence!, serialization, write);
    this.evaluation = streaming.evaluate(context, this.results?.output, this.updates);
  }

  /** Whether the rest of the input can make no difference. It is then not even checked. */
  get isDone(): boolean {
    return this.context.isDone === true;
  }

  get firstDocument(): SourceDocument | undefined {
    return this.context.firstDocument;
  }

  write(chunk: Uint8Array): void {
    if (this.isDone) return;
    withinQuery(this.query.file, () => {
      const step = this.size >> 2;
      for (let start = 0; start < chunk.length && !this.isDone; start += step) {
        this.reader.write(chunk.subarray(start, start + step));
        if (this.reader.isFull) this.advance(false);
      }
      if (this.isDone) this.finish();
    });
  }

  end(): void {
    if (this.isDone) return;
    withinQuery(this.query.file, () => {
      this.reader.write(new Uint8Array(0), true);
      this.advance(true);
      this.finish();
    });
  }

  private advance(isLast: boolean): void {
    const { reader, context, editor, from, numbering } = this;
    const index = reader.scan(isLast);
    if (index === undefined) return;
    // The writer looks at the neighbours of an edit, and of an attribute that it has to spell out.
    const reach = editor || index.dtd ? REACH + 1 : 0;
    const limit = index.text.length - reach;
    if (editor) index.close();
    const to = isLast ? index.records[AFTER] : endOfPart(index, limit, this.records);
    if (!isLast && to <= Math.max(from, index.documentElement())) return reader.waitForMore();
    const document = documentOver(index);
    context.part = { document, from, to, numbering };
    context.firstDocument ??= document;
    spendStep(context);
    this.evaluation.next(document);
    const made = this.updates.list.splice(0);
    this.hasUpdates ||= made.length > 0;
    let handover: Handover | undefined;
    if (editor) handover = editor.edit(made, isLast);
    else if (!isLast) handover = handOver(index, index.records[to + START] - reach, numbering);
    this.results?.passOn(false);
    if (isLast) return;
    this.from = handover?.next.of(to) ?? to;
    this.numbering = handover?.numbering ?? numbering;
    if (handover) reader.keep(handover.kept);
    else reader.waitForMore();
  }

  private finish(): void {
    this.evaluation.next(null);
    this.results?.passOn(true);
    if (this.editor?.others.length) this.apply(this.editor.others, this.context.part.document);
  }
}

type Chunks = TransformStream<Uint8Array, Uint8Array>;

function checkChunk(chunk: unknown): Uint8Array {
  return isBytes(chunk) ? chunk : failGiven('bytes', chunk, 'a chunk of the input of stream');
}

/** `stream` of a query that streams. */
export function streamParts(
  query: Query,
  streaming: Streaming,
  variables?: Variables,
  options?: Options,
  links: Links = {},
): Chunks {
  let call: StreamCall;
  return new TransformStream({
    start(controller) {
      const write = (output: Uint8Array): void => void (output.length > 0 && controller.enqueue(output));
      call = new StreamCall(query, streaming, variables, options, links, { write });
    },
    transform: (chunk) => call.write(checkChunk(chunk)),
    flush: () => call.end(),
  });
}

/** `stream` of any other query. */
export function streamWhole(transform: (input: Uint8Array) => Uint8Array | Promise<Uint8Array>): Chunks {
  const chunks: Uint8Array[] = [];
  let length = 0;
  return new TransformStream({
    transform(chunk) {
      if ((length += checkChunk(chunk).length) > maximumBytes) {
        fail(
          'FODC0006',
          'The input is larger than the limit of 500 MB for a query that does not stream. "xqup explain" says why.',
        );
      }
      chunks.push(new Uint8Array(chunk));
    },
    async flush(controller) {
      const output = await transform(joinBytes(chunks.splice(0)));
      if (output.length > 0) controller.enqueue(output);
    },
  });
}
