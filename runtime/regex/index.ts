import { cached } from '../base/bounded-cache.ts';
import { fail } from '../base/error.ts';
import type { Syntax } from './pattern-reader.ts';
import type { Regex } from './regex.ts';
import { translateLiteral, translatePattern } from './translate.ts';

export type { Regex } from './regex.ts';

/** By flags, then by pattern: a joined key would have to be built and hashed on every call. */
const regexes = /* @__PURE__ */ new Map<string, Map<string, Regex>>();

/** Translates a regular expression of Functions 5.6.1, or raises FORX0001 or FORX0002. */
export function compileRegex(pattern: string, flags = ''): Regex {
  const byPattern = cached(regexes, flags, () => new Map<string, Regex>());
  return cached(byPattern, pattern, (kept) => translateRegex(kept, flags));
}

/** Translates the value of an XML Schema 1.0 pattern facet, which must match a whole string (FORX0002). */
export function translateSchemaPattern(pattern: string): RegExp {
  return createRegExp(pattern, `^(?:${translatePattern(pattern, { isXPath: false }).source})$`, 'u');
}

function translateRegex(pattern: string, flags: string): Regex {
  if (/[^smixq]/.test(flags)) fail('FORX0001', `Invalid flags "${flags}": only s, m, i, x and q are defined`);
  const syntax: Syntax = {
    isXPath: true,
    dotAll: flags.includes('s'),
    multiline: flags.includes('m'),
    ignoreCase: flags.includes('i'),
    ignoreWhitespace: flags.includes('x'),
  };
  const isQuoted = flags.includes('q');
  const { source, parents, hasBackReference, clearsGroups } = (
    isQuoted ? translateLiteral : translatePattern
  )(pattern, syntax);
  // Only JavaScript's own flag makes a back-reference ignore case, though it then affects `\p{Lu}` as well.
  const needsFlag = syntax.ignoreCase && hasBackReference;
  const expression = createRegExp(pattern, source, needsFlag ? 'giu' : 'gu');
  const isInexact = clearsGroups || (needsFlag && /\\\s*p/i.test(pattern));
  return {
    pattern,
    expression,
    parents,
    matchesEmpty: expression.test(''),
    isPlainText:
      !syntax.ignoreCase && (isQuoted || !(syntax.ignoreWhitespace || /[$()*+.?[\\^{|]/.test(pattern))),
    isQuoted,
    inexact: isInexact ? (hasBackReference ? 'matches' : 'groups') : undefined,
  };
}

function createRegExp(pattern: string, source: string, flags: string): RegExp {
  try {
    const expression = new RegExp(source, flags);
    // Engines compile on first use, and only then find an expression too large.
    expression.test('');
    return expression;
  } catch {
    return fail('FORX0002', `The regular expression "${pattern.slice(0, 40)}..." is too large`);
  }
}
