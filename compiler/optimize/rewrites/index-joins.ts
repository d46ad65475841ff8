import { builtin } from '../../builtins/index.ts';
import * as b from '../../core/build.ts';
import { clone } from '../../core/clone.ts';
import { bothStrings } from '../../core/infer-effects.ts';
import { make, mapChildren } from '../../core/make.ts';
import { codepointCollation } from '../../core/module.ts';
import type { ComparisonOperator, Expression, Of } from '../../core/tree.ts';
import { dependsOn, variableOfType } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { filtered, isFilter, termsOf } from '../filters.ts';
import { failsAtOnceIfEver, isRepeatable, LoopLevels } from '../loop-levels.ts';
import { isHarmless, siteOf, treeRewrite, type Site } from '../rewrite.ts';

const mirrored: Record<ComparisonOperator, ComparisonOperator> = {
  eq: 'eq',
  ne: 'ne',
  lt: 'gt',
  le: 'ge',
  gt: 'lt',
  ge: 'le',
};

/** `key operator probe`, where the key comes from each item of the loop and the probe from an outer loop. */
interface Join {
  readonly term: Of<'compare'>;
  readonly key: Expression;
  readonly operator: ComparisonOperator;
  readonly probe: Expression;
}

function joinOf(
  term: Expression,
  { variable, source }: Of<'for'>,
  levels: LoopLevels,
  level: number,
): Join | undefined {
  if (term.kind !== 'compare' || term.operator === 'ne' || !isRepeatable(term)) return undefined;
  const keyIsLeft = dependsOn(term.left, variable);
  const [key, probe] = keyIsLeft ? [term.left, term.right] : [term.right, term.left];
  if (!dependsOn(key, variable) || dependsOn(probe, variable)) return undefined;
  const indexLevel = Math.max(levels.of(source), levels.of(key, variable));
  if (indexLevel >= level || levels.of(probe) <= indexLevel) return undefined;
  return { term, key, operator: keyIsLeft ? term.operator : mirrored[term.operator], probe };
}

/** The items of the loop that pass the join's term. Where the index cannot answer, or fails, the plain loop does. */
function matches(loop: Of<'for'>, { term, key, operator, probe }: Join): Expression {
  const { at, variable, source } = loop;
  const item = b.reference(at, variable);
  const entries = clone(
    make({ ...loop, body: make({ kind: 'tuple', at, values: [item, key], many: [false, true] }) }),
  );
  const index = b.call(at, 'op:index', [entries]);
  const result: t.StaticType = t.optional(source.facts.type);
  const body = make({
    kind: 'call',
    at,
    callee: builtin('op:probe'),
    args: [index, clone(probe)],
    constants: [operator, term.general],
    result,
  });
  if (!term.facts.canFail && bothStrings(key.facts.type, probe.facts.type) && failsAtOnceIfEver(source))
    return body;
  const scan = clone(make({ ...loop, body: b.conditional(term, item) }));
  const catches = [{ tests: [{}], variable: variableOfType('error', t.itemOf(t.anySequence)), body: scan }];
  return make({ kind: 'try', at, body, catches, speculative: true });
}

function indexed(loop: Of<'for'>, levels: LoopLevels, level: number, site: Site): Expression | undefined {
  const { source, body, position } = loop;
  if (
    position ||
    !isFilter(body) ||
    !t.mayBeMany(source.facts.type) ||
    !isRepeatable(source) ||
    b.isCall(source, 'op:to')
  ) {
    return undefined;
  }
  const terms = termsOf(body.test);
  const joins = terms.map((term) => joinOf(term, loop, levels, level));
  const usable = joins.filter((join, i): join is Join => {
    // The index tests its term first, and on every item, where the loop might have been guarded or cut short.
    const mayLead = i === 0 || (isHarmless(terms[i]) && terms.slice(0, i).every(isHarmless));
    return (
      join !== undefined && mayLead && !(site.caught && (terms[i].facts.canFail || source.facts.canFail))
    );
  });
  const join = usable.find(({ operator }) => operator === 'eq') ?? usable.at(0);
  if (!join) return undefined;
  const rest = filtered(
    terms.filter((term) => term !== join.term),
    body.then,
  );
  const found = matches(loop, join);
  return rest.kind === 'variable' && rest.variable === loop.variable
    ? found
    : make({ ...loop, source: found, body: rest });
}

/**
 *     for $p in P return S[key = $p/@id]
 *     for $p in P return op:probe(op:index(S, key), $p/@id)
 *
 * `lift-invariants` then builds the index once: a hash table for equality, a sorted array for order. The matches
 * keep the order of `S`.
 */
export const indexJoins = treeRewrite('index-joins', (tree, root) => {
  if (root.settings.defaultCollation !== codepointCollation) return tree;
  const levels = new LoopLevels(root.inFunction);
  const visit = (given: Expression, level: number, site: Site): Expression => {
    const node = mapChildren(given, (child, index) =>
      visit(child, levels.enter(given, index, level), siteOf(given, index, site)),
    );
    const replaced = node.kind === 'for' ? indexed(node, levels, level, site) : undefined;
    if (replaced) site.fired();
    return replaced ?? node;
  };
  return visit(tree, Number(root.inFunction), root);
});
