import { characterReference } from '../values/characters.ts';
import type { Encoding } from './encodings/encoding.ts';

const blockLength = 0x10000;

/**
 * Replaces single characters or line ends. On a long text V8 would hold some hundred bytes for each match, so that
 * is done block by block.
 */
export function replaceEach(text: string, pattern: RegExp, replacement: (match: string) => string): string {
  if (text.length <= blockLength) return text.replace(pattern, replacement);
  const blocks: string[] = [];
  for (let start = 0, end: number; start < text.length; start = end) {
    end = start + blockLength;
    if (text.startsWith('\r\n', end - 1) || text.codePointAt(end - 1)! > 0xffff) end++;
    blocks.push(text.slice(start, end).replace(pattern, replacement));
  }
  return blocks.join('');
}

export function normalizeLineEnds(text: string): string {
  return text.includes('\r') ? replaceEach(text, /\r\n?/g, () => '\n') : text;
}

/** Writes the characters that an encoding lacks as references, in character data or an attribute value. */
export function referToMissing(
  text: string,
  encoding: Encoding,
  spell: (character: string) => string = characterReference,
): string {
  if (encoding.isUnicode) return text;
  return replaceEach(text, /[^\0-~]/gu, (character) =>
    encoding.canEncode(character.codePointAt(0)!) ? character : spell(character),
  );
}

/** The same for markup. Names, comments and processing instructions cannot hold a reference. */
export function referToMissingInMarkup(markup: string, encoding: Encoding): string {
  if (encoding.isUnicode || !/[^\0-~]/.test(markup)) return markup;
  return markup.replace(markupToken(), (token) => {
    if (token.startsWith('<![')) return referToMissing(token, encoding, referenceInCdata);
    if (token[0] !== '<') return referToMissing(token, encoding);
    if (token[1] === '!' || token[1] === '?') return token;
    return token.replace(/"[^"]*"|'[^']*'/g, (value) => referToMissing(value, encoding));
  });
}

export function referenceInCdata(character: string): string {
  return `]]>${characterReference(character)}<![CDATA[`;
}

/**
 * Splits content into comments, CDATA sections, processing instructions, tags, references and text. One of
 * the first three that is not closed reaches to the end, and a tag that is not closed is a lone `<`.
 */
export function markupToken(): RegExp {
  return /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:]]>|$)|<\?[^]*?(?:\?>|$)|<[^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*>|<|&[^\s<&;]*;?|[^<&]+/g;
}
