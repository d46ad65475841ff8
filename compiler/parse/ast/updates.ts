import type { Expression } from './expressions.ts';
import type { Binding } from './flwor.ts';
import type { Span } from './names.ts';

export type UpdateExpression =
  Insert | Delete | Replace | Rename | CopyModify | TransformWith | UpdatingFunctionCall;

export interface Insert extends Span {
  readonly kind: 'insert';
  readonly source: Expression;
  readonly place: 'into' | 'first' | 'last' | 'before' | 'after';
  readonly target: Expression;
}

export interface Delete extends Span {
  readonly kind: 'delete';
  readonly target: Expression;
}

export interface Replace extends Span {
  readonly kind: 'replaceNode' | 'replaceValue';
  readonly target: Expression;
  readonly replacement: Expression;
}

export interface Rename extends Span {
  readonly kind: 'rename';
  readonly target: Expression;
  readonly newName: Expression;
}

export interface CopyModify extends Span {
  readonly kind: 'copyModify';
  /** Their variables have no declared type. */
  readonly bindings: readonly Binding[];
  readonly modify: Expression;
  readonly result: Expression;
}

/** `source transform with { modify }`, or `source update { modify }`, which takes each node in turn. */
export interface TransformWith extends Span {
  readonly kind: 'transformWith' | 'updateEach';
  readonly source: Expression;
  readonly modify: Expression;
}

export interface UpdatingFunctionCall extends Span {
  readonly kind: 'invokeUpdating';
  readonly callee: Expression;
  readonly arguments: readonly Expression[];
}
