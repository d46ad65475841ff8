import * as b from '../../core/build.ts';
import { clone } from '../../core/clone.ts';
import { mayHold } from '../../core/kinds.ts';
import type { Expression, Of, Variable } from '../../core/tree.ts';
import { dependsOn } from '../../core/variables.ts';
import { failsAtOnceIfEver } from '../analysis/evaluation.ts';
import { filtered, isFilter, isSideways, loopOver, termsOf } from '../analysis/filters.ts';
import { widened } from '../analysis/join-shapes.ts';
import { comparisonIn } from '../analysis/join-tests.ts';
import { isRepeatable, sweep, type Place } from '../analysis/loop-levels.ts';
import { isHarmless, isMovable, treeRewrite } from '../analysis/rewrite.ts';

/** `. << $n`, `not(. >> $n)` or `empty($n) or . << $n`, as what it keeps of some nodes in document order. */
function cutBy(term: Expression, variable: Variable): ((nodes: Expression) => Expression) | undefined {
  const { at } = term;
  if (term.kind === 'logical' && term.operator === 'or' && term.operands.length === 2) {
    const fixed = term.operands.findIndex((operand) => !dependsOn(operand, variable));
    const cut = fixed >= 0 && cutBy(term.operands[1 - fixed], variable);
    return cut ? (nodes) => b.conditional(term.operands[fixed], clone(nodes), cut(nodes)) : undefined;
  }
  const isNegated = b.isCall(term, 'fn:not');
  const comparison = comparisonIn(isNegated ? term.args[0] : term);
  if (!b.isCall(comparison, 'op:precedes', 'op:follows')) return undefined;
  const side = comparison.args.findIndex((operand) => b.isReference(operand, variable));
  const other = comparison.args[1 - side];
  if (side < 0 || dependsOn(other, variable)) return undefined;
  const operator = b.isCall(comparison, 'op:precedes') === (side === 0) ? '<<' : '>>';
  return (nodes) => b.call(at, 'op:beside', [nodes, other], [isNegated ? `not ${operator}` : operator]);
}

function bisected(loop: Of<'for'>, { site, levels, level }: Place): Expression | undefined {
  const { at, variable, position, source, body } = loop;
  const isBackwards = isSideways(source) && !source.facts.ordered;
  if (position || !isFilter(body) || !(source.facts.ordered || isBackwards) || !failsAtOnceIfEver(source))
    return undefined;
  const terms = termsOf(body.test);
  const end = terms.findIndex((term) => !isMovable(term, site));
  const cuts = terms.map(
    (term, i) => (end < 0 || i < end) && isHarmless(term) && isRepeatable(term) && cutBy(term, variable),
  );
  if (!cuts.some(Boolean)) return undefined;
  const part = level > 0 && widened(isBackwards ? b.call(at, 'op:reverse-axis', [source]) : source);
  const isHeld =
    b.isCall(source, 'op:probe', 'op:beside') ||
    levels.of(source) < level ||
    levels.owned(source, level, 'possible');
  const nodes = part ? part.narrow(part.whole) : isHeld && !isBackwards && source;
  if (!nodes || !isRepeatable(nodes)) return undefined;
  const kept = cuts.reduce((some: Expression, cut) => (cut ? cut(some) : some), nodes);
  const rest = filtered(
    terms.filter((_, i) => !cuts[i]),
    body.then,
  );
  return loopOver(loop, isBackwards ? b.call(at, 'fn:reverse', [kept]) : kept, rest);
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
