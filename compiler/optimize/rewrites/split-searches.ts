import * as b from '../../core/build.ts';
import { childrenOf } from '../../core/children.ts';
import { clone } from '../../core/clone.ts';
import { bothStrings } from '../../core/infer-effects.ts';
import { mayHold } from '../../core/kinds.ts';
import { make } from '../../core/make.ts';
import { nameOfItem } from '../../core/naming.ts';
import type { Axis, Expression, Of } from '../../core/tree.ts';
import { variableOver } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { filtered, isFilter, isPlainFilter, isSideways, termsOf } from '../analysis/filters.ts';
import { attempt } from '../analysis/join-shapes.ts';
import { comparisonIn, testOf } from '../analysis/join-tests.ts';
import { isRepeatable, sweep, type Place } from '../analysis/loop-levels.ts';
import { isAxis, isAxisOfEach, mappingOf } from '../analysis/mappings.ts';
import { isHarmless, isMovable, treeRewrite } from '../analysis/rewrite.ts';

/** Each part takes a copy of the code around it. */
const mostParts = 4;

/** The operands of a `,` or a `|` among which is a sideways step. */
function partsOf(node: Expression): readonly Expression[] | undefined {
  const list = node.kind === 'sort' && t.itemsAre(node.facts.type, t.anyNode) ? node.operand : node;
  if (list.kind !== 'sequence' || !isHarmless(list) || !isRepeatable(list)) return undefined;
  const parts = list.items.flatMap((item) => (node === list ? [item] : (partsOf(item) ?? [item])));
  return parts.length <= mostParts && parts.some((part) => isAxis(mappingOf(part).source))
    ? parts
    : undefined;
}

function exists(items: Expression): Expression {
  return b.call(items.at, 'fn:exists', [items]);
}

/** A question about some item of a mapping, as the same question about what one node of its axis gives. */
function askedOfEach(
  items: Expression,
  isSet: boolean,
  ask: (items: Expression) => Expression,
  place: Place,
): Expression | undefined {
  const whole = mappingOf(items, { isSet });
  const parts = partsOf(whole.source);
  if (parts) {
    const questions = parts.map((part) => ask(whole.from(part)));
    return b.logical(
      'or',
      questions.map((question) => split(question, place) ?? question),
    );
  }
  const { source, first, from } = mappingOf(items, { isSet, keepsFilters: true });
  if (place.levels.of(whole.source) < place.level) return undefined;
  if (!isAxis(source)) {
    const origins = whole.source;
    if (!isAxisOfEach(origins)) return undefined;
    const level = place.levels.enter(origins, 1, place.level);
    const question = split(ask(whole.from(origins.body)), { ...place, level });
    return question && exists(make({ ...origins, body: b.conditional(question, b.literal(items.at, true)) }));
  }
  // A loop that tests the nodes is a search already, and may have a key of its own.
  const body = first?.kind === 'for' ? first.body : undefined;
  const isSearch = body ? isFilter(body.kind === 'let' ? body.body : body) : ask === exists && !first;
  if (isSearch) return undefined;
  return exists(b.forEach(nameOfItem(source), source, (item) => b.conditional(ask(from(item)), item)));
}

function splitComparison(node: Of<'compare'>, place: Place): Expression | undefined {
  const isSet = !node.facts.canFail || bothStrings(node.left.facts.type, node.right.facts.type);
  for (const side of ['right', 'left'] as const) {
    const [values, other] = side === 'right' ? [node.right, node.left] : [node.left, node.right];
    // In another order of the pairs, an error might come before the answer.
    const keepsOrder = isSet || !t.mayBeMany(other.facts.type);
    const isSearchable = node.operator === 'eq' || place.levels.of(other) < place.level;
    const ask = (items: Expression): Expression =>
      make({ ...node, left: clone(other), right: clone(other), [side]: items });
    const found = keepsOrder && isSearchable && askedOfEach(values, isSet, ask, place);
    if (found) return found;
  }
  return undefined;
}

