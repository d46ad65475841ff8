import type { XdmNode } from '../nodes/dom.ts';
import { type DynamicContext, remember } from './dynamic-context.ts';

/** The documents that this call has got from `options.documents`, by URI. */
export function loadedDocuments(context: DynamicContext): Map<string, XdmNode> {
  return remember(context, loadedDocuments, () => new Map());
}
