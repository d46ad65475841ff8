// One query on one input. Nothing here reads or writes a file by itself.

import type { Options } from '../../../runtime/context/options.ts';
import { runCall } from '../../../runtime/entry/call.ts';
import type { Query, Variables } from '../../../runtime/entry/query.ts';
import {
  allLinks,
  editSources,
  serializeResult,
  sourceContext,
  type SourceContext,
  type SourceWrite,
} from '../../../runtime/entry/transform.ts';
import { withinQuery } from '../../../runtime/interop/within-query.ts';
import { TreeBuilder } from '../../../runtime/nodes/builder.ts';
import { encodeOutput } from '../../../runtime/serialize/output-encoding.ts';
import { serializeSequence } from '../../../runtime/serialize/serialize.ts';
import type { Sequence } from '../../../runtime/xdm/item.ts';
import { areSameBytes } from '../read-files.ts';
import { bytesOf } from './local-resources.ts';

export interface Call {
  readonly query: Query;
  readonly content: Uint8Array | undefined;
  readonly variables: Variables;
  readonly options: Options;
}

/** What a query gives, whether it is updating or not. */
export interface Evaluation {
  readonly output: Uint8Array;
  /** Whether nothing may be added to the output. */
  readonly isExact: boolean;
  /** Whether the output can take the place of the input. */
  readonly replacesInput: boolean;
  readonly context: SourceContext;
  /** The other documents that it changed or stored. */
  readonly writes: readonly SourceWrite[];
  readonly matchedNothing: boolean;
  /** Serializes what a mixed query returned beside its updates. */
  readonly value?: () => Uint8Array;
}

/** The output is what `transform` returns. */
export function evaluate(call: Call): Evaluation {
  const { query, content, variables, options } = call;
  if (query.updating) return update(call);
  const result = serializeResult(query, content, variables, options, allLinks(), true);
  const output = bytesOf(result.output);
  const source = result.document?.tree.index;
  return {
    output,
    isExact: source !== undefined,
    replacesInput: source !== undefined && content !== undefined && source.uri === options.baseUri,
    context: result.context,
    writes: [],
    matchedNothing: output.length === 0 || areSameBytes(content, output),
  };
}

/** A file that was read comes as bytes, and stays exactly as it is. So does the output of the text method. */
function withLastLineEnd(write: SourceWrite): SourceWrite {
  const { content, parameters } = write;
  if (typeof content !== 'string' || parameters?.method === 'text' || /[\r\n]$/.test(content)) return write;
  return { ...write, content: content + (/\r?\n/.exec(content)?.[0] ?? '\n') };
}

function update({ query, content, variables, options }: Call): Evaluation {
  const { output, writes, isEmpty, result, context } = editSources(
    query,
    content,
    variables,
    options,
    allLinks(),
  );
  const serialized = (): Uint8Array =>
    encodeOutput(serializeSequence(result, query.serialization), query.serialization);
  return {
    output: bytesOf(output),
    isExact: true,
    replacesInput: true,
    context,
    writes: writes.map(withLastLineEnd),
    matchedNothing: isEmpty,
    value: result.length > 0 ? () => withinQuery(query.file, serialized) : undefined,
  };
}

/** For a query that is not updating. The output is what `list` makes of its items. */
export function search(
  { query, content, variables, options }: Call,
  list: (items: Sequence) => string,
): Evaluation {
  return runCall(
    query,
    () => sourceContext(content, variables, options, allLinks()),
    (context) => new TreeBuilder(context),
    ({ context, output: { items } }) => ({
      output: Buffer.from(list(items)),
      isExact: true,
      replacesInput: false,
      context,
      writes: [],
      matchedNothing: items.length === 0,
    }),
  );
}
