import { variableBoundTo } from '../core/children.ts';
import { mapChildren } from '../core/make.ts';
import type { Expression, Variable } from '../core/tree.ts';

/** Rewrites a tree from the leaves up. What the rule notes in `known` of a bound value then holds for its variable. */
export function rewriteKnowing<Knowledge>(
  tree: Expression,
  known: Map<Expression | Variable, Knowledge | undefined>,
  rule: (node: Expression) => Expression,
): Expression {
  const visit = (given: Expression): Expression =>
    rule(
      mapChildren(given, (child, index) => {
        const visited = visit(child);
        const variable = variableBoundTo(given, index);
        if (variable) known.set(variable, known.get(visited));
        return visited;
      }),
    );
  return visit(tree);
}
