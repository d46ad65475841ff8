import { detached } from '../base/bounded-cache.ts';
import { fail } from '../base/error.ts';
import { splitOnWhitespace } from '../base/whitespace.ts';
import { exactExpression, lastNumberedGroup, type Regex } from '../regex/regex.ts';

export function fnMatches(input: string | null, regex: Regex): boolean {
  if (regex.isPlainText) return (input ?? '').includes(regex.pattern);
  const expression = exactExpression(regex, false);
  expression.lastIndex = 0;
  return withinRegexLimits(regex, () => expression.test(input ?? ''));
}

export function fnReplace(input: string | null, regex: Regex, replacement: string): string {
  rejectEmptyMatch(regex);
  const template = translateReplacement(replacement, regex);
  const expression = exactExpression(regex, template.includes('$'));
  return withinRegexLimits(regex, () => (input ?? '').replace(expression, template));
}

export function fnTokenize(input: string | null, regex?: Regex): string[] {
  if (regex === undefined) return splitOnWhitespace(input ?? '');
  rejectEmptyMatch(regex);
  if (!input) return [];
  if (regex.isPlainText) return input.split(regex.pattern);
  const pieces = withinRegexLimits(regex, () => input.split(exactExpression(regex, false)));
  // `split` puts what the groups captured after each token.
  const stride = (regex.parents?.length ?? 0) + 1;
  return stride === 1 ? pieces : pieces.filter((_, index) => index % stride === 0);
}

export function rejectEmptyMatch(regex: Regex): void {
  if (regex.matchesEmpty) fail('FORX0003', `The pattern "${regex.pattern}" matches the empty string`);
}

/** An engine's backtracking stack can fill up where one repetition matches millions of times. */
export function withinRegexLimits<Result>(regex: Regex, search: () => Result): Result {
  try {
    return search();
  } catch (error) {
    return fail('XPDY0130', `The input is too long for the pattern "${regex.pattern}" (${String(error)})`);
  }
}

let lastTranslation: { replacement: string; regex: Regex; template: string } | undefined;

/** Rewrites a replacement string of Functions 5.6.4 in the syntax of `String.prototype.replace`. */
function translateReplacement(replacement: string, regex: Regex): string {
  if (lastTranslation?.regex === regex && lastTranslation.replacement === replacement) {
    return lastTranslation.template;
  }
  if (!/[$\\]/.test(replacement)) return replacement;
  const template = regex.isQuoted
    ? replacement.replaceAll('$', '$$$$')
    : replacement.replace(/\\[$\\]?|\$\d*/g, (token) => {
        if (token.length === 1) fail('FORX0004', `Write \\${token} for "${token}" in "${replacement}"`);
        if (token[0] === '$') return translateGroupReference(token.slice(1), regex.parents?.length ?? 0);
        return token[1] === '$' ? '$$' : '\\';
      });
  lastTranslation = { replacement: detached(replacement), regex, template: detached(template) };
  return template;
}

function translateGroupReference(digits: string, groups: number): string {
  let length = 1;
  while (length < digits.length && Number(digits.slice(0, length + 1)) <= Math.max(groups, 9)) length++;
  const group = Number(digits.slice(0, length));
  const rest = digits.slice(length);
  if (group > groups) return rest;
  if (group > lastNumberedGroup) return `$<g${group}>${rest}`;
  return (group === 0 ? '$&' : `$${String(group).padStart(2, '0')}`) + rest;
}
