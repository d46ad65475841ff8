import { canShareSource, factoryOf, isDocumentNode, isXdmChild } from '../nodes/accessors.ts';
import { copyBaseUri } from '../nodes/base-uri.ts';
import { copyNode, copyOf } from '../nodes/copy.ts';
import { draftDocument, finishDocument } from '../nodes/documents.ts';
import { ELEMENT, type XdmNode } from '../nodes/dom.ts';
import { keepShapesOf } from '../nodes/keep-shape.ts';
import { sourceFactory } from '../text/nodes/factory.ts';
import type { SourceDocument } from '../text/nodes/document.ts';
import { readSource } from '../text/read-source.ts';
import { applyToCopies } from '../update/apply.ts';
import { budgetOf } from './budget.ts';
import { callContext } from './call-context.ts';
import type { DynamicContext } from './dynamic-context.ts';
import { failGiven, isBytes } from './given-value.ts';
import type { Options } from './options.ts';
import type { Variables } from './query.ts';
import type { Crossing } from './to-javascript.ts';

/** The first argument of `transform`. An empty string or nothing leaves the context item absent. */
export type SourceInput = string | Uint8Array | null | undefined;

export interface SourceContext extends DynamicContext {
  readonly item: SourceDocument | null;
  readonly options: Options & Required<Pick<Crossing, 'exportNode'>>;
}

/** The context of a call of `transform`, whose nodes are backed by source text. */
export function sourceContext(
  input: SourceInput,
  variables: Variables,
  options: Options | null | undefined,
): SourceContext {
  if (input !== undefined && input !== null && typeof input !== 'string' && !isBytes(input)) {
    failGiven('XML as a string or as bytes', input, 'the input of transform');
  }
  keepShapesOf(emptyContext);
  const parse = (xml: string | Uint8Array, uri: string | undefined): SourceDocument =>
    readSource(xml, { uri, entities: options?.entities, loadDtd: options?.loadDtd });
  let host: DynamicContext | undefined;
  const exportNode = (node: XdmNode): XdmNode =>
    hostCopy((host ??= callContext(null, variables, options)), node);
  return {
    item: input ? parse(input, options?.baseUri) : null,
    variables: variables ?? {},
    options: { ...options, exportNode },
    factory: sourceFactory,
    parse,
    sharing: { copyOf, applyToCopies },
    budget: budgetOf(options),
    memory: new Map(),
  };
}

function emptyContext(): SourceContext {
  return sourceContext(null, null, null);
}

/** The nodes over source text are private, so a callback gets a parentless copy in a real DOM. */
function hostCopy(host: DynamicContext, node: XdmNode): XdmNode {
  if (!canShareSource(node)) return node;
  let copy: XdmNode;
  if (isDocumentNode(node)) {
    const draft = draftDocument(host.factory());
    for (let child = node.firstChild; child !== null; child = child.nextSibling) {
      if (isXdmChild(child)) copyNode(factoryOf(draft.fragment), draft.fragment, child, undefined);
    }
    copy = finishDocument(host, draft);
  } else {
    // Without a parent of the other DOM, the copy of an element would share the source.
    const holder = node.nodeType === ELEMENT ? host.factory().createDocumentFragment() : null;
    copy = copyNode(host.factory(), holder, node, undefined);
    holder?.removeChild(copy);
  }
  copyBaseUri(node, copy);
  return copy;
}
