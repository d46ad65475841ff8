import * as b from '../../core/build.ts';
import { childrenOf } from '../../core/children.ts';
import { clone } from '../../core/clone.ts';
import { mayHold } from '../../core/kinds.ts';
import { make } from '../../core/make.ts';
import { nameOfItem } from '../../core/naming.ts';
import type { Expression, Of } from '../../core/tree.ts';
import { variableOfType } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { isRepeated } from '../analysis/evaluation.ts';
import { filtered, isFilter, isSideways, loopOver, termsOf } from '../analysis/filters.ts';
import { attempt, widened } from '../analysis/join-shapes.ts';
import { isRepeatable, sweep, type Place } from '../analysis/loop-levels.ts';
import { isAxisOfEach, mappingOf } from '../analysis/mappings.ts';
import { runningTotal } from '../analysis/summaries.ts';
import { treeRewrite } from '../analysis/rewrite.ts';

/** A step as `op:along`, whose test is a function that later terms can join. */
function along({ at, origin, axis, test, facts }: Of<'step'>): Expression {
  const isNamed =
    test.nodeKind === 'element' &&
    test.namespace !== undefined &&
    test.local !== undefined &&
    !test.annotation &&
    !test.schemaTest;
  const node = variableOfType(isNamed ? test.local : 'node', t.nodeType());
  const matches = b.call(at, 'op:passes', [b.reference(at, node)], [test, isNamed]);
  const name = `is-${test.local ?? test.nodeKind ?? 'node'}`;
  const walk = isNamed ? [axis, test.namespace, test.local] : [axis];
  return b.call(at, 'op:along', [origin, b.lambda(name, [node], matches)], walk, facts.type);
}

/** A walk back through the document tests the ancestors too, since they precede a later node. */
function meetsAncestors(walk: Of<'call'>): boolean {
  return walk.constants![0] === 'preceding';
}

/** Moves into the walk the first terms of its filter, as far as they are the same from every origin. */
function withFixedTerms(loop: Of<'for'>, { levels, level }: Place): Expression | undefined {
  const { variable, position, source, body } = loop;
  if (position || !isFilter(body) || !b.isCall(source, 'op:along')) return undefined;
  const terms = termsOf(body.test);
  const varying = terms.findIndex((term) => !isRepeatable(term) || levels.of(term, variable) >= level);
  if (varying === 0) return undefined;
  const fixed = varying < 0 ? terms : terms.slice(0, varying);
  const { parameters, body: earlier } = source.args[1] as Of<'lambda'>;
  const item = { name: variable.name, facts: variable.facts };
  const value = b.assume(b.reference(loop.at, parameters[0]), item.facts.type);
  const wanted = b.bind(
    loop.at,
    [{ variable: item, value }],
    clone(b.logical('and', fixed), new Map([[variable, item]])),
  );
  // The loop tests such a node again, and raises its error only if it is on the axis.
  const isUnsure = meetsAncestors(source) && wanted.facts.canFail;
  const test = isUnsure ? attempt(wanted, b.literal(loop.at, true)) : wanted;
  const both = b.lambda(`is-wanted-${nameOfItem(source)}`, parameters, b.logical('and', [earlier, test]));
  const walk = make({ ...source, args: [source.args[0], both] });
  return loopOver(loop, walk, filtered(isUnsure ? terms : terms.slice(fixed.length), body.then));
}

/** Whether the nearest sibling is the first hit, or one of the next few nodes is. */
function findsAtOnce({ axis, test }: Of<'step'>): boolean {
  return axis.endsWith('sibling') && test.local === undefined && (test.nodeKind ?? 'element') === 'element';
}

function remembered(node: Expression, place: Place): Expression | undefined {
  const { level, stopsShort } = place;
  if (level === 0) return undefined;
  if (isSideways(node)) return stopsShort && !findsAtOnce(node) ? along(node) : undefined;
  if (node.kind === 'for' && stopsShort) return walkOf(node, place);
  if (b.isCall(node, 'fn:count')) return counted(node.args[0], place);
  if (b.isCall(node, 'fn:sum', 'fn:avg', 'fn:min', 'fn:max')) return runningTotal(node, place);
  // The farthest node of an axis is the first or the last of its kind in the whole tree.
  const isFarthest = b.isCall(node, 'op:last') || (stopsShort && b.isCall(node, 'op:reverse-axis'));
  const step = isFarthest && childrenOf(node)[0];
  if (!step || !isSideways(step) || step.axis.endsWith('sibling')) return undefined;
  const part = widened(b.isCall(node, 'op:last') ? step : node);
  const items = part?.narrow(part.whole);
  return items && b.isCall(node, 'op:last') ? make({ ...node, args: [items] }) : items;
}

