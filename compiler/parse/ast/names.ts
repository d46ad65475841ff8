import type { Span } from '../../diagnostics/source-file.ts';

export type { Span };

/** An EQName as written. At most one of `prefix` and `uri` is set. */
export interface Name extends Span {
  readonly prefix: string | null;
  readonly local: string;
  /** The inside of `Q{...}`, with its white space collapsed. */
  readonly uri: string | null;
}

/** `*`, `prefix:*`, `Q{uri}*` or `*:local`: at most one part is set. */
export interface Wildcard extends Span {
  readonly kind: 'wildcard';
  readonly prefix: string | null;
  readonly local: string | null;
  readonly uri: string | null;
}

export interface ExactNameTest extends Span {
  readonly kind: 'nameTest';
  readonly name: Name;
}

export type NameTest = ExactNameTest | Wildcard;

export interface StringLiteral extends Span {
  readonly kind: 'stringLiteral';
  /** References and doubled quotes are decoded. A URILiteral also has its white space collapsed. */
  readonly value: string;
}

export interface NumericLiteral extends Span {
  readonly kind: 'integerLiteral' | 'decimalLiteral' | 'doubleLiteral';
  readonly text: string;
}

export type Literal = StringLiteral | NumericLiteral;

/** The keyword in `declare updating function` appears as the annotation `%updating`. */
export interface Annotation extends Span {
  readonly name: Name;
  readonly values: readonly Literal[];
}
