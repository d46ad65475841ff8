import * as b from '../../core/build.ts';
import type { Expression } from '../../core/tree.ts';
import type * as ast from '../../parse/ast/index.ts';
import type { Scope } from '../context/scope.ts';
import { calleeNamed, convertArgument } from './callees.ts';
import { partialApplication } from './function-items.ts';

/** `null` stands for a placeholder. */
function lowerArguments(nodes: readonly ast.Argument[], scope: Scope): (Expression | null)[] {
  return nodes.map((node) => (node.kind === 'argumentPlaceholder' ? null : scope.mixedOperand(node)));
}

function isComplete(args: readonly (Expression | null)[]): args is readonly Expression[] {
  return !args.includes(null);
}

export function lowerFunctionCall(node: ast.FunctionCall, scope: Scope): Expression {
  const { module } = scope;
  const callee = module.attempt(node, () =>
    calleeNamed(node.name, node.arguments.length, scope, !module.isDamaged(node)),
  );
  const given = lowerArguments(node.arguments, scope);
  if (!callee) return scope.invalid(node);
  const args = given.map((value, i) => value && convertArgument(callee, i, value, scope));
  return isComplete(args)
    ? callee.call(node.start, args)
    : partialApplication(node.start, callee, args, null, scope);
}

function calledFunction(node: ast.Expression, scope: Scope): Expression {
  return b.checkCount(scope.mixedOperand(node), '1', 'the function of a dynamic call');
}

export function lowerDynamicCall(
  { start, callee, arguments: written }: ast.DynamicCall,
  scope: Scope,
): Expression {
  const target = calledFunction(callee, scope);
  const args = lowerArguments(written, scope);
  if (isComplete(args)) return b.call(start, 'op:call', [target, ...args]);
  const given = args.filter((value) => value !== null);
  return b.call(start, 'op:partially-apply', [target, ...given], [args.map((value) => value !== null)]);
}

export function lowerInvokeUpdating(
  { start, callee, arguments: args }: ast.UpdatingFunctionCall,
  scope: Scope,
): Expression {
  return b.call(start, 'op:invoke-updating', [
    calledFunction(callee, scope),
    ...args.map((node) => scope.mixedOperand(node)),
  ]);
}

export function lowerArrow({ operand, call }: ast.Arrow, scope: Scope): Expression {
  return scope.lower({ ...call, arguments: [operand, ...call.arguments] });
}
