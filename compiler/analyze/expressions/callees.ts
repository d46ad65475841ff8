import { functionNamespace } from '../../../runtime/base/standard-uris.ts';
import type { QName } from '../../../runtime/xdm/qname.ts';
import { builtinNames, findBuiltin, type Builtin } from '../../builtins/index.ts';
import { builtinPrefixes, predeclaredNamespaces } from '../../builtins/namespaces.ts';
import * as b from '../../core/build.ts';
import { make, rewrite } from '../../core/make.ts';
import type { CastTarget, Expression, UserFunction } from '../../core/tree.ts';
import { SourceFile } from '../../diagnostics/source-file.ts';
import { didYouMean, hintWithFix } from '../../diagnostics/static-error.ts';
import type * as ast from '../../parse/ast/index.ts';
import { parseModule } from '../../parse/index.ts';
import * as t from '../../types/static-type.ts';
import { foreignFunction } from '../context/foreign-names.ts';
import type { Callee, Scope } from '../context/scope.ts';
import { findCastTarget, type SchemaCastTarget } from '../context/type-names.ts';
import { cast } from './casts.ts';
import { callOnRange } from './ranges.ts';
import { validatedIfDeclared } from './validate.ts';

export function convertArgument(callee: Callee, index: number, value: Expression, scope: Scope): Expression {
  const role = `$${callee.parameterNames[index]} of ${callee.name.toString()}()`;
  return scope.convert(value, callee.signature.parameters[index], role);
}

export function userCallee(callee: UserFunction): Callee {
  return {
    name: callee.name,
    signature: callee.signature,
    parameterNames: callee.parameters.map(({ name }) => name),
    declared: callee,
    call: (at, args) => make({ kind: 'userCall', at, callee, args }),
  };
}

function resultOfCast(target: CastTarget | SchemaCastTarget): t.StaticType {
  if (target.kind === 'schema') return target.result;
  return target.kind === 'list'
    ? { item: { kind: 'atomic', type: target.type }, occurrence: '*' }
    : { item: target, occurrence: '?' };
}

function constructorCallee(name: QName, target: CastTarget | SchemaCastTarget, scope: Scope): Callee {
  return {
    name,
    signature: { parameters: [{ item: t.anyAtomic, occurrence: '?' }], result: resultOfCast(target) },
    parameterNames: ['arg'],
    call: (at, [value]) => cast(at, value, target, true, scope),
  };
}

const parsedDefaults = new Map<string, ast.Expression>();

function defaultArgument(source: string, at: number, scope: Scope): Expression {
  let node = parsedDefaults.get(source);
  if (!node)
    parsedDefaults.set(
      source,
      (node = (parseModule(new SourceFile('default', source)) as ast.MainModule).body),
    );
  const lowered = scope.with({ namespaces: predeclaredNamespaces, index: undefined }).lower(node);
  return rewrite(lowered, (part) => ({ ...part, at }));
}

function builtinCallee(name: QName, builtin: Builtin, arity: number, scope: Scope): Callee {
  const declared = Array.from(
    { length: arity },
    (_, i) => builtin.parameters[Math.min(i, builtin.parameters.length - 1)],
  );
  const call = (at: number, given: readonly Expression[]): Expression => {
    const args = [...given];
    for (const parameter of builtin.parameters.slice(arity)) {
      const source = builtin.defaults?.[parameter.name];
      if (source === undefined) break;
      const role = `the context item of ${name.toString()}()`;
      args.push(scope.convert(defaultArgument(source, at, scope), parameter.type, role));
    }
    const constants = builtin.needs?.includes('namespaces') ? [scope.namespaces] : undefined;
    const value =
      staticCall(builtin.name, at, args, scope) ??
      make({ kind: 'call', at, callee: builtin, args, constants });
    return builtin.name === 'fn:analyze-string' ? validatedIfDeclared(value, scope) : value;
  };
  const updating = builtin.needs?.includes('updates');
  const signature = { parameters: declared.map(({ type }) => type), result: builtin.result, updating };
  return { name, signature, parameterNames: declared.map((parameter) => parameter.name), call };
}

