import type { QName } from '../../runtime/xdm/qname.ts';
import { builtin } from '../builtins/index.ts';
import * as b from '../core/build.ts';
import { make } from '../core/make.ts';
import type { Expression, Global, UserFunction } from '../core/tree.ts';
import { hintWithFix } from '../diagnostics/static-error.ts';
import type * as ast from '../parse/ast/index.ts';
import { resolveItemType } from '../types/resolve.ts';
import * as t from '../types/static-type.ts';
import { checkSimple, checkUpdating } from './context/categories.ts';
import { absentFocus, singletonFocus } from './context/focus.ts';
import { convertNarrowing } from './context/records.ts';
import { Scope, type Lowering, type SourceIndex } from './context/scope.ts';
import type { Header } from './context/static-context.ts';
import { lowerExpression } from './expressions/index.ts';
import { lowerReflection } from './expressions/reflection.ts';
import { implicitGlobal } from './prolog/declarations.ts';
import { contextItemDeclaration, declaredContextTypes } from './prolog/imports.ts';

/** The names under which a caller can supply an external variable or function. */
export function externalNames(name: QName, unique: boolean): string[] {
  if (name.namespace === '') return [name.local];
  return [...new Set([name.toString(), name.expanded, ...(unique ? [name.local] : [])])];
}

/** A caller's value of one of these types is converted to exactly that type. */
function givenType(declared: t.StaticType): t.StaticType {
  const { item, occurrence } = declared;
  const isPlain =
    occurrence === '1' &&
    item.kind === 'atomic' &&
    /^xs:(string|boolean|integer|double)$/.test(item.type.name);
  return isPlain ? { ...declared, exact: true } : declared;
}

/** Lowers the expressions of one module: its variables' values, its functions' bodies and its own body. */
export class Bodies implements Lowering {
  /** In the order in which their values were finished, so each after those that it needs. */
  readonly globals: Global[] = [];
  readonly expression = lowerExpression;
  readonly reflect = lowerReflection;
  readonly header: Header;
  private readonly scope: Scope;
  /** The values that are not begun. */
  private readonly waiting = new Map<Global, () => Expression>();

  constructor(header: Header, index?: SourceIndex) {
    const { context: module } = header;
    this.header = header;
    const parts = { module, lowering: this, namespaces: module.namespaces, constructorNamespaces: new Map() };
    const unfocused = new Scope({ ...parts, locals: null, focus: absentFocus, initializing: null, index });
    this.scope = unfocused.with({ focus: singletonFocus(this.initialContextItem(unfocused)) });
    for (const [global, declaration] of header.globals)
      this.waiting.set(global, () => this.valueOf(global, declaration));
  }

  global(global: Global, at: number): Expression {
    const lowerValue = this.waiting.get(global);
    if (lowerValue) {
      this.waiting.delete(global);
      global.value = lowerValue();
      if (global.isPrivate || this.header.syntax.kind === 'mainModule') global.type = global.value.facts.type;
      this.globals.push(global);
    }
    return make({ kind: 'global', at, global });
  }

  lowerAll(): Expression | null {
    const { syntax, functions } = this.header;
    for (const global of this.waiting.keys()) this.global(global, global.at);
    for (const [declared, declaration] of functions) declared.body = this.bodyOf(declared, declaration);
    return syntax.kind === 'mainModule' ? this.mainBody(syntax.body) : null;
  }

  private mainBody(node: ast.Expression): Expression {
    const { scope } = this;
    const { resultType, typed } = scope.module.settings;
    const body = scope.lower(node);
    if (!resultType) return body;
    if (!body.facts.updating || !t.hasNoItems(body.facts.type))
      return convertNarrowing(body, resultType, 'the result of the query', typed);
    scope.report('XUST0028', 'an updating query has no result type', node, 'Remove the option xqup:result.');
    return body;
  }

