import type { Constructor } from './constructors.ts';
import type { Flwor, Quantified } from './flwor.ts';
import type { Annotation, Literal, Name, NameTest, Span } from './names.ts';
import type { KindTest, SequenceType, TypedVariable } from './types.ts';
import type { UpdateExpression } from './updates.ts';

/** Empty braces hold a `sequence` without items. Lists of operands have at least two. */
export type Expression =
  | Literal
  | VariableReference
  | ContextItem
  | Parenthesized
  | Sequence
  | Flwor
  | Quantified
  | If
  | Switch
  | Typeswitch
  | TryCatch
  | OperatorList
  | Comparison
  | Range
  | Arithmetic
  | IntersectExcept
  | TypeTest
  | Cast
  | Arrow
  | Unary
  | Validate
  | Extension
  | Ordering
  | Root
  | Path
  | AxisStep
  | Filter
  | Lookup
  | FunctionCall
  | DynamicCall
  | NamedFunctionReference
  | InlineFunction
  | Constructor
  | UpdateExpression;

export interface VariableReference extends Span {
  readonly kind: 'variableReference';
  readonly name: Name;
}

export interface ContextItem extends Span {
  readonly kind: 'contextItem';
}

/** `()` holds a `sequence` without items. */
export interface Parenthesized extends Span {
  readonly kind: 'parenthesized';
  readonly expression: Expression;
}

/** The comma operator: no items, or at least two. */
export interface Sequence extends Span {
  readonly kind: 'sequence';
  readonly items: readonly Expression[];
}

/** An `else if` adds a branch, so that a long chain is flat. */
export interface If extends Span {
  readonly kind: 'if';
  readonly branches: readonly IfBranch[];
  readonly otherwise: Expression;
}

export interface IfBranch extends Span {
  readonly condition: Expression;
  readonly result: Expression;
}

export interface Switch extends Span {
  readonly kind: 'switch';
  readonly operand: Expression;
  readonly cases: readonly SwitchCase[];
  readonly otherwise: Expression;
}

export interface SwitchCase extends Span {
  readonly operands: readonly Expression[];
  readonly result: Expression;
}

export interface Typeswitch extends Span {
  readonly kind: 'typeswitch';
  readonly operand: Expression;
  readonly cases: readonly TypeswitchCase[];
  /** It has no types. */
  readonly otherwise: TypeswitchCase;
}

export interface TypeswitchCase extends Span {
  readonly variable: Name | null;
  readonly types: readonly SequenceType[];
  readonly result: Expression;
}

export interface TryCatch extends Span {
  readonly kind: 'tryCatch';
  readonly body: Expression;
  readonly catches: readonly CatchClause[];
}

export interface CatchClause extends Span {
  readonly tests: readonly NameTest[];
  readonly body: Expression;
}

/** `or`, `and`, `||`, `union` (or `|`) and `!`. */
export interface OperatorList extends Span {
  readonly kind: 'or' | 'and' | 'concatenation' | 'union' | 'simpleMap';
  readonly operands: readonly Expression[];
}

export type ValueComparator = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';
export type GeneralComparator = '=' | '!=' | '<' | '<=' | '>' | '>=';
export type NodeComparator = 'is' | '<<' | '>>';