/** `every` item differs from a value unless one equals it, or one of the two is missing. */
function splitInequality(loop: Of<'for'>): Expression | undefined {
  const { at, variable, position, body } = loop;
  if (position || !isFilter(body) || !b.isCall(body.test, 'fn:not') || mayHold(loop, 'userCall'))
    return undefined;
  const differs = comparisonIn(body.test.args[0]);
  if (differs.kind !== 'compare' || differs.operator !== 'ne') return undefined;
  const equals = b.truth(make({ ...differs, operator: 'eq' }));
  const test = testOf(equals, variable);
  if (!test || t.mayBeEmpty(body.then.facts.type)) return undefined;
  const source = b.isCall(loop.source, 'op:reverse-axis') ? loop.source.args[0] : loop.source;
  const some = (...terms: Expression[]): Expression =>
    exists(clone(make({ ...loop, source, body: filtered(terms, body.then) })));
  const isMissing = (values: Expression): Expression => b.call(at, 'fn:empty', [clone(values)]);
  const areSingle = childrenOf(differs).every(({ facts }) => !t.mayBeMany(facts.type));
  const quick = b.logical('or', [
    ...(t.mayBeEmpty(test.probe.facts.type) ? [b.logical('and', [isMissing(test.probe), some()])] : []),
    ...(t.mayBeEmpty(test.key.facts.type) ? [some(isMissing(test.key))] : []),
    areSingle ? some(equals) : some(equals, body.test),
  ]);
  return isHarmless(loop) ? quick : attempt(quick, exists(loop));
}

function splitExistence(items: Expression, place: Place): Expression | undefined {
  if (b.isCall(items, 'fn:index-of') && items.args.length === 2) {
    const [left, right] = items.args;
    return bothStrings(left.facts.type, right.facts.type)
      ? split(make({ kind: 'compare', at: items.at, operator: 'eq', general: true, left, right }), place)
      : undefined;
  }
  const unequal = items.kind === 'for' && splitInequality(items);
  if (unequal) return unequal;
  return askedOfEach(items, true, exists, place);
}

/** The axes of one node that have no node in common, by where they lead. */
const regions: Partial<Record<Axis, string>> = {
  self: 'self',
  parent: 'above',
  ancestor: 'above',
  child: 'below',
  descendant: 'below',
  preceding: 'before',
  'preceding-sibling': 'before',
  following: 'after',
  'following-sibling': 'after',
};

/** The node that some nodes are found from, and where they lie from there. */
function placeOf(node: Expression): { origin: Expression; region?: string } {
  if (isPlainFilter(node) || b.isCall(node, 'op:reverse-axis')) return placeOf(childrenOf(node)[0]);
  if (node.kind === 'step') return { origin: node.origin, region: regions[node.axis] };
  return { origin: node, region: t.mayBeMany(node.facts.type) ? undefined : 'self' };
}

function areApart(one: Expression, other: Expression): boolean {
  if (!t.itemsMayBe(one.facts.type, other.facts.type.item)) return true;
  const [a, c] = [placeOf(one), placeOf(other)];
  const haveOneOrigin = a.origin.kind === 'variable' && b.isReference(c.origin, a.origin.variable);
  return haveOneOrigin && a.region !== undefined && c.region !== undefined && a.region !== c.region;
}

function splitCount({ at, args: [items] }: Of<'call'>): Expression | undefined {
  const parts = partsOf(items);
  const addUp =
    items.kind !== 'sort' ||
    parts?.every(
      (part, i) => part.facts.distinct && parts.slice(0, i).every((other) => areApart(part, other)),
    );
  return addUp
    ? parts
        ?.map((part) => b.call(at, 'fn:count', [part]))
        .reduce((left, right) => make({ kind: 'arithmetic', at, operator: '+', left, right }))
    : undefined;
}

