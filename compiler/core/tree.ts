import type { AtomicType, UnionType } from '../../runtime/xdm/atomic.ts';
import type { Signature } from '../../runtime/xdm/function-item.ts';
import type { AtomicItem } from '../../runtime/xdm/item.ts';
import type { QName } from '../../runtime/xdm/qname.ts';
import type { ItemType, NodeTest, SequenceType } from '../../runtime/xdm/sequence-type.ts';
import type { Builtin } from '../builtins/index.ts';
import type { StaticType } from '../types/static-type.ts';

/**
 * The core tree. It has no focus, no implicit conversion and one kind of loop: analysis turns the focus
 * into variables, makes atomization and checks explicit, and rewrites paths, predicates, quantifiers
 * and FLWORs to `for`, `let` and `if`. Nodes are immutable, and all of them come from `make`.
 */
export type Expression = Shape & { readonly facts: Facts };

/** An expression before its facts are inferred. `at` is its offset in the module's source. */
export type Shape = {
  readonly at: number;
  /** The name of the variable that it was the value of, before it took that variable's place. */
  readonly label?: string;
} & (
  | { readonly kind: 'literal'; readonly value: AtomicItem }
  | { readonly kind: 'sequence'; readonly items: readonly Expression[] }
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'global'; readonly global: Global }
  | { readonly kind: 'let'; readonly bindings: readonly Binding[]; readonly body: Expression }
  | {
      readonly kind: 'for';
      readonly variable: Variable;
      readonly position: Variable | null;
      readonly source: Expression;
      readonly body: Expression;
    }
  /** The test is an xs:boolean, as are the operands of `logical`. */
  | { readonly kind: 'if'; readonly test: Expression; readonly then: Expression; readonly else: Expression }
  | { readonly kind: 'logical'; readonly operator: 'and' | 'or'; readonly operands: readonly Expression[] }
  | {
      readonly kind: 'try';
      readonly body: Expression;
      readonly catches: readonly Catch[];
      /** The optimizer's own attempt at a quicker way, whose errors mean only that it gave no answer. */
      readonly speculative?: boolean;
    }
  /** The nodes on an axis of one node, in the order of the axis. */
  | { readonly kind: 'step'; readonly origin: Expression; readonly axis: Axis; readonly test: NodeTest }
  /** Document order without duplicates. Items other than nodes stay as they are (XQuery 3.3.1.1). */
  | { readonly kind: 'sort'; readonly operand: Expression }
  /** `typed` where nodes may carry schema types. */
  | { readonly kind: 'atomize'; readonly operand: Expression; readonly typed: boolean }
  /** The operand, or the error `code` if it does not match. `role` names it in the message. */
  | {
      readonly kind: 'check';
      readonly operand: Expression;
      readonly required: SequenceType;
      readonly code: string;
      readonly role: string;
    }
  /** Each item cast from xs:untypedAtomic, promoted or coerced, and then checked (XQuery 3.1.5.2). */
  | { readonly kind: 'convert'; readonly operand: Expression; readonly item: ItemType; readonly role: string }
  | { readonly kind: 'instanceOf'; readonly operand: Expression; readonly required: SequenceType }
  /** The operand is at most one atomic value. */
  | {
      readonly kind: 'cast';
      readonly operand: Expression;
      readonly target: CastTarget;
      readonly namespaces: Namespaces;
    }
  /** The operands are at most one atomic value each. */
  | {
      readonly kind: 'arithmetic';
      readonly operator: ArithmeticOperator;
      /** Operands and result are integers that a JavaScript number holds exactly. */
      readonly small?: boolean;
      readonly left: Expression;
      readonly right: Expression;
    }
  /** The operands are atomic, and at most one value each unless the comparison is `general`. */
  | {
      readonly kind: 'compare';
      readonly operator: ComparisonOperator;
      readonly general: boolean;
      /** Where a general comparison may have to cast an untyped value to a QName. */
      readonly namespaces?: Namespaces;
      readonly left: Expression;
      readonly right: Expression;
    }
  /** A built-in function or operator, with converted arguments. */
  | {
      readonly kind: 'call';
      readonly callee: Builtin;
      readonly args: readonly Expression[];
      /** Compile-time data, passed before the arguments. */
      readonly constants?: readonly unknown[];
      /** The result's type, where the constants make it narrower than the signature says. */
      readonly result?: StaticType;
      /** On a `validate`: why its operand cannot be valid. */
      readonly misfit?: Misfit;
      /** As for arithmetic, on a range. */
      readonly small?: boolean;
    }
  /** A declared function, with converted arguments. */
  | {
      readonly kind: 'userCall';
      readonly callee: UserFunction;
      readonly args: readonly Expression[];
      /** It ends a function of the callee's `loop`. */
      readonly tail?: boolean;
    }
  /** A function item. Its body converts the parameters and the result itself. */
  | {
      readonly kind: 'function';
      readonly name: QName | null;
      readonly signature: Signature;
      readonly parameters: readonly Variable[];
      readonly body: Expression;
    }
  /**
   * An expression that an operator evaluates as it needs, for several values of the parameters. It is no item of the
   * query's: the parameters and the result keep their own types, and it does what its body does.
   */
  | {
      readonly kind: 'lambda';
      readonly name: string;
      readonly parameters: readonly Variable[];
      readonly body: Expression;
    }
  /** Several values as one opaque item, which carries them through `order by`, `group by` or `count`. */
  | { readonly kind: 'tuple'; readonly values: readonly Expression[]; readonly many: readonly boolean[] }
  | {
      readonly kind: 'field';
      readonly tuple: Expression;
      readonly index: number;
      readonly many: boolean;
      readonly value: ValueFacts;
    }
  /** The name is an xs:QName. Each part of the content is one enclosed expression. */
  | {
      readonly kind: 'element';
      readonly name: Expression;
      readonly namespaces: ReadonlyMap<string, string>;
      readonly content: readonly Expression[];
      /** It is written directly in its parent's content, and so is not copied (XQuery 3.9.1.3). */
      readonly nested?: boolean;
      /** The prefixes in that parent's names that it does not inherit (XQuery 3.9.4). */
      readonly hiddenPrefixes?: readonly string[];
    }
  | { readonly kind: 'document'; readonly content: Expression }
  /** A node without children. The value is a string; a text node's may be empty, and then so is this. */
  | {
      readonly kind: 'leaf';
      readonly nodeKind: 'attribute' | 'text' | 'comment' | 'processing-instruction' | 'namespace';
      readonly name: Expression | null;
      readonly value: Expression;
      /** It is an attribute in a start tag, and so can be neither a duplicate nor out of place. */
      readonly direct?: boolean;
    }
  /** Adds to the pending update list. A target other than that of `deleteNode` is at most one item. */
  | {
      readonly kind: 'update';
      readonly primitive: UpdatePrimitive;
      readonly target: Expression;
      readonly value: Expression | null;
      readonly namespaces: Namespaces;
    }
  | { readonly kind: 'copyOf'; readonly operand: Expression }
  /**
   * Applies `updates` to copies, then evaluates `body`. The changed copies get variables of their own,
   * so that no variable's value ever changes and no rewrite can move a read across the change.
   */
  | {
      readonly kind: 'applyUpdates';
      /** References to the variables that are bound to the copies. */
      readonly copies: readonly Expression[];
      readonly updates: Expression;
      readonly results: readonly Variable[];
      /** The `copies` are the originals themselves, and the changed copies are built from them in one pass. */
      readonly fused?: boolean;
      readonly body: Expression;
    }
);

