import type { SourceFile } from '../diagnostics/source-file.ts';
import { type Hint, hintWithFix } from '../diagnostics/static-error.ts';

/** A pattern for the text around an error, with `¦` at its start; the hint; and what replaces the match. */
type Habit = readonly [pattern: RegExp, hint: string, replacement?: string];

function draft(pattern: RegExp, what: string, instead: string, replacement?: string): Habit {
  return [pattern, `${what} is XQuery 4.0, which is not supported; ${instead}`, replacement];
}

const habits: readonly Habit[] = [
  [/(?<!!)=¦=+/, 'compare with `=` and `!=`, or with `eq` and `ne`', '='],
  [/!=¦=/, 'compare with `=` and `!=`, or with `eq` and `ne`', '!='],
  [/<¦>/, 'write `!=` or `ne` for "not equal"', '!='],
  [/¦&&/, 'write `and`', 'and'],
  [/¦[‘’“”]/, 'a string needs straight quotes'],
  [/¦el(se?)?if\b/, 'write `else if`', 'else if'],
  [/\\["']\s*¦/, 'a backslash escapes nothing; double a quote to put it in a string'],
  [/\}\s*¦else\b/, 'an `if` with braces has no `else`; write `if (...) then ... else ...`'],
  [
    /\bupdate\s+¦(insert|delete|replace|value|rename)\b/,
    'this is the update syntax of eXist; write `insert node`, `delete node`, `replace node` or `rename node`',
  ],
  [/\brecord\s*\([^{};]*¦:/, 'a field has its type after `as`: `name as xs:string`'],
  [/¦contains\s+text\b/, 'XQuery Full Text is not supported; use `contains` or `matches`'],

  draft(/=¦!>/, 'the mapping arrow `=!>`', 'write `A ! f(.)`'),
  draft(/=\?¦>/, 'the method call `=?>`', 'write `$map?name($map)`'),
  draft(/-¦>/, 'the pipeline operator `->`', 'write `let`, `!` or `=>`'),
  draft(/\?\s*¦\?/, 'the operator `??`', 'write `if`, `otherwise` or `map:find`'),
  draft(/¦×/, 'the operator `×`', 'write `*`', '*'),
  draft(/¦÷/, 'the operator `÷`', 'write `div`', 'div'),
  draft(/¦(is-not|precedes(-or-is)?|follows(-or-is)?)\s/, 'this comparison', 'write `is`, `<<` or `>>`'),
  draft(/\b(fn|function)\s*¦\{/, 'a focus function', 'write `function($x) { ... }`'),
  draft(/\bfn(?=\s*\([^{}]*¦(\{|as\b))/, 'the keyword `fn`', 'write `function`', 'function'),
  draft(
    /¦(?=\{\s*(\}|("[^"]*"|'[^']*'|\$[\w-]+|\d+)\s*:))/,
    'a map without its keyword',
    'write `map {`',
    'map ',
  ),
  draft(
    /\bfunction\s+[^\s(]+\s*\([^{};]*¦:=/,
    'a default for a parameter',
    'declare a function for each arity',
  ),
  draft(/[(,]\s*[\w-]+\s*¦:=/, 'a keyword argument', 'pass the arguments in order'),
  draft(/\bfor\s+¦member\b/, '`for member`', 'write `for $i in 1 to array:size($a) let $m := $a($i)`'),
  draft(/\bfor\s+¦(key|value)\b/, '`for key` or `value`', 'write `for $k in map:keys($m) let $v := $m($k)`'),
  draft(/\blet\s*\$¦[([{]/, 'a destructuring `let`', 'bind one variable at a time'),
  draft(/¦while\b/, 'the `while` clause', 'use `where` or a recursive function'),
  draft(/\}\s*¦finally\b/, 'the `finally` clause', 'put its expression after the `try`'),
  draft(/¦\{\s*case\b/, 'a brace around cases', 'leave it out'),
  draft(/\b0¦[xb][\da-f]/i, 'a hexadecimal or binary number', 'write it in decimal'),
  draft(/\d¦_\d/, 'an underscore in a number', 'leave it out'),
  draft(/\?\s*¦["'$]/, 'a lookup by a bare string or variable', 'put parentheses around the key'),
  draft(/¦\?\[|\?¦\[/, 'the filter `?[...]`', 'use `array:filter`'),
  draft(/¦#[a-z]/i, 'a QName literal', 'write `xs:QName("...")`'),
  draft(/\bdeclare\s+¦(type|item-type|record)\b/, 'a named type', 'write the type where it is used'),
  draft(/\benum\s*¦\(/, 'an `enum` type', 'write `xs:string`'),
  draft(/\brecord\s*\((.*,)?\s*¦\*/s, 'an extensible record', 'list all of its fields, or write `map(*)`'),
  draft(/\b(as|of)\s*\([^|]*¦\|/, 'a choice of types', 'write a type that holds both'),
  draft(
    /(\b(element|attribute)\s*\([^()]*¦[|:])|::\s*¦\(|@¦\(/,
    'a choice of names in a test',
    'write `A | B`',
  ),
  draft(
    /¦(following|preceding)(-sibling)?-or-self\s*::/,
    'this axis',
    'write `(. | following::*)` or the like',
  ),
];

/** The hint for a syntax error that comes of another language, or of another dialect of this one. */
export function foreignSyntax({ text }: SourceFile, offset: number): Hint | undefined {
  const from = Math.max(0, offset - 120);
  const around = `${text.slice(from, offset).replaceAll('¦', ' ')}¦${text.slice(offset, offset + 60)}`;
  for (const [pattern, hint, replacement] of habits) {
    const match = pattern.exec(around);
    if (!match) continue;
    const start = from + match.index;
    const end = start + match[0].replace('¦', '').length;
    return replacement === undefined ? hint : hintWithFix(hint, { start, end }, replacement);
  }
  return undefined;
}
