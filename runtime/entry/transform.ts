// The export `transform`, which takes and gives text.
import { detached } from '../base/bounded-cache.ts';
import { ELEMENT, type ElementNode, type Transaction, unrecorded, type XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import { failGiven, isBytes, isDomNode } from '../base/given-value.ts';
import { keepShapesOf } from '../base/keep-shape.ts';
import { budgetOf } from '../context/budget.ts';
import { type DynamicContext, loadedDocuments } from '../context/dynamic-context.ts';
import type { Options, SerializationParameters } from '../context/options.ts';
import type { XmlNode } from '../context/public-values.ts';
import type { Crossing } from '../interop/to-javascript.ts';
import { withinQuery } from '../interop/within-query.ts';
import { nextDescendant } from '../nodes/axes.ts';
import { documentUriOf } from '../nodes/base-uri.ts';
import { TreeBuilder } from '../nodes/builder.ts';
import { copyOf } from '../nodes/copy.ts';
import { MarkupWriter } from '../serialize/markup-writer.ts';
import { encodeOutput } from '../serialize/output-encoding.ts';
import { serializeSequence } from '../serialize/serialize.ts';
import { keeperOf } from '../source/changes.ts';
import { readSource, sourceKind } from '../source/kind.ts';
import type { SourceNode } from '../source/node.ts';
import { isSourceDocument, type SourceDocument } from '../source/parent.ts';
import { DenseUpdates } from '../stream/batches.ts';
import { applyUpdates } from '../update/apply.ts';
import { attributeList } from '../update/attributes.ts';
import { setValue } from '../update/journal.ts';
import { writeSource, writeSourceBytes } from '../write/document.ts';
import { indentedText } from '../write/passes/new-file.ts';
import { Passes } from '../write/passes/passes.ts';
import type { WriteOptions } from '../write/plan.ts';
import { isDocumentNode, stringValue } from '../xdm/accessors.ts';
import type { Sequence } from '../xdm/item.ts';
import { type Call, callContext, checkVariables, runCall, whenDone } from './call.ts';
import type { Query, Variables } from './query.ts';

/** Its first argument. An empty string or nothing leaves the context item absent. */
export type SourceInput = string | Uint8Array | XdmNode | null | undefined;

export interface SourceContext extends DynamicContext {
  readonly item: XdmNode | null;
  readonly options: Options & Pick<Crossing, 'exportNode'> & WriteOptions;
}

/** The large parts that only some queries need. Generated code names those of its query, so no others are bundled. */
export interface Links {
  /** Where a callback may get nodes. */
  readonly copierForCaller?: typeof copierForCaller;
  /** For any update but a deletion. */
  readonly Passes?: typeof Passes;
  /** Likewise, where there are very many. */
  readonly DenseUpdates?: new () => DenseUpdates;
  /** For output declarations. */
  readonly serializeSequence?: typeof serializeSequence;
  /** For `fn:put`. */
  readonly storedContent?: typeof storedContent;
  /** For an updating query that returns a value. */
  readonly TreeBuilder?: typeof TreeBuilder;
}

/** For a caller that runs any query. */
export function allLinks(): Links {
  return { copierForCaller, Passes, DenseUpdates, serializeSequence, storedContent, TreeBuilder };
}

/** The nodes that `transform` reads are private, so a callback gets a parentless copy in a real DOM. */
export function copierForCaller(
  variables: Variables,
  options: Options | undefined,
): (node: XdmNode) => XdmNode {
  let host: DynamicContext | undefined;
  return (node) => {
    if (!node.treeKind) return node;
    const given = [...Object.values(variables ?? {}).flat(), options?.document];
    host ??= callContext(
      null,
      null,
      null,
      given.filter((each) => isDomNode(each) && !each.treeKind),
    );
    return withDetachedText(copyOf(host, node));
  };
}

function withDetachedText(copy: XdmNode): XdmNode {
  for (let node: XdmNode | null = copy; node !== null; node = nextDescendant(node, copy)) {
    const leaves =
      node.nodeType === ELEMENT ? attributeList(node as ElementNode) : isDocumentNode(node) ? [] : [node];
    for (const leaf of leaves) setValue(unrecorded, leaf, detached(stringValue(leaf)));
  }
  return copy;
}

export function sourceContext(
  input: SourceInput,
  variables: Variables,
  options: Options | undefined,
  links: Links,
): SourceContext {
  const isText = typeof input === 'string' || isBytes(input);
  if (!isText && input !== undefined && input !== null && !keeperOf(input)) {
    failGiven('XML as a string, as bytes or from loadXml', input, 'the input of transform');
  }
  keepShapesOf(emptyContext);
  const copy = links.copierForCaller?.(variables, options);
  // A loaded node is the caller's own, except while it shows edits that will be dropped.
  const exportNode = copy && ((node: XdmNode) => (keeperOf(node)?.edited.length === 0 ? node : copy(node)));
  const { baseUri: uri, entities, loadDtd } = options ?? {};
  return {
    variables: checkVariables(variables),
    item: input ? (isText ? readSource(input, { uri, entities, loadDtd }) : input) : null,
    // V8 is several times as slow to add properties after a spread.
    options: Object.assign({}, options, { exportNode, Passes: links.Passes }),
    factory: sourceKind,
    isTransform: true,
    budget: budgetOf(options),
    memory: new Map(),
  };
}

function emptyContext(): SourceContext {
  return sourceContext(null, null, undefined, {});
}

/** Bytes come back as a `Buffer` where they were given as one, whether or not they were changed. */
function likeInput(output: string | Uint8Array, input: SourceInput): string | Uint8Array {
  // A text of about the input's length may as well be made of slices of it.
  if (typeof output === 'string')
    return typeof input === 'string' && 2 * output.length > input.length ? output : detached(output);
  return isBytes(input) ? Object.setPrototypeOf(output, Object.getPrototypeOf(input)) : output;
}

function textOf(
  document: SourceDocument,
  { options }: DynamicContext,
  asBytes = !!document.index.first.bytes,
): string | Uint8Array {
  return (asBytes ? writeSourceBytes : writeSource)(document, options);
}

export interface SerializedResult {
  readonly output: string | Uint8Array;
  /** The result, if it is one document that was read from text, or a copy of one, and is written as XML. */
  readonly document?: SourceDocument;
  readonly context: SourceContext;
}

/** Runs a query that is not updating. Its result is bytes if its input is, or if they are asked for. */
export function serializeResult(
  query: Query,
  input: SourceInput,
  variables: Variables,
  options: Options | undefined,
  links: Links,
  asBytes = isBytes(input),
): SerializedResult {
  const open = (): SourceContext => sourceContext(input, variables, options, links);
  const { serialization } = query;
  if (serialization) {
    return runCall(
      query,
      open,
      (context) => new links.TreeBuilder!(context),
      ({ context, output: { items } }) => {
        const text = links.serializeSequence!(items, serialization);
        const isXml = /^(xml|xhtml)$/.test(serialization.method ?? 'xml');
        const document = isXml && items.length === 1 && isSourceDocument(items[0]) ? items[0] : undefined;
        return { output: asBytes ? encodeOutput(text, serialization) : text, document, context };
      },
    );
  }
  return runCall(
    query,
    open,
    (context) => new MarkupWriter(context),
    ({ context, output }) => {
      const document = output.soleSourceDocument();
      if (document) return { output: textOf(document, context, asBytes), document, context };
      return { output: asBytes ? encodeOutput(output.finish()) : output.finish(), context };
    },
  );
}

/** `transform` of a query that is not updating: its serialized result. */
export function transformQuery(
  query: Query,
  input?: SourceInput,
  variables?: Variables,
  options?: Options,
  links: Links = {},
): string | Uint8Array {
  return whenDone(serializeResult(query, input, variables, options, links), ({ output }) =>
    likeInput(output, input),
  );
}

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
  /** The other documents that were edited, and then the nodes of `fn:put`. */
  readonly writes: readonly SourceWrite[];
  /** Whether the pending update list was empty. */
  readonly isEmpty: boolean;
  /** What a mixed query returned, for `serializeSequence`. */
  readonly result: Sequence;
  readonly context: SourceContext;
  /** Takes back the updates to any DOM nodes that the caller passed. */
  undo(): void;
}

