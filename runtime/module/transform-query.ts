import { MarkupWriter } from '../serialize/markup-writer.ts';
import { encodeOutput } from '../serialize/output-encoding.ts';
import { serializeSequence } from '../serialize/serialize.ts';
import { writeSource, writeSourceBytes } from '../text/write/document.ts';
import { isBytes } from './given-value.ts';
import type { Options } from './options.ts';
import type { Query, Variables } from './query.ts';
import { evaluateToItems } from './run-query.ts';
import { sourceContext, type SourceInput } from './source-context.ts';
import { withinQuery } from './within-query.ts';

/** The export `transform` of a query that is not updating: its serialized result, as bytes if it is given bytes. */
export function transformQuery(
  query: Query,
  input?: SourceInput,
  variables?: Variables,
  options?: Options,
): string | Uint8Array {
  const context = sourceContext(input, variables, options);
  const { serialization } = query;
  return withinQuery(query.file, () => {
    if (serialization) {
      const text = serializeSequence(evaluateToItems(query, context), serialization);
      return isBytes(input) ? encodeOutput(text, serialization) : text;
    }
    const writer = new MarkupWriter(context);
    query.evaluate(context, writer, undefined);
    const document = writer.soleSourceDocument();
    if (document) return (isBytes(input) ? writeSourceBytes : writeSource)(document, context.options);
    return isBytes(input) ? encodeOutput(writer.finish()) : writer.finish();
  });
}