/** The same list, with something done to each part. */
function withEachPart(list: Expression, change: (part: Expression) => Expression): Expression | undefined {
  const parts = partsOf(list)?.map((part) => change(list.kind === 'sort' ? b.sort(part) : part));
  return parts && (list.kind === 'sort' ? b.sort(b.sequence(list.at, parts)) : b.sequence(list.at, parts));
}

/**
 * What may be the first or the last node of a path down from `following` or `preceding`. It lies below the first or the
 * last node of the axis that has any, or below one that is nested with that.
 */
function atEndOfPath(
  path: Expression,
  isLast: boolean,
  pick: (from: Expression) => Expression,
): Expression | undefined {
  const { at } = path;
  const { source, from } = mappingOf(path, { isSet: true });
  const step = b.isCall(source, 'op:reverse-axis') ? source.args[0] : source;
  if (path.kind !== 'sort' || !isHarmless(path) || !isSideways(step) || step.axis.endsWith('sibling'))
    return undefined;
  const variable = variableOver(nameOfItem(step), step);
  const item = b.reference(at, variable);
  const below = from(item);
  if (below.facts.origin?.variable !== variable) return undefined;
  const inOrder = step.facts.ordered ? step : b.call(at, 'op:reverse-axis', [step]);
  const body = b.conditional(exists(below), item);
  const nested = b.forEach(
    variable.name,
    pick(make({ kind: 'for', at, variable, position: null, source: inOrder, body })),
    (origin) =>
      isLast
        ? b.call(at, 'op:except', [
            make({ ...step, origin, axis: 'ancestor-or-self' }),
            make({ ...step, origin: clone(step.origin), axis: 'ancestor' }),
          ])
        : make({ ...step, origin, axis: 'descendant-or-self' }),
  );
  return b.sort(from(nested));
}

function split(node: Expression, place: Place): Expression | undefined {
  if (place.level === 0 || !isRepeatable(node) || !isMovable(node, place.site)) return undefined;
  if (node.kind === 'compare') return node.general ? splitComparison(node, place) : undefined;
  if (isPlainFilter(node)) {
    const isJoin = termsOf(node.body.test).some((term) => testOf(term, node.variable));
    return isJoin && isHarmless(node)
      ? withEachPart(node.source, (source) => clone(make({ ...node, source })))
      : undefined;
  }
  if (node.kind !== 'call' || node.args.length === 0) return undefined;
  const { name } = node.callee;
  const [items, position] = node.args;
  if (name === 'fn:count') return splitCount(node);
  if (
    /^(fn:head|op:last)$/.test(name) ||
    (name === 'op:item-at' && position.kind === 'literal' && position.value === 1)
  ) {
    const pick = (from: Expression): Expression => make({ ...node, args: node.args.with(0, from) });
    const candidates = withEachPart(items, pick) ?? atEndOfPath(items, name === 'op:last', pick);
    return candidates && pick(candidates);
  }
  const asksForNode = /^fn:(boolean|not)$/.test(name) && t.itemsAre(items.facts.type, t.anyNode);
  const found = (asksForNode || /^fn:(exists|empty)$/.test(name)) && splitExistence(items, place);
  return found ? (/^fn:(not|empty)$/.test(name) ? b.not(found) : found) : undefined;
}

/**
 *     @k = preceding::x/v/text()              exists(preceding::x[$k = v/text()])
 *     (preceding::a | preceding::b)[last()]   ((preceding::a)[last()] | (preceding::b)[last()])[last()]
 *     count(preceding::x | ancestor::x)       count(preceding::x) + count(ancestor::x)
 *
 * A question about a path or a union that starts with sideways steps becomes a question about each step alone, which
 * an index or a remembered walk can answer. It skips what comes after the answer, so it needs that no `try` could miss
 * those errors.
 */
export const splitSearches = treeRewrite('split-searches', (tree, root) =>
  sweep(tree, root, { matters: (node) => mayHold(node, 'sideways'), after: split }),
);