/** The built-in functions that are a part of the static context or the focus, or a node of the core tree. */
function staticCall(
  name: string,
  at: number,
  args: readonly Expression[],
  scope: Scope,
): Expression | undefined {
  const { baseUri, defaultCollation } = scope.module.settings;
  switch (name) {
    case 'fn:true':
    case 'fn:false':
      return b.literal(at, name === 'fn:true');
    case 'fn:position':
      return scope.focus.position(at);
    case 'fn:last':
      return scope.focus.size(at);
    case 'fn:default-collation':
      return b.literal(at, defaultCollation);
    case 'fn:static-base-uri':
      return baseUri === null ? b.empty(at) : b.uriLiteral(at, baseUri);
    case 'fn:zero-or-one':
      return b.checkCount(args[0], '?', 'the argument of zero-or-one()', 'FORG0003');
    case 'fn:one-or-more':
      return b.checkCount(args[0], '+', 'the argument of one-or-more()', 'FORG0004');
    case 'fn:exactly-one':
      return b.checkCount(args[0], '1', 'the argument of exactly-one()', 'FORG0005');
    case 'fn:data':
      return scope.atomize(args[0]);
    case 'fn:function-lookup':
    case 'fn:load-xquery-module':
      return scope.parts.lowering.reflect(name, at, args, scope);
    case 'fn:transform':
      return b.failure(at, 'FOXT0004', 'there is no XSLT processor for fn:transform()');
    default:
      return callOnRange(name, at, args);
  }
}

function builtinNamed({ namespace, local }: QName): Builtin | undefined {
  const prefix = builtinPrefixes.get(namespace);
  return prefix === undefined ? undefined : findBuiltin(`${prefix}:${local}`);
}

export function findCallee(name: QName, arity: number, scope: Scope): Callee | undefined {
  const declared = scope.module.functions
    .get(name.expanded)
    ?.find(({ parameters }) => parameters.length === arity);
  if (declared) return userCallee(declared);
  const builtin = builtinNamed(name);
  if (builtin) {
    const fits = builtin.variadic ? arity >= builtin.arities[0] : builtin.arities.includes(arity);
    return fits ? builtinCallee(name, builtin, arity, scope) : undefined;
  }
  const target = arity === 1 ? findCastTarget(name, scope.module) : undefined;
  return target && constructorCallee(name, target, scope);
}

/** `isCounted` is false where a syntax error may hide some of the arguments. */
export function calleeNamed(written: ast.Name, arity: number, scope: Scope, isCounted = true): Callee {
  const name = scope.functionName(written);
  const callee = findCallee(name, arity, scope);
  if (callee) {
    scope.parts.index?.calls.set(written, callee);
    return callee;
  }
  const { functions, hidden, defaultFunctionNamespace } = scope.module;
  const shown = name.toString();
  const arities =
    functions.get(name.expanded)?.map(({ parameters }) => parameters.length) ??
    builtinNamed(name)?.arities ??
    (findCastTarget(name, scope.module) && [1]);
  const nearest = arities && findCallee(name, arities.find((each) => each > arity) ?? arities.at(-1)!, scope);
  if (nearest) scope.parts.index?.calls.set(written, nearest);
  if (nearest && !isCounted) scope.module.giveUp();
  scope.module.excuse(name);
  if (arities) {
    const allowed = arities.join(' or ') + (builtinNamed(name)?.variadic ? ' or more' : '');
    return scope.fail(
      'XPST0017',
      `${shown}() takes ${allowed} argument${allowed === '1' ? '' : 's'}, not ${arity}`,
      written,
    );
  }
  const unprefixed = written.prefix === null && defaultFunctionNamespace === functionNamespace;
  const candidates = [
    // A library may have another prefix for its namespace than the importer has.
    ...[...functions.values()].map(([{ name: other }]) =>
      other.namespace === name.namespace && name.prefix ? `${name.prefix}:${other.local}` : other.toString(),
    ),
    ...builtinNames().map((other) => (unprefixed ? other.replace(/^fn:/, '') : other)),
  ];
  const sameLocal = candidates.find((other) => other.split(':').at(-1) === name.local);
  // A query's own function of that name is likelier meant than one of the drafts.
  const isOwn = [...functions.values()].some(([other]) => other.name.local === name.local);
  const hint =
    (hidden.has(name.expanded) ? 'Its module declares it %private.' : undefined) ??
    (isOwn ? undefined : foreignFunction(name)) ??
    (sameLocal
      ? hintWithFix(`Did you mean ${sameLocal}?`, written, sameLocal)
      : didYouMean(shown, candidates, written));
  return scope.fail('XPST0017', `there is no function ${shown}()`, written, hint);
}