/** Runs an updating query on text, and returns all that is to be written. It does not call `options.put`. */
export function editSources(
  query: Query,
  input: SourceInput,
  variables: Variables,
  options: Options | undefined,
  links: Links,
): SourceEdits {
  const [open, finish] = sourceEditing(query, input, variables, options, links);
  const updates = links.DenseUpdates && !query.mode?.revalidate ? new links.DenseUpdates() : undefined;
  return runCall(
    query,
    open,
    (context) => links.TreeBuilder && new links.TreeBuilder(context),
    finish,
    updates,
  );
}

/** How such a call begins and ends. A stream ends it once for each part of its input. */
export function sourceEditing(
  query: Query,
  input: SourceInput,
  variables: Variables,
  options: Options | undefined,
  links: Links,
): [open: () => SourceContext, finish: (call: Call<SourceContext, TreeBuilder | undefined>) => SourceEdits] {
  const stored: Omit<SourceWrite, 'content'>[] = [];
  const put: Options['put'] = (node, uri, parameters) =>
    stored.push({ node: node as unknown as XdmNode, uri, parameters });
  return [
    () => sourceContext(input, variables, Object.assign({}, options, { put }), links),
    ({ context, output, updates }) => {
      // No one sees source text after an error, except a failed revalidation as it looks for the update to blame.
      const isPrivate =
        !query.mode?.revalidate && updates.list.every(({ target }) => target.treeKind && !keeperOf(target));
      const isEmpty = updates.list.length === 0;
      // A result would show the updates to its nodes.
      const batched =
        isPrivate && !output?.items.length
          ? (updates as Partial<DenseUpdates>).writeInBatches?.(context, query.mode, isBytes(input))
          : undefined;
      const { journal, transactions } = applyUpdates(updates, context, query.mode, isPrivate);
      try {
        const own = context.item && ((keeperOf(context.item)?.document ?? context.item) as SourceDocument);
        const writes = otherEditedDocuments(context, own, transactions);
        for (const { node, uri, parameters } of stored.splice(0))
          writes.push({ node, uri, parameters, content: links.storedContent!(node, parameters, context) });
        const { exportNode } = context.options;
        return {
          output:
            batched ??
            (own && (own.isEdited() || own.tree.keeper)
              ? textOf(own, context, isBytes(input))
              : ((input ?? '') as string)),
          // A node that cannot be copied must fail before anything is stored.
          writes:
            options?.put && exportNode
              ? writes.map((each) => ({ ...each, node: exportNode(each.node) }))
              : writes,
          isEmpty,
          result: output?.items ?? [],
          context,
          undo: () => journal.undo(),
        };
      } catch (error) {
        journal.undo();
        throw error;
      } finally {
        for (const transaction of transactions) transaction.close();
      }
    },
  ];
}

