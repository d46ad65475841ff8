import { fail } from '../error.ts';
import type { XdmNode } from '../nodes/dom.ts';
import { describeItem } from '../values/atomize.ts';
import { isNode, type Item } from '../values/item.ts';

/** The target of an update expression, which must be a node of one of these DOM types. */
export function checkTarget(
  target: Item | null,
  nodeTypes: readonly number[],
  code: string,
  expression: string,
): XdmNode {
  if (target === null) fail('XUDY0027', `The target of "${expression}" is an empty sequence.`);
  if (isNode(target) && nodeTypes.includes(target.nodeType)) return target;
  return fail(code, `The target of "${expression}" cannot be ${describeItem(target)}.`);
}

export function withoutParent(target: XdmNode): string {
  return `The target of the update, ${describeItem(target)}, has no parent.`;
}
