/** A translated regular expression. It is plain data, so that a generated module can hold it as a literal. */
export interface Regex {
  /** As the query wrote it. */
  readonly pattern: string;
  /** Global, so its `lastIndex` must be reset before `test` or `exec`. */
  readonly expression: RegExp;
  /** For each capturing group in order, the number of the one around it, or 0. */
  readonly parents: readonly number[];
  readonly matchesEmpty: boolean;
  /** It matches just the text of `pattern`, which string methods find faster than a RegExp. */
  readonly isPlainText: boolean;
  /** The `q` flag, under which a replacement string has no metacharacters either. */
  readonly isQuoted: boolean;
  /**
   * What `expression` can get wrong. JavaScript clears the groups within a repetition at each round, whereas
   * XQuery keeps what they last captured (Functions 5.6.1.3), and a back-reference lets that decide a match.
   */
  readonly inexact?: 'groups' | 'matches';
}

/** JavaScript's replacement strings stop at `$99`, so group 100 is also named `g100`, and so on. */
export const lastNumberedGroup = 99;
