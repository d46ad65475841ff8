// Brings expressions into the few forms that the analysis knows.
import { xsDouble } from '../../runtime/xdm/atomic-types.ts';
import { Atomic } from '../../runtime/xdm/atomic.ts';
import * as b from '../core/build.ts';
import { clone } from '../core/clone.ts';
import { nodesOfKind } from '../core/kinds.ts';
import { make, substitute } from '../core/make.ts';
import { reachableFrom, referencesOf } from '../core/reachability.ts';
import type { Expression, Of, Variable } from '../core/tree.ts';
import { variableFor, variableOfType, variableOver } from '../core/variables.ts';
import { integerType, mayBeMany } from '../types/static-type.ts';
import { Obstacle } from './obstacle.ts';

const largestUnfolded = 20_000;

export function withValue(body: Expression, variable: Variable, value: Expression): Expression {
  return substitute(body, (part) =>
    b.isReference(part, variable)
      ? value.kind === 'variable'
        ? { ...value, at: part.at }
        : clone(value)
      : undefined,
  );
}

/** A `let` as its first binding and all that follows it. */
export function splitLet({ at, bindings: [first, ...others], body }: Of<'let'>): [typeof first, Expression] {
  return [first, b.bind(at, others, body)];
}

/** The same with the value of its first variable in the place of each reference. */
export function withoutFirstBinding(node: Of<'let'>): Expression {
  const [{ variable, value }, rest] = splitLet(node);
  // The updates of a copy-modify name their copies by variable.
  if (value.kind === 'copyOf') throw new Obstacle(value, 'this copies all the records at once', true);
  const uses = nodesOfKind(rest, 'variable').filter((part) => part.variable === variable).length;
  const { hasEffect, createsNodes, updating, size } = value.facts;
  if (updating || (hasEffect && uses !== 1) || (createsNodes && uses > 1) || size * uses > largestUnfolded)
    throw new Obstacle(value, `$${variable.name} holds all the records at once`, true);
  return withValue(rest, variable, value);
}

export function inlined(node: Of<'userCall'>): Expression {
  const { at, callee, args } = node;
  if (callee.body === null)
    throw new Obstacle(node, 'this function of a library is given all the records at once', true);
  if (reachableFrom(referencesOf(callee)).has(callee))
    throw new Obstacle(node, 'this recursive function is given all the records at once', true);
  const bindings = args.map((value, i) => ({
    variable: variableFor(callee.parameters[i].name, value),
    value,
  }));
  const renamed = new Map(callee.parameters.map((parameter, i) => [parameter, bindings[i].variable]));
  return b.bind(at, bindings, clone(callee.body, renamed));
}

function integerOf(node: Expression | undefined): number | undefined {
  if (node?.kind === 'convert') return integerOf(node.operand);
  return node?.kind === 'literal' && typeof node.value === 'number' ? node.value : undefined;
}

export function loopWithPosition(
  source: Expression,
  body: (item: Expression, position: Expression) => Expression,
): Of<'for'> {
  const { at } = source;
  const [variable, position] = [variableOver('item', source), variableOfType('position', integerType)];
  const inner = body(b.reference(at, variable), b.reference(at, position));
  return make({ kind: 'for', at, variable, position, source, body: inner }) as Of<'for'>;
}

/** A function that selects by position, as a loop. */
export function asLoop({ at, callee: { name }, args }: Of<'call'>): Of<'for'> | undefined {
  const [items, first, length] = args as (Expression | undefined)[];
  const filter = (test: (position: Expression) => Expression): Of<'for'> =>
    loopWithPosition(items!, (item, position) => b.conditional(b.truth(test(position)), item));
  if (name === 'op:item-at') return filter((position) => b.compare(at, position, 'eq', first!));
  if (name === 'fn:head') return filter((position) => b.compare(at, position, 'eq', b.literal(at, 1)));
  if (name === 'fn:tail') return filter((position) => b.compare(at, position, 'gt', b.literal(at, 1)));
  if (name !== 'fn:subsequence' || (!length && integerOf(first) === undefined)) return undefined;
  const endless = b.literal(at, new Atomic(xsDouble, Infinity));
  return filter((position) => b.call(at, 'op:is-within', [position, first!, length ?? endless]));
}

/** A general comparison of many values with fixed ones, as a search among the many. */
export function asSearch(node: Expression, isMany: (operand: Expression) => boolean): Expression | undefined {
  if (node.kind !== 'compare' || !node.general || isMany(node.left) === isMany(node.right)) return undefined;
  const [many, fixed] = isMany(node.left) ? (['left', 'right'] as const) : (['right', 'left'] as const);
  if (node[fixed].facts.hasEffect || !mayBeMany(node[many].facts.type)) return undefined;
  const found = b.forEach('value', node[many], (value) =>
    b.conditional(make({ ...node, [many]: value }), b.literal(node.at, true)),
  );
  return b.call(node.at, 'fn:exists', [found]);
}

/** The last position at which a loop can give anything, if a number in the query says so. */
export function lastPositionOf({ position, body }: Of<'for'>): number | undefined {
  const limitOf = (test: Expression): number | undefined => {
    if (b.isCall(test, 'fn:boolean')) return limitOf(test.args[0]);
    if (test.kind === 'logical' && test.operator === 'and')
      return test.operands.map(limitOf).find((limit) => limit !== undefined);
    if (b.isCall(test, 'op:is-within') && b.isReference(test.args[0], position)) {
      const [start, length] = test.args.slice(1).map(integerOf);
      return start === undefined || length === undefined ? undefined : start + length - 1;
    }
    const isUpperBound =
      test.kind === 'compare' && /^(eq|lt|le)$/.test(test.operator) && b.isReference(test.left, position);
    return isUpperBound ? integerOf(test.right) : undefined;
  };
  return body.kind === 'if' && b.isEmpty(body.else) && !body.test.facts.hasEffect
    ? limitOf(body.test)
    : undefined;
}
