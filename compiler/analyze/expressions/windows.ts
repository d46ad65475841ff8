import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Expression } from '../../core/tree.ts';
import { factsOfType, variableOfType } from '../../core/variables.ts';
import type * as ast from '../../parse/ast/index.ts';
import * as t from '../../types/static-type.ts';
import type { Scope } from '../context/scope.ts';
import { Clauses } from './bindings.ts';

function namesOf(condition: ast.WindowCondition | null): ast.Name[] {
  if (condition === null) return [];
  return [condition.current, condition.position, condition.previous, condition.next].filter(
    (name) => name !== null,
  );
}

function checkNamesDiffer(clause: ast.WindowClause, scope: Scope): void {
  const seen = new Set<string>();
  for (const name of [
    clause.variable.name,
    ...namesOf(clause.startCondition),
    ...namesOf(clause.endCondition),
  ]) {
    const { expanded } = scope.expand(name);
    if (seen.has(expanded)) scope.report('XQST0103', `the window clause binds $${name.local} twice`, name);
    seen.add(expanded);
  }
}

/** Binds the variables of a start or end condition for one position in the items. */
function bindCondition(
  condition: ast.WindowCondition,
  items: Expression,
  position: Expression,
  clauses: Clauses,
): void {
  const { start: at } = condition;
  const itemAt = (offset: number): Expression => {
    const index = make({
      kind: 'arithmetic',
      at,
      operator: '+',
      left: position,
      right: b.literal(at, offset),
    });
    return b.call(at, 'op:item-at', [items, offset === 0 ? position : index]);
  };
  if (condition.current) clauses.let(condition.current, itemAt(0));
  if (condition.position) clauses.let(condition.position, position);
  if (condition.previous) clauses.let(condition.previous, itemAt(-1));
  if (condition.next) clauses.let(condition.next, itemAt(1));
}

/** A function of one position for each of the conditions, which tests the last of them. */
function conditionFunction(
  conditions: readonly ast.WindowCondition[],
  items: Expression,
  scope: Scope,
): Expression {
  const { start: at, when } = conditions[conditions.length - 1];
  const clauses = new Clauses(scope);
  const parameters = conditions.map((condition) => {
    const parameter = variableOfType('index', t.anySequence);
    bindCondition(condition, items, b.assume(b.reference(at, parameter), t.integerType), clauses);
    return parameter;
  });
  const signature = { parameters: parameters.map(() => t.anySequence), result: t.anySequence };
  const body = clauses.close()(clauses.scope.condition(when));
  return make({ kind: 'function', at, name: null, signature, parameters, body });
}

/** XQuery 3.12.4. The runtime finds the first and last position of each window, and the rest follows from those. */
export function addWindow(clause: ast.WindowClause, clauses: Clauses): void {
  const { start: at, startCondition, endCondition, variable } = clause;
  const { scope } = clauses;
  checkNamesDiffer(clause, scope);
  scope.parts.index?.needed.add(variable.name);
  const items = b.reference(at, clauses.letHidden('items', scope.operand(clause.value)));
  const starts = conditionFunction([startCondition], items, scope);
  const ends = endCondition ? conditionFunction([startCondition, endCondition], items, scope) : b.empty(at);
  const windows = b.call(
    at,
    'op:windows',
    [items, starts, ends],
    [clause.window === 'sliding', clause.onlyEnd],
  );
  const tuple = b.reference(at, clauses.forHidden('bounds', windows));
  const [first, last, length] = ['start', 'end', 'length'].map((label, index) =>
    make({ kind: 'field', at, label, tuple, index, many: false, value: factsOfType(t.integerType) }),
  );
  bindCondition(startCondition, items, first, clauses);
  if (endCondition) bindCondition(endCondition, items, last, clauses);
  const bounds = [first, length].map((bound) => scope.convert(bound, t.doubleType, 'a bound of a window'));
  clauses.let(variable.name, b.call(at, 'fn:subsequence', [items, ...bounds]), variable.type);
}
