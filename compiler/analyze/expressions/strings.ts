import * as b from '../../core/build.ts';
import type { Expression } from '../../core/tree.ts';
import type * as ast from '../../parse/ast.ts';
import * as t from '../../types/static-type.ts';
import type { Scope } from '../scope.ts';

/** The atomized items as one string, with spaces between them. */
export function joined(node: ast.Expression, scope: Scope): Expression {
  const values = scope.atomize(scope.operand(node));
  const { type } = values.facts;
  if (t.mayBeMany(type)) return b.call(values.at, 'fn:string-join', [values, b.literal(values.at, ' ')]);
  return type.exact && t.alwaysMatches(type, t.stringType)
    ? values
    : b.call(values.at, 'fn:string', [values]);
}

/** An attribute value or a string constructor. */
export function template(
  at: number,
  parts: readonly (ast.LiteralText | ast.Enclosed)[],
  scope: Scope,
): Expression {
  const strings = parts.map((part) =>
    part.kind === 'literalText' ? b.literal(part.start, part.value) : joined(part.expression, scope),
  );
  return strings.length > 1 ? b.call(at, 'fn:concat', strings) : (strings[0] ?? b.literal(at, ''));
}

export function lowerStringConstructor({ start, parts }: ast.StringConstructor, scope: Scope): Expression {
  return template(start, parts, scope);
}
