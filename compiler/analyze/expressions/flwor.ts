import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Expression } from '../../core/tree.ts';
import type * as ast from '../../parse/ast/index.ts';
import type { Scope } from '../context/scope.ts';
import { Clauses } from './bindings.ts';
import { addCount, addGroupBy, addOrderBy } from './tuple-streams.ts';
import { addWindow } from './windows.ts';

export function lowerFlwor(node: ast.Flwor, scope: Scope): Expression {
  const clauses = new Clauses(scope);
  const outside = scope.parts.locals;
  const conditions: Expression[] = [];
  for (const [index, clause] of node.clauses.entries()) {
    switch (clause.kind) {
      case 'for':
        addFor(clause, clauses);
        break;
      case 'let':
        clauses.let(clause.variable.name, clauses.scope.operand(clause.value), clause.variable.type);
        break;
      case 'where':
        // A run of them is one test, which keeps the tree shallow.
        conditions.push(clauses.scope.condition(clause.condition));
        if (node.clauses[index + 1]?.kind !== 'where') clauses.where(allOf(conditions.splice(0)));
        break;
      case 'window':
        addWindow(clause, clauses);
        break;
      case 'orderBy':
        addOrderBy(clause, clauses, outside);
        break;
      case 'groupBy':
        addGroupBy(clause, clauses, outside);
        break;
      case 'count':
        addCount(clause, clauses, outside);
        break;
    }
  }
  return clauses.close()(clauses.scope.lower(node.result));
}

function allOf(operands: readonly Expression[]): Expression {
  return operands.length === 1
    ? operands[0]
    : make({ kind: 'logical', at: operands[0].at, operator: 'and', operands });
}

function addFor(clause: ast.ForClause, clauses: Clauses): void {
  const { scope } = clauses;
  const { variable, position, start: at } = clause;
  if (position && scope.expand(position).equals(scope.expand(variable.name))) {
    scope.report('XQST0089', `$${position.local} names both the item and its position`, position);
  }
  if (!clause.allowingEmpty) return clauses.for(clause, position);

  // Loops over the positions, which are just 0 where there is no item.
  const items = b.reference(at, clauses.letHidden('items', scope.operand(clause.value)));
  const range = b.call(at, 'op:to', [b.literal(at, 1), b.call(at, 'fn:count', [items])]);
  const positions = b.conditional(b.call(at, 'fn:exists', [items]), range, b.literal(at, 0));
  const index = b.reference(at, clauses.forHidden('index', positions));
  clauses.let(variable.name, b.call(at, 'op:item-at', [items, index]), variable.type);
  if (position) clauses.let(position, index);
}

/** `some` asks whether a loop finds a witness, and `every` whether it finds no counterexample. */
export function lowerQuantified(
  { start, quantifier, bindings, condition }: ast.Quantified,
  scope: Scope,
): Expression {
  const clauses = new Clauses(scope);
  for (const binding of bindings) clauses.for(binding);
  const test = clauses.scope.condition(condition);
  clauses.where(quantifier === 'some' ? test : b.not(test));
  return b.call(start, quantifier === 'some' ? 'fn:exists' : 'fn:empty', [
    clauses.close()(b.literal(start, true)),
  ]);
}
