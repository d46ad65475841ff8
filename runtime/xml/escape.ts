import { characterReference, replaceEach } from '../base/characters.ts';
import type { Encoding } from '../encodings/encoding.ts';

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