interface ComparisonOf<Kind, Operator> extends Span {
  readonly kind: Kind;
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

export type Comparison =
  | ComparisonOf<'valueComparison', ValueComparator>
  | ComparisonOf<'generalComparison', GeneralComparator>
  | ComparisonOf<'nodeComparison', NodeComparator>;

export interface Range extends Span {
  readonly kind: 'range';
  readonly from: Expression;
  readonly to: Expression;
}

/** One link of a left-associative chain. The span starts at the operator. */
export interface Operation<Operator> extends Span {
  readonly operator: Operator;
  readonly operand: Expression;
}

export type ArithmeticOperator = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';

/** The operators of one chain are all additive or all multiplicative. */
export interface Arithmetic extends Span {
  readonly kind: 'arithmetic';
  readonly first: Expression;
  readonly rest: readonly Operation<ArithmeticOperator>[];
}

export interface IntersectExcept extends Span {
  readonly kind: 'intersectExcept';
  readonly first: Expression;
  readonly rest: readonly Operation<'intersect' | 'except'>[];
}

export interface TypeTest extends Span {
  readonly kind: 'instanceOf' | 'treat';
  readonly operand: Expression;
  readonly type: SequenceType;
}

export interface Cast extends Span {
  readonly kind: 'cast' | 'castable';
  readonly operand: Expression;
  readonly typeName: Name;
  readonly optional: boolean;
}

/** `operand => f(arguments)`. The call does not list the operand among its arguments. */
export interface Arrow extends Span {
  readonly kind: 'arrow';
  readonly operand: Expression;
  readonly call: FunctionCall | DynamicCall;
}

/** A run of signs is one node: `-` if it has an odd number of minus signs. */
export interface Unary extends Span {
  readonly kind: 'unary';
  readonly operator: '+' | '-';
  readonly operand: Expression;
}

export interface Validate extends Span {
  readonly kind: 'validate';
  readonly mode: 'strict' | 'lax' | 'type';
  readonly typeName: Name | null;
  readonly operand: Expression;
}

export interface Extension extends Span {
  readonly kind: 'extension';
  readonly pragmas: readonly Pragma[];
  /** `null` for empty braces (XQST0079). */
  readonly body: Expression | null;
}

export interface Pragma extends Span {
  readonly name: Name;
  readonly contents: string;
}

export interface Ordering extends Span {
  readonly kind: 'ordered' | 'unordered';
  readonly body: Expression;
}

/** A leading slash, alone or as the start of a path. */
export interface Root extends Span {
  readonly kind: 'root';
}

/** `//a/b` is `root`, then `// a` and `/ b`. */
export interface Path extends Span {
  readonly kind: 'path';
  readonly first: Expression;
  readonly rest: readonly Operation<'/' | '//'>[];
}

export type Axis =
  | 'child'
  | 'descendant'
  | 'attribute'
  | 'self'
  | 'descendant-or-self'
  | 'following-sibling'
  | 'following'
  | 'parent'
  | 'ancestor'
  | 'preceding-sibling'
  | 'preceding'
  | 'ancestor-or-self';

export type NodeTest = NameTest | KindTest;

/** Abbreviations are spelled out: `..` is `parent::node()`, and `attribute()` is on the attribute axis. */
export interface AxisStep extends Span {
  readonly kind: 'axisStep';
  readonly axis: Axis;
  readonly test: NodeTest;
  readonly predicates: readonly Expression[];
}

/** Predicates after anything but an axis step. */
export interface Filter extends Span {
  readonly kind: 'filter';
  readonly base: Expression;
  readonly predicates: readonly Expression[];
}

export interface Lookup extends Span {
  readonly kind: 'lookup';
  /** `null` in a unary lookup. */
  readonly base: Expression | null;
  /** `null` for `*`. An NCName appears as a string literal. */
  readonly key: Expression | null;
}

export interface ArgumentPlaceholder extends Span {
  readonly kind: 'argumentPlaceholder';
}

export type Argument = Expression | ArgumentPlaceholder;

export interface FunctionCall extends Span {
  readonly kind: 'functionCall';
  readonly name: Name;
  readonly arguments: readonly Argument[];
}

export interface DynamicCall extends Span {
  readonly kind: 'dynamicCall';
  readonly callee: Expression;
  readonly arguments: readonly Argument[];
}

export interface NamedFunctionReference extends Span {
  readonly kind: 'namedFunctionReference';
  readonly name: Name;
  readonly arity: number;
}

export interface InlineFunction extends Span {
  readonly kind: 'inlineFunction';
  readonly annotations: readonly Annotation[];
  readonly parameters: readonly TypedVariable[];
  readonly resultType: SequenceType | null;
  readonly body: Expression;
}