export type Kind = Shape['kind'];
export type Of<K extends Kind> = Extract<Expression, { kind: K }>;
export type ShapeOf<K extends Kind> = Extract<Shape, { kind: K }>;

/** What is known of a value, and so of a variable. The flags on nodes hold trivially for at most one. */
export interface ValueFacts {
  readonly type: StaticType;
  /** No node occurs twice. */
  readonly distinct: boolean;
  /** Distinct, and in document order. */
  readonly ordered: boolean;
  /** Distinct, and no node is an ancestor of another. */
  readonly peers: boolean;
}

export interface Facts extends ValueFacts {
  /** Where the nodes lie, if all are in the subtrees of one variable's nodes. */
  readonly origin: Origin | null;
  /** Each node is the root of a tree that this evaluation made and that nothing else can see. */
  readonly fresh: boolean;
  readonly updating: boolean;
  /** Evaluating it twice gives different nodes. */
  readonly createsNodes: boolean;
  readonly canFail: boolean;
  /** It may call out, as `fn:trace` and external functions do. */
  readonly hasEffect: boolean;
  // Nodes come in so many shapes that engines read them slowly, so the facts also hold what a walk needs.
  readonly operands: readonly Expression[];
  /** The kinds of the node and of all within it: see `kindSet`. */
  readonly kinds: number;
  readonly ownKinds: number;
  /** The number of nodes, and of levels. */
  readonly size: number;
  readonly depth: number;
  /** Kept by `freeVariables`. */
  free: ReadonlySet<Variable> | undefined;
  /** Kept by `costOf`. */
  cost: number | undefined;
  /** Kept by `nameOfItem` and `namesFor`. */
  itemName: string | undefined;
  names: string | undefined;
  /** Kept by `referencesIn`. */
  references: readonly (Global | UserFunction)[] | undefined;
}

