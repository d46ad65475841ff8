import * as b from '../../core/build.ts';
import { variablesBoundBy } from '../../core/children.ts';
import { make } from '../../core/make.ts';
import type { Expression, Of } from '../../core/tree.ts';
import { freeVariables } from '../../core/variables.ts';
import { filtered, isFilter, termsOf } from '../analysis/filters.ts';
import { isHarmless, isMovable, nodeRewrite, type Site } from '../analysis/rewrite.ts';

/** Splits terms into those that can be tested first, and the rest. A term that can fail may be guarded by any before it. */
function split(
  test: Expression,
  canLead: (term: Expression) => boolean,
  site: Site,
): [Expression[], Expression[]] {
  const [early, late]: Expression[][] = [[], []];
  let passesAll = true;
  for (const term of termsOf(test)) {
    const moves = canLead(term) && (late.length === 0 || (isHarmless(term) && passesAll));
    (moves ? early : late).push(term);
    if (!moves) passesAll &&= isMovable(term, site);
  }
  return [early, late];
}

function outOfLoop(node: Of<'for'>, filter: Of<'if'>, site: Site): Expression | undefined {
  if (!isMovable(node.source, site)) return undefined;
  const bound = variablesBoundBy(node);
  // The loop may be empty, and then its test would not have run.
  const canLead = (term: Expression): boolean =>
    isHarmless(term) && !bound.some((variable) => freeVariables(term).has(variable));
  const [early, late] = split(filter.test, canLead, site);
  return early.length === 0
    ? undefined
    : filtered(early, make({ ...node, body: filtered(late, filter.then) }));
}

function aboveLets({ at, bindings }: Of<'let'>, filter: Of<'if'>, site: Site): Expression | undefined {
  const indexes = new Map(bindings.map(({ variable }, index) => [variable, index]));
  const fixed = bindings.findLastIndex(({ value }) => !isMovable(value, site));
  const lastNeeded = (term: Expression): number =>
    [...freeVariables(term)].reduce((last, variable) => Math.max(last, indexes.get(variable) ?? -1), fixed);
  const [early, late] = split(
    filter.test,
    (term) => isMovable(term, site) && lastNeeded(term) < bindings.length - 1,
    site,
  );
  if (early.length === 0) return undefined;
  const cut = early.reduce((last, term) => Math.max(last, lastNeeded(term)), -1) + 1;
  return b.bind(
    at,
    bindings.slice(0, cut),
    filtered(early, b.bind(at, bindings.slice(cut), filtered(late, filter.then))),
  );
}

/**
 *     for $a in A, $b in B let $v := V where P($a) and Q($b) return R
 *     for $a in A where P($a) for $b in B where Q($b) let $v := V return R
 *
 * A term passes a `for` only if it cannot fail, and a `let` only if no `try` could miss the value's errors.
 */
export const moveWhere = nodeRewrite('move-where', ['if'], (node, site) => {
  if (node.kind === 'for' && isFilter(node.body)) return outOfLoop(node, node.body, site);
  if (node.kind === 'let' && isFilter(node.body)) return aboveLets(node, node.body, site);
  if (isFilter(node) && isFilter(node.then))
    return filtered([...termsOf(node.test), ...termsOf(node.then.test)], node.then.then);
  return undefined;
});
