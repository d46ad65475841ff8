// A filter as a search of an index, with a way back to the plain loop where the index may have no answer.
import type { Family } from '../../../runtime/xdm/atomic.ts';
import * as b from '../../core/build.ts';
import { clone } from '../../core/clone.ts';
import { bothStrings } from '../../core/infer-effects.ts';
import { mayHold } from '../../core/kinds.ts';
import { make, withAdded } from '../../core/make.ts';
import type { Expression, Of } from '../../core/tree.ts';
import { factsOfType, variableFor } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { filtered, isFilter, loopOver, termsOf, withAllTerms } from './filters.ts';
import { asNumbered, attempt, widened, withTestFirst, type Part } from './join-shapes.ts';
import { coverOf, type Cover, type Test } from './join-tests.ts';
import { canComeFirst, climbs, isRepeatable, type Place, type Recurrence } from './loop-levels.ts';
import { isHarmless, isMovable } from './rewrite.ts';

const generalOperators = { eq: '=', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=' };

/** A term of a filter that an index can answer: one test, or an `or` of several. */
interface Join extends Cover {
  readonly term: Expression;
}

export interface Search extends Place {
  /** How sure it must be that an index will be met again, where no loop is around it. */
  readonly atLeast: Recurrence;
  /** Is told of each loop that falls back item by item: what that is where the index has an answer. */
  readonly quickWays?: Map<Expression, Expression>;
}

export function comparesStrings({ key, probe }: Test): boolean {
  return bothStrings(key.facts.type, probe.facts.type);
}

function comparesOnly(family: Family, { key, probe }: Test): boolean {
  return [key, probe].every(({ facts }) => t.familyOfType(facts.type) === family);
}

function mayBeUntyped({ facts }: Expression): boolean {
  return (t.familyOfType(facts.type) ?? 'untypedAtomic') === 'untypedAtomic';
}

/** A string needs no box, where an untyped value would. */
export function plain(operand: Expression, test: Test): Expression {
  const { at } = operand;
  return comparesStrings(test)
    ? make({ kind: 'convert', at, operand, item: t.stringType.item, role: 'an operand' })
    : operand;
}

function comparesDoubles({ key, probe }: Test): boolean {
  return [key, probe].every(({ facts }) => t.exactTypeOf(facts.type)?.family === 'double');
}

/** The values of one side as an index takes them. Doubles need no box where they meet only doubles. */
function valuesOf(operand: Expression, test: Test, mayBeList: boolean): Expression {
  const values = plain(operand, test);
  const isBare = comparesDoubles(test);
  return isBare || (t.mayBeMany(values.facts.type) && !mayBeList)
    ? b.call(values.at, 'op:key', [values], [isBare])
    : values;
}

function entriesOf(loop: Of<'for'>, tests: readonly Test[]): Expression {
  const values = [
    b.reference(loop.at, loop.variable),
    ...tests.map((test) => valuesOf(test.key, test, false)),
  ];
  const many = values.map(() => false);
  return make({ ...loop, body: make({ kind: 'tuple', at: loop.at, values, many }) });
}

/** Whether an index would be searched again, with other probes. */
export function isReused(
  entries: Expression,
  probes: Expression,
  { levels, level, atLeast }: Search,
): boolean {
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

export function joinOf(term: Expression, loop: Of<'for'>, search: Search): Join | undefined {
  const cover = isRepeatable(term) && coverOf(term, loop.variable, search);
  if (!cover) return undefined;
  const probes = b.sequence(
    term.at,
    cover.tests.map(({ probe }) => probe),
  );
  return isReused(entriesOf(loop, cover.tests), probes, search) ? { term, ...cover } : undefined;
}

function isEquality({ tests }: Join): boolean {
  return tests.every(({ operator }) => operator === 'eq');
}

/** Whether the index always has an answer. A term that it does not answer exactly is tested again, and may fail there. */
export function isSure({ term, tests, isExact }: Join): boolean {
  const isComparable = (test: Test): boolean =>
    comparesStrings(test) ||
    comparesDoubles(test) ||
    (comparesOnly('QName', test) && test.operator === 'eq') ||
    comparesOnly('boolean', test);
  return (
    (isHarmless(term) || !isExact) &&
    tests.every((test) => (test.isIdentity || isComparable(test)) && [test.key, test.probe].every(isHarmless))
  );
}

/** The items of the loop that pass the join's term, in their own order. */
export function probed(loop: Of<'for'>, { tests }: Join, stopsShort = false): Expression {
  const { at, source } = loop;
  const index = b.call(at, 'op:index', [clone(entriesOf(loop, tests))], [tests.length]);
  const probes = tests.map((test) => clone(valuesOf(test.probe, test, true)));
  const operators = tests.map((test) => {
    if (test.isIdentity) return 'is';
    // Only an untyped value that meets another type tells the two kinds of comparison apart.
    const isGeneral = test.general || comparesStrings(test) || ![test.key, test.probe].some(mayBeUntyped);
    return isGeneral ? generalOperators[test.operator] : test.operator;
  });
  // Several groups are merged only as far as a search goes.
  const isLazy = stopsShort && (probes.length > 1 || t.mayBeMany(tests[0].probe.facts.type));
  return b.call(
    at,
    'op:probe',
    [index, ...probes],
    isLazy ? [...operators, 'lazily'] : operators,
    t.optional(source.facts.type),
  );
}

/**
 * Where the index fails, or has no order for the values that it meets, the loop tests every item as before. Here it
 * does so item by item, for a consumer that may stop short of an error.
 */
function withFallback(
  loop: Of<'for'>,
  matches: Expression,
  part: Part | undefined,
  terms: readonly Expression[],
  rest: Expression,
): Expression {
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
    const tested =
      terms.length === 0 ? rest : b.conditional(b.logical('or', [isAnswered, b.logical('and', terms)]), rest);
    if (!part) return make({ ...loop, source: b.conditional(isAnswered, found, source), body: tested });
    // A part of a large group is held as a slice, in document order, since a copy would cost more than the search.
    const narrowed = part.narrow(found);
    const isBackwards = b.isCall(narrowed, 'fn:reverse');
    const turned = (items: Expression): Expression =>
      isBackwards ? b.call(at, 'fn:reverse', [items]) : items;
    const value = b.conditional(isAnswered, isBackwards ? narrowed.args[0] : narrowed, turned(source));
    const variable = withAdded(variableFor('candidates', value), { sliced: true });
    return b.bind(
      at,
      [{ variable, value }],
      make({ ...loop, source: turned(b.reference(at, variable)), body: tested }),
    );
  });
}

