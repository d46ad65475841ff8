// The other ways to write a lookup, each brought to the form that `index-joins` knows: a filter of a sequence that
// stays the same.
import * as b from '../../core/build.ts';
import { childrenOf } from '../../core/children.ts';
import { clone } from '../../core/clone.ts';
import { bothStrings } from '../../core/infer-effects.ts';
import { isReverseAxis } from '../../core/infer-order.ts';
import { make, substitute } from '../../core/make.ts';
import { nameOfItem } from '../../core/naming.ts';
import type { Binding, Expression, Of, Variable } from '../../core/tree.ts';
import { dependsOn, freeVariables, variableOfType, variableOver } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { failsAtOnceIfEver } from './evaluation.ts';
import { filtered, isFilter, isPlainFilter, isSideways, termsOf, withAllTerms } from './filters.ts';
import { comparisonIn, testOf } from './join-tests.ts';
import { climbs, isRepeatable, type Place } from './loop-levels.ts';
import { isHarmless, isMovable } from './rewrite.ts';

/** A quicker way to a value, whose errors mean only that the plain way has to be taken. */
export function attempt(quick: Expression, plain: Expression): Expression {
  const catches = [{ tests: [{}], variable: variableOfType('error', t.itemOf(t.anySequence)), body: plain }];
  return make({ kind: 'try', at: quick.at, body: quick, catches, speculative: true });
}

/** A sequence as a part of a larger one. */
export interface Part {
  readonly whole: Expression;
  /** Of some items of the whole, those that are in the part, in its order. */
  narrow(items: Expression): Expression;
}

/** An attribute comes before the children of its element, but they are not its siblings. */
function unlessAttribute(node: Expression): Expression {
  const required = t.nodeType('attribute');
  if (node.kind !== 'variable' || !t.itemsMayBe(node.facts.type, required.item)) return node;
  return b.conditional(b.not(make({ kind: 'instanceOf', at: node.at, operand: node, required })), node);
}

/** A sideways step is part of the parent's children, or of the tree's descendants, which other nodes share. */
export function widened(source: Expression): Part | undefined {
  const isFromParent =
    source.kind === 'for' &&
    source.source.kind === 'step' &&
    source.source.axis === 'parent' &&
    isHarmless(source.source);
  const nodes = isFromParent ? source.body : source;
  const step = b.isCall(nodes, 'op:reverse-axis') ? nodes.args[0] : nodes;
  if (
    !isSideways(step) ||
    step.origin.kind !== 'variable' ||
    (isFromParent && step.origin.variable !== source.variable)
  )
    return undefined;
  const { at, axis, test } = step;
  const origin = isFromParent ? source.source : step.origin;
  const isAmongSiblings = axis.endsWith('sibling');
  const parentOf = (child: Expression): Expression =>
    make({ kind: 'step', at, origin: child, axis: 'parent', test: { kind: 'node' } });
  const above = !isAmongSiblings
    ? b.call(at, 'fn:root', [clone(origin)])
    : isFromParent
      ? b.forEach('parent', clone(origin), parentOf)
      : parentOf(origin);
  const whole = b.forEach(nameOfItem(above), above, (node) =>
    make({ kind: 'step', at, origin: node, axis: isAmongSiblings ? 'child' : 'descendant', test }),
  );
  const side = isAmongSiblings ? (isReverseAxis(axis) ? '<<' : '>>') : axis;
  const narrow = (items: Expression): Expression => {
    const beside = b.call(at, 'op:beside', [items, side === '>>' ? unlessAttribute(origin) : origin], [side]);
    return step === nodes && isReverseAxis(axis) ? b.call(at, 'fn:reverse', [beside]) : beside;
  };
  return { whole, narrow };
}

/** A filter that counts its items, or that takes a subsequence, as a filter of pairs of an item and its position. */
export function asNumbered(loop: Of<'for'>, { levels, level }: Place): Of<'for'> | undefined {
  const { at, variable, position, source, body } = loop;
  const isWindow = !position && b.isCall(source, 'fn:subsequence') && levels.of(source) >= level;
  const [items, ...bounds] = isWindow ? childrenOf(source) : [source];
  if (!isFilter(body) || !(position || isWindow) || !bounds.every(isHarmless)) return undefined;
  const [item, counter] = [variableOver(variable.name, items), variableOfType('position', t.integerType)];
  const values = [item, counter].map((each) => b.reference(at, each));
  const pair = make({ kind: 'tuple', at, values, many: [false, false] });
  const pairs = make({ kind: 'for', at, variable: item, position: counter, source: items, body: pair });
  return b.forEach('numbered', pairs, (tuple) => {
    const field = (index: number): Expression =>
      make({ kind: 'field', at, tuple, index, many: false, value: values[index].facts });
    const withFields = (tree: Expression): Expression =>
      substitute(clone(tree), (node) =>
        b.isReference(node, variable) ? field(0) : b.isReference(node, position) ? field(1) : undefined,
      );
    const within = isWindow ? [b.call(at, 'op:is-within', [field(1), ...bounds])] : [];
    return filtered([...within, ...termsOf(withFields(body.test))], withFields(body.then));
  }) as Of<'for'>;
}

