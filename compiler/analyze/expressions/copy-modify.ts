import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Expression } from '../../core/tree.ts';
import { variableOfType } from '../../core/variables.ts';
import type * as ast from '../../parse/ast/index.ts';
import { anyNode, nodeType } from '../../types/static-type.ts';
import { checkUpdating } from '../context/categories.ts';
import { singletonFocus } from '../context/focus.ts';
import type { Scope } from '../context/scope.ts';
import { Clauses } from './bindings.ts';

function copyOf(source: Expression): Expression {
  return make({
    kind: 'copyOf',
    at: source.at,
    operand: b.check(source, nodeType(), 'the source of a copy', 'XUTY0013'),
  });
}

function lowerModify(node: ast.Expression, scope: Scope): Expression {
  const updates = scope.lower(node);
  checkUpdating([node, updates], 'the modify clause', scope);
  return updates;
}

/**
 *     copy $c := S modify U return R
 *     let $c := copy-of(S) return apply-updates(U, within $c) then R
 */
export function lowerCopyModify(
  { start: at, bindings, modify, result }: ast.CopyModify,
  outer: Scope,
): Expression {
  const clauses = new Clauses(outer);
  const variables = bindings.map(({ variable, value }) =>
    clauses.let(variable.name, copyOf(clauses.scope.mixedOperand(value))),
  );
  const updates = lowerModify(modify, clauses.scope);
  const results = variables.map(({ name, facts }) => variableOfType(name, facts.type));
  const scope = results.reduce(
    (before, variable, i) => before.withVariable(bindings[i].variable.name, variable),
    outer,
  );
  const copies = variables.map((variable) => b.reference(at, variable));
  return clauses.close()(
    make({ kind: 'applyUpdates', at, copies, updates, results, body: scope.mixedOperand(result) }),
  );
}

/** `S transform with { U }` is `copy $c := S modify $c ! (U) return $c`; `update` does so for each node. */
export function lowerTransform(
  { kind, start: at, source, modify }: ast.TransformWith,
  scope: Scope,
): Expression {
  const transform = (original: Expression): Expression =>
    b.share('copy', copyOf(original), (copy) => {
      const updates = lowerModify(
        modify,
        scope.with({ focus: singletonFocus((used) => ({ ...copy, at: used })) }),
      );
      const result = variableOfType('copy', copy.facts.type);
      return make({
        kind: 'applyUpdates',
        at,
        copies: [copy],
        updates,
        results: [result],
        body: b.reference(at, result),
      });
    });
  const value = scope.mixedOperand(source);
  if (kind === 'transformWith') return transform(value);
  return b.forEach('original', b.checkItems(value, anyNode, 'the operand of update', 'XUTY0013'), transform);
}
