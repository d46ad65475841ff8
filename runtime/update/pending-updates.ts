import type { Position } from '../error.ts';
import { parentOf } from '../nodes/accessors.ts';
import type { ParentNode, XdmNode } from '../nodes/dom.ts';
import { keepShape } from '../nodes/keep-shape.ts';
import type { Plan } from './plan.ts';

/** The update primitives, as Update 3.0, 8.1 names them. */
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
  | 'put';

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
  /** For `modifiedCopy`: the nodes that stand for copies, and so count as parentless. */
  originals: readonly XdmNode[] | undefined;

  constructor(originals?: readonly XdmNode[]) {
    this.originals = originals;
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
    return this.originals?.includes(node) ? null : parentOf(node);
  }
}