/** Whether a term is the same in every run of the loop, and so can be a part of its source. */
function isFixed(term: Expression, { source, variable }: Of<'for'>, { levels, level }: Place): boolean {
  // A source that varies is found again by its owner, and the terms must not vary along with it.
  return isRepeatable(term) && levels.of(term, variable) <= Math.min(levels.of(source), level - 1);
}

function indexedAsItIs(given: Of<'for'>, search: Search): Expression | undefined {
  const { body, position, source } = given;
  const isIndexable =
    t.mayBeMany(source.facts.type) &&
    isRepeatable(source) &&
    !climbs(source) &&
    !b.isCall(source, 'op:to', 'op:probe', 'op:keyed', 'op:by-key');
  if (position || !isFilter(body) || !isIndexable) return undefined;
  const part = search.levels.of(source) < search.level ? undefined : widened(source);
  const whole = part ? (make({ ...given, source: part.whole }) as Of<'for'>) : given;
  const mayBeCutShort = search.stopsShort || search.site.caught;
  const terms = termsOf(body.test);
  const joins = terms.flatMap((term) => joinOf(term, whole, search) ?? []);
  // A range has many matches, all of which the index would list where the loop needs only the first.
  const join = joins.find(isEquality) ?? (mayBeCutShort || part ? undefined : joins.at(0));
  if (!join) return undefined;

  // The index tests its term first, which an earlier term may have been guarding, and skips the others where it is false.
  const earlier = terms.slice(0, terms.indexOf(join.term));
  const canSkip = (term: Expression): boolean => isMovable(term, search.site);
  const canLead = isHarmless(join.term) && earlier.every(canSkip);
  const varying = earlier.findIndex((term) => !isFixed(term, whole, search));
  const guards = canLead ? [] : varying < 0 ? earlier : earlier.slice(0, varying);
  // Past a guard that varies, an error only sends the loop the plain way. A function might never return, though.
  const passed = earlier.slice(guards.length);
  if (!passed.every(canSkip) || (!canLead && passed.length > 0 && mayHold(join.term, 'userCall')))
    return undefined;
  const passing = (items: Expression, tests: readonly Expression[]): Expression =>
    tests.length === 0
      ? items
      : clone(
          make({ ...given, source: items, body: filtered(tests, b.reference(given.at, given.variable)) }),
        );
  const guarded = passing(whole.source, guards);
  if (!canComeFirst(guarded, search)) return undefined;
  const probedIn = (items: Expression, by: Join): Expression =>
    probed(make({ ...given, source: items }) as Of<'for'>, by, search.stopsShort && !part);

  // Where many items share the first key, `lift-invariants` keeps an index of them by the second.
  const isInOrder = canLead || passed.length === 0;
  const second =
    isInOrder && isEquality(join) && join.tests.length === 1
      ? joins.find(
          (other) =>
            other !== join &&
            isEquality(other) &&
            isSure(other) &&
            terms.slice(0, terms.indexOf(other.term)).every(canSkip),
        )
      : undefined;
  const used = second ? [join, second] : [join];
  const found = used.reduce(probedIn, guarded);
  const matches = part ? part.narrow(found) : found;
  const answered = terms.filter((term) => used.some((each) => each.isExact && each.term === term));
  const rest = filtered(
    terms.filter((term) => !answered.includes(term) && !guards.includes(term)),
    body.then,
  );
  if (isSure(join) && !(part && guarded.facts.canFail)) return loopOver(given, matches, rest);
  const plainly = terms
    .slice(guards.length, terms.findLastIndex((term) => answered.includes(term)) + 1)
    .filter((term) => answered.includes(term) || !canLead)
    .map((term) => clone(term));
  if (!mayBeCutShort)
    return loopOver(given, attempt(matches, passing(clone(source), [...guards, ...plainly])), rest);
  const both = withFallback(
    make({ ...given, source: passing(clone(source), guards) }) as Of<'for'>,
    found,
    part,
    plainly,
    rest,
  );
  search.quickWays?.set(both, loopOver(given, matches, rest));
  return both;
}

export function indexed(loop: Of<'for'>, search: Search): Expression | undefined {
  const merged = withAllTerms(loop);
  const found = indexedAsItIs(loop, search) ?? (merged === loop ? undefined : indexedAsItIs(merged, search));
  if (found) return found;
  const tested = withTestFirst(loop, search);
  if (tested) return indexed(tested, search);
  const numbered = asNumbered(merged, search);
  return numbered && indexedAsItIs(numbered, search);
}