/** A position on a reverse axis, as one in document order. */
function fromFarEnd(node: Of<'call'>, step: Of<'step'>): Expression | undefined {
  const { at, args } = node;
  const isComputed = args[1].kind === 'arithmetic' && t.alwaysMatches(args[1].facts.type, t.integerType);
  const part = isComputed ? widened(b.call(at, 'op:reverse-axis', [step])) : undefined;
  if (!part) return undefined;
  const rest = make({
    kind: 'arithmetic',
    at,
    operator: '-',
    left: b.call(at, 'fn:count', [step]),
    right: args[1],
  });
  const position = make({ kind: 'arithmetic', at, operator: '+', left: rest, right: b.literal(at, 1) });
  return make({ ...node, args: [part.narrow(part.whole), position] });
}

/** A position that is computed, as `last() - 1` is, is found in the list of all such nodes without a walk. */
function positioned(node: Expression, { level }: Place): Expression | undefined {
  if (level === 0 || !b.isCall(node, 'op:item-at', 'fn:subsequence')) return undefined;
  const [nodes, position] = node.args;
  if (isSideways(nodes) && !nodes.facts.ordered && node.callee.name === 'op:item-at')
    return fromFarEnd(node, nodes);
  const part = nodes.facts.ordered && position.kind !== 'literal' && widened(nodes);
  return part ? make({ ...node, args: node.args.with(0, part.narrow(part.whole)) }) : undefined;
}

/** The number of items that a path gives from a step, where each node of the step always gives the same number. */
function weighed(items: Expression, place: Place): Expression | undefined {
  const { levels, level } = place;
  const { at } = items;
  const { source, from } = mappingOf(items);
  if (source !== items && isAxisOfEach(source))
    return counted(make({ ...source, body: from(source.body) }), place);
  const walk = isSideways(source) ? along(source) : source;
  if (!b.isCall(walk, 'op:along') || !isRepeatable(items)) return undefined;
  const { parameters, body: passes } = walk.args[1] as Of<'lambda'>;
  const node = b.assume(b.reference(at, parameters[0]), t.itemOf(source.facts.type));
  const count = b.share(nameOfItem(source), node, (item) => b.call(at, 'fn:count', [from(item)]));
  if (levels.of(count, parameters[0]) >= level) return undefined;
  const weight = b.lambda(
    `count-in-${nameOfItem(source)}`,
    parameters,
    b.conditional(passes, count, b.literal(at, 0)),
  );
  const total = b.call(at, 'op:count-along', [walk.args[0], weight], walk.constants);
  return meetsAncestors(walk) && count.facts.canFail
    ? attempt(total, b.call(at, 'fn:count', [clone(items)]))
    : total;
}

function counted(items: Expression, place: Place): Expression | undefined {
  const walk = walkOf(items, place);
  if (walk && b.isCall(walk, 'op:along'))
    return b.call(items.at, 'op:count-along', walk.args, walk.constants);
  const total = weighed(items, place);
  if (total || items.kind !== 'for') return total;
  const body = counted(items.body, { ...place, level: place.level + Number(isRepeated(items, 1)) });
  return body && b.call(items.at, 'fn:sum', [make({ ...items, body })]);
}

/** A sideways step, with as many of its predicates as can be part of the walk. */
function walkOf(node: Expression, place: Place): Expression | undefined {
  if (b.isCall(node, 'op:along')) return node;
  if (isSideways(node)) return along(node);
  if (node.kind !== 'for') return undefined;
  const source = walkOf(node.source, place);
  return source && withFixedTerms(make({ ...node, source }) as Of<'for'>, place);
}

/**
 *     //x ! preceding::h[@level = 1][1]
 *     //x ! count(preceding-sibling::x)
 *     //x ! sum(preceding-sibling::x/@n)
 *
 * A walk that gets far leaves marks with what it found beyond them, so the walk from the next node ends at the first
 * mark. It tests no node that the plain step would not have tested. Always safe.
 */
export const rememberWalks = treeRewrite('remember-walks', (tree, root) =>
  sweep(tree, root, {
    matters: (node) => mayHold(node, 'sideways') || mayHold(node, 'window'),
    before: positioned,
    after: remembered,
  }),
);