/** An expression as a function of the items that pass a filter. */
export interface Filtering {
  readonly loop: Of<'for'>;
  finish(matches: Expression): Expression;
}

/** `S/key = A` is `exists(S[key = A])`, where `S` may be a step or a subsequence that an index can stand in for. */
function asExistence(node: Of<'compare'>, side: 'left' | 'right'): Filtering[] {
  const keys = node[side];
  if (!t.mayBeMany(keys.facts.type) || b.isShortList(keys)) return [];
  const path = keys.kind === 'atomize' ? keys.operand : keys;
  const isMapped = path.kind === 'for' && !path.position;
  const source = isMapped ? path.source : path;
  const loop = b.forEach(nameOfItem(source), source, (item) => {
    const value = isMapped
      ? clone(path.body, new Map([[path.variable, (item as Of<'variable'>).variable]]))
      : item;
    const key = keys.kind === 'atomize' ? b.atomize(value, keys.typed) : value;
    return b.conditional(make({ ...node, [side]: key }), item);
  }) as Of<'for'>;
  return [{ loop, finish: (matches) => b.call(node.at, 'fn:exists', [matches]) }];
}

/** The filters that a comparison or a call of `index-of` amounts to. */
export function asFilter(node: Expression): Filtering[] {
  if (node.kind === 'compare' && node.general)
    return [...asExistence(node, 'right'), ...asExistence(node, 'left')];
  if (!b.isCall(node, 'fn:index-of') || node.args.length > 2) return [];
  const { at, args } = node;
  const [source, wanted] = args;
  const types = [source.facts.type, wanted.facts.type] as const;
  // Values that cannot be compared are no error here, as they are for `eq`.
  if (!bothStrings(...types) && !types.every((type) => t.itemsAre(type, t.numeric))) return [];
  const [variable, position] = [variableOver('item', source), variableOfType('position', t.integerType)];
  const body = b.conditional(
    b.compare(at, b.reference(at, variable), 'eq', wanted),
    b.reference(at, position),
  );
  return [
    {
      loop: make({ kind: 'for', at, variable, position, source, body }) as Of<'for'>,
      finish: (positions) => positions,
    },
  ];
}

/** `exists(P[key = $v])` as `P/key = $v`, where `P` goes down from the item, or else `$v` alone comes from it. */
function asComparison(term: Expression, item: Variable): Expression {
  const search = b.isCall(term, 'fn:exists', 'fn:boolean') ? term.args[0] : term;
  if (search.kind !== 'for' || search.position || !isFilter(search.body)) return term;
  const { variable, source, body } = search;
  const test = comparisonIn(body.test);
  const yieldsOne = body.then.kind === 'literal' ? b.isCall(term, 'fn:exists') : isPlainFilter(search);
  const hasKey = dependsOn(source, item)
    ? source.facts.origin?.variable === item && isHarmless(source)
    : dependsOn(test, item) && failsAtOnceIfEver(source) && isHarmless(test);
  if (test.kind !== 'compare' || !yieldsOne || !hasKey || !(test.general || isHarmless(test))) return term;
  const side = dependsOn(test.left, variable) ? 'left' : 'right';
  if (dependsOn(side === 'left' ? test.right : test.left, variable)) return term;
  return make({ ...test, general: true, [side]: make({ ...search, body: test[side] }) });
}

/** `S[item[@id = $v]]` as `S[item/@id = $v]`, which has a key. */
export function withKeysBelow(loop: Of<'for'>): Of<'for'> | undefined {
  if (!isFilter(loop.body)) return undefined;
  const given = termsOf(loop.body.test);
  const terms = given.map((term) => asComparison(term, loop.variable));
  return terms.some((term, i) => term !== given[i])
    ? (make({ ...loop, body: filtered(terms, loop.body.then) }) as Of<'for'>)
    : undefined;
}

/** `for $o in S, $l in $o/line where $l/@id = $v` as a loop over `S[line[@id = $v]]`. */
export function withTestOfInnerLoop(loop: Of<'for'>, { site }: Place): Of<'for'> | undefined {
  const { position, body: inner } = loop;
  if (position || climbs(loop.source) || inner.kind !== 'for' || inner.position || !isFilter(inner.body))
    return undefined;
  const terms = termsOf(inner.body.test);
  const index = terms.findIndex(
    (term) => isHarmless(term) && testOf(term, inner.variable)?.operator === 'eq',
  );
  if (index < 0 || !terms.slice(0, index).every((term) => isMovable(term, site))) return undefined;
  if (!isHarmless(inner.source) || inner.source.facts.origin?.variable !== loop.variable) return undefined;
  const search = clone(make({ ...inner, body: filtered([terms[index]], b.literal(inner.at, true)) }));
  return make({ ...loop, body: filtered([b.call(inner.at, 'fn:exists', [search])], inner) }) as Of<'for'>;
}

