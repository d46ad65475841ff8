import { toDouble } from '../../../runtime/xdm/numeric.ts';
import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Expression, Of } from '../../core/tree.ts';
import { dependsOn } from '../../core/variables.ts';
import { familyOfType } from '../../types/static-type.ts';
import { isFilter, termsOf } from '../analysis/filters.ts';
import { isMovable, nodeRewrite, type Site } from '../analysis/rewrite.ts';

function first(count: number, items: Expression): Expression {
  return b.call(items.at, 'op:take', [items, b.literal(items.at, count)]);
}

function numberOf(node: Expression | undefined): number | undefined {
  return node?.kind === 'literal' && /^(integer|double)$/.test(String(familyOfType(node.facts.type)))
    ? toDouble(node.value)
    : undefined;
}

function countToExistence({ at, operator, left, right }: Of<'compare'>, site: Site): Expression | undefined {
  if (!b.isCall(left, 'fn:count') || !isMovable(left.args[0], site)) return undefined;
  const question = `${operator} ${numberOf(right)}`;
  if (/^(gt 0|ne 0|ge 1)$/.test(question)) return b.call(at, 'fn:exists', left.args);
  return /^(eq 0|le 0|lt 1)$/.test(question) ? b.call(at, 'fn:empty', left.args) : undefined;
}

function limitLoop(node: Of<'for'>, site: Site): Expression | undefined {
  const { position, source, body } = node;
  if (!isFilter(body) || !isMovable(source, site) || !dependsOn(body.test, position)) return undefined;
  const [term] = termsOf(body.test);
  if (term.kind !== 'compare' || term.left.kind !== 'variable' || term.left.variable !== position)
    return undefined;
  const limit = numberOf(term.right);
  const isUpperBound = term.operator === 'lt' || term.operator === 'le' || term.operator === 'eq';
  if (!isUpperBound || limit === undefined || !Number.isSafeInteger(limit) || limit < 1) return undefined;
  return make({ ...node, source: first(limit, source) });
}

function limitSubsequence(node: Of<'call'>, site: Site): Expression | undefined {
  const [items, ...bounds] = node.args;
  const end = (numberOf(bounds[0]) ?? NaN) + (numberOf(bounds[1]) ?? NaN);
  if (items.kind === 'variable' || !isMovable(items, site) || !Number.isSafeInteger(end) || end < 1)
    return undefined;
  return make({ ...node, args: [first(end, items), ...bounds] });
}

/**
 *     count(S) > 0               exists(S)
 *     S[position() le 3]         the same over op:take(S, 3)
 *
 * `exists`, `some`, `[1]` and the like stop at their answer anyway; this brings other spellings to that form.
 * The items after the answer go unevaluated, so it needs that no `try` could miss their errors.
 */
export const stopEarly = nodeRewrite('stop-early', ['compare', 'for', 'call'], (node, site) => {
  if (node.kind === 'compare') return countToExistence(node, site);
  if (node.kind === 'for') return limitLoop(node, site);
  return b.isCall(node, 'fn:subsequence') ? limitSubsequence(node, site) : undefined;
});
