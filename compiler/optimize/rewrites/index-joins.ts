import { builtin } from '../../builtins/index.ts';
import * as b from '../../core/build.ts';
import { clone } from '../../core/clone.ts';
import { bothStrings } from '../../core/infer-effects.ts';
import { nodesOfKind } from '../../core/kinds.ts';
import { make, mapChildren } from '../../core/make.ts';
import { codepointCollation } from '../../core/module.ts';
import type { ComparisonOperator, Expression, Of } from '../../core/tree.ts';
import { dependsOn, factsOfType, variableOfType } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { failsAtOnceIfEver, mayStopShort } from '../analysis/evaluation.ts';
import { filtered, isFilter, termsOf } from '../analysis/filters.ts';
import { isRepeatable, LoopLevels } from '../analysis/loop-levels.ts';
import { isHarmless, isMovable, siteOf, treeRewrite, type Site } from '../analysis/rewrite.ts';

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
  readonly term: Expression;
  readonly general: boolean;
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
  // A value comparison is empty where an operand is, and so is tested for its effective boolean value.
  const comparison = b.isCall(term, 'fn:boolean') ? term.args[0] : term;
  if (comparison.kind !== 'compare' || comparison.operator === 'ne' || !isRepeatable(term)) return undefined;
  const { left, right, operator, general } = comparison;
  const keyIsLeft = dependsOn(left, variable);
  const [key, probe] = keyIsLeft ? [left, right] : [right, left];
  if (!dependsOn(key, variable) || dependsOn(probe, variable)) return undefined;
  const indexLevel = Math.max(levels.of(source), levels.of(key, variable));
  if (indexLevel >= level || levels.of(probe) <= indexLevel) return undefined;
  return { term, general, key, operator: keyIsLeft ? operator : mirrored[operator], probe };
}

/** The items of the loop that pass the join's term, in their own order. */
function probed(loop: Of<'for'>, { general, key, operator, probe }: Join): Expression {
  const { at, variable, source } = loop;
  // A string needs no box, where an untyped value would.
  const plain = (operand: Expression): Expression =>
    bothStrings(key.facts.type, probe.facts.type)
      ? make({ kind: 'convert', at, operand, item: t.stringType.item, role: 'an operand' })
      : operand;
  const values = [b.reference(at, variable), plain(key)];
  const entry = make({ kind: 'tuple', at, values, many: [false, true] });
  const args = [b.call(at, 'op:index', [clone(make({ ...loop, body: entry }))]), clone(plain(probe))];
  const result = t.optional(source.facts.type);
  return make({
    kind: 'call',
    at,
    callee: builtin('op:probe'),
    args,
    constants: [operator, general],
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

/** Where a loop stands. */
interface Place {
  readonly site: Site;
  readonly levels: LoopLevels;
  readonly level: number;
  /** Its consumer may stop before the last item, or a `try` may see which error comes first. */
  readonly mayBeCutShort: boolean;
}

/** Moves the first terms into the loop's source, if they are the same in every run of the loop. */
function withFixedTerms(
  loop: Of<'for'>,
  terms: readonly Expression[],
  { levels }: Place,
): Expression | undefined {
  const { at, source, variable } = loop;
  if (terms.length === 0) return source;
  const areFixed = terms.every(
    (term) => isRepeatable(term) && levels.of(term, variable) <= levels.of(source),
  );
  return areFixed ? clone(make({ ...loop, body: filtered(terms, b.reference(at, variable)) })) : undefined;
}

function indexed(given: Of<'for'>, place: Place): Expression | undefined {
  const { body, position, variable } = given;
  const isIndexable =
    t.mayBeMany(given.source.facts.type) && isRepeatable(given.source) && !b.isCall(given.source, 'op:to');
  if (position || !isFilter(body) || !isIndexable) return undefined;
  const terms = termsOf(body.test);
  const joins = terms
    .map((term) => joinOf(term, given, place.levels, place.level))
    .filter((join) => join !== undefined);
  // A range has many matches, all of which the index would list where the loop needs only the first.
  const join =
    joins.find(({ operator }) => operator === 'eq') ?? (place.mayBeCutShort ? undefined : joins.at(0));
  if (!join) return undefined;

  // The index tests its term first, which an earlier term may have been guarding, and skips the others where it is false.
  const earlier = terms.slice(0, terms.indexOf(join.term));
  const canLead = isHarmless(join.term) && earlier.every((term) => isMovable(term, place.site));
  const guards = canLead ? [] : earlier;
  const source = withFixedTerms(given, guards, place);
  if (!source || (place.mayBeCutShort && !failsAtOnceIfEver(source))) return undefined;
  const loop = make({ ...given, source }) as Of<'for'>;
  const rest = filtered(
    terms.filter((term) => term !== join.term && !guards.includes(term)),
    body.then,
  );
  if (join.term.facts.canFail || !bothStrings(join.key.facts.type, join.probe.facts.type))
    return withFallback(loop, join, rest);
  const matches = probed(loop, join);
  return rest.kind === 'variable' && rest.variable === variable
    ? matches
    : make({ ...loop, source: matches, body: rest });
}

function testsMembership({ general, operator, left, right }: Of<'compare'>): boolean {
  return general && operator === 'eq' && (t.mayBeMany(left.facts.type) || t.mayBeMany(right.facts.type));
}

/** `A = B` is `some $key in B satisfies A = $key`, and so a join too where only `A` varies. */
function indexedMembership(node: Of<'compare'>, place: Place): Expression | undefined {
  const { levels, level } = place;
  if (level === 0 || !testsMembership(node)) return undefined;
  const { at, left, right } = node;
  const [probe, keys] = levels.of(left) > levels.of(right) ? [left, right] : [right, left];
  if (!t.mayBeMany(keys.facts.type) || b.isShortList(keys)) return undefined;
  const loop = b.forEach('key', keys, (key) =>
    b.conditional(make({ ...node, left: key, right: probe }), key),
  );
  const found = indexed(loop as Of<'for'>, { ...place, mayBeCutShort: true });
  return found && b.call(at, 'fn:exists', [found]);
}

function sweep(
  tree: Expression,
  root: Site,
  rule: (node: Expression, place: Place) => Expression | undefined,
): Expression {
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
    const replaced = rule(node, { site, levels, level, mayBeCutShort: stopsShort || site.caught });
    if (replaced) site.fired();
    return replaced ?? node;
  };
  return visit(tree, Number(root.inFunction), false, root);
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
  // Loops come first: an index for a term alone would leave its loop to test every item.
  const joined = sweep(tree, root, (node, place) => (node.kind === 'for' ? indexed(node, place) : undefined));
  if (!nodesOfKind(joined, 'compare').some(testsMembership)) return joined;
  return sweep(joined, root, (node, place) =>
    node.kind === 'compare' ? indexedMembership(node, place) : undefined,
  );
});
