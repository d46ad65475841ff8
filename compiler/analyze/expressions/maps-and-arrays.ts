import * as b from '../../core/build.ts';
import type { Expression } from '../../core/tree.ts';
import { didYouMean } from '../../diagnostics/static-error.ts';
import type * as ast from '../../parse/ast/index.ts';
import * as t from '../../types/static-type.ts';
import { fieldsOf } from '../context/records.ts';
import type { Scope } from '../context/scope.ts';

export function lowerMap({ start, entries }: ast.MapConstructor, scope: Scope): Expression {
  const keysAndValues = entries.flatMap(({ key, value }) => [
    b.checkCount(scope.atomize(scope.operand(key)), '1', 'a key of a map'),
    scope.operand(value),
  ]);
  return b.call(start, 'op:map', keysAndValues);
}

export function lowerArray(
  node: ast.SquareArrayConstructor | ast.CurlyArrayConstructor,
  scope: Scope,
): Expression {
  if (node.kind === 'curlyArray')
    return b.call(node.start, 'op:array-of-items', [scope.operand(node.content)]);
  return b.call(
    node.start,
    'op:array',
    node.members.map((member) => scope.operand(member)),
  );
}

/** XQuery 3.11.3. */
export function lowerLookup({ start: at, base, key }: ast.Lookup, scope: Scope): Expression {
  const containers = base ? scope.operand(base) : scope.focus.item(at);
  if (key) scope.parts.index?.lookups.set(key, containers);
  return b.forEach('container', containers, (container) => {
    if (key === null) return b.call(at, 'op:lookup-all', [container]);
    const keys = scope.atomize(scope.operand(key));
    const values = b.forEach('key', keys, (each) => b.call(at, 'op:lookup', [container, each]));
    const fields = fieldsOf(container.facts.type.item);
    if (!fields || keys.kind !== 'literal' || typeof keys.value !== 'string') return values;
    const field = fields.find(({ name }) => name === keys.value);
    if (field) return b.assume(values, field.optional ? t.optional(field.type) : field.type);
    const names = fields.map(({ name }) => name);
    const hint = didYouMean(keys.value, names, key) ?? `Its fields are: ${names.join(', ')}.`;
    return scope.fail('XPTY0004', `the record has no field "${keys.value}"`, key, hint);
  });
}
