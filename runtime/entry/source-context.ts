import type { XdmNode } from '../base/dom.ts';
import { failGiven, isBytes } from '../base/given-value.ts';
import { keepShapesOf } from '../base/keep-shape.ts';
import { budgetOf } from '../context/budget.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import type { Options } from '../context/options.ts';
import type { Crossing } from '../interop/to-javascript.ts';
import { copyOf } from '../nodes/copy.ts';
import type { SourceDocument } from '../source/document.ts';
import { sourceFactory } from '../source/factory.ts';
import { readSource } from '../source/read-source.ts';
import { applyToCopies } from '../update/apply.ts';
import { canShareSource } from '../xdm/accessors.ts';
import { callContext } from './call-context.ts';
import type { Variables } from './query.ts';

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
  // The nodes over source text are private, so a callback gets a parentless copy in a real DOM.
  const exportNode = (node: XdmNode): XdmNode =>
    canShareSource(node) ? copyOf((host ??= callContext(null, variables, options)), node) : node;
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

/** Bytes come back as a `Buffer` where they were given as one, whether or not they were changed. */
export function likeInput(output: string | Uint8Array, input: SourceInput): string | Uint8Array {
  return isBytes(input) && isBytes(output)
    ? Object.setPrototypeOf(output, Object.getPrototypeOf(input))
    : output;
}
