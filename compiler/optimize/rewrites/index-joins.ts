import { builtin } from '../../builtins/index.ts';
import * as b from '../../core/build.ts';
import { clone } from '../../core/clone.ts';
import { bothStrings } from '../../core/infer-effects.ts';
import { make, mapChildren } from '../../core/make.ts';
import { codepointCollation } from '../../core/module.ts';
import type { ComparisonOperator, Expression, Of } from '../../core/tree.ts';
import { dependsOn, factsOfType, variableOfType } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { failsAtOnceIfEver, mayStopShort } from '../early-exit.ts';
import { filtered, isFilter, termsOf } from '../filters.ts';
import { isRepeatable, LoopLevels } from '../loop-levels.ts';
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

/** The items of the loop that pass the join's term, in their own order. */
function probed(loop: Of<'for'>, { term, key, operator, probe }: Join): Expression {
  const { at, variable, source } = loop;
  const entry = make({ kind: 'tuple', at, values: [b.reference(at, variable), key], many: [false, true] });
  const args = [b.call(at, 'op:index', [clone(make({ ...loop, body: entry }))]), clone(probe)];
  const result = t.optional(source.facts.type);
  return make({
    kind: 'call',
    at,
    callee: builtin('op:probe'),
    args,
    constants: [operator, term.general],
    result,
  });
}

/** Where the index fails, or has no order for the values that it meets, the loop tests every item as before. */
function withFallback(loop: Of<'for'>, join: Join, rest: Expression): Expression {
  const { at, source } = loop;
  const matches = probed(loop, join);
  const body = make({ kind: 'tuple', at, values: [matches], many: [true] });
  const catches = [
    { tests: [{}], variable: variableOfType('error', t.itemOf(t.anySequence)), body: b.empty(at) },
  ];
  return b.share('answer', make({ kind: 'try', at, body, catches, speculative: true }), (tuple) => {
    const isAnswered = b.call(at, 'fn:exists', [tuple]);
    const found = make({
      kind: 'field',
      at,
      tuple,
      index: 0,
      many: true,
      value: factsOfType(matches.facts.type),
    });
    const test = make({ kind: 'logical', at, operator: 'or', operands: [isAnswered, join.term] });
    return make({
      ...loop,
      source: b.conditional(isAnswered, found, source),
      body: b.conditional(test, rest),
    });
  });
}

function indexed(loop: Of<'for'>, levels: LoopLevels, level: number): Expression | undefined {
  const { source, body, position, variable } = loop;
  const isIndexable = t.mayBeMany(source.facts.type) && isRepeatable(source) && !b.isCall(source, 'op:to');
  if (position || !isFilter(body) || !isIndexable) return undefined;
  const terms = termsOf(body.test);
  // The index tests its term first, which an earlier term may have been guarding.
  const joins = terms
    .filter((_, i) => i === 0 || terms.slice(0, i + 1).every(isHarmless))
    .map((term) => joinOf(term, loop, levels, level))
    .filter((join) => join !== undefined);
  const join = joins.find(({ operator }) => operator === 'eq') ?? joins.at(0);
  if (!join) return undefined;
  const rest = filtered(
    terms.filter((term) => term !== join.term),
    body.then,
  );
  if (join.term.facts.canFail || !bothStrings(join.key.facts.type, join.probe.facts.type))
    return withFallback(loop, join, rest);
  const matches = probed(loop, join);
  return rest.kind === 'variable' && rest.variable === variable
    ? matches
    : make({ ...loop, source: matches, body: rest });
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
  const visit = (given: Expression, level: number, stopsShort: boolean, site: Site): Expression => {
    const node = mapChildren(given, (child, index) =>
      visit(
        child,
        levels.enter(given, index, level),
        mayStopShort(given, stopsShort),
        siteOf(given, index, site),
      ),
    );
    if (node.kind !== 'for' || ((stopsShort || site.caught) && !failsAtOnceIfEver(node.source))) return node;
    const replaced = indexed(node, levels, level);
    if (replaced) site.fired();
    return replaced ?? node;
  };
  return visit(tree, Number(root.inFunction), false, root);
});
