import { normalizeLineEnds } from '../../../runtime/base/characters.ts';
import { skipWhitespace } from '../../../runtime/base/whitespace.ts';
import type { SourceFile } from '../../diagnostics/source-file.ts';
import type * as ast from '../ast/index.ts';
import { failSyntax, scanReference, search } from './characters.ts';
import { scanNCName, scanQName } from './names.ts';
import { type Scanner, scanUnknown } from './terminals.ts';
import {
  AttributeQuote,
  DirectComment,
  DirectInstruction,
  endOfInput,
  EndTag,
  LiteralText,
  makeToken,
  NonKeyword,
  StartTag,
  t,
  type Token,
} from './tokens.ts';

/** Reads what a `<` starts: a comment, a processing instruction, an end tag, or a start tag up to its name. */
export function scanMarkup(file: SourceFile, start: number): Token {
  const { text } = file;
  if (text.startsWith('<!--', start)) return scanComment(file, start);
  if (text[start + 1] === '?') return scanInstruction(file, start);
  if (text[start + 1] === '/') return scanEndTag(file, start);
  const name = scanQName(text, start + 1);
  if (name === null) {
    const hint = 'here `<` starts an element; write `&lt;` in text, and `(/) < ...` to compare the root';
    failSyntax(file, start + 1, 'expected the name of an element after `<`', hint);
  }
  return makeToken(StartTag, text, start, name.end, name);
}

function scanEndTag(file: SourceFile, start: number): Token {
  const { text } = file;
  const name = scanQName(text, start + 2) ?? failSyntax(file, start + 2, 'expected a name after `</`');
  const close = skipWhitespace(text, name.end);
  if (text[close] !== '>') failSyntax(file, close, 'expected `>` to close the end tag');
  return makeToken(EndTag, text, start, close + 1, name);
}

function scanComment(file: SourceFile, start: number): Token<ast.DirectComment> {
  const { text } = file;
  const close = text.indexOf('--', start + 4);
  if (close === -1) failSyntax(file, start, 'this comment is never closed with `-->`');
  if (text[close + 2] !== '>') failSyntax(file, close, 'an XML comment cannot contain `--`');
  const end = close + 3;
  const contents = normalizeLineEnds(text.slice(start + 4, close));
  return makeToken(DirectComment, text, start, end, { kind: 'directComment', text: contents, start, end });
}

function scanInstruction(file: SourceFile, start: number): Token<ast.DirectProcessingInstruction> {
  const { text } = file;
  const name = scanNCName(text, start + 2) ?? failSyntax(file, start + 2, 'expected a target after `<?`');
  const target = name.local;
  if (target.toLowerCase() === 'xml') {
    const hint = 'a query cannot hold an XML declaration; the serializer writes one';
    failSyntax(file, name.start, `\`${target}\` cannot be the target of a processing instruction`, hint);
  }
  const close = text.indexOf('?>', name.end);
  if (close === -1) failSyntax(file, start, 'this processing instruction is never closed with `?>`');
  const dataStart = skipWhitespace(text, name.end);
  if (dataStart === name.end && close > name.end) {
    failSyntax(file, name.end, 'expected white space or `?>` after the target');
  }
  const data = normalizeLineEnds(text.slice(dataStart, close));
  const end = close + 2;
  const node = { kind: 'directProcessingInstruction', target, data, start, end } as const;
  return makeToken(DirectInstruction, text, start, end, node);
}

/** Inside a start tag, where white space is skipped but comments are not. */
export function scanInTag(file: SourceFile, offset: number): Token {
  const { text } = file;
  const start = skipWhitespace(text, offset);
  const character = text[start];
  if (character === '>' || character === '=') return makeToken(t[character], text, start, start + 1);
  if (character === '"' || character === "'") return makeToken(AttributeQuote, text, start, start + 1);
  if (text.startsWith('/>', start)) return makeToken(t['/>'], text, start, start + 2);
  const name = scanQName(text, start);
  return name ? makeToken(NonKeyword, text, start, name.end, name) : scanUnknown(text, start);
}

export function textToken(
  text: string,
  start: number,
  end: number,
  value: string,
  isBoundaryWhitespace = false,
  sections: readonly number[] = [],
): Token<ast.LiteralText> {
  return makeToken(LiteralText, text, start, end, {
    kind: 'literalText',
    value,
    isBoundaryWhitespace,
    ...(sections.length > 0 && { sections }),
    start,
    end,
  });
}

/** Reads a reference or a doubled brace (CommonContent), if one stands at an offset. */
function scanEscape(file: SourceFile, start: number): { value: string; end: number } | null {
  const character = file.text[start];
  if (character === '&') return scanReference(file, start);
  if (character !== '{' && character !== '}') return null;
  if (file.text[start + 1] === character) return { value: character, end: start + 2 };
  if (character === '}') failSyntax(file, start, 'this `}` closes nothing', 'write `}}` for a brace in text');
  return null;
}

function scanCdata(file: SourceFile, start: number): { value: string; end: number } | null {
  if (!file.text.startsWith('<![CDATA[', start)) return null;
  const close = file.text.indexOf(']]>', start);
  if (close === -1) failSyntax(file, start, 'this CDATA section is never closed with `]]>`');
  return { value: normalizeLineEnds(file.text.slice(start + '<![CDATA['.length, close)), end: close + 3 };
}

const contentDelimiter = /[{}<&]/g;

export function scanElementContent(file: SourceFile, start: number): Token {
  const { text } = file;
  let value = '';
  let end = start;
  const sections: number[] = [];
  for (;;) {
    const stop = search(text, contentDelimiter, end);
    const escape = scanEscape(file, stop) ?? scanCdata(file, stop);
    value += normalizeLineEnds(text.slice(end, stop)) + (escape?.value ?? '');
    if (escape?.value && text[stop] === '<') sections.push(value.length - escape.value.length, value.length);
    end = escape?.end ?? stop;
    if (escape === null) break;
  }
  if (end > start) return textToken(text, start, end, value, skipWhitespace(text, start) === end, sections);
  if (start === text.length) return endOfInput(text);
  return text[start] === '{' ? makeToken(t['{'], text, start, start + 1) : scanMarkup(file, start);
}

function attributeValueScanner(quote: string): Scanner {
  const delimiter = new RegExp(`[{}<&${quote}]`, 'g');
  return (file, start) => {
    const { text } = file;
    let value = '';
    let end = start;
    for (;;) {
      const stop = search(text, delimiter, end);
      if (text[stop] === '<') failSyntax(file, stop, 'an attribute value cannot contain `<`', 'write `&lt;`');
      const escape = text.startsWith(quote + quote, stop)
        ? { value: quote, end: stop + 2 }
        : scanEscape(file, stop);
      value += text.slice(end, stop).replace(/\r\n|[\t\n\r]/g, ' ') + (escape?.value ?? '');
      end = escape?.end ?? stop;
      if (escape === null) break;
    }
    if (end > start) return textToken(text, start, end, value);
    if (start === text.length) return endOfInput(text);
    return makeToken(text[start] === '{' ? t['{'] : AttributeQuote, text, start, start + 1);
  };
}

export const scanInQuotes = attributeValueScanner('"');
export const scanInApostrophes = attributeValueScanner("'");
