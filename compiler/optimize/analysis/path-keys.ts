// A filter's items and key as the runtime's `PathKey`, where both are steps by name.
import { xmlnsNamespace, type KeyStep } from '../../../runtime/base/dom.ts';
import type { PathKey } from '../../../runtime/operators/keyed.ts';
import * as b from '../../core/build.ts';
import type { Expression, Of, Variable } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';

/** Steps by name, and what they start from. */
interface Path {
  readonly start: Expression;
  readonly steps: readonly Of<'step'>[];
}

/** Takes off what makes no difference to the caller. */
type Unwrap = (node: Expression) => Expression;

function asItIs(node: Expression): Expression {
  return b.isCall(node, 'op:descendant-origins') && !t.mayBeMany(node.args[0].facts.type)
    ? node.args[0]
    : node;
}

function isNamed({ test }: Of<'step'>): boolean {
  return (
    test.local !== undefined &&
    test.namespace !== undefined &&
    test.namespace !== xmlnsNamespace &&
    !test.annotation &&
    !test.schemaTest &&
    test.nodeKind !== 'processing-instruction'
  );
}

/** The steps to children that end an expression, of which the very last may be on another axis. */
function pathOf(given: Expression, lastAxis: string, unwrap: Unwrap): Path {
  const node = unwrap(given);
  const last = node.kind === 'for' && !node.position ? node.body : node;
  const step = last.kind === 'atomize' && !last.typed && lastAxis === 'attribute' ? last.operand : last;
  const isStep =
    step.kind === 'step' &&
    isNamed(step) &&
    (step.axis === 'child' || step.axis === lastAxis) &&
    (step.axis === 'attribute') === (step.test.nodeKind === 'attribute') &&
    (node.kind !== 'for' || b.isReference(step.origin, node.variable));
  if (!isStep) return { start: node, steps: [] };
  const before = node.kind === 'for' ? node.source : step.origin;
  // A table has either the descendants at any depth, or those at the end of a line of children.
  const { start, steps } =
    step.axis === 'descendant' ? { start: unwrap(before), steps: [] } : pathOf(before, 'child', unwrap);
  return { start, steps: [...steps, step] };
}

function keyStep({ test }: Of<'step'>): KeyStep {
  return [test.namespace || null, test.local!];
}

export interface Keyed {
  /** The items are those that the key's steps reach from each of these nodes in turn. */
  readonly start: Expression;
  readonly key: PathKey;
}

/** For the items of `source`, and the untyped `values` of each. */
export function keyedBy(
  source: Expression,
  item: Variable,
  values: Expression,
  unwrap: Unwrap = asItIs,
): Keyed | undefined {
  if (!t.isUntyped(values.facts.type)) return undefined;
  const own = pathOf(values.kind === 'atomize' ? values.operand : values, 'attribute', unwrap);
  const { start, steps } = pathOf(source, 'descendant', unwrap);
  if (steps.length === 0 || !b.isReference(own.start, item)) return undefined;
  const [namespace, local] = keyStep(steps.at(-1)!);
  const path = own.steps.map(keyStep);
  const attribute = own.steps.at(-1)?.axis === 'attribute' ? path.pop() : undefined;
  const parents = steps[0].axis === 'child' ? steps.slice(0, -1).map(keyStep) : undefined;
  return { start, key: { parents, namespace, local, path: path.length > 0 ? path : undefined, attribute } };
}
