import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { CastTarget, Expression } from '../../core/tree.ts';
import type * as ast from '../../parse/ast/index.ts';
import type { Scope } from '../context/scope.ts';
import { castTargetNamed, type SchemaCastTarget } from '../context/type-names.ts';

export function lowerTypeTest(
  { kind, start: at, operand: written, type }: ast.TypeTest,
  scope: Scope,
): Expression {
  const required = scope.sequenceType(type);
  const operand = scope.operand(written);
  if (kind === 'treat') return b.check(operand, required, 'the operand of treat as', 'XPDY0050');
  return make({ kind: 'instanceOf', at, operand, required });
}

export function cast(
  at: number,
  value: Expression,
  target: CastTarget | SchemaCastTarget,
  optional: boolean,
  scope: Scope,
): Expression {
  const operand = b.checkCount(
    scope.atomize(value),
    optional ? '?' : '1',
    `a value cast to ${target.type.name}`,
  );
  if (target.kind === 'schema') {
    const constants = [target.schema, target.type.name, scope.namespaces];
    return b.forEach('value', operand, (item) => b.call(at, 'op:schema-cast', [item], constants));
  }
  return make({ kind: 'cast', at, operand, target, namespaces: scope.namespaces });
}

export function lowerCast(node: ast.Cast, scope: Scope): Expression {
  const value = scope.operand(node.operand);
  const target = castTargetNamed(scope.elementName(node.typeName), node.typeName, scope.module);
  if (node.kind === 'cast') return cast(node.start, value, target, node.optional, scope);
  if (target.kind === 'schema') {
    const constants = [target.schema, target.type.name, scope.namespaces, node.optional];
    return b.call(node.start, 'op:schema-castable', [scope.atomize(value)], constants);
  }
  const namespaces = b.takesPrefixes(target) ? scope.namespaces : null;
  return b.call(node.start, 'op:castable', [scope.atomize(value)], [target, node.optional, namespaces]);
}
