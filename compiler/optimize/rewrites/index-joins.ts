import * as b from '../../core/build.ts';
import { codepointCollationUri } from '../../../runtime/base/standard-uris.ts';
import { contains } from '../../core/children.ts';
import { clone } from '../../core/clone.ts';
import { bothStrings } from '../../core/infer-effects.ts';
import { mayHold } from '../../core/kinds.ts';
import { make, withAdded } from '../../core/make.ts';
import type { Expression, Of } from '../../core/tree.ts';
import { factsOfType } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { failsAtOnceIfEver } from '../analysis/evaluation.ts';
import { filtered, isFilter, isSideways, loopOver, termsOf, withAllTerms } from '../analysis/filters.ts';
import {
  asFilter,
  asNumbered,
  attempt,
  byParents,
  testOf,
  widened,
  withKeysBelow,
  type Test,
} from '../analysis/join-shapes.ts';
import { canComeFirst, isRepeatable, sweep, type Place, type Recurrence } from '../analysis/loop-levels.ts';
import { isHarmless, isMovable, treeRewrite } from '../analysis/rewrite.ts';

const generalOperators = { eq: '=', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=' };

/** A term of a filter that an index can answer: one test, or an `or` of several. */
interface Join {
  readonly term: Expression;
  readonly tests: readonly Test[];
}

interface Search extends Place {
  /** How sure it must be that an index will be met again, where no loop is around it. */
  readonly atLeast: Recurrence;
}

function comparesStrings({ key, probe }: Test): boolean {
  return bothStrings(key.facts.type, probe.facts.type);
}

/** A string needs no box, where an untyped value would. */
function plain(operand: Expression, test: Test): Expression {
  const { at } = operand;
  return comparesStrings(test)
    ? make({ kind: 'convert', at, operand, item: t.stringType.item, role: 'an operand' })
    : operand;
}

function entriesOf(loop: Of<'for'>, tests: readonly Test[]): Expression {
  const values = [b.reference(loop.at, loop.variable), ...tests.map((test) => plain(test.key, test))];
  const many = values.map(({ facts }) => t.mayBeMany(facts.type));
  return make({ ...loop, body: make({ kind: 'tuple', at: loop.at, values, many }) });
}

/** Whether an index would be searched again, with other probes. */
function isReused(entries: Expression, probes: Expression, { levels, level, atLeast }: Search): boolean {
  const indexLevel = levels.of(entries);
  if (indexLevel < level && levels.of(probes) > indexLevel) return true;
  // Otherwise it has to be found again by what it is made from, and the probes have to come from elsewhere.
  const owned = levels.owned(entries, indexLevel, atLeast);
  if (!owned) return false;
  const { owner, parameter, body } = owned;
  return (
    levels.of(probes, owner.kind === 'variable' ? owner.variable : undefined) > levels.of(body, parameter)
  );
}

function joinOf(term: Expression, loop: Of<'for'>, search: Search): Join | undefined {
  const alternatives = term.kind === 'logical' && term.operator === 'or' ? term.operands : [term];
  const tests = alternatives.flatMap((each) => testOf(each, loop.variable) ?? []);
  if (tests.length < alternatives.length || !isRepeatable(term)) return undefined;
  const entries = entriesOf(loop, tests);
  return isReused(
    entries,
    b.sequence(
      term.at,
      tests.map(({ probe }) => probe),
    ),
    search,
  )
    ? { term, tests }
    : undefined;
}

/** The items of the loop that pass the join's term, in their own order. */
function probed(loop: Of<'for'>, { tests }: Join): Expression {
  const { at, source } = loop;
  const index = b.call(at, 'op:index', [clone(entriesOf(loop, tests))], [tests.length]);
  const probes = tests.map((test) => clone(plain(test.probe, test)));
  const operators = tests.map(({ general, isIdentity, operator }) =>
    isIdentity ? 'is' : general ? generalOperators[operator] : operator,
  );
  return b.call(at, 'op:probe', [index, ...probes], operators, t.optional(source.facts.type));
}

/**
 * Where the index fails, or has no order for the values that it meets, the loop tests every item as before. Here it
 * does so item by item, for a consumer that may stop short of an error.
 */
function withFallback(loop: Of<'for'>, matches: Expression, term: Expression, rest: Expression): Expression {
  const { at, source } = loop;
  const body = make({ kind: 'tuple', at, values: [matches], many: [true] });
  return b.share('answer', attempt(body, b.empty(at)), (tuple) => {
    const isAnswered = b.call(at, 'fn:exists', [tuple]);
    const found = make({
      kind: 'field',
      at,
      tuple,
      index: 0,
      many: true,
      value: factsOfType(matches.facts.type),
    });
    return make({
      ...loop,
      source: b.conditional(isAnswered, found, source),
      body: b.conditional(b.logical('or', [isAnswered, term]), rest),
    });
  });
}

/** Moves the first terms into the loop's source, if they are the same in every run of the loop. */
function withFixedTerms(
  loop: Of<'for'>,
  terms: readonly Expression[],
  { levels, level }: Place,
): Expression | undefined {
  const { at, source, variable } = loop;
  if (terms.length === 0) return source;
  // A source that varies is found again by its owner, and the terms must not vary along with it.
  const fixed = Math.min(levels.of(source), level - 1);
  const areFixed = terms.every((term) => isRepeatable(term) && levels.of(term, variable) <= fixed);
  return areFixed ? clone(make({ ...loop, body: filtered(terms, b.reference(at, variable)) })) : undefined;
}

function indexedAsItIs(given: Of<'for'>, search: Search): Expression | undefined {
  const { body, position, source } = given;
  const isIndexable =
    t.mayBeMany(source.facts.type) &&
    isRepeatable(source) &&
    !b.isCall(source, 'op:to', 'op:probe', 'op:keyed');
  if (position || !isFilter(body) || !isIndexable) return undefined;
  const part = search.levels.of(source) < search.level ? undefined : widened(source);
  const whole = part ? (make({ ...given, source: part.whole }) as Of<'for'>) : given;
  const mayBeCutShort = search.stopsShort || search.site.caught;
  const terms = termsOf(body.test);
  const joins = terms.flatMap((term) => joinOf(term, whole, search) ?? []);
  // A range has many matches, all of which the index would list where the loop needs only the first.
  const join =
    joins.find(({ tests }) => tests.every(({ operator }) => operator === 'eq')) ??
    (mayBeCutShort || part ? undefined : joins.at(0));
  if (!join) return undefined;

  // The index tests its term first, which an earlier term may have been guarding, and skips the others where it is false.
  const earlier = terms.slice(0, terms.indexOf(join.term));
  const canLead = isHarmless(join.term) && earlier.every((term) => isMovable(term, search.site));
  const guards = canLead ? [] : earlier;
  const guarded = withFixedTerms(whole, guards, search);
  if (!guarded || !canComeFirst(guarded, search)) return undefined;
  const found = probed(make({ ...given, source: guarded }) as Of<'for'>, join);
  const matches = part ? part.narrow(found) : found;
  const rest = filtered(
    terms.filter((term) => term !== join.term && !guards.includes(term)),
    body.then,
  );
  if (
    isHarmless(join.term) &&
    join.tests.every((test) => test.isIdentity || comparesStrings(test)) &&
    !(part && guarded.facts.canFail)
  )
    return loopOver(given, matches, rest);
  const passing = (tests: readonly Expression[]): Expression =>
    clone(loopOver(given, source, filtered(tests, b.reference(given.at, given.variable))));
  if (!mayBeCutShort) return loopOver(given, attempt(matches, passing([...guards, join.term])), rest);
  return withFallback(make({ ...given, source: passing(guards) }) as Of<'for'>, matches, join.term, rest);
}

function indexed(loop: Of<'for'>, search: Search): Expression | undefined {
  const merged = withAllTerms(loop);
  const found = indexedAsItIs(loop, search) ?? (merged === loop ? undefined : indexedAsItIs(merged, search));
  if (found) return found;
  const numbered = asNumbered(merged, search);
  return numbered && indexedAsItIs(numbered, search);
}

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

/** A comparison with a sequence, and `index-of`, search that sequence as a filter does. */
function indexedValues(node: Expression, place: Place): Expression | undefined {
  const isSearch =
    node.kind === 'compare' ? node.general && node.operator === 'eq' : b.isCall(node, 'fn:index-of');
  if (place.level === 0 || !isSearch) return undefined;
  const search: Search = withAdded({ ...place, stopsShort: true }, { atLeast: 'likely' });
  const membership = node.kind === 'compare' && asMembership(node, search);
  if (membership) return membership;
  for (const { loop, finish } of asFilter(node)) {
    place.levels.enter(loop, 0, place.level);
    const found = indexed(loop, search);
    if (found) return finish(found);
  }
  return undefined;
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
  const indexedLoop = (loop: Of<'for'>, place: Place): Expression | undefined =>
    indexed(loop, withAdded(place, { atLeast: 'possible' }));
  // Loops come first: an index for a term alone would leave its loop to test every item.
  const joined = sweep(tree, root, {
    matters: (node) => mayHold(node, 'if') && mayHold(node, 'for'),
    // These two are about an outer loop, and have to see the inner one as it is written.
    before(node, place) {
      if (node.kind !== 'for' || place.level === 0) return undefined;
      const keyed = withKeysBelow(node);
      return (
        (keyed && indexedLoop(keyed, place)) ??
        byParents(node, place, (children) => indexedLoop(children, place))
      );
    },
    after: (node, place) => (node.kind === 'for' && place.level > 0 ? indexedLoop(node, place) : undefined),
  });
  return sweep(joined, root, {
    matters: (node) => mayHold(node, 'compare') || mayHold(node, 'call'),
    after: indexedValues,
  });
});
