import type { Annotation, Name, Span } from './names.ts';

export interface SequenceType extends Span {
  /** `null` in `empty-sequence()`. */
  readonly item: ItemType | null;
  /** `'0'` in `empty-sequence()`. */
  readonly occurrence: '0' | '1' | '?' | '*' | '+';
}

/** Parentheses around an item type leave no trace. */
export type ItemType =
  AnyItemTest | AtomicOrUnionType | KindTest | FunctionTest | MapTest | RecordTest | ArrayTest;

export interface AnyItemTest extends Span {
  readonly kind: 'anyItemTest';
}

export interface AtomicOrUnionType extends Span {
  readonly kind: 'atomicOrUnionType';
  readonly name: Name;
}

export type KindTest =
  PlainKindTest | DocumentTest | ElementTest | AttributeTest | SchemaTest | ProcessingInstructionTest;

export interface PlainKindTest extends Span {
  readonly kind: 'anyKindTest' | 'textTest' | 'commentTest' | 'namespaceNodeTest';
}

export interface DocumentTest extends Span {
  readonly kind: 'documentTest';
  /** A schema test here is always a `schemaElementTest`. */
  readonly element: ElementTest | SchemaTest | null;
}

export interface ElementTest extends Span {
  readonly kind: 'elementTest';
  /** `null` for `*` or nothing. */
  readonly name: Name | null;
  readonly typeName: Name | null;
  readonly nillable: boolean;
}

export interface AttributeTest extends Span {
  readonly kind: 'attributeTest';
  /** `null` for `*` or nothing. */
  readonly name: Name | null;
  readonly typeName: Name | null;
}

export interface SchemaTest extends Span {
  readonly kind: 'schemaElementTest' | 'schemaAttributeTest';
  readonly name: Name;
}

export interface ProcessingInstructionTest extends Span {
  readonly kind: 'processingInstructionTest';
  /** A string literal has its white space collapsed, and may still not be an NCName (XPTY0004). */
  readonly target: string | null;
}

/** `function(*)` has neither parameters nor a result. */
export interface FunctionTest extends Span {
  readonly kind: 'functionTest';
  readonly annotations: readonly Annotation[];
  readonly parameters: readonly SequenceType[] | null;
  readonly result: SequenceType | null;
}

/** `map(*)` has neither a key nor a value. */
export interface MapTest extends Span {
  readonly kind: 'mapTest';
  readonly key: AtomicOrUnionType | null;
  readonly value: SequenceType | null;
}

export interface RecordTest extends Span {
  readonly kind: 'recordTest';
  readonly fields: readonly FieldDeclaration[];
}

/** The span is that of the name. */
export interface FieldDeclaration extends Span {
  readonly name: string;
  readonly optional: boolean;
  readonly type: SequenceType | null;
}

export interface ArrayTest extends Span {
  readonly kind: 'arrayTest';
  readonly member: SequenceType | null;
}

/** `$name as type`, wherever a variable is bound. The span starts at the `$`. */
export interface TypedVariable extends Span {
  readonly name: Name;
  readonly type: SequenceType | null;
}