/** A term does not grow past this many nodes. */
const largestKey = 80;

/** A term with the values of its variables in their places. */
function spelledOut(term: Expression, bindings: readonly Binding[]): Expression | undefined {
  let whole = term;
  for (const { variable, value } of bindings.toReversed()) {
    if (!dependsOn(whole, variable)) continue;
    if (!isRepeatable(value) || whole.facts.size + value.facts.size > largestKey) return undefined;
    whole = substitute(whole, (node) => (b.isReference(node, variable) ? clone(value) : undefined));
  }
  return whole;
}

/** `for $y in S let $k := K where $k = $v` as `for $y in S where K = $v let $k := K`, which has a key. */
export function withTestFirst(loop: Of<'for'>, { site }: Place): Of<'for'> | undefined {
  const { body } = loop;
  if (body.kind !== 'let' || !isFilter(body.body)) return undefined;
  const { at, bindings, body: filter } = body;
  const hasProbe = freeVariables(body).size > 1;
  if (!hasProbe || !bindings.every(({ value }) => isMovable(value, site))) return undefined;
  const terms = termsOf(filter.test);
  const moved: Expression[] = [];
  for (const term of terms) {
    const whole = spelledOut(term, bindings);
    if (!whole) break;
    moved.push(whole);
  }
  const rest = b.bind(at, bindings, filtered(terms.slice(moved.length), filter.then));
  return moved.length > 0 ? (make({ ...loop, body: filtered(moved, rest) }) as Of<'for'>) : undefined;
}

/** The nodes within `E[1]`, `E[last()]` and the like, which give nothing where there are none: a step or its filter. */
function countedNodes(node: Expression, held?: Binding): Of<'for' | 'step'> | undefined {
  if (held && b.isReference(node, held.variable)) return countedNodes(held.value);
  if (b.isCall(node, 'op:item-at', 'op:last', 'op:take', 'fn:subsequence'))
    return countedNodes(node.args[0], held);
  if (node.kind === 'let') return countedNodes(node.body, held ?? node.bindings[0]);
  if (node.kind !== 'for') return node.kind === 'step' && !held ? node : undefined;
  const merged = !held && isPlainFilter(node) ? withAllTerms(node) : undefined;
  return merged?.source.kind === 'step' ? merged : countedNodes(node.source, held);
}

/**
 * `//x[@k = $k][1]` counts within each parent, and so visits every node of the tree. This visits only the parents of
 * the matches, which `indexed` finds among the children of all.
 */
export function byParents(
  loop: Of<'for'>,
  { levels, level }: Place,
  indexed: (children: Of<'for'>) => Expression | undefined,
): Expression | undefined {
  const { at, variable, position, source, body } = loop;
  const isWalk = !position && !body.facts.updating && t.mayBeMany(source.facts.type) && source.facts.ordered;
  const nodes = isWalk && !isPlainFilter(body) && countedNodes(body);
  if (!nodes || nodes === body) return undefined;
  const step = nodes.kind === 'for' ? (nodes.source as Of<'step'>) : nodes;
  if (step.axis !== 'child' || !b.isReference(step.origin, variable)) return undefined;
  const isEveryNode = source.kind === 'step' && source.axis === 'descendant-or-self' && !source.test.nodeKind;
  const children = isEveryNode
    ? make({ ...step, origin: source.origin, axis: 'descendant' })
    : make({ ...loop, body: step });
  const parentsOf = (some: Expression): Expression =>
    b.call(at, 'op:parents', [some], undefined, t.optional(source.facts.type));
  const hasKey =
    nodes.kind === 'for' && !dependsOn(nodes.body, variable) && levels.of(nodes.body, nodes.variable) > 0;
  const matches = hasKey && indexed(clone(make({ ...nodes, source: children })) as Of<'for'>);
  // The test may fail on a child that the count would have stopped short of.
  if (matches)
    return make({
      ...loop,
      source: isHarmless(nodes.body) ? parentsOf(matches) : attempt(parentsOf(matches), source),
    });
  // Without an index, the parents of all such children are still fewer, and are listed once.
  const isRepeated = levels.of(source) < level && levels.of(body, variable) >= level;
  return isEveryNode && isRepeated ? make({ ...loop, source: parentsOf(children) }) : undefined;
}
