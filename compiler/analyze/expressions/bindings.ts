import type { QName } from '../../../runtime/xdm/qname.ts';
import type { SequenceType } from '../../../runtime/xdm/sequence-type.ts';
import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Binding, Expression, Variable } from '../../core/tree.ts';
import { dependsOn, variableFor, variableOfType, variableOver } from '../../core/variables.ts';
import type * as ast from '../../parse/ast/index.ts';
import * as t from '../../types/static-type.ts';
import type { Scope } from '../context/scope.ts';

/** One clause around the rest of a FLWOR. Consecutive `let` bindings are one layer. */
type Layer = Binding[] | ((inner: Expression) => Expression);

/** The clauses of a FLWOR, a quantified expression or a copy, in order, and the scope that they lead to. */
export class Clauses {
  scope: Scope;
  private layers: Layer[] = [];

  constructor(scope: Scope) {
    this.scope = scope;
  }

  /** Binds a variable that the query cannot name. */
  letHidden(name: string, value: Expression): Variable {
    const variable = variableFor(name, value);
    const last = this.layers.at(-1);
    if (Array.isArray(last)) last.push({ variable, value });
    else this.layers.push([{ variable, value }]);
    return variable;
  }

  let(name: ast.Name, value: Expression, type: ast.SequenceType | null = null): Variable {
    const expanded = this.scope.expand(name);
    const checked = type ? b.check(value, this.scope.sequenceType(type), roleOf(expanded)) : value;
    const variable = this.letHidden(name.local, checked);
    this.scope = this.scope.withVariable(name, variable);
    return variable;
  }

  forHidden(name: string, source: Expression, position: Variable | null = null): Variable {
    const variable = variableOver(name, source);
    this.around((body) =>
      make({
        kind: 'for',
        at: source.at,
        variable,
        position: dependsOn(body, position) ? position : null,
        source,
        body,
      }),
    );
    return variable;
  }

  for({ variable: { name, type }, value }: ast.Binding, positionName: ast.Name | null = null): void {
    const expanded = this.scope.expand(name);
    const items = this.scope.operand(value);
    const source = type ? b.check(items, eachOf(this.scope.sequenceType(type)), roleOf(expanded)) : items;
    const position = positionName && variableOfType(positionName.local, t.integerType);
    this.scope = this.scope.withVariable(name, this.forHidden(name.local, source, position));
    if (position) this.scope = this.scope.withVariable(positionName, position);
    // A loop over a range may only count.
    if (position || b.isCall(items, 'op:to')) this.scope.parts.index?.needed.add(name);
  }

  where(test: Expression): void {
    this.around((inner) => b.conditional(test, inner));
  }

  around(layer: (inner: Expression) => Expression): void {
    this.layers.push(layer);
  }

  /** Takes the clauses so far, as a function that puts them around an expression. */
  close(): (inner: Expression) => Expression {
    const { layers } = this;
    this.layers = [];
    return (innermost) =>
      layers.reduceRight<Expression>(
        (inner, layer) => (Array.isArray(layer) ? b.bind(layer[0].value.at, layer, inner) : layer(inner)),
        innermost,
      );
  }
}

function roleOf(name: QName): string {
  return `the value of $${name.toString()}`;
}

/** The type of a sequence whose items each match `type`. */
function eachOf(type: SequenceType): SequenceType {
  return type.occurrence === '0' ? type : { item: type.item, occurrence: '*' };
}
