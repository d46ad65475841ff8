import type { ParentNode, XdmNode } from '../base/dom.ts';
import { fail, type Position } from '../base/error.ts';
import { keepShape } from '../base/keep-shape.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import type { Output } from '../nodes/output.ts';
import { parentOf } from '../xdm/accessors.ts';
import { describeItem } from '../xdm/atomize.ts';
import { isNode, type Item } from '../xdm/item.ts';
import type { Plan } from './plan.ts';

/** The update primitives, as Update 3.0, 8.1 names them, and those of the updating `xqup:` functions. */
export type UpdateKind =
  | 'insertBefore'
  | 'insertAfter'
  | 'insertInto'
  | 'insertIntoAsFirst'
  | 'insertIntoAsLast'
  | 'insertAttributes'
  | 'delete'
  | 'replaceNode'
  | 'replaceValue'
  | 'replaceElementContent'
  | 'rename'
  | 'put'
  | 'declareNamespace'
  | 'moveNamespace'
  | 'dropUnusedNamespaces'
  | 'replaceDoctype';

/** Each kind of update carries its own logic, so a bundle holds only the kinds that its queries make. */
export interface Primitive<Operand> {
  readonly kind: UpdateKind;
  /** Checks an update against the others and schedules its work. It changes no node. */
  plan(plan: Plan, target: XdmNode, operand: Operand, at: Position | undefined): void;
}

export interface PendingUpdate<Operand = unknown> {
  readonly primitive: Primitive<Operand>;
  readonly target: XdmNode;
  readonly operand: Operand;
  readonly at: Position | undefined;
}

/** A pending update list (Update 3.0, 2.1). */
export class PendingUpdates {
  /** A `try` that fails cuts this back to its earlier length. */
  readonly list: PendingUpdate[] = [];
  /** For `modifiedCopy`: the node that stands for a copy, and so counts as parentless. */
  readonly original: XdmNode | undefined;

  constructor(original?: XdmNode) {
    this.original = original;
    keepShape(PendingUpdates);
  }

  add<Operand>(
    primitive: Primitive<Operand>,
    target: XdmNode,
    operand: Operand,
    at: Position | undefined,
  ): void {
    this.list.push({ primitive, target, operand, at });
  }

  parentOf(node: XdmNode): ParentNode | null {
    return node === this.original ? null : parentOf(node);
  }
}

/** The body of a main module. One without a result may get no `output`, and one that is not updating no `updates`. */
export type Evaluation = (
  context: DynamicContext,
  output: Output | undefined,
  updates: PendingUpdates | undefined,
) => Suspension | undefined;

/** The rest of an evaluation that has met a promise. It runs `finish` as soon as it has ended, with no wait between. */
export type Suspension = <Result>(file: string | undefined, finish: () => Result) => Promise<Result>;

/** Notes the list that a call ends with, once it is complete, so that revalidation can say which update failed it. */
export function setFinalUpdates(context: DynamicContext, updates: PendingUpdates): void {
  context.memory.set(setFinalUpdates, updates);
}

/** There are none while the query is being evaluated, as in a modify clause. */
export function finalUpdatesOf(context: DynamicContext): PendingUpdates | undefined {
  return context.memory.get(setFinalUpdates) as PendingUpdates | undefined;
}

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
