import { errorNamespace, type XQueryError } from '../../runtime/base/error.ts';
import { SourceFile } from './source-file.ts';

/** How much of a long line is shown on each side of the caret. */
const reach = 60;

/**
 * ```
 * query.xq:1:16: XPST0003: expected `return` but found `retrun`
 *   1 | for $a in //b retrun $a
 *     |               ^
 *   hint: did you mean `return`?
 * ```
 */
export function formatDiagnostic(error: XQueryError, sourceText?: string): string {
  const { file, line, column, hint } = error;
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  const code = error.namespace === errorNamespace ? error.code : `Q{${error.namespace}}${error.code}`;
  const lines = [`${place && `${place}: `}${code}: ${error.description}`];
  if (sourceText !== undefined && line !== undefined) {
    const text = new SourceFile('', sourceText).lineText(line);
    if (text !== undefined) lines.push(...excerpt(text, line, column ?? 1));
  }
  if (hint !== undefined) lines.push(`  hint: ${hint}`);
  return lines.join('\n');
}

function excerpt(text: string, line: number, column: number): [string, string] {
  const caret = column - 1;
  const from = Math.max(0, Math.min(caret - reach, text.length - 2 * reach));
  const to = from + 2 * reach;
  const before = (from > 0 ? '...' : '') + printable(text.slice(from, caret));
  const after = printable(text.slice(caret, to)) + (to < text.length ? '...' : '');
  const margin = ' '.repeat(String(line).length);
  return [`  ${line} | ${before}${after}`, `  ${margin} | ${' '.repeat(displayWidth(before))}^`];
}

/** Control characters would move the terminal's cursor, and a cut may have split a surrogate pair. */
function printable(text: string): string {
  return text.replaceAll('\t', '    ').replace(/[\p{Cc}\p{Cs}]/gu, '\uFFFD');
}

const zeroWidth = /[\p{Mn}\p{Me}\p{Cf}]/u;
const doubleWidth =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF01-\uFF60\u{20000}-\u{3FFFD}\p{Emoji_Presentation}]/u;

function displayWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    if (!zeroWidth.test(character)) width += doubleWidth.test(character) ? 2 : 1;
  }
  return width;
}
