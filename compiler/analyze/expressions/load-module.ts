import { XQueryError } from '../../../runtime/base/error.ts';
import type { ModuleInputs } from '../../../runtime/functions/load-module.ts';
import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Expression, UserFunction } from '../../core/tree.ts';
import { anySequence } from '../../types/static-type.ts';
import type { Scope } from '../context/scope.ts';
import type { Header } from '../context/static-context.ts';
import { declaredContextTypes, knownNamespaces, loadLibraries, withAllImports } from '../prolog/imports.ts';
import { userCallee } from './callees.ts';
import { functionItemOf } from './function-items.ts';

/**
 * `fn:load-xquery-module` chooses among the modules that are imported or mapped in the options. Where the
 * namespace is computed, they all join the bundle.
 */
export function lowerLoadModule(
  at: number,
  [uri, ...options]: readonly Expression[],
  scope: Scope,
): Expression {
  const { header } = scope.parts.lowering;
  const candidates = knownNamespaces(header).filter((known) => uri.kind !== 'literal' || uri.value === known);
  const choose = (given: readonly Expression[]): Expression =>
    b.share('uri', uri, (wanted) =>
      candidates.reduce(
        (otherwise, known) =>
          b.conditional(
            b.call(at, 'fn:codepoint-equal', [wanted, b.literal(at, known)]),
            load(at, known, given, scope),
            otherwise,
          ),
        b.call(at, 'op:unknown-module', [wanted]),
      ),
    );
  return options.length === 0 ? choose([]) : b.share('options', options[0], (shared) => choose([shared]));
}

function load(at: number, namespace: string, options: readonly Expression[], scope: Scope): Expression {
  const { header } = scope.parts.lowering;
  try {
    const libraries = loadLibraries(
      namespace,
      header,
      { start: at, end: at },
      { ...header.context.options, findings: undefined },
    );
    const inputs = inputsOf(withAllImports(libraries));
    for (const { context } of libraries) {
      if (context !== header.context) scope.module.loadedFiles.add(context.source.name);
    }
    // The result is a constant and no operand, since no rewrite may move a part of it to the caller's context.
    return b.call(at, 'op:load-module', options, [inputs, exportsOf(at, libraries, scope)]);
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
    const code = error.code === 'XQST0059' ? 'FOQM0002' : 'FOQM0003';
    return b.failure(at, code, `the module ${namespace} cannot be loaded: ${error.message}`);
  }
}

function inputsOf(libraries: readonly Header[]): ModuleInputs {
  return {
    variables: libraries
      .flatMap(({ globals }) => [...globals.keys()])
      .filter(({ external }) => external)
      .map(({ name, declaredType }) => [name.expanded, declaredType ?? anySequence]),
    contextTypes: declaredContextTypes(libraries),
  };
}

function exportsOf(at: number, libraries: readonly Header[], scope: Scope): Expression {
  const map = (entries: readonly (readonly Expression[])[]): Expression =>
    b.call(at, 'op:map', entries.flat());
  const variables = libraries
    .flatMap(({ globals }) => [...globals.keys()])
    .filter(({ isPrivate }) => !isPrivate)
    .map((global) => [b.nameLiteral(at, global.name), make({ kind: 'global', at, global })]);
  const byName = new Map<string, UserFunction[]>();
  for (const declared of libraries.flatMap(({ functions }) => [...functions.keys()])) {
    const { expanded } = declared.name;
    if (!declared.isPrivate) byName.set(expanded, [...(byName.get(expanded) ?? []), declared]);
  }
  const byArity = (declared: UserFunction): Expression[] => [
    b.literal(at, declared.parameters.length),
    functionItemOf(at, userCallee(declared), scope),
  ];
  const functions = [...byName.values()].map((overloads) => [
    b.nameLiteral(at, overloads[0].name),
    map(overloads.map(byArity)),
  ]);
  return map([
    [b.literal(at, 'variables'), map(variables)],
    [b.literal(at, 'functions'), map(functions)],
  ]);
}