  /**
   * What a main module does first, if anything: it checks the initial context item against the types that its
   * libraries declare, and lets them see a value that it declares itself.
   */
  prelude(libraries: readonly Header[]): Expression | null {
    if (this.header.syntax.kind !== 'mainModule' || libraries.length === 0) return null;
    const declaration = contextItemDeclaration(this.header);
    const types = declaredContextTypes(libraries);
    if (!declaration && types.length === 0) return null;
    const at = declaration?.start ?? 0;
    const item = types.reduce(
      (value, type) => b.check(value, type, 'the context item of an imported module'),
      this.scope.focus.item(at),
    );
    const share = b.call(at, 'op:share-context-item', [item]);
    return declaration?.value ? share : b.conditional(b.call(at, 'op:has-context-item', []), share);
  }

  /** XQuery 4.17. A declared context item is a global variable without a name. */
  private initialContextItem(scope: Scope): (at: number) => Expression {
    const { context } = this.header;
    const supplied = (at: number): Expression => b.call(at, 'op:context-item', []);
    const declaration = contextItemDeclaration(this.header);
    if (!declaration) return supplied;
    const { start, type, value, external } = declaration;
    const required = { item: type ? resolveItemType(type, scope) : t.anyItem, occurrence: '1' } as const;
    const checked = (item: Expression): Expression => b.check(item, required, 'the context item');
    if (!value) return (at) => checked(supplied(at));
    const global = { ...implicitGlobal('context-item', context), at: start, type: required };
    this.waiting.set(global, () => {
      const own = this.simple(value, 'the context item', this.scope);
      return checked(
        external ? b.conditional(b.call(start, 'op:has-context-item', []), supplied(start), own) : own,
      );
    });
    return (at) => this.global(global, at);
  }

  private simple(node: ast.Expression, role: string, scope: Scope): Expression {
    const value = scope.lower(node);
    checkSimple([node, value], role, scope);
    return value;
  }

  private valueOf(global: Global, declaration: ast.VariableDeclaration | null): Expression {
    const { at, name, declaredType, type } = global;
    const role = `the value of $${name.toString()}`;
    const initial =
      declaration?.value && this.simple(declaration.value, role, this.scope.with({ initializing: global }));
    const own = initial && declaredType ? b.check(initial, declaredType, role) : initial;
    if (own && !global.external) return own;
    const names = externalNames(name, false);
    const callee = builtin('op:external-variable');
    const given = make({
      kind: 'call',
      at,
      callee,
      args: [],
      constants: [names, declaredType],
      result: givenType(type),
    });
    return own
      ? b.conditional(b.call(at, 'op:has-variable', [], [names, this.slipsIn(names[0])]), given, own)
      : given;
  }

  /** What a caller is likely to write for a variable's name, unless another variable is called that. */
  private slipsIn(name: string): string[] {
    const inCamelCase = name.replace(/-(.)/g, (_, next: string) => next.toUpperCase());
    const isTaken =
      inCamelCase === name || name.includes(':') || this.header.context.globals.has(`Q{}${inCamelCase}`);
    return isTaken ? [`$${name}`] : [`$${name}`, inCamelCase];
  }

  private bodyOf(declared: UserFunction, { body, parameters }: ast.FunctionDeclaration): Expression {
    const { at, name, signature, summary } = declared;
    if (body === null) {
      const args = declared.parameters.map((parameter) => b.reference(at, parameter));
      const unique = ![...this.header.functions.keys()].some(
        (other) => other.external && other.name.local === name.local && !other.name.equals(name),
      );
      const constants = [externalNames(name, unique), signature, ...(declared.awaits ? ['async'] : [])];
      return make({
        kind: 'call',
        at,
        callee: builtin('op:external-function'),
        args,
        constants,
        result: summary.type,
      });
    }
    const scope = parameters.reduce(
      (outer, parameter, i) => outer.withVariable(parameter.name, declared.parameters[i]),
      this.scope.with({ focus: absentFocus }),
    );
    const value = scope.lower(body);
    const role = `the body of ${name.toString()}()`;
    const keyword = { start: at + 'declare'.length, end: at + 'declare'.length };
    const hint = hintWithFix('Declare it with: declare updating function', keyword, ' updating');
    if (signature.updating) checkUpdating([body, value], role, scope);
    else checkSimple([body, value], role, scope, hint);
    return scope.convert(value, signature.result, `the result of ${name.toString()}()`);
  }
}
