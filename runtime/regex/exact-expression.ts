import { cached } from '../base/bounded-cache.ts';
import { backtrackingMatcher, type Matcher } from './backtrack.ts';
import type { Regex } from './regex.ts';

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
