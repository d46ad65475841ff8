import { xsInteger, xsUntypedAtomic } from '../../../runtime/xdm/atomic-types.ts';
import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Binding, ComparisonOperator, Expression } from '../../core/tree.ts';
import { variableFor } from '../../core/variables.ts';
import type * as ast from '../../parse/ast/index.ts';
import * as t from '../../types/static-type.ts';
import type { Scope } from '../context/scope.ts';
import { compareWithRange } from './ranges.ts';

const longestNestedChain = 24;
const untypedAtomic = { kind: 'atomic', type: xsUntypedAtomic } as const;

/** Folds a left-associative chain. A long one is cut into `let` bindings, to keep the tree shallow. */
export function foldChain<Link>(
  first: Expression,
  links: readonly Link[],
  combine: (left: Expression, link: Link) => Expression,
): Expression {
  const bindings: Binding[] = [];
  const last = links.reduce((value, link, i) => {
    if (i === 0 || i % longestNestedChain !== 0) return combine(value, link);
    const variable = variableFor('partial', value);
    bindings.push({ variable, value });
    return combine(b.reference(value.at, variable), link);
  }, first);
  return b.bind(first.at, bindings, last);
}

export function lowerLogical(operator: 'and' | 'or', node: ast.OperatorList, scope: Scope): Expression {
  return make({
    kind: 'logical',
    at: node.start,
    operator,
    operands: node.operands.map((each) => scope.condition(each)),
  });
}

export function lowerConcatenation(node: ast.OperatorList, scope: Scope): Expression {
  return b.call(
    node.start,
    'fn:concat',
    node.operands.map((each) => scope.atomicOperand(each, 'an operand of ||')),
  );
}

function nodeOperand(node: ast.Expression, operator: string, scope: Scope): Expression {
  return b.checkItems(scope.operand(node), t.anyNode, `an operand of ${operator}`);
}

export function lowerUnion(node: ast.OperatorList, scope: Scope): Expression {
  return b.sort(
    b.sequence(
      node.start,
      node.operands.map((each) => nodeOperand(each, 'union', scope)),
    ),
  );
}

export function lowerIntersectExcept({ first, rest }: ast.IntersectExcept, scope: Scope): Expression {
  return foldChain(nodeOperand(first, rest[0].operator, scope), rest, (left, { start, operator, operand }) =>
    b.call(start, `op:${operator}`, [left, nodeOperand(operand, operator, scope)]),
  );
}

const generalOperators: Record<ast.GeneralComparator, ComparisonOperator> = {
  '=': 'eq',
  '!=': 'ne',
  '<': 'lt',
  '<=': 'le',
  '>': 'gt',
  '>=': 'ge',
};
const nodeOperators: Record<ast.NodeComparator, string> = {
  is: 'op:is',
  '<<': 'op:precedes',
  '>>': 'op:follows',
};

function generalComparison(
  at: number,
  left: Expression,
  operator: ComparisonOperator,
  right: Expression,
  scope: Scope,
): Expression {
  // An untyped value is cast to a QName with the statically known namespaces (XQuery 3.7.2).
  const castsToName = (name: Expression, other: Expression): boolean =>
    t.familyOfType(name.facts.type) === 'QName' && t.itemsMayBe(other.facts.type, untypedAtomic);
  if ((operator === 'eq' || operator === 'ne') && (castsToName(left, right) || castsToName(right, left)))
    return b.call(at, 'op:equal-with-names', [left, right], [scope.namespaces, operator === 'eq']);
  return (
    compareWithRange(at, left, operator, right) ??
    make({ kind: 'compare', at, operator, general: true, left, right, namespaces: scope.namespaces })
  );
}

export function lowerComparison(node: ast.Comparison, scope: Scope): Expression {
  const { start: at } = node;
  const role = `an operand of ${node.operator}`;
  const operands = [node.left, node.right];
  switch (node.kind) {
    case 'valueComparison':
      return b.compare(
        at,
        scope.atomicOperand(node.left, role),
        node.operator,
        scope.atomicOperand(node.right, role),
      );
    case 'generalComparison': {
      const [left, right] = operands.map((each) => scope.atomize(scope.operand(each)));
      return generalComparison(at, left, generalOperators[node.operator], right, scope);
    }
    case 'nodeComparison': {
      const args = operands.map((each) => b.check(scope.operand(each), t.nodeType(undefined, '?'), role));
      return b.call(at, nodeOperators[node.operator], args);
    }
  }
}

export function lowerRange({ start, from, to }: ast.Range, scope: Scope): Expression {
  const bounds = [from, to].map((each) =>
    scope.convert(scope.operand(each), t.exactly(xsInteger, '?'), 'an operand of to'),
  );
  return b.call(start, 'op:to', bounds);
}

export function lowerArithmetic({ first, rest }: ast.Arithmetic, scope: Scope): Expression {
  const operandOf = (node: ast.Expression, operator: string): Expression =>
    scope.atomicOperand(node, `an operand of ${operator}`);
  return foldChain(operandOf(first, rest[0].operator), rest, (left, { start: at, operator, operand }) =>
    make({ kind: 'arithmetic', at, operator, left, right: operandOf(operand, operator) }),
  );
}

export function lowerUnary({ start, operator, operand }: ast.Unary, scope: Scope): Expression {
  const value = scope.convert(
    scope.operand(operand),
    { item: t.numeric, occurrence: '?' },
    `the operand of ${operator}`,
  );
  return b.call(start, operator === '-' ? 'op:negate' : 'op:plus', [value]);
}
