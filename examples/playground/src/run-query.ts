import { Document, Element } from 'slimdom';
import {
  type Item,
  type Options,
  parseXml,
  type Prepared,
  type SerializationParameters,
  serialize,
  type XmlNode,
} from 'xqup/runtime';
import type { CoreModule } from '../../../compiler/core/module.ts';
import { encodeOutput } from '../../../runtime/serialize/output-encoding.ts';
import { decodeText, decodeXml } from '../../../runtime/encodings/decode.ts';
import { encodeDocument } from './encodings.ts';
import { listUpdates } from './list-updates.ts';
import type { Run } from './outcome.ts';
import { problemOf } from './problems.ts';
import { fileNames, type Sources } from './sources.ts';

export interface QueryModule {
  default(context: XmlNode | null, variables: undefined, options: Options): Item[];
  prepare(context: XmlNode | null, variables: undefined, options: Options): Prepared;
  transform(xml: Uint8Array | null, variables: undefined, options: Options): Uint8Array | string;
}

const timeout = 2000;
const firstTraces = 100;
/** They show what led up to an error. */
const lastTraces = 20;

export function parseDocument({ document }: Sources): Document {
  return parseXml(document, { baseUri: fileNames.document });
}

export function runQuery(
  module: QueryModule,
  { usage, settings }: CoreModule,
  sources: Sources,
  log: (line: string) => void,
): Run {
  const input = sources.document.trim() ? encodeDocument(sources) : null;
  // An updated document is written as it was read.
  const serialization = usage.updating
    ? undefined
    : (settings.serialization as SerializationParameters | undefined);
  const options: Options = {
    timeout,
    baseUri: fileNames.document,
    matchIndent: sources.matchIndent,
    validate: sources.validate ? 'strict' : undefined,
    // A put shows among the updates, and stores nothing.
    put() {},
  };
  const start = performance.now();
  const written = tracing(log, (trace) => module.transform(input, undefined, { ...options, trace }));
  const milliseconds = performance.now() - start;
  const bytes = typeof written === 'string' ? encodeOutput(written, serialization) : written;
  const output = serialization ? decodeText(bytes, serialization.encoding) : decodeXml(bytes).text;

  // `transform` gives only the output, so the rest comes from running the query again, on a tree.
  const tree = (): Document | null => input && parseDocument(sources);
  const quiet: Options = { ...options, typed: true, trace() {} };
  const isEdit =
    input !== null &&
    (usage.updating ||
      (/^\s*</.test(output) &&
        orReason(() => isCopyOf(tree()!, (context) => module.default(context, undefined, quiet))) === true));
  const updates = usage.updating
    ? orReason(() => listUpdates(module.prepare(tree(), undefined, quiet).updates))
    : { listed: [], count: 0 };
  const value =
    usage.updating && usage.returnsValue
      ? orReason(() => adaptive(module.default(tree(), undefined, quiet), '\n'))
      : '';
  const fileName = isEdit
    ? (sources.file?.name ?? fileNames.document)
    : `result.${extensionOf(output, serialization)}`;
  return { output, bytes, fileName, value: value || undefined, isEdit, updates, milliseconds };
}

function adaptive(value: Item[], separator: string): string {
  return serialize(value, { method: 'adaptive', 'item-separator': separator });
}

/** Logs the first traces as they come, and the last ones at the end. */
function tracing<Result>(log: (line: string) => void, run: (trace: Options['trace']) => Result): Result {
  const write = (value: Item[], label: string | undefined): void =>
    log(label ? `${label} ${adaptive(value, ', ')}` : adaptive(value, ', '));
  const last: Parameters<typeof write>[] = [];
  let count = 0;
  try {
    return run((value, label) => {
      if (++count <= firstTraces) write(value, label);
      else if (last.push([value, label]) > lastTraces) last.shift();
    });
  } finally {
    const skipped = count - firstTraces - last.length;
    if (skipped > 0) log(`… ${skipped.toLocaleString('en')} more …`);
    for (const [value, label] of last) write(value, label);
  }
}

function orReason<Result>(task: () => Result): Result | string {
  try {
    return task();
  } catch (error) {
    return problemOf(error).description;
  }
}

/** Whether the result is a new version of the whole input, as from a copy-modify, rather than a part of it. */
function isCopyOf(input: Document, query: (input: Document) => Item[]): boolean {
  const [item, ...others] = query(input);
  if (others.length > 0 || item === input) return false;
  const root = item instanceof Document ? item.documentElement : item;
  return (
    root instanceof Element &&
    root.nodeName === input.documentElement!.nodeName &&
    (root !== item || !root.parentNode)
  );
}

function extensionOf(output: string, { method }: SerializationParameters = {}): string {
  if (method === 'json' || method === 'html' || method === 'xhtml') return method;
  return method !== 'text' && /^\s*</.test(output) ? 'xml' : 'txt';
}
