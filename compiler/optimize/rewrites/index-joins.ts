import * as b from '../../core/build.ts';
import { codepointCollationUri } from '../../../runtime/base/standard-uris.ts';
import { contains } from '../../core/children.ts';
import { clone } from '../../core/clone.ts';
import { mayHold } from '../../core/kinds.ts';
import { make, withAdded } from '../../core/make.ts';
import type { Expression, Of, Variable } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { failsAtOnceIfEver } from '../analysis/evaluation.ts';
import { isFilter, isPlainFilter, isSideways, withAllTerms } from '../analysis/filters.ts';
import {
  comparesStrings,
  indexed,
  isReused,
  isSure,
  joinOf,
  plain,
  probed,
  type Search,
} from '../analysis/indexed-filters.ts';
import { asFilter, attempt, byParents, withKeysBelow, withTestOfInnerLoop } from '../analysis/join-shapes.ts';
import { testOf } from '../analysis/join-tests.ts';
import { isRepeatable, scanOf, sweep, type Place } from '../analysis/loop-levels.ts';
import { isHarmless, isMovable, treeRewrite } from '../analysis/rewrite.ts';

/** `A = B` as a search of a set, where only `A` varies. */
function asMembership(node: Of<'compare'>, search: Search): Expression | undefined {
  const { at, left, right, general, operator, namespaces } = node;
  for (const [values, probe] of general && operator === 'eq'
    ? [
        [right, left],
        [left, right],
      ]
    : []) {
    const isSet = t.mayBeMany(values.facts.type) && !b.isShortList(values) && !b.isCall(values, 'op:to');
    if (
      !isSet ||
      !isRepeatable(node) ||
      ![values, probe].every(failsAtOnceIfEver) ||
      !isReused(values, probe, search)
    )
      continue;
    // What lies beside a node is different for each, and `asFilter` finds what they have in common.
    if (search.levels.of(values) >= search.level && contains(values, isSideways)) continue;
    const test = { general, key: values, operator, probe };
    const set = b.call(at, 'op:value-set', [plain(values, test)]);
    if (comparesStrings(test)) return b.call(at, 'op:has-string', [set, plain(probe, test)]);
    return b.call(at, 'op:has-value', [set, probe], [namespaces, values.facts.type]);
  }
  return undefined;
}

/** Whether any item is in a range of keys, or is not, follows from how many are, which takes a binary search. */
function anyInRange(given: Of<'for'>, plainWay: Expression, search: Search): Expression | undefined {
  const loop = withAllTerms(given);
  const { at, variable, position, source, body } = loop;
  if (
    position ||
    !isFilter(body) ||
    !/^(literal|variable)$/.test(body.then.kind) ||
    body.then.facts.type.occurrence !== '1'
  )
    return undefined;
  const isNegated = b.isCall(body.test, 'fn:not');
  const term = isNegated ? body.test.args[0] : body.test;
  const test = testOf(term, variable);
  const isRange = test && test.operator !== 'eq' && t.mayBeMany(source.facts.type) && isRepeatable(loop);
  const join = isRange && !b.isCall(source, 'op:to', 'op:probe') && joinOf(term, loop, search);
  // The children of an outer loop's item are too few to be worth sorting.
  const level = search.levels.of(source);
  if (join && level > 0 && !search.levels.owned(source, level, 'likely')) return undefined;
  if (!join || mayHold(loop, 'userCall') || !isMovable(loop, search.site)) return undefined;
  const count = b.call(at, 'fn:count', [probed(loop, join)]);
  const quick = b.compare(
    at,
    count,
    'ne',
    isNegated ? b.call(at, 'fn:count', [clone(source)]) : b.literal(at, 0),
  );
  return isSure(join) && isHarmless(source) ? quick : attempt(quick, plainWay);
}

