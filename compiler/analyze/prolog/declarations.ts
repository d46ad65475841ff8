import { xsBoolean, xsDouble, xsFloat, xsUntypedAtomic } from '../../../runtime/xdm/atomic-types.ts';
import type { AtomicType } from '../../../runtime/xdm/atomic.ts';
import { QName } from '../../../runtime/xdm/qname.ts';
import type { SequenceType } from '../../../runtime/xdm/sequence-type.ts';
import { reservedNamespaces, xqupNamespace } from '../../builtins/namespaces.ts';
import type { Global, UserFunction } from '../../core/tree.ts';
import { variableOfType } from '../../core/variables.ts';
import type * as ast from '../../parse/ast/index.ts';
import * as t from '../../types/static-type.ts';
import { Names, declaredCategory, declaredTypeOf, parameterNames } from '../context/names.ts';
import type { Header, StaticContext } from '../context/static-context.ts';
import { findCastTarget } from '../context/type-names.ts';
import { hintWithFix } from '../../diagnostics/static-error.ts';
import { unknownNamespace } from '../context/findings.ts';

export function readDeclarations(
  module: ast.Module,
  context: StaticContext,
): Pick<Header, 'functions' | 'globals'> {
  const names = new Names(context);
  const functions = new Map<UserFunction, ast.FunctionDeclaration>();
  const globals = new Map<Global, ast.VariableDeclaration | null>();
  for (const declaration of module.prolog) {
    context.attempt(declaration, () => {
      if (declaration.kind === 'functionDeclaration') {
        const declared = readFunction(declaration, names);
        addFunction(declared, declaration.name, context);
        functions.set(declared, declaration);
      } else if (declaration.kind === 'variableDeclaration') {
        const global = readVariable(declaration, names);
        addGlobal(global, declaration.variable, context);
        globals.set(global, declaration);
      }
    });
  }
  for (const local of module.kind === 'mainModule' ? (context.options.staticContext?.variables ?? []) : []) {
    const global = { ...implicitGlobal(local, context), external: true };
    if (context.globals.has(global.name.expanded)) continue;
    context.globals.set(global.name.expanded, global);
    globals.set(global, null);
  }
  return { functions, globals };
}

/** A global variable that no declaration names. */
export function implicitGlobal(local: string, context: StaticContext): Global {
  const header = {
    name: new QName('', local),
    at: 0,
    file: context.source.name,
    isPrivate: true,
    documentation: undefined,
  };
  return {
    ...header,
    declaredType: null,
    external: false,
    hasDefault: false,
    type: t.anySequence,
    value: null,
  };
}

export function addFunction(declared: UserFunction, span: ast.Span, context: StaticContext): void {
  const { name, parameters } = declared;
  const overloads = context.functions.get(name.expanded) ?? [];
  const isConstructor = parameters.length === 1 && findCastTarget(name, context);
  if (isConstructor || overloads.some((other) => other.parameters.length === parameters.length)) {
    context.report(
      'XQST0034',
      `the function ${name.toString()}#${parameters.length} is declared twice`,
      span,
    );
  }
  context.functions.set(name.expanded, [...overloads, declared]);
}

export function addGlobal(global: Global, span: ast.Span, context: StaticContext): void {
  const { name } = global;
  if (context.globals.has(name.expanded))
    context.report('XQST0049', `the variable $${name.toString()} is declared twice`, span);
  context.globals.set(name.expanded, global);
}

function readHeader(
  declaration: ast.FunctionDeclaration | ast.VariableDeclaration,
  name: QName,
  names: Names,
): Pick<Global, 'name' | 'at' | 'file' | 'isPrivate' | 'documentation'> {
  const { targetNamespace, source } = names.module;
  const written = declaration.kind === 'functionDeclaration' ? declaration.name : declaration.variable.name;
  const isReported =
    name.namespace === unknownNamespace ||
    (declaration.kind === 'functionDeclaration' &&
      (name.namespace === '' || reservedNamespaces.has(name.namespace)));
  if (targetNamespace !== null && name.namespace !== targetNamespace && !isReported) {
    const meant = `${ownPrefix(names.module)}:${name.local}`;
    names.report(
      'XQST0048',
      `${name.toString()} is not in the module's namespace, ${targetNamespace}`,
      written,
      hintWithFix(`Name it ${meant}.`, written, meant),
    );
  }
  const [visibility, second] = names.standardAnnotations(declaration.annotations, 'public', 'private');
  const code = declaration.kind === 'functionDeclaration' ? 'XQST0106' : 'XQST0116';
  if (second) names.report(code, 'a declaration has more than one of %public and %private', second);
  const isPrivate = visibility?.name.local === 'private';
  return {
    name,
    at: declaration.start,
    file: source.name,
    isPrivate,
    documentation: declaration.documentation ?? undefined,
  };
}

