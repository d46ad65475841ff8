import { make } from '../../core/make.ts';
import type { Expression } from '../../core/tree.ts';
import { dependsOn } from '../../core/variables.ts';
import { mayBeMany } from '../../types/static-type.ts';
import { isFilter } from '../analysis/filters.ts';
import { climbs } from '../analysis/loop-levels.ts';
import { nodeRewrite } from '../analysis/rewrite.ts';

function detached(outer: Expression): Expression | undefined {
  if (outer.kind !== 'for' || outer.body.kind !== 'for') return undefined;
  const inner = outer.body;
  const isPath = inner.source.facts.origin?.variable === outer.variable;
  if (
    !isPath ||
    outer.position ||
    inner.position ||
    !isFilter(inner.body) ||
    dependsOn(inner.body, outer.variable) ||
    (mayBeMany(outer.source.facts.type) && climbs(outer.source))
  )
    return undefined;
  const path = make({ ...outer, body: inner.source });
  return make({ ...inner, source: detached(path) ?? path });
}

/**
 *     A/b[P]
 *     (A/b)[P]
 *
 * The loops stay the same, but `A/b` becomes one expression, which can be lifted or indexed where only `P`
 * varies. Safe where `P` asks for neither a position nor the item of `A`. Ancestors stay apart, since each of them comes
 * back more often than the same list of them does.
 */
export const detachPredicates = nodeRewrite('detach-predicates', ['for'], detached);
