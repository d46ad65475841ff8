import { cached } from '../base/bounded-cache.ts';
import { backtrackingMatcher, type Matcher } from './backtrack.ts';

/** A translated regular expression. It is plain data, so that a generated module can hold it as a literal. */
export interface Regex {
  /** As the query wrote it. */
  readonly pattern: string;
  /** Global, so its `lastIndex` must be reset before `test` or `exec`. */
  readonly expression: RegExp;
  /** For each capturing group in order, the number of the one around it, or 0. */
  readonly parents?: readonly number[];
  readonly matchesEmpty?: boolean;
  /** It matches just the text of `pattern`, which string methods find faster than a RegExp. */
  readonly isPlainText?: boolean;
  /** The `q` flag, under which a replacement string has no metacharacters either. */
  readonly isQuoted?: boolean;
  /**
   * What `expression` can get wrong. JavaScript clears the groups within a repetition at each round, whereas
   * XQuery keeps what they last captured (Functions 5.6.1.3), and a back-reference lets that decide a match.
   */
  readonly inexact?: 'groups' | 'matches';
}

/** JavaScript's replacement strings stop at `$99`, so group 100 is also named `g100`, and so on. */
export const lastNumberedGroup = 99;

const matchers = /* @__PURE__ */ new Map<string, Matcher>();

/** `replace`, `split` and `matchAll` all search through `exec`. */
class BacktrackingExpression extends RegExp {
  override exec(text: string): RegExpExecArray | null {
    const { source, ignoreCase } = this;
    const matcher = cached(matchers, ignoreCase + source, () => backtrackingMatcher(source, ignoreCase));
    let index = this.lastIndex;
    for (; index <= text.length; index += text.codePointAt(index)! > 0xffff ? 2 : 1) {
      const indices = matcher(text, index);
      if (indices === null && this.sticky) break;
      if (indices === null) continue;
      this.lastIndex = indices[0]![1];
      const captures = indices.map((span) => span && text.slice(...span));
      const groups = Object.fromEntries(captures.map((capture, group) => [`g${group}`, capture]));
      return Object.assign(captures, { index, input: text, indices, groups }) as RegExpExecArray;
    }
    this.lastIndex = 0;
    return null;
  }
}

/** The engine's own expression, unless that would get wrong what the caller is going to look at. */
export function exactExpression({ expression, inexact }: Regex, needsGroups: boolean): RegExp {
  return inexact === 'matches' || (inexact && needsGroups)
    ? new BacktrackingExpression(expression)
    : expression;
}
