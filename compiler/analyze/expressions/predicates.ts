import * as b from '../../core/build.ts';
import type { Expression } from '../../core/tree.ts';
import { dependsOn } from '../../core/variables.ts';
import type * as ast from '../../parse/ast/index.ts';
import * as t from '../../types/static-type.ts';
import { LoopFocus } from '../context/focus.ts';
import type { Scope } from '../context/scope.ts';
import { foldChain } from './operators.ts';

/** A predicate, lowered before what it filters is settled. */
export interface Predicate {
  readonly focus: LoopFocus;
  readonly test: Expression;
}

export function lowerPredicates(
  nodes: readonly ast.Expression[],
  items: t.StaticType,
  scope: Scope,
): Predicate[] {
  return nodes.map((node) => {
    const focus = new LoopFocus(items);
    return { focus, test: scope.with({ focus }).operand(node) };
  });
}

export function isPositional({ focus, test }: Predicate): boolean {
  const asks = dependsOn(test, focus.positionVariable) || dependsOn(test, focus.sizeVariable);
  return asks || t.itemsMayBe(test.facts.type, t.numeric);
}

export function applyPredicate(source: Expression, { focus, test }: Predicate): Expression {
  const { at, facts } = test;
  if (test.kind === 'variable' && test.variable === focus.sizeVariable)
    return b.call(at, 'op:last', [source]);
  const isNumber =
    t.alwaysMatches(facts.type, { item: t.numeric, occurrence: '?' }) && !t.hasNoItems(facts.type);
  const varies = dependsOn(test, focus.itemVariable) || dependsOn(test, focus.positionVariable);
  if (isNumber && !varies && !facts.updating) {
    return focus.withSize(source, test, (items) => b.call(at, 'op:item-at', [items, test]));
  }
  const holds = isNumber
    ? b.truth(b.compare(at, focus.position(at), 'eq', test))
    : t.itemsMayBe(facts.type, t.numeric)
      ? b.call(at, 'op:predicate', [test, focus.position(at)])
      : b.truth(test);
  return focus.loop(source, b.conditional(holds, focus.item(at)));
}

export function lowerFilter({ base, predicates }: ast.Filter, scope: Scope): Expression {
  const source = scope.operand(base);
  return foldChain(source, lowerPredicates(predicates, source.facts.type, scope), applyPredicate);
}
