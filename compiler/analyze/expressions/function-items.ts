import { isConcat } from '../../../runtime/operators/functions.ts';
import { integerOf } from '../../../runtime/xdm/integer.ts';
import type { QName } from '../../../runtime/xdm/qname.ts';
import type { SequenceType } from '../../../runtime/xdm/sequence-type.ts';
import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Expression, Variable } from '../../core/tree.ts';
import { variableOfType } from '../../core/variables.ts';
import type * as ast from '../../parse/ast/index.ts';
import { anySequence } from '../../types/static-type.ts';
import { checkSimple, checkUpdating } from '../context/categories.ts';
import { absentFocus } from '../context/focus.ts';
import { declaredCategory, declaredTypeOf, parameterNames } from '../context/names.ts';
import type { Callee, Scope } from '../context/scope.ts';
import { Clauses } from './bindings.ts';
import { calleeNamed, convertArgument } from './callees.ts';

/** A function item that calls `callee` with the given arguments, and its own parameters where they are `null`. */
export function partialApplication(
  at: number,
  callee: Callee,
  given: readonly (Expression | null)[],
  name: QName | null,
  scope: Scope,
): Expression {
  const clauses = new Clauses(scope);
  const parameters: Variable[] = [];
  const types: SequenceType[] = [];
  const args = given.map((value, i) => {
    if (value) return b.reference(at, clauses.letHidden(callee.parameterNames[i], value));
    const parameter = variableOfType(callee.parameterNames[i], anySequence);
    parameters.push(parameter);
    types.push(callee.signature.parameters[i]);
    return convertArgument(callee, i, b.reference(at, parameter), scope);
  });
  const signature = { ...callee.signature, parameters: types };
  return clauses.close()(
    make({ kind: 'function', at, name, signature, parameters, body: callee.call(at, args) }),
  );
}

export function functionItemOf(at: number, callee: Callee, scope: Scope): Expression {
  return partialApplication(
    at,
    callee,
    callee.parameterNames.map(() => null),
    callee.name,
    scope,
  );
}

/** Past this arity `fn:concat` is made at run time, instead of being written out. */
const longestWrittenConcat = 64;

export function lowerFunctionReference(node: ast.NamedFunctionReference, scope: Scope): Expression {
  const { start: at, arity } = node;
  const name = scope.functionName(node.name);
  if (!isConcat(name) || arity <= longestWrittenConcat)
    return functionItemOf(at, calleeNamed(node.name, arity, scope), scope);
  const count = integerOf(BigInt(Math.min(arity, Number.MAX_VALUE)));
  const found = b.call(at, 'op:find-concat', [b.nameLiteral(at, name), b.literal(at, count)]);
  return b.checkCount(found, '1', 'fn:concat');
}

export function lowerInlineFunction(node: ast.InlineFunction, scope: Scope): Expression {
  const { start: at } = node;
  const [visibility] = scope.standardAnnotations(node.annotations, 'public', 'private');
  if (visibility) scope.report('XQST0125', 'an inline function is neither public nor private', visibility);
  const category = declaredCategory(node.annotations, scope);
  const names = parameterNames(node.parameters, scope);
  const types = node.parameters.map(({ type }) => declaredTypeOf(type, scope));
  const result = declaredTypeOf(node.resultType, scope);

  const clauses = new Clauses(scope.with({ focus: absentFocus }));
  const parameters = node.parameters.map(({ name, start }, i) => {
    const parameter = variableOfType(name.local, anySequence);
    const given = b.reference(start, parameter);
    const value = scope.convert(given, types[i], `$${names[i].toString()} of an inline function`);
    // Its caller decides how many parameters it has.
    scope.parts.index?.needed.add(name);
    if (value === given) clauses.scope = clauses.scope.withVariable(name, parameter);
    else clauses.let(name, value);
    return parameter;
  });
  const value = clauses.scope.lower(node.body);
  if (category === 'simple') checkSimple([node.body, value], 'the body of a %simple function', scope);
  if (category === 'updating') checkUpdating([node.body, value], 'the body of an updating function', scope);
  const updating = category === 'updating' || value.facts.updating || undefined;
  const body = clauses.close()(scope.convert(value, result, 'the result of an inline function'));
  return make({
    kind: 'function',
    at,
    name: null,
    signature: { parameters: types, result, updating },
    parameters,
    body,
  });
}
