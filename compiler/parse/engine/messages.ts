import { EOF, type TokenType, type IToken } from 'chevrotain';
import { codePointName } from '../../../runtime/base/characters.ts';
import { closestName } from '../../diagnostics/closest-name.ts';
import type { SourceFile, Span } from '../../diagnostics/source-file.ts';
import { type Hint, hintWithFix } from '../../diagnostics/static-error.ts';
import { failSyntax } from '../scan/characters.ts';
import { PlainName, type Token, Unknown, keywords, t } from '../scan/tokens.ts';

export function failUnexpected(mismatch: Mismatch): never {
  const { file, previous, found, expected, wanted } = mismatch;
  // The end of the file may lie many blank lines past the place to mend.
  const span = found.tokenType === EOF ? after(previous) : spanOf(found);
  const description = `expected ${wanted ?? describeExpected(expected)} but found ${describeFound(found)}`;
  failSyntax(file, span, description, hintFor(mismatch));
}

function spanOf({ startOffset, end }: Token): Span {
  return { start: startOffset, end };
}

function after({ end }: Token): Span {
  return { start: end, end };
}

function describeExpected(types: readonly TokenType[]): string {
  // A repetition of expressions has no description of its own, and only an expression starts with this token.
  if (types.includes(PlainName) && types.length > 10) return 'an expression';
  const labels = [...new Set(types.map((type) => (type === EOF ? 'the end of the query' : type.LABEL!)))];
  return labels.length === 1 ? labels[0] : `${labels.slice(0, -1).join(', ')} or ${labels.at(-1)}`;
}

function describeFound({ tokenType, image }: Token): string {
  if (tokenType === EOF) return 'the end of the query';
  if (tokenType === Unknown && /[\p{Z}\p{C}]/u.test(image)) return `the character ${codePointName(image)}`;
  const shown = /^.{0,30}/u.exec(image)![0];
  return `\`${shown}${shown.length < image.length ? '...' : ''}\``;
}

/** A token that the grammar does not allow where it stands. */
export interface Mismatch {
  readonly file: SourceFile;
  readonly previous: Token;
  readonly found: Token;
  readonly expected: readonly TokenType[];
  /** Words for `expected`, if the grammar has them. */
  readonly wanted: string | undefined;
  /** The bracket or tag that the expected token would close. */
  readonly opener: IToken | undefined;
}

function hintFor(mismatch: Mismatch): Hint | undefined {
  return (
    misspeltKeyword(mismatch) ??
    missingToken(mismatch) ??
    misplacedToken(mismatch) ??
    incompleteUpdate(mismatch) ??
    foreignComment(mismatch) ??
    unclosedBracket(mismatch)
  );
}

function misspeltKeyword({ found, expected }: Mismatch): Hint | undefined {
  if (expected.includes(PlainName)) return undefined;
  const allowed = [...keywords].filter(([, type]) => expected.includes(type)).map(([word]) => word);
  const meant = closestName(found.image, allowed);
  return meant && hintWithFix(`did you mean \`${meant}\`?`, spanOf(found), meant);
}

function missingToken({ previous, found, expected }: Mismatch): Hint | undefined {
  const isBareWord = (...words: string[]): boolean =>
    previous.tokenType === PlainName && words.includes(previous.image);
  if (isBareWord('if')) return 'the condition of an `if` stands in parentheses';
  if (isBareWord('return')) return '`return` only ends a `for`, `let` or `copy`; leave it out here';
  if (isBareWord('for', 'let', 'some', 'every', 'copy')) return 'the name of a variable starts with `$`';
  if (expected.includes(PlainName)) return undefined;
  if (expected.includes(t.else)) {
    const hint = 'write `else ()` for nothing, or `if (...) { ... }`, which has no `else`';
    return hintWithFix(hint, after(previous), ' else ()');
  }
  if (expected.includes(t[';'])) return hintWithFix('each declaration ends with `;`', after(previous), ';');
  if (expected.includes(t[':=']) && found.image === '=')
    return hintWithFix('a variable is bound with `:=`', spanOf(found), ':=');
  if (expected.includes(t.in) && found.image === ':=') return 'write `for $x in ...` or `let $x := ...`';
  if (expected.includes(t.return) && found.image === ',') {
    return 'put parentheses around expressions that are separated by commas';
  }
  return undefined;
}

function misplacedToken({ previous, found, expected, wanted }: Mismatch): Hint | undefined {
  if (wanted === 'an expression') {
    if (keywords.get(found.image) === found.tokenType)
      return `put parentheses around this \`${found.image}\` expression`;
    if (found.image === '!') return 'negate with `not(...)`';
    if (found.image === '{') return 'group expressions with parentheses; a map starts with `map {`';
    if (previous.image === ',' && /^[)\]}]$/.test(found.image))
      return hintWithFix('remove the last comma', spanOf(previous), '');
    if (previous.image === ';' && found.tokenType === EOF) {
      return 'a query needs an expression after its declarations, and a library starts with `module namespace`';
    }
  }
  if (found.image === ';' && !expected.includes(PlainName)) {
    return '`;` only ends a declaration; separate expressions with `,`';
  }
  if (found.image === 'declare' || (previous.image === 'declare' && previous.tokenType === PlainName)) {
    return 'declarations come before the query body';
  }
  return undefined;
}

const updateForms = new Map([
  ['insert', '`insert node ... into ...`'],
  ['delete', '`delete node ...`'],
  ['replace', '`replace node ... with ...` or `replace value of node ... with ...`'],
  ['rename', '`rename node ... as ...`'],
]);

/** Without `node`, `insert <a/> into $b` reads as a comparison, and fails some tokens later. */
function incompleteUpdate({ file, found }: Mismatch): Hint | undefined {
  const from = Math.max(0, found.startOffset - 80);
  const match = /(?<![\w$@/<:-])(insert|delete|replace|rename) +(?:value +of +)?(?=[$</].*$)/.exec(
    file.text.slice(from, found.end),
  );
  if (!match) return undefined;
  const start = from + match.index + match[0].length;
  return hintWithFix(`write ${updateForms.get(match[1])}`, { start, end: start }, 'node ');
}

/** `// words` and `/* words` begin as paths, so the error shows only at a later word. */
function foreignComment({ file, found }: Mismatch): string | undefined {
  const line = file.lineText(file.position(found.startOffset).line)!;
  return /^\s*(\/\/|\/\*+|#|--) /.test(line) ? 'a comment is written `(: like this :)`' : undefined;
}

function unclosedBracket({ file, opener }: Mismatch): string | undefined {
  if (opener === undefined) return undefined;
  const { line, column } = file.position(opener.startOffset);
  const opened = opener.image.startsWith('`') ? `"${opener.image}"` : `\`${opener.image}\``;
  return `the ${opened} at line ${line}, column ${column} is still open`;
}
