import type { XdmNode } from '../base/dom.ts';
import type { AtomicType, UnionType } from './atomic.ts';

/** A sequence type of XQuery 2.5.4 as plain data, which generated code can write as a literal. */
export interface SequenceType {
  readonly item: ItemType;
  /** `'0'` is `empty-sequence()`. */
  readonly occurrence: Occurrence;
}

export type Occurrence = '0' | '1' | '?' | '*' | '+';

export type ItemType =
  | { readonly kind: 'item' }
  | { readonly kind: 'anyAtomic' }
  | { readonly kind: 'atomic'; readonly type: AtomicType }
  /** xs:error is the union without members. */
  | { readonly kind: 'union'; readonly type: UnionType }
  | NodeTest
  | FunctionTest
  | MapTest
  | { readonly kind: 'array'; readonly member?: SequenceType };

/** `map(*)` has no more than its kind, and a record type has only `fields`. */
export interface MapTest {
  readonly kind: 'map';
  readonly key?: ItemType;
  readonly value?: SequenceType;
  /** A record has no other keys than these. */
  readonly fields?: readonly Field[];
}

export interface Field {
  readonly name: string;
  readonly type: SequenceType;
  readonly optional?: boolean;
}

export type NodeKind =
  'document' | 'element' | 'attribute' | 'text' | 'comment' | 'processing-instruction' | 'namespace';

/** A kind test or a name test. Whatever is left out matches anything. */
export interface NodeTest {
  readonly kind: 'node';
  readonly nodeKind?: NodeKind;
  /** `''` is no namespace. */
  readonly namespace?: string;
  /** Also the target of a processing instruction. */
  readonly local?: string;
  /** `document-node(element(...))`. */
  readonly documentElement?: NodeTest;
  /** `element(*, T)`: the name of a type that the annotation derives from, as in `AtomicType.name`. */
  readonly annotation?: string;
  /** The built-in types that `annotation` derives from, apart from xs:anyType. */
  readonly annotationBases?: readonly string[];
  /** `element(*, T?)`. */
  readonly nillable?: boolean;
  /** What only a schema can decide. It takes the place of `annotation`. */
  readonly schemaTest?: SchemaTest;
}

export interface SchemaTest {
  /** `schema-element(name)`, `schema-attribute(name)`, or the type in `element(*, name)`. */
  readonly kind: 'element' | 'attribute' | 'type';
  readonly name: string;
  matches(node: XdmNode): boolean;
  /** Whether every node that passes has the declaration or type that another test asks for. */
  implies(other: NodeTest): boolean;
}

/** `function(*)` has neither parameters nor a result. */
export interface FunctionTest {
  readonly kind: 'function';
  readonly parameters?: readonly SequenceType[];
  readonly result?: SequenceType;
  /** Update 3.0, 2.3.2. Left out, only simple functions match. */
  readonly updating?: 'allowed' | 'required';
}