function isMarkedAsync(
  declaration: ast.FunctionDeclaration | ast.VariableDeclaration,
  names: Names,
): boolean {
  const own = declaration.annotations.filter(({ name }) => names.expand(name).namespace === xqupNamespace);
  const isExternalFunction = declaration.kind === 'functionDeclaration' && declaration.body === null;
  for (const annotation of own) {
    const { local } = annotation.name;
    if (local !== 'async') {
      names.report(
        'XQST0045',
        `there is no annotation %xqup:${local}`,
        annotation,
        'There is only %xqup:async.',
      );
    } else if (!isExternalFunction) {
      const hint = hintWithFix('Remove it: whatever calls such a function waits for it.', annotation, '');
      names.report('XQUP0003', 'only an external function is marked %xqup:async', annotation, hint);
    }
  }
  return isExternalFunction && own.length > 0;
}

const typesWithoutSubtypes: readonly AtomicType[] = [xsBoolean, xsDouble, xsFloat, xsUntypedAtomic];

/** Without a schema nothing derives from these types. A library's calling convention must not depend on that. */
function sharpened(type: SequenceType, { settings, targetNamespace }: StaticContext): t.StaticType {
  const exact = type.item.kind === 'atomic' && typesWithoutSubtypes.includes(type.item.type);
  return exact && !settings.typed && targetNamespace === null ? { ...type, exact } : type;
}

function ownPrefix({ namespaces, targetNamespace }: StaticContext): string {
  return [...namespaces].find(([prefix, uri]) => prefix && uri === targetNamespace)?.[0] ?? 'local';
}

function readFunction(declaration: ast.FunctionDeclaration, names: Names): UserFunction {
  const { module } = names;
  const name = names.functionName(declaration.name);
  if (name.namespace === '')
    names.report('XQST0060', `the function ${name.local} is in no namespace`, declaration.name);
  if (reservedNamespaces.has(name.namespace)) {
    const description = `the function ${name.toString()} is in a reserved namespace`;
    const meant = `${ownPrefix(module)}:${name.local}`;
    names.report(
      'XQST0045',
      description,
      declaration.name,
      hintWithFix(`Name it ${meant}.`, declaration.name, meant),
    );
  }
  const updating = declaredCategory(declaration.annotations, names) === 'updating' || undefined;
  const returnsNothing = updating && !module.options.mixedUpdates;
  if (returnsNothing && declaration.resultType && declaration.resultType.occurrence !== '0') {
    names.report(
      'XUST0028',
      'an updating function has no result type',
      declaration.resultType,
      'Remove it, or use --mixed-updates.',
    );
  }
  const types = declaration.parameters.map(({ type }) => declaredTypeOf(type, names));
  const result = declaredTypeOf(declaration.resultType, names);
  const type = returnsNothing || result.occurrence === '0' ? t.emptyType : sharpened(result, module);
  return {
    ...readHeader(declaration, name, names),
    signature: { parameters: types, result, updating },
    parameters: parameterNames(declaration.parameters, names).map(({ local }, i) =>
      variableOfType(local, sharpened(types[i], module)),
    ),
    external: declaration.body === null,
    awaits: isMarkedAsync(declaration, names),
    summary: { type, createsNodes: true, canFail: true, hasEffect: true, fresh: false, freshElements: false },
    body: null,
  };
}

function readVariable(declaration: ast.VariableDeclaration, names: Names): Global {
  const { variable, external, value, annotations } = declaration;
  const [category] = names.standardAnnotations(annotations, 'updating', 'simple');
  if (category) names.report('XUST0032', 'a variable is neither updating nor simple', category);
  const declaredType = variable.type && names.sequenceType(variable.type);
  return {
    ...readHeader(declaration, names.expand(variable.name), names),
    awaits: isMarkedAsync(declaration, names),
    declaredType,
    external,
    hasDefault: external && value !== null,
    type: declaredType ? sharpened(declaredType, names.module) : t.anySequence,
    value: null,
  };
}
