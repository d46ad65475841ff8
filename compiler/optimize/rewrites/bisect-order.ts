import * as b from '../../core/build.ts';
import { mayHold } from '../../core/kinds.ts';
import type { Expression, Of } from '../../core/tree.ts';
import { dependsOn } from '../../core/variables.ts';
import { failsAtOnceIfEver } from '../analysis/evaluation.ts';
import { filtered, isFilter, loopOver, termsOf } from '../analysis/filters.ts';
import { sweep, type Place } from '../analysis/loop-levels.ts';
import { isHarmless, isMovable, treeRewrite } from '../analysis/rewrite.ts';

function bisected(loop: Of<'for'>, { site, levels, level }: Place): Expression | undefined {
  const { at, variable, position, source, body } = loop;
  const isHeld =
    b.isCall(source, 'op:probe') || levels.of(source) < level || levels.owned(source, level, 'likely');
  if (position || !isFilter(body) || !source.facts.ordered) return undefined;
  const terms = termsOf(body.test);
  for (const term of terms) {
    const comparison = b.isCall(term, 'fn:boolean') ? term.args[0] : term;
    if (
      b.isCall(comparison, 'op:precedes', 'op:follows') &&
      isHarmless(term) &&
      isHeld &&
      failsAtOnceIfEver(source)
    ) {
      const side = comparison.args.findIndex((operand) => b.isReference(operand, variable));
      const other = comparison.args[1 - side];
      if (side >= 0 && !dependsOn(other, variable)) {
        const operator = b.isCall(comparison, 'op:precedes') === (side === 0) ? '<<' : '>>';
        const rest = filtered(
          terms.filter((each) => each !== term),
          body.then,
        );
        return loopOver(loop, b.call(at, 'op:beside', [source, other], [operator]), rest);
      }
    }
    if (!isMovable(term, site)) break;
  }
  return undefined;
}

/**
 *     $headings[. << $x]
 *     op:beside($headings, $x, "<<")
 *
 * A binary search, where the nodes are in document order and a loop meets them again.
 */
export const bisectOrder = treeRewrite('bisect-order', (tree, root) =>
  sweep(tree, root, {
    matters: (node) => mayHold(node, 'sideways'),
    after: (node, place) => (node.kind === 'for' ? bisected(node, place) : undefined),
  }),
);
