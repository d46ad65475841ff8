import { builtin } from '../../builtins/index.ts';
import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Expression } from '../../core/tree.ts';
import type * as ast from '../../parse/ast/index.ts';
import { nodeKindOf, nodeType } from '../../types/static-type.ts';
import type { Scope } from '../context/scope.ts';
import { findAnnotation } from '../context/type-names.ts';
import { fitConstructor } from './constructor-fit.ts';

function typeNamed(written: ast.Name, scope: Scope): string {
  const name = scope.elementName(written);
  return (
    findAnnotation(name, scope.module) ??
    scope.fail('XQST0104', `there is no type ${name.toString()}`, written)
  );
}

/** XQuery 3.21. */
export function lowerValidate(node: ast.Validate, scope: Scope): Expression {
  const imported = scope.module.settings.schema;
  // The import has failed, and has been reported.
  if (!imported) return b.sequence(node.start, [scope.operand(node.operand), scope.invalid(node)]);
  const mode = node.mode === 'type' ? { type: typeNamed(node.typeName!, scope) } : node.mode;
  const { operand, misfit } = fitConstructor(scope.operand(node.operand), imported.schema, mode);
  const args = [b.checkCount(operand, '?', 'the operand of validate', 'XQTY0030')];
  const result = nodeType(nodeKindOf(operand.facts.type));
  return make({
    kind: 'call',
    at: node.start,
    callee: builtin('op:validate'),
    args,
    constants: [imported, mode],
    result,
    misfit,
  });
}

/** An element of a known name, with its types if the module imports a schema that declares it. */
export function validatedIfDeclared(element: Expression, scope: Scope): Expression {
  const imported = scope.module.settings.schema;
  const { item } = element.facts.type;
  if (item.kind !== 'node' || !imported?.schema.elements.has(`Q{${item.namespace}}${item.local}`))
    return element;
  return make({
    kind: 'call',
    at: element.at,
    callee: builtin('op:validate'),
    args: [element],
    constants: [imported, 'strict'],
    result: nodeType('element'),
  });
}