/** Those from `fn:doc` and `fn:collection`, and loaded ones that came in any other way. */
function otherEditedDocuments(
  context: DynamicContext,
  own: XdmNode | null,
  transactions: readonly Transaction[],
): SourceWrite[] {
  if (transactions.length === 0 && loadedDocuments(context).size === 0) return [];
  const uris = new Map<XdmNode, string | null>(
    transactions.map(({ document }) => [document, documentUriOf(document)]),
  );
  for (const [uri, node] of loadedDocuments(context)) uris.set(node, uri);
  return Array.from(uris).flatMap(([node, uri]) => {
    if (node === own || !isSourceDocument(node) || !node.isEdited()) return [];
    uri ??= fail(
      'FOUP0002',
      'transform leaves a loaded document as it is. To store its edits, load it with a baseUri.',
    );
    return { uri, node, content: textOf(node, context) };
  });
}

export function storedContent(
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
  if (document) return textOf(document, context);
  const indented =
    context.options.matchIndent &&
    indentedText(copyOf(context, node) as SourceNode, context.item as XdmNode | null);
  return indented || writer.finish();
}

/** `transform` of an updating query: the edited input. */
export function transformUpdate(
  query: Query,
  input?: SourceInput,
  variables?: Variables,
  options?: Options,
  links: Links = {},
): string | Uint8Array {
  return whenDone(editSources(query, input, variables, options, links), (edits) => {
    storeWrites(query, options, edits);
    return likeInput(edits.output, input);
  });
}

export function storeWrites(query: Query, options: Options | undefined, { writes, undo }: SourceEdits): void {
  try {
    withinQuery(query.file, () => {
      for (const { node, uri, parameters, content } of writes) {
        if (!options?.put) fail('FOUP0002', `Cannot store "${uri}": pass a function as options.put.`);
        options.put(node as XdmNode & XmlNode, detached(uri), parameters, likeInput(content, null));
      }
    });
  } catch (error) {
    undo();
    throw error;
  }
}
