import type { Annotation, Literal, Name, NameTest, Span, StringLiteral } from './names.ts';
import type { KindTest, SequenceType, TypedVariable } from './types.ts';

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
  | UpdateExpression
  | Invalid;

/** What did not parse, where the parser recovers. */
export interface Invalid extends Span {
  readonly kind: 'invalid';
}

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

/** `or`, `and`, `otherwise`, `||`, `union` (or `|`) and `!`. */
export interface OperatorList extends Span {
  readonly kind: 'or' | 'and' | 'otherwise' | 'concatenation' | 'union' | 'simpleMap';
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

export type Constructor =
  | DirectConstructor
  | NamedConstructor
  | UnnamedConstructor
  | MapConstructor
  | SquareArrayConstructor
  | CurlyArrayConstructor
  | StringConstructor;

export type DirectConstructor = DirectElement | DirectComment | DirectProcessingInstruction;

export interface DirectElement extends Span {
  readonly kind: 'directElement';
  readonly name: Name;
  /** Namespace declaration attributes are among them. */
  readonly attributes: readonly DirectAttribute[];
  readonly content: readonly (LiteralText | Enclosed | DirectConstructor)[];
}

export interface DirectAttribute extends Span {
  readonly name: Name;
  /** Literal white space is already normalized to spaces (XQuery 3.9.1.1). */
  readonly value: readonly (LiteralText | Enclosed)[];
}

/** A longest run of characters, references and CDATA sections, decoded. */
export interface LiteralText extends Span {
  readonly kind: 'literalText';
  readonly value: string;
  /** XQuery 3.9.1.4. Never true outside element content. */
  readonly isBoundaryWhitespace: boolean;
  /** Where each CDATA section starts and ends in the value, if there are any. */
  readonly sections?: readonly number[];
}

export interface Enclosed extends Span {
  readonly kind: 'enclosed';
  readonly expression: Expression;
}

export interface DirectComment extends Span {
  readonly kind: 'directComment';
  readonly text: string;
}

export interface DirectProcessingInstruction extends Span {
  readonly kind: 'directProcessingInstruction';
  readonly target: string;
  readonly data: string;
}

export interface LiteralName extends Span {
  readonly kind: 'literalName';
  /** Only a local name, for a processing instruction or a namespace. */
  readonly name: Name;
}

export interface NamedConstructor extends Span {
  readonly kind:
    'computedElement' | 'computedAttribute' | 'computedProcessingInstruction' | 'computedNamespace';
  readonly name: LiteralName | Enclosed;
  readonly content: Expression;
}

export interface UnnamedConstructor extends Span {
  readonly kind: 'computedDocument' | 'computedText' | 'computedComment';
  readonly content: Expression;
}

export interface MapConstructor extends Span {
  readonly kind: 'mapConstructor';
  readonly entries: readonly MapEntry[];
}

export interface MapEntry extends Span {
  readonly key: Expression;
  readonly value: Expression;
}

export interface SquareArrayConstructor extends Span {
  readonly kind: 'squareArray';
  readonly members: readonly Expression[];
}

export interface CurlyArrayConstructor extends Span {
  readonly kind: 'curlyArray';
  readonly content: Expression;
}

/** Also a string template. */
export interface StringConstructor extends Span {
  readonly kind: 'stringConstructor';
  readonly parts: readonly (LiteralText | Enclosed)[];
}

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
