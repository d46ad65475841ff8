import type { Expression } from './expressions.ts';
import type { Name, Span, StringLiteral } from './names.ts';
import type { SequenceType, TypedVariable } from './types.ts';

export interface Flwor extends Span {
  readonly kind: 'flwor';
  /** Each binding of a `for` or a `let` is a clause of its own. */
  readonly clauses: readonly Clause[];
  readonly result: Expression;
}

export type Clause =
  ForClause | LetClause | WindowClause | WhereClause | GroupByClause | OrderByClause | CountClause;

/** A variable and the expression after its `in` or `:=`. */
export interface Binding extends Span {
  readonly variable: TypedVariable;
  readonly value: Expression;
}

export interface ForClause extends Binding {
  readonly kind: 'for';
  readonly allowingEmpty: boolean;
  readonly position: Name | null;
}

export interface LetClause extends Binding {
  readonly kind: 'let';
}

export interface WindowClause extends Binding {
  readonly kind: 'window';
  readonly window: 'tumbling' | 'sliding';
  readonly startCondition: WindowCondition;
  readonly endCondition: WindowCondition | null;
  readonly onlyEnd: boolean;
}

export interface WindowCondition extends Span {
  readonly current: Name | null;
  readonly position: Name | null;
  readonly previous: Name | null;
  readonly next: Name | null;
  readonly when: Expression;
}

export interface WhereClause extends Span {
  readonly kind: 'where';
  readonly condition: Expression;
}

export interface GroupByClause extends Span {
  readonly kind: 'groupBy';
  readonly specs: readonly GroupingSpec[];
}

export interface GroupingSpec extends Span {
  readonly name: Name;
  readonly type: SequenceType | null;
  readonly value: Expression | null;
  readonly collation: StringLiteral | null;
}

export interface OrderByClause extends Span {
  readonly kind: 'orderBy';
  readonly stable: boolean;
  readonly specs: readonly OrderSpec[];
}

export interface OrderSpec extends Span {
  readonly key: Expression;
  readonly descending: boolean;
  readonly empty: 'greatest' | 'least' | null;
  readonly collation: StringLiteral | null;
}

export interface CountClause extends Span {
  readonly kind: 'count';
  readonly name: Name;
}

export interface Quantified extends Span {
  readonly kind: 'quantified';
  readonly quantifier: 'some' | 'every';
  readonly bindings: readonly Binding[];
  readonly condition: Expression;
}
