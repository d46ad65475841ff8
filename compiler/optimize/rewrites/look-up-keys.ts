import { codepointCollationUri } from '../../../runtime/base/standard-uris.ts';
import * as b from '../../core/build.ts';
import { clone } from '../../core/clone.ts';
import { mayHold } from '../../core/kinds.ts';
import { make, substitute } from '../../core/make.ts';
import { nameOfValue } from '../../core/naming.ts';
import type { Expression, Of, Variable } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { filtered, isFilter, loopOver, termsOf, withAllTerms } from '../analysis/filters.ts';
import { comparesStrings, plain } from '../analysis/indexed-filters.ts';
import { attempt } from '../analysis/join-shapes.ts';
import { testOf, type Test } from '../analysis/join-tests.ts';
import { canComeFirst, isRepeatable, sweep, type Place } from '../analysis/loop-levels.ts';
import { keyedBy, type Keyed } from '../analysis/path-keys.ts';
import { isHarmless, isMovable, treeRewrite } from '../analysis/rewrite.ts';

/** What these do to a single node is nothing. */
function unwrapped(node: Expression): Expression {
  if (node.kind === 'sort' || (node.kind === 'check' && node.required.item === t.anyNode))
    return unwrapped(node.operand);
  return b.isCall(node, 'op:descendant-origins') ? unwrapped(node.args[0]) : node;
}

/** The value to look up, where that cannot fail. The runtime leaves anything but a string to the query's own test. */
function harmlessValue({ probe }: Test): Expression | undefined {
  if (isHarmless(probe)) return clone(probe);
  return probe.kind === 'atomize' && probe.operand.kind === 'variable' ? probe.operand : undefined;
}

/** A term of a filter that compares a key with what may be a string. */
interface Lookup extends Keyed {
  readonly loop: Of<'for'>;
  readonly term: Expression;
  readonly test: Test;
}

/** The loop over what a lookup has found, which need not test the term again if that `isAnswered`. */
function overFound({ loop, term }: Lookup, found: Expression, isAnswered: boolean): Expression {
  const { test, then } = loop.body as Of<'if'>;
  return loopOver(
    loop,
    found,
    filtered(
      termsOf(test).filter((other) => other !== term || !isAnswered),
      then,
    ),
  );
}

/** The runtime scans any tree that has no table. */
function scanned(lookup: Lookup): Expression | undefined {
  const { at, variable, source } = lookup.loop;
  const { test } = lookup;
  const keyed = keyedBy(source, variable, test.key);
  const value = harmlessValue(test);
  const isExact = comparesStrings(test) && !t.mayBeMany(test.probe.facts.type);
  if (!keyed || !value || (isExact && !isHarmless(test.probe))) return undefined;
  const args = [keyed.start, isExact ? plain(value, test) : value];
  return overFound(
    lookup,
    b.call(at, 'op:by-key', args, [keyed.key], t.optional(source.facts.type)),
    isExact,
  );
}

/** The query has its own way for such a tree, which in a function becomes an index. */
function withOtherWay(lookup: Lookup, place: Place): Expression {
  const { loop, term, test, start, key } = lookup;
  const { at, variable, source, body } = loop;
  const tested = (items: Expression): Expression =>
    make({ ...loop, source: items, body: filtered([term], b.reference(at, variable)) });
  // Where the test may fail, the plain way must not take it further than its consumer would.
  const testsFirst =
    isHarmless(term) || (term === termsOf((body as Of<'if'>).test)[0] && canComeFirst(tested(source), place));
  const from = (first: Expression): Expression => {
    const all = first === start ? source : substitute(source, (part) => (part === start ? first : undefined));
    // In a function it is an index that runs the test, so that is worth trying.
    const other = testsFirst
      ? clone(tested(all))
      : place.site.inFunction
        ? attempt(clone(tested(all)), all)
        : all;
    const value = harmlessValue(test) ?? attempt(clone(test.probe), b.empty(at));
    return overFound(lookup, b.call(at, 'op:keyed', [first, value, other], [key]), testsFirst);
  };
  return start.kind === 'global' ? from(start) : b.share(nameOfValue(start), start, from);
}

function lookupIn(loop: Of<'for'>, { site }: Place): Lookup | undefined {
  const { variable, position, source, body } = loop;
  for (const term of position || !isFilter(body) ? [] : termsOf(body.test)) {
    const test = isRepeatable(term) ? testOf(term, variable) : undefined;
    if (test?.operator === 'eq' && test.probe.kind !== 'sequence') {
      const { type } = test.probe.facts;
      const mayBeText = t.isUntyped(type) || t.itemsMayBe(type, t.stringType.item);
      const keyed = mayBeText && keyedBy(source, variable, test.key, unwrapped);
      if (keyed) return { ...keyed, loop, term, test };
    }
    if (!isMovable(term, site)) break;
  }
  return undefined;
}

function lookedUp(loop: Of<'for'>, place: Place, copies: ReadonlySet<Variable>): Expression | undefined {
  const lookup = lookupIn(loop, place);
  if (!lookup || !canComeFirst(loop.source, place)) return undefined;
  const { start } = lookup;
  if (start.kind === 'variable' ? copies.has(start.variable) : !isRepeatable(start)) return undefined;
  if (!place.site.inFunction) return scanned(lookup) ?? withOtherWay(lookup, place);
  // In a function the path stays whole, so that `index-joins` finds what its index belongs to.
  return /^(variable|global)$/.test(start.kind) ? withOtherWay(lookup, place) : undefined;
}

/**
 *     //person[@id = $id]
 *     op:by-key(/, person by @id, $id)
 *
 * A loaded document keeps such tables right across calls and edits, so they serve a lookup that a call makes only
 * once. Within a loop, `index-joins` makes an index of its own instead.
 */
export const lookUpKeys = treeRewrite('look-up-keys', (tree, root) => {
  if (root.settings.defaultCollation !== codepointCollationUri || root.settings.typed) return tree;
  const outermost = Number(root.inFunction);
  const copies = new Set<Variable>();
  /** The body of a stream's loop over its parts is like a whole query. */
  let parts: Variable | undefined;
  const inPart = (loop: Of<'for'>, place: Place): Expression | undefined => {
    const lookup = lookupIn(loop, place);
    return lookup && parts && b.isReference(lookup.start, parts) ? scanned(lookup) : undefined;
  };
  return sweep(tree, root, {
    matters: (node, level) => level <= outermost + (parts ? 1 : 0) && mayHold(node, 'compare'),
    before(node) {
      if (node.kind === 'for' && b.isCall(node.source, 'op:parts')) parts = node.variable;
      if (node.kind === 'applyUpdates') for (const result of node.results) copies.add(result);
      if (node.kind === 'let')
        for (const { variable, value } of node.bindings) if (value.facts.createsNodes) copies.add(variable);
      return undefined;
    },
    after(node, place) {
      if (node.kind !== 'for') return undefined;
      return place.level === outermost
        ? lookedUp(withAllTerms(node), place, copies)
        : inPart(withAllTerms(node), place);
    },
  });
});
