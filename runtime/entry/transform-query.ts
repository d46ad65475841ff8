import { isBytes } from '../base/given-value.ts';
import type { Options } from '../context/options.ts';
import { withinQuery } from '../interop/within-query.ts';
import { MarkupWriter } from '../serialize/markup-writer.ts';
import { encodeOutput } from '../serialize/output-encoding.ts';
import { serializeSequence } from '../serialize/serialize.ts';
import type { SourceDocument } from '../source/document.ts';
import { isSourceDocument } from '../source/read-source.ts';
import { writeSource, writeSourceBytes } from '../write/document.ts';
import { checkCall } from './check-call.ts';
import type { Query, Variables } from './query.ts';
import { evaluateToItems } from './run-query.ts';
import { likeInput, type SourceContext, sourceContext, type SourceInput } from './source-context.ts';

/** The export `transform` of a query that is not updating: its serialized result, as bytes if it is given bytes. */
export function transformQuery(
  query: Query,
  input?: SourceInput,
  variables?: Variables,
  options?: Options,
): string | Uint8Array {
  checkCall(query, variables, options);
  const { output } = serializeResult(query, sourceContext(input, variables, options), isBytes(input));
  return likeInput(output, input);
}

export interface SerializedResult {
  readonly output: string | Uint8Array;
  /** The result, if it is one document that was read from text, or a copy of one, and is written as XML. */
  readonly document?: SourceDocument;
}

export function serializeResult(query: Query, context: SourceContext, asBytes: boolean): SerializedResult {
  const { serialization } = query;
  return withinQuery(query.file, () => {
    if (serialization) {
      const items = evaluateToItems(query, context);
      const text = serializeSequence(items, serialization);
      const { method = 'xml' } = serialization;
      return {
        output: asBytes ? encodeOutput(text, serialization) : text,
        document:
          items.length === 1 && isSourceDocument(items[0]) && /^(xml|xhtml)$/.test(method)
            ? items[0]
            : undefined,
      };
    }
    const writer = new MarkupWriter(context);
    query.evaluate(context, writer, undefined);
    const document = writer.soleSourceDocument();
    if (document) {
      return {
        output: (asBytes ? writeSourceBytes : writeSource)(document, context.options),
        document,
      };
    }
    return { output: asBytes ? encodeOutput(writer.finish()) : writer.finish() };
  });
}
