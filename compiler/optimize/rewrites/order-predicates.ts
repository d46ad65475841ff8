import { clone } from '../../core/clone.ts';
import { make } from '../../core/make.ts';
import type { Expression, Of } from '../../core/tree.ts';
import { dependsOn, freeVariables } from '../../core/variables.ts';
import { costOf } from '../analysis/evaluation.ts';
import { filtered, isFilter, termsOf } from '../analysis/filters.ts';
import { isHarmless, nodeRewrite } from '../analysis/rewrite.ts';

function cheapestFirst(terms: readonly Expression[]): Expression[] {
  const runs: Expression[][] = [[]];
  for (const term of terms) {
    if (isHarmless(term)) runs[runs.length - 1].push(term);
    else runs.push([term], []);
  }
  return runs.flatMap((run) => run.sort((a, b) => costOf(a) - costOf(b)));
}

/** Makes one filter of `S[P][Q]`, where `Q` is the cheaper. */
function merged(outer: Of<'for'>): Expression | undefined {
  const { source: inner, body: second } = outer;
  if (inner.kind !== 'for' || inner.position || outer.position) return undefined;
  const first = inner.body;
  if (!isFilter(first) || !isFilter(second)) return undefined;
  if (first.then.kind !== 'variable' || first.then.variable !== inner.variable) return undefined;
  if (!isHarmless(first.test) || !isHarmless(second.test)) return undefined;
  if (costOf(second.test) >= costOf(first.test)) return undefined;
  // Where only `Q` varies, `S[P]` does better to stay whole and be lifted.
  const variesAlike = [...freeVariables(second.test)].every(
    (variable) => variable === outer.variable || dependsOn(inner, variable),
  );
  if (!variesAlike) return undefined;
  const test = clone(first.test, new Map([[inner.variable, outer.variable]]));
  const terms = cheapestFirst([test, second.test].flatMap(termsOf));
  return make({ ...outer, source: inner.source, body: filtered(terms, second.then) });
}

/**
 *     .//note = "x" and @id = "a"      S[.//note = "x"][@id = "a"]
 *     @id = "a" and .//note = "x"      S[@id = "a" and .//note = "x"]
 *
 * Only among neighbours that cannot fail, since an operand may be guarding those after it.
 */
export const orderPredicates = nodeRewrite('order-predicates', ['logical', 'if'], (node) => {
  if (node.kind === 'for') return merged(node);
  if (node.kind !== 'logical') return undefined;
  const operands = cheapestFirst(node.operands);
  return operands.every((operand, i) => operand === node.operands[i])
    ? undefined
    : make({ ...node, operands });
});
