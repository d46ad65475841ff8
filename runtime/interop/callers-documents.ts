// The caller's code runs in the middle of a query, and may change the documents that the query is going through.
import type { XdmNode } from '../base/dom.ts';
import { markUncatchable, XQueryError } from '../base/error.ts';
import { dismissPromises, isDomNode } from '../base/given-value.ts';
import { type DynamicContext, loadedDocuments, remember } from '../context/dynamic-context.ts';
import { keeperOf } from '../source/changes.ts';
import type { Keeper } from '../source/tree.ts';
import { staleUpdates } from '../update/journal.ts';
import { isNode, type Sequence } from '../xdm/item.ts';

export function failChanged(): never {
  const description =
    'A document was changed while the query was using it, so the query has updated nothing.';
  throw markUncatchable(new XQueryError(staleUpdates, description));
}

/** The nodes that have been found in a call's variables and arguments, at any depth. */
export function convertedNodes(context: DynamicContext): XdmNode[] {
  return remember(context, convertedNodes, () => []);
}

/** Returns a function that visits the nodes that a call has been given since the last time. */
export function followGivenNodes(context: DynamicContext, visit: (node: XdmNode) => void): () => void {
  for (const value of [context.item, ...Object.values(context.variables)]) {
    const list = value as ArrayLike<unknown> | null | undefined;
    const nodes = !isDomNode(list) && isDomNode(list?.[0]) ? Array.from(list) : [value];
    for (const node of nodes) if (isDomNode(node)) visit(node);
  }
  const documents = loadedDocuments(context);
  const converted = convertedNodes(context);
  let seen = 0;
  let next = 0;
  return () => {
    while (next < converted.length) visit(converted[next++]);
    if (documents.size > seen) for (const node of documents.values()) visit(node);
    seen = documents.size;
  };
}

/** Runs a callback, and fails if it edits a loaded document that the call or the callback was given. */
export function withoutEdits(
  context: DynamicContext,
  args: readonly Sequence[],
  run: () => unknown,
): unknown {
  const { keepers, note, catchUp } = remember(context, withoutEdits, () => {
    const keepers = new Set<Keeper>();
    const note = (node: XdmNode): void => {
      const keeper = keeperOf(node);
      if (keeper) keepers.add(keeper);
    };
    return { keepers, note, catchUp: followGivenNodes(context, note) };
  });
  catchUp();
  for (const items of args) for (const item of items) if (isNode(item)) note(item);
  if (keepers.size === 0) return run();
  const before = Array.from(keepers, (keeper) => ({ keeper, state: keeper.state }));
  const returned = run();
  if (before.every(({ keeper, state }) => keeper.state === state)) return returned;
  dismissPromises(returned);
  return failChanged();
}
