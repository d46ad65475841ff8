import type { Expression } from './expressions.ts';
import type { Name, Span } from './names.ts';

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

export interface StringConstructor extends Span {
  readonly kind: 'stringConstructor';
  readonly parts: readonly (LiteralText | Enclosed)[];
}
