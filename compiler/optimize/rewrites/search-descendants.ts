import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Expression, Of, Variable } from '../../core/tree.ts';
import { nodeRewrite } from '../analysis/rewrite.ts';

/** The child steps from a variable that an expression is a sequence or union of. */
function childSteps(node: Expression, from: Variable): Of<'step'>[] | undefined {
  if (node.kind === 'sort') return childSteps(node.operand, from);
  if (node.kind === 'sequence') {
    const parts = node.items.map((item) => childSteps(item, from));
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
  const isChildStep = node.kind === 'step' && node.axis === 'child' && node.origin.kind === 'variable';
  return isChildStep && (node.origin as Of<'variable'>).variable === from ? [node] : undefined;
}

/** The steps as searches, if the nodes that they start from are all the descendants-or-selves of some others. */
function searched(source: Expression, steps: readonly Of<'step'>[]): Expression | undefined {
  if (source.kind === 'sort') return searched(source.operand, steps);
  if (source.kind === 'for') {
    const body = searched(source.body, steps);
    return body && make({ ...source, body });
  }
  if (source.kind !== 'step' || source.axis !== 'descendant-or-self' || source.test.nodeKind)
    return undefined;
  return b.share('origin', source.origin, (origin) =>
    b.sequence(
      source.at,
      steps.map((step) => make({ ...step, origin, axis: 'descendant' })),
    ),
  );
}

/**
 *     $x//(a | b)
 *     $x/descendant::a | $x/descendant::b
 *
 * A search by name skips through the index in `transform`, and visits each node once in a DOM. Always safe.
 */
export const searchDescendants = nodeRewrite('search-descendants', ['sort'], (node) => {
  if (node.kind !== 'sort' || node.operand.kind !== 'for') return undefined;
  const { variable, source, body } = node.operand;
  const steps = childSteps(body, variable);
  const found = steps && searched(source, steps);
  return found && b.sort(found);
});
