import type { QName } from '../../../runtime/xdm/qname.ts';
import type { SequenceType } from '../../../runtime/xdm/sequence-type.ts';
import * as b from '../../core/build.ts';
import type { Expression, Global, Namespaces, UserFunction, Variable } from '../../core/tree.ts';
import type * as ast from '../../parse/ast/index.ts';
import type { Focus } from './focus.ts';
import { Names } from './names.ts';
import { convertValue } from './records.ts';
import type { Header, StaticContext } from './static-context.ts';
import type { Signature } from '../../../runtime/xdm/function-item.ts';

/** A variable in scope, and through `outer` all those bound before it. */
export interface Local {
  readonly name: QName;
  /** Where it is bound, unless that is implicit. */
  readonly written?: ast.Name;
  reference(at: number): Expression;
  readonly outer: Local | null;
}

/** A function of one name and arity: declared, built in, or the constructor of a type. */
export interface Callee {
  readonly name: QName;
  readonly signature: Signature;
  /** For messages. */
  readonly parameterNames: readonly string[];
  readonly declared?: UserFunction;
  /** Takes arguments that are converted already. */
  call(at: number, args: readonly Expression[]): Expression;
}

/** What the parts of a module turned out to mean, for warnings and editors. */
export class SourceIndex {
  /** Inner ones first. */
  readonly expressions: {
    readonly node: ast.Expression;
    readonly scope: Scope;
    readonly value: Expression;
  }[] = [];
  /** By their start. */
  readonly steps = new Map<number, { readonly node: ast.AxisStep; readonly scope: Scope }>();
  /** The keys of lookups, each with the maps or arrays that it is looked up in. */
  readonly lookups = new Map<ast.Expression, Expression>();
  /** The local variables, by the name that binds them. */
  readonly bindings = new Map<ast.Name, Variable>();
  /** The bindings that serve a purpose even if nothing refers to them. */
  readonly needed = new Set<ast.Name>();
  readonly localUses = new Map<ast.Name, ast.Name>();
  readonly globalUses = new Map<ast.Name, Global>();
  readonly calls = new Map<ast.Name, Callee>();
}

/** The ways back into analysis as a whole, so that the file of each construct need not import all others. */
export interface Lowering {
  readonly header: Header;
  expression(node: ast.Expression, scope: Scope): Expression;
  /** Analyzes the initializer first where it can, so that the variable's type is known. */
  global(global: Global, at: number): Expression;
  /** A call of a function that searches the static context, such as `fn:function-lookup`. */
  reflect(name: string, at: number, args: readonly Expression[], scope: Scope): Expression;
}

interface Parts {
  readonly module: StaticContext;
  readonly lowering: Lowering;
  readonly namespaces: Namespaces;
  /** Those that enclosing direct constructors declare, which new elements keep (XQuery 3.9.4). */
  readonly constructorNamespaces: Namespaces;
  readonly locals: Local | null;
  readonly focus: Focus;
  /** The global variable whose initializer this is in, and which is therefore out of scope. */
  readonly initializing: Global | null;
  /** This is within one of the functions that a call of `fn:function-lookup` chooses from. */
  readonly isLookedUp?: boolean;
  readonly index?: SourceIndex;
}

/** The static context at one place in an expression. */
export class Scope extends Names {
  readonly parts: Parts;

  constructor(parts: Parts) {
    super(parts.module, parts.namespaces);
    this.parts = parts;
  }

  get focus(): Focus {
    return this.parts.focus;
  }

  with(changes: Partial<Parts>): Scope {
    return new Scope({ ...this.parts, ...changes });
  }

  withVariable(written: ast.Name, variable: Variable): Scope {
    this.parts.index?.bindings.set(written, variable);
    return this.withLocal(this.expand(written), (at) => b.reference(at, variable), written);
  }

  withLocal(name: QName, reference: (at: number) => Expression, written?: ast.Name): Scope {
    return this.with({ locals: { name, written, reference, outer: this.parts.locals } });
  }

  /** Lowers an expression of any category. */
  lower(node: ast.Expression): Expression {
    const { lowering, index, module } = this.parts;
    if (!module.options.findings) return lowering.expression(node, this);
    const value = module.attempt(node, () => lowering.expression(node, this)) ?? this.invalid(node);
    index?.expressions.push({ node, scope: this, value });
    return value;
  }

  /** In place of an expression with an error. It never returns, and so fits wherever it stands. */
  invalid(span: ast.Span): Expression {
    this.module.damage.push(span);
    return b.failure(span.start, 'XPST0003', 'this expression has a static error');
  }

  /** Lowers an expression whose value is used, and which must not update (Update 3.0, 7.1 to 7.4 and 7.13). */
  operand(node: ast.Expression): Expression {
    const lowered = this.lower(node);
    if (lowered.facts.updating && !this.module.isDamaged(node)) {
      const advice = 'Move it to a return clause, or change a copy with copy ... modify ... return.';
      const hint = this.module.options.mixedUpdates
        ? `Update 3.0 allows no update in a clause, a test or the operand of an operator. ${advice}`
        : `An update has no value. ${advice}`;
      this.report('XUST0001', 'an updating expression stands where a value is needed', node, hint);
    }
    return lowered.facts.updating ? this.invalid(node) : lowered;
  }

  /** An operand of a call, a node constructor, an update or a copy, which may update in Update 3.0 only. */
  mixedOperand(node: ast.Expression): Expression {
    return this.module.options.mixedUpdates ? this.lower(node) : this.operand(node);
  }

  atomize(value: Expression): Expression {
    return b.atomize(value, this.module.settings.typed);
  }

  /** An operand, atomized to at most one value. */
  atomicOperand(node: ast.Expression, role: string): Expression {
    return b.checkCount(this.atomize(this.operand(node)), '?', role);
  }

  condition(node: ast.Expression): Expression {
    return b.truth(this.operand(node));
  }

  convert(value: Expression, required: SequenceType, role: string): Expression {
    return convertValue(value, required, role, this.module.settings.typed);
  }
}
