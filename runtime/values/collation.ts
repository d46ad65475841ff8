/** An order on strings (Functions 5.3). `undefined` stands for the code point collation throughout. */
export interface Collation {
  compare(a: string, b: string): number;
  /** Equal exactly for equal strings, where the collation has such a key. */
  key?(value: string): string;
}
