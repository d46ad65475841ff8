import type { XdmNode } from '../base/dom.ts';
import { type DynamicContext, loadedDocuments } from '../context/dynamic-context.ts';
import type { Options, SerializationParameters } from '../context/options.ts';
import { withinQuery } from '../interop/within-query.ts';
import { MarkupWriter } from '../serialize/markup-writer.ts';
import { encodeOutput } from '../serialize/output-encoding.ts';
import { serializeSequence } from '../serialize/serialize.ts';
import type { SourceDocument } from '../source/document.ts';
import { isChanged, isSourceDocument } from '../source/read-source.ts';
import { applyUpdates } from '../update/apply.ts';
import { PendingUpdates } from '../update/pending-updates.ts';
import { writeSource, writeSourceBytes } from '../write/document.ts';
import { canShareSource } from '../xdm/accessors.ts';
import type { Sequence } from '../xdm/item.ts';
import type { Query, Variables } from './query.ts';
import { evaluateToItems } from './run-query.ts';
import { type SourceContext, sourceContext, type SourceInput } from './source-context.ts';

/** A document to be stored. */
export interface SourceWrite {
  readonly uri: string;
  /** Bytes if the document was read from bytes, or if its parameters name an encoding. */
  readonly content: string | Uint8Array;
  readonly node: XdmNode;
  readonly parameters?: SerializationParameters;
}

export interface SourceEdits {
  /** The input with its edits. It is the very input if there were none. */
  readonly output: string | Uint8Array;
  /** The documents from `fn:doc` and `fn:collection` that were edited. */
  readonly documents: readonly SourceWrite[];
  readonly puts: readonly SourceWrite[];
  /** Whether the pending update list was empty. */
  readonly isEmpty: boolean;
  /** What a mixed query returned, for `serializeSequence`. */
  readonly result: Sequence;
  /** Its `item` is the document of the input. */
  readonly context: SourceContext;
  /** Takes back the updates to any DOM nodes that the caller passed. */
  undo(): void;
}

/** Runs an updating query on text, and returns all that is to be written. It does not call `options.put`. */
export function editSources(
  query: Query,
  input?: SourceInput,
  variables?: Variables,
  options?: Options,
): SourceEdits {
  const stored: Omit<SourceWrite, 'content'>[] = [];
  const put: Options['put'] = (node, uri, parameters) =>
    stored.push({ node: node as unknown as XdmNode, uri, parameters });
  const context = sourceContext(input, variables, { ...options, put });
  return withinQuery(query.file, () => {
    const updates = new PendingUpdates();
    const result = evaluateToItems(query, context, updates);
    // No one sees source text after an error, except a failed revalidation as it looks for the update to blame.
    const isPrivate = !query.mode?.revalidate && updates.list.every(({ target }) => canShareSource(target));
    const { undo } = applyUpdates(updates, context, query.mode, isPrivate);
    try {
      const { item } = context;
      return {
        output: item && isChanged(item) ? sourceOf(item, context) : (input ?? ''),
        documents: changedDocuments(context),
        puts: stored.map((each) => ({ ...each, content: contentOf(each.node, each.parameters, context) })),
        isEmpty: updates.list.length === 0,
        result,
        context,
        undo,
      };
    } catch (error) {
      undo();
      throw error;
    }
  });
}

function changedDocuments(context: DynamicContext): SourceWrite[] {
  return Array.from(loadedDocuments(context)).flatMap(([uri, node]) =>
    isSourceDocument(node) && isChanged(node) ? { uri, node, content: sourceOf(node, context) } : [],
  );
}

function sourceOf(document: SourceDocument, { options }: DynamicContext): string | Uint8Array {
  return (document.tree.index.bytes ? writeSourceBytes : writeSource)(document, options);
}

function contentOf(
  node: XdmNode,
  parameters: SerializationParameters | undefined,
  context: DynamicContext,
): string | Uint8Array {
  if (parameters) {
    const text = serializeSequence([node], parameters);
    return parameters.encoding || parameters['byte-order-mark'] ? encodeOutput(text, parameters) : text;
  }
  const writer = new MarkupWriter(context);
  writer.item(node);
  const document = writer.soleSourceDocument();
  return document ? sourceOf(document, context) : writer.finish();
}