export interface Origin {
  readonly variable: Variable;
  /** How many levels below the variable's nodes, if that is fixed. 0 is those nodes themselves. */
  readonly depth: number | null;
}

/** Variables are told apart by identity; the name is for people. Each is bound in exactly one place. */
export interface Variable {
  readonly name: string;
  /** Follows the bound value whenever a rewrite changes it. */
  facts: ValueFacts;
  /** Its value is held as a `Slice`, which is shortened and extended without a copy. */
  sliced?: boolean;
  /** On a parameter: some loop or recursion passes it the same value again and again. */
  recurs?: boolean;
}

export interface Binding {
  readonly variable: Variable;
  readonly value: Expression;
  /** Evaluated at the first reference that is reached, and not at all if none is. */
  readonly lazy?: boolean;
}

export interface Misfit {
  readonly at: number;
  readonly code: string;
  readonly description: string;
  /** The constructor at fault is evaluated whenever the `validate` is. */
  readonly certain: boolean;
}

export interface Catch {
  /** The error names that it catches. */
  readonly tests: readonly { readonly namespace?: string; readonly local?: string }[];
  /** The error, as an opaque item. */
  readonly variable: Variable;
  readonly body: Expression;
}

export type Axis =
  | 'child'
  | 'attribute'
  | 'self'
  | 'descendant'
  | 'descendant-or-self'
  | 'following-sibling'
  | 'following'
  | 'parent'
  | 'ancestor'
  | 'ancestor-or-self'
  | 'preceding-sibling'
  | 'preceding';

export type ArithmeticOperator = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';
export type ComparisonOperator = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

/** Named as in the runtime. */
export type UpdatePrimitive =
  | 'deleteNode'
  | 'insertInto'
  | 'insertAsFirst'
  | 'insertAsLast'
  | 'insertBefore'
  | 'insertAfter'
  | 'replaceNode'
  | 'replaceValue'
  | 'renameNode';

export type CastTarget =
  | { readonly kind: 'atomic'; readonly type: AtomicType }
  | { readonly kind: 'union'; readonly type: UnionType }
  | { readonly kind: 'list'; readonly type: AtomicType };

/** The statically known namespaces, with `''` for the default element namespace. */
export type Namespaces = ReadonlyMap<string, string>;

interface Declared {
  readonly name: QName;
  readonly at: number;
  /** The file of the module that declares it. */
  readonly file: string;
  readonly isPrivate: boolean;
  readonly documentation: string | undefined;
  /** It is an `%xqup:async` function, or can reach one. Naming it is then an effect, which no rewrite may move. */
  awaits?: boolean;
}

export interface Global extends Declared {
  readonly declaredType: SequenceType | null;
  readonly external: boolean;
  readonly hasDefault: boolean;
  /** It only keeps an expression's value, so a `try` around a reference catches its errors. */
  readonly cache?: boolean;
  type: StaticType;
  /** `null` for one that is imported. */
  value: Expression | null;
}

export interface UserFunction extends Declared {
  readonly signature: Signature;
  readonly parameters: readonly Variable[];
  readonly external: boolean;
  /** What callers may assume. It starts from the signature, and the optimizer sharpens it. */
  summary: Pick<Facts, 'type' | 'createsNodes' | 'canFail' | 'hasEffect' | 'fresh'> & {
    /** Like `fresh`, but only for the elements among the items. */
    readonly freshElements: boolean;
  };
  /** `null` for one that is imported. */
  body: Expression | null;
  /** The functions, this one among them, whose tail calls of each other run as one loop. */
  loop?: readonly UserFunction[];
}
