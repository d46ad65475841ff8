import { DOCUMENT, type Transaction, type XdmNode } from '../base/dom.ts';
import { locate, type Position } from '../base/error.ts';
import { afterChildEdits } from '../base/slimdom.ts';
import { type DynamicContext, forgetTree } from '../context/dynamic-context.ts';
import { ownDocuments } from '../nodes/documents.ts';
import { parentOf } from '../xdm/accessors.ts';
import { describeItem } from '../xdm/atomize.ts';
import type { Journal } from './journal.ts';
import type { PendingUpdate, PendingUpdates } from './pending-updates.ts';
import { failAt, planUpdates, PUT, type UpdateMode } from './plan.ts';
import { mayMeetTypes, removeTypes } from './types.ts';

export interface AppliedUpdates {
  /** Its `undo` brings back the same node objects. It cannot take back a put, and does nothing the second time. */
  readonly journal: Journal;
  /** The objects that have taken the place of nodes, since a DOM cannot rename. */
  readonly renamed: ReadonlyMap<XdmNode, XdmNode>;
  /** Those of the loaded documents that were edited. In `transform` they are still open. */
  readonly transactions: readonly Transaction[];
}

/** upd:applyUpdates (Update 3.0, 8.2.3): after any error the nodes are as they were, unless they are private. */
export function applyUpdates(
  updates: PendingUpdates,
  context: DynamicContext,
  mode?: UpdateMode,
  isPrivate = false,
): AppliedUpdates {
  const plan = planUpdates(updates, context, mode, isPrivate);
  const { journal, renamed } = plan;
  const { list } = updates;
  const kind = isPrivate ? undefined : plan.treeKind;
  try {
    const transactions =
      kind?.begin(
        list.filter(({ primitive }) => primitive.kind !== 'put').map(({ target }) => target),
        journal,
      ) ?? [];
    const marked = mode?.revalidate || mayMeetTypes(list) ? removeTypes(journal, list) : [];
    // No one reads a private list again, and a million updates take a hundred MB in it.
    if (isPrivate) list.length = 0;
    plan.changeNodes();
    afterChildEdits();
    mode?.revalidate?.(
      marked.map((root) => plan.current(root)),
      journal,
      context,
    );
    afterChildEdits();
    if (!context.isTransform) for (const transaction of transactions) transaction.commit(context.options);
    plan.run(PUT);
    if (!context.isTransform) for (const transaction of transactions) transaction.close();
    return { journal, renamed, transactions };
  } catch (error) {
    journal.undo();
    throw error;
  }
}

export function refusePut({ primitive, at }: PendingUpdate): void {
  if (primitive.kind === 'put') failAt(at, 'XUDY0037', 'fn:put cannot be used in a modify clause.');
}

/** Ends the modify clause of a copy-modify (Update 3.0, 5.6), and returns the objects that the copies are now. */
export function applyToCopies(
  updates: PendingUpdates,
  copies: readonly XdmNode[],
  context: DynamicContext,
  mode?: UpdateMode,
): XdmNode[] {
  const inside = new Set<XdmNode | null>(copies);
  for (const update of updates.list) {
    refusePut(update);
    for (let node: XdmNode | null = update.target; !inside.has(node); node = parentOf(node)) {
      if (node === null) {
        const target = describeItem(update.target);
        failAt(
          update.at,
          'XUDY0014',
          `A modify clause may change only its copies, and ${target} is in none.`,
        );
      }
      inside.add(node);
    }
  }
  for (const copy of copies) {
    forgetTree(context, copy);
    if (copy.nodeType === DOCUMENT) ownDocuments(context).add(copy);
  }
  const { renamed } = applyUpdates(updates, context, mode, true);
  return copies.map((copy) => renamed.get(copy) ?? copy);
}

export function applyToCopy(
  updates: PendingUpdates,
  copy: XdmNode,
  context: DynamicContext,
  at: Position,
  mode?: UpdateMode,
): XdmNode {
  try {
    return applyToCopies(updates, [copy], context, mode)[0];
  } catch (error) {
    throw locate(error, at);
  }
}
