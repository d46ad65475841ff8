/** An order on strings (Functions 5.3). `undefined` stands for the code point collation throughout. */
export interface Collation {
  compare(a: string, b: string): number;
  /** Equal exactly for equal strings, where the collation has such a key. Valid within one call only. */
  key?(value: string): string;
}

/** Where a match starts and ends, in UTF-16 units. */
export type Span = readonly [start: number, end: number];

/**
 * A collation as the built-in functions get it. It brings its own substring search, so that a query without
 * collations bundles none.
 */
export interface ResolvedCollation extends Collation {
  readonly uri: string;
  key(value: string): string;
  /** The first minimal match (Functions 5.5), anywhere or only at one end of the text. */
  find(text: string, part: string, anchor?: 'start' | 'end'): Span | null;
}
