import type { Expression } from '../../core/tree.ts';
import type * as ast from '../../parse/ast.ts';
import type { Scope } from '../scope.ts';

export function lowerValidate(node: ast.Validate, scope: Scope): Expression {
  return scope.fail('XQST0075', 'validation is not supported', node);
}
