import type { NodeTest } from '../../../runtime/xdm/sequence-type.ts';
import * as b from '../../core/build.ts';
import { isReverseAxis } from '../../core/infer-order.ts';
import { make } from '../../core/make.ts';
import type { Axis, Expression } from '../../core/tree.ts';
import type * as ast from '../../parse/ast/index.ts';
import { resolveKindTest } from '../../types/resolve.ts';
import * as t from '../../types/static-type.ts';
import { LoopFocus } from '../context/focus.ts';
import type { Scope } from '../context/scope.ts';
import { foldChain } from './operators.ts';
import { applyPredicate, isPositional, lowerPredicates, type Predicate } from './predicates.ts';

interface Step {
  readonly at: number;
  readonly axis: Axis;
  readonly test: NodeTest;
  readonly predicates: readonly Predicate[];
}

function contextNode(at: number, scope: Scope): Expression {
  const item = scope.focus.item(at);
  if (b.isCall(item, 'op:context-item')) return b.call(at, 'op:context-node', []);
  return b.check(item, t.nodeType(), 'the context item of a path', 'XPTY0020');
}

export function lowerRoot({ start }: ast.Root, scope: Scope): Expression {
  return b.call(start, 'op:root', [contextNode(start, scope)]);
}

function resolveTest({ axis, test }: ast.AxisStep, scope: Scope): NodeTest {
  if (test.kind === 'nameTest' || test.kind === 'wildcard') {
    if (axis === 'attribute') return { kind: 'node', nodeKind: 'attribute', ...scope.nameTest(test) };
    return { kind: 'node', nodeKind: 'element', ...scope.nameTest(test, scope.namespaces.get('')) };
  }
  const resolved = resolveKindTest(test, scope);
  return axis === 'attribute' && !resolved.nodeKind ? { kind: 'node', nodeKind: 'attribute' } : resolved;
}

function resolveStep(node: ast.AxisStep, scope: Scope): Step {
  scope.parts.index?.steps.set(node.start, { node, scope });
  const test = resolveTest(node, scope);
  if (test.nodeKind === 'element' && test.namespace === '' && test.local !== undefined)
    scope.parts.module.unqualifiedNames.add(test.local);
  const predicates = lowerPredicates(node.predicates, { item: test, occurrence: '*' }, scope);
  return { at: node.start, axis: node.axis, test, predicates };
}

function takeStep(origin: Expression, { at, axis, test, predicates }: Step): Expression {
  const nodes = foldChain(make({ kind: 'step', at, origin, axis, test }), predicates, applyPredicate);
  return isReverseAxis(axis) && !nodes.facts.ordered ? b.call(at, 'op:reverse-axis', [nodes]) : nodes;
}

export function lowerAxisStep(node: ast.AxisStep, scope: Scope): Expression {
  return takeStep(contextNode(node.start, scope), resolveStep(node, scope));
}

/** `origins/step`. The result is sorted, so the origins need not be, unless that removes duplicates. */
function stepFromEach(origins: Expression, step: Step): Expression {
  const source = origins.kind === 'sort' && origins.operand.facts.distinct ? origins.operand : origins;
  if (source.facts.type.occurrence === '1') return takeStep(source, step);
  const focus = new LoopFocus(source.facts.type);
  return b.sort(focus.loop(source, takeStep(focus.item(step.at), step)));
}

/** The same, in time that does not multiply where the axes of the origins overlap. */
function stepFrom(origins: Expression, step: Step): Expression {
  const { at, axis, predicates } = step;
  const { type, peers } = origins.facts;
  const mayOverlap = axis.startsWith('descendant') ? !peers : /^(ancestor|following|preceding)/.test(axis);
  if (!mayOverlap || !t.mayBeMany(type) || predicates.some(isPositional)) return stepFromEach(origins, step);
  if (axis.startsWith('ancestor')) {
    const ancestors = b.call(at, 'op:ancestors', [origins], [axis === 'ancestor-or-self']);
    return stepFromEach(ancestors, { ...step, axis: 'self' });
  }
  return stepFromEach(b.call(at, `op:${axis.replace('-or-self', '')}-origins`, [b.sort(origins)]), step);
}

function descendantsOrSelves(origins: Expression, at: number, test: NodeTest = { kind: 'node' }): Expression {
  return stepFrom(origins, { at, axis: 'descendant-or-self', test, predicates: [] });
}

export function lowerPath({ first, rest }: ast.Path, scope: Scope): Expression {
  return foldChain(scope.operand(first), rest, (left, { start, operator, operand }) => {
    const nodesOnly = (items: Expression): Expression =>
      b.checkItems(items, t.anyNode, `the left operand of ${operator}`, 'XPTY0019');
    // Only the last step may give other items, so before that a mixture is XPTY0019 and not XPTY0018.
    const origins = left.kind === 'sort' ? b.sort(nodesOnly(left.operand)) : nodesOnly(left);
    if (operand.kind !== 'axisStep') {
      const source = operator === '//' ? descendantsOrSelves(origins, start) : origins;
      return b.sort(mapOver(source, operand, scope));
    }
    const step = resolveStep(operand, scope);
    if (operator === '/') return stepFrom(origins, step);
    if (step.axis === 'child' && !step.predicates.some(isPositional)) {
      return stepFrom(origins, { ...step, axis: 'descendant' });
    }
    const owners = step.axis === 'attribute' ? ({ kind: 'node', nodeKind: 'element' } as const) : undefined;
    return stepFrom(descendantsOrSelves(origins, start, owners), step);
  });
}

function mapOver(source: Expression, node: ast.Expression, scope: Scope): Expression {
  const focus = new LoopFocus(source.facts.type);
  return focus.loop(source, scope.with({ focus }).operand(node));
}

/** The last operand of `!` is like a return clause, and so may update. */
export function lowerSimpleMap({ operands: [first, ...rest] }: ast.OperatorList, scope: Scope): Expression {
  return foldChain(scope.operand(first), rest, (source, node) => {
    if (node !== rest.at(-1)) return mapOver(source, node, scope);
    const focus = new LoopFocus(source.facts.type);
    return focus.loop(source, scope.with({ focus }).lower(node));
  });
}
