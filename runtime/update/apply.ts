import { DOCUMENT, type XdmNode } from '../base/dom.ts';
import { type DynamicContext, forgetTree } from '../context/dynamic-context.ts';
import { ownDocuments } from '../nodes/documents.ts';
import { afterChildEdits } from '../nodes/slimdom.ts';
import { parentOf } from '../xdm/accessors.ts';
import { annotationsInUse } from '../xdm/annotations.ts';
import { describeItem } from '../xdm/atomize.ts';
import type { PendingUpdate, PendingUpdates } from './pending-updates.ts';
import { failAt, type Plan, planUpdates, PUT, type UpdateMode } from './plan.ts';
import { removeTypes } from './types.ts';

export interface AppliedUpdates {
  /** Brings back the same node objects. It cannot take back a put, and does nothing the second time. */
  undo(): void;
  /** The objects that have taken the place of nodes, since a DOM cannot rename. */
  readonly renamed: ReadonlyMap<XdmNode, XdmNode>;
}

/** upd:applyUpdates (Update 3.0, 8.2.3): after any error the nodes are as they were, unless they are private. */
export function applyUpdates(
  updates: PendingUpdates,
  context: DynamicContext,
  mode?: UpdateMode,
  isPrivate = false,
): AppliedUpdates {
  return carryOut(planUpdates(updates, context, mode, isPrivate));
}

function carryOut(plan: Plan): AppliedUpdates {
  const { updates, context, mode, journal, renamed } = plan;
  try {
    const marked = annotationsInUse() || mode?.revalidate ? removeTypes(journal, updates.list) : [];
    for (let stage = 0; stage < PUT; stage++) plan.run(stage);
    afterChildEdits();
    mode?.revalidate?.(
      marked.map((root) => plan.current(root)),
      journal,
      context,
    );
    afterChildEdits();
    plan.run(PUT);
  } catch (error) {
    journal.undo();
    throw error;
  }
  // A closure would keep the whole plan alive.
  return { undo: journal.undo.bind(journal), renamed };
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
  const { renamed } = carryOut(planUpdates(updates, context, mode, true));
  return copies.map((copy) => renamed.get(copy) ?? copy);
}