/** A comparison with a sequence, and `index-of`, search that sequence as a filter does. */
function indexedValues(node: Expression, place: Place): Expression | undefined {
  const isSearch =
    node.kind === 'compare'
      ? node.general
      : b.isCall(node, 'fn:index-of', 'fn:exists', 'fn:empty', 'fn:boolean', 'fn:not');
  if (place.level === 0 || !isSearch) return undefined;
  const quickWays = new Map<Expression, Expression>();
  const search: Search = withAdded({ ...place, stopsShort: true }, { atLeast: 'likely', quickWays });
  if (node.kind === 'call' && node.callee.name !== 'fn:index-of') {
    const [items] = node.args;
    const asksForItem =
      /^fn:(exists|empty)$/.test(node.callee.name) || t.itemsAre(items.facts.type, t.anyNode);
    const found =
      asksForItem && items.kind === 'for' && anyInRange(items, b.call(node.at, 'fn:exists', [items]), search);
    return found ? (/^fn:(empty|not)$/.test(node.callee.name) ? b.not(found) : found) : undefined;
  }
  const membership = node.kind === 'compare' && asMembership(node, search);
  if (membership) return membership;
  for (const { loop, finish } of asFilter(node)) {
    place.levels.enter(loop, 0, place.level);
    if (node.kind === 'compare' && node.operator !== 'eq') {
      const found = anyInRange(loop, node, search);
      if (found) return found;
    } else {
      const found = indexed(loop, search);
      const quick = found && isRepeatable(node) && quickWays.get(found);
      if (found) return quick ? attempt(finish(quick), clone(node)) : finish(found);
    }
  }
  return undefined;
}

/** `S[@a < $a][@b = $b]` as one filter, whose index can then use the better key, or both. */
function withBothKeys(loop: Of<'for'>, { levels, level }: Place): Expression | undefined {
  const operatorOf = ({ body, variable }: Of<'for'>): string | undefined => {
    const test = isFilter(body) && testOf(body.test, variable);
    return test && levels.of(test.probe) >= level ? test.operator : undefined;
  };
  return !loop.position && isPlainFilter(loop.source) && operatorOf(loop) === 'eq' && operatorOf(loop.source)
    ? withAllTerms(loop)
    : undefined;
}

/**
 *     for $p in P return S[key = $p/@id]
 *     for $p in P return op:probe(op:index(S, key), $p/@id)
 *
 * `lift-invariants` then builds the index once, or once for each tree or sequence that it covers: a hash table for
 * equality, a sorted array for order. The matches keep the order of `S`.
 */
export const indexJoins = treeRewrite('index-joins', (tree, root) => {
  if (root.settings.defaultCollation !== codepointCollationUri) return tree;
  /** The variables of the loops that an index falls back on, which need none of their own. */
  const scanned = new Set<Variable>();
  const quickWays = new Map<Expression, Expression>();
  const plainWays = new Map<Expression, Expression>();
  const indexedLoop = (loop: Of<'for'>, place: Place): Expression | undefined => {
    const found = scanned.has(loop.variable)
      ? undefined
      : indexed(loop, withAdded(place, { atLeast: 'possible', quickWays }));
    if (found) plainWays.set(found, loop);
    return found;
  };
  /** A search falls back as a whole, so that neither way has to ask which it is. */
  const searched = (node: Expression): Expression | undefined => {
    const quick =
      b.isCall(node, 'fn:exists', 'fn:empty', 'fn:boolean', 'fn:not', 'fn:head', 'op:item-at') &&
      quickWays.get(node.args[0]);
    if (!quick || !isRepeatable(node)) return undefined;
    const over = (items: Expression): Expression => make({ ...node, args: node.args.with(0, items) });
    return attempt(over(quick), clone(over(plainWays.get(node.args[0])!)));
  };
  // Loops come first: an index for a term alone would leave its loop to test every item.
  const joined = sweep(tree, root, {
    matters: (node) => mayHold(node, 'for') && (mayHold(node, 'if') || mayHold(node, 'call')),
    // These are about an outer loop, and have to see the inner one as it is written.
    before(node, place) {
      const scan = scanOf(node);
      if (scan?.kind === 'for') scanned.add(scan.variable);
      if (node.kind !== 'for' || place.level === 0) return undefined;
      const keyed = withKeysBelow(withTestOfInnerLoop(node, place) ?? node);
      return (
        (keyed && indexedLoop(keyed, place)) ??
        byParents(node, place, (children) => indexedLoop(children, place)) ??
        withBothKeys(node, place)
      );
    },
    after: (node, place) =>
      node.kind === 'for' && place.level > 0 ? indexedLoop(node, place) : searched(node),
  });
  return sweep(joined, root, {
    matters: (node) => mayHold(node, 'compare') || mayHold(node, 'call'),
    after: indexedValues,
  });
});
