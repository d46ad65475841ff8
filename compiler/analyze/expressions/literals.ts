import { xsDecimal, xsDouble, xsInteger } from '../../../runtime/xdm/atomic-types.ts';
import { type AtomicType, box } from '../../../runtime/xdm/atomic.ts';
import * as b from '../../core/build.ts';
import type { Expression } from '../../core/tree.ts';
import type * as ast from '../../parse/ast/index.ts';
import * as t from '../../types/static-type.ts';
import type { Scope } from '../context/scope.ts';

const numericTypes: Record<ast.NumericLiteral['kind'], AtomicType> = {
  integerLiteral: xsInteger,
  decimalLiteral: xsDecimal,
  doubleLiteral: xsDouble,
};

export function lowerLiteral(node: ast.Literal): Expression {
  if (node.kind === 'stringLiteral') return b.literal(node.start, node.value);
  const type = numericTypes[node.kind];
  return b.literal(node.start, box(type, type.parse(node.text)));
}

/** The atomized items as one string, with spaces between them. */
export function joined(node: ast.Expression, scope: Scope): Expression {
  return spaced(scope.atomize(scope.mixedOperand(node)));
}

function spaced(values: Expression): Expression {
  const { type } = values.facts;
  if (t.mayBeMany(type)) return b.call(values.at, 'fn:string-join', [values, b.literal(values.at, ' ')]);
  return type.exact && t.alwaysMatches(type, t.stringType)
    ? values
    : b.call(values.at, 'fn:string', [values]);
}

/** An attribute value or a string constructor. `enclosed` lowers an expression to a string. */
export function template(
  at: number,
  parts: readonly (ast.LiteralText | ast.Enclosed)[],
  enclosed: (node: ast.Expression) => Expression,
): Expression {
  const strings = parts.map((part) =>
    part.kind === 'literalText' ? b.literal(part.start, part.value) : enclosed(part.expression),
  );
  return strings.length > 1 ? b.call(at, 'fn:concat', strings) : (strings[0] ?? b.literal(at, ''));
}

export function lowerStringConstructor({ start, parts }: ast.StringConstructor, scope: Scope): Expression {
  return template(start, parts, (node) => spaced(scope.atomize(scope.operand(node))));
}
