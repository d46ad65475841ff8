import { make } from '../../core/make.ts';
import type { Expression } from '../../core/tree.ts';
import { costOf } from '../measure.ts';
import { isHarmless, nodeRewrite } from '../rewrite.ts';

/**
 *     .//note = "x" and @id = "a"
 *     @id = "a" and .//note = "x"
 *
 * Only among neighbours that cannot fail, since an operand may be guarding those after it.
 */
export const orderPredicates = nodeRewrite('order-predicates', ['logical'], (node) => {
  if (node.kind !== 'logical') return undefined;
  const runs: Expression[][] = [[]];
  for (const operand of node.operands) {
    if (isHarmless(operand)) runs[runs.length - 1].push(operand);
    else runs.push([operand], []);
  }
  const operands = runs.flatMap((run) => run.sort((a, b) => costOf(a) - costOf(b)));
  return operands.every((operand, i) => operand === node.operands[i])
    ? undefined
    : make({ ...node, operands });
});
