import { fail, type Position } from '../error.ts';
import { ATTRIBUTE } from '../nodes/dom.ts';
import type { AttributeNode, ElementNode } from '../nodes/dom.ts';
import { describeItem } from '../values/atomize.ts';
import { isNode, type Item } from '../values/item.ts';
import { editAttributes } from './attributes.ts';
import type { PendingUpdates, Primitive } from './pending-updates.ts';
import { planRemoval } from './removal.ts';

const deletion: Primitive<null> = {
  kind: 'delete',
  plan(plan, target, _, at) {
    const parent = plan.updates.parentOf(target);
    if (parent === null) return;
    if (target.nodeType !== ATTRIBUTE) return planRemoval(plan, target);
    editAttributes(plan, parent as ElementNode, at);
    (plan.deletedAttributes ??= new Set()).add(target as AttributeNode);
  },
};

/** Update 3.0, 5.2, for one item of the target expression. */
export function deleteNode(updates: PendingUpdates, target: Item | null, at?: Position): void {
  if (target === null) return;
  if (!isNode(target)) fail('XUTY0007', `The target of "delete" cannot be ${describeItem(target)}.`);
  if (updates.parentOf(target) !== null) updates.add(deletion, target, null, at);
}
