// The other ways to write a lookup, each brought to the form that `index-joins` knows: a filter of a sequence that
// stays the same.
import * as b from '../../core/build.ts';
import { childrenOf } from '../../core/children.ts';
import { clone } from '../../core/clone.ts';
import { bothStrings } from '../../core/infer-effects.ts';
import { isReverseAxis } from '../../core/infer-order.ts';
import { make, substitute } from '../../core/make.ts';
import { nameOfItem } from '../../core/naming.ts';
import type { Binding, ComparisonOperator, Expression, Of, Variable } from '../../core/tree.ts';
import { dependsOn, variableOfType, variableOver } from '../../core/variables.ts';
import * as t from '../../types/static-type.ts';
import { filtered, isFilter, isPlainFilter, isSideways, mirrored, termsOf } from './filters.ts';
import type { Place } from './loop-levels.ts';
import { isHarmless } from './rewrite.ts';

/** `key operator probe`, where the key comes from each item of the loop and the probe from an outer loop. */
export interface Test {
  readonly general: boolean;
  /** The key and the probe are nodes, and the operator is `is`. */
  readonly isIdentity?: boolean;
  readonly key: Expression;
  readonly operator: ComparisonOperator;
  readonly probe: Expression;
}

export function testOf(term: Expression, variable: Variable): Test | undefined {
  // A value comparison is empty where an operand is, and so is tested for its effective boolean value.
  const comparison = b.isCall(term, 'fn:boolean') ? term.args[0] : term;
  const isIdentity = b.isCall(comparison, 'op:is');
  if (!isIdentity && (comparison.kind !== 'compare' || comparison.operator === 'ne')) return undefined;
  const [left, right] = childrenOf(comparison);
  const { operator, general } =
    comparison.kind === 'compare' ? comparison : ({ operator: 'eq', general: false } as const);
  const keyIsLeft = dependsOn(left, variable);
  const [key, probe] = keyIsLeft ? [left, right] : [right, left];
  if (!dependsOn(key, variable) || dependsOn(probe, variable)) return undefined;
  return { general, isIdentity, key, operator: keyIsLeft ? operator : mirrored[operator], probe };
}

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
  // An attribute has a parent, but no siblings.
  if (isAmongSiblings && !isFromParent && t.itemsMayBe(origin.facts.type, t.nodeType('attribute').item))
    return undefined;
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
    const beside = b.call(at, 'op:beside', [items, origin], [side]);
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

/** `A = S/key` is `exists(S[key = A])`, where `S` may be a step or a subsequence that an index can stand in for. */
function asExistence(node: Of<'compare'>, keys: Expression, probe: Expression): Filtering[] {
  if (!t.mayBeMany(keys.facts.type) || b.isShortList(keys)) return [];
  const { at } = node;
  const filter = (source: Expression, keyOf: (item: Expression) => Expression): Filtering => ({
    loop: b.forEach(nameOfItem(source), source, (item) =>
      b.conditional(make({ ...node, left: keyOf(item), right: probe }), item),
    ) as Of<'for'>,
    finish: (matches) => b.call(at, 'fn:exists', [matches]),
  });
  const path = keys.kind === 'atomize' ? keys.operand : keys;
  const atomized = (value: Expression): Expression =>
    keys.kind === 'atomize' ? b.atomize(value, keys.typed) : value;
  const fromItems =
    path.kind === 'for' && !path.position
      ? filter(path.source, (item) =>
          atomized(clone(path.body, new Map([[path.variable, (item as Of<'variable'>).variable]]))),
        )
      : filter(path, atomized);
  return [fromItems];
}

/** The filters that a comparison or a call of `index-of` amounts to. */
export function asFilter(node: Expression): Filtering[] {
  if (node.kind === 'compare' && node.general && node.operator === 'eq')
    return [...asExistence(node, node.right, node.left), ...asExistence(node, node.left, node.right)];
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

/** `exists(P[key = $v])` as `P/key = $v`, where `P` goes down from the item. */
function asComparison(term: Expression, item: Variable): Expression {
  const search = b.isCall(term, 'fn:exists', 'fn:boolean') ? term.args[0] : term;
  if (search.kind !== 'for' || search.position || !isFilter(search.body) || !isHarmless(search.source))
    return term;
  const { variable, source, body } = search;
  const test = b.isCall(body.test, 'fn:boolean') ? body.test.args[0] : body.test;
  const yieldsOne = body.then.kind === 'literal' ? b.isCall(term, 'fn:exists') : isPlainFilter(search);
  if (
    test.kind !== 'compare' ||
    !yieldsOne ||
    source.facts.origin?.variable !== item ||
    !(test.general || isHarmless(test))
  )
    return term;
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

/** The filter of children within `E[1]`, `E[last()]` and the like, which give nothing where it does. */
function countedFilter(node: Expression, held?: Binding): Of<'for'> | undefined {
  if (held && b.isReference(node, held.variable)) return countedFilter(held.value);
  if (b.isCall(node, 'op:item-at', 'op:last', 'op:take', 'fn:subsequence'))
    return countedFilter(node.args[0], held);
  if (node.kind === 'let') return countedFilter(node.body, held ?? node.bindings[0]);
  if (node.kind !== 'for') return undefined;
  return !held && isPlainFilter(node) && node.source.kind === 'step'
    ? node
    : countedFilter(node.source, held);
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
  const filter =
    !position &&
    !body.facts.updating &&
    t.mayBeMany(source.facts.type) &&
    source.facts.ordered &&
    countedFilter(body);
  if (!filter || filter === body || dependsOn(filter.body, variable)) return undefined;
  const step = filter.source as Of<'step'>;
  if (
    step.axis !== 'child' ||
    !b.isReference(step.origin, variable) ||
    levels.of(filter.body, filter.variable) < Math.min(level, 1)
  )
    return undefined;
  const isEveryNode = source.kind === 'step' && source.axis === 'descendant-or-self' && !source.test.nodeKind;
  const children = isEveryNode
    ? make({ ...step, origin: source.origin, axis: 'descendant' })
    : make({ ...loop, body: step });
  const all = clone(make({ ...filter, source: children })) as Of<'for'>;
  const matches = indexed(all);
  if (!matches) return undefined;
  const parents = b.call(at, 'op:parents', [matches], undefined, t.optional(source.facts.type));
  // The test may fail on a child that the count would have stopped short of.
  return make({ ...loop, source: isHarmless(filter.body) ? parents : attempt(parents, source) });
}
