// The name and character productions of XML 1.0 (fifth edition) and of Namespaces in XML. The sources are for
// regular expressions with the `u` flag. They are plain literals so that a bundler can drop the unused ones.
import { codePointName } from './characters.ts';
import { fail } from './error.ts';

/** The inside of a character class for NameStartChar without the colon. */
const ncNameStartCharacters =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';

/** The inside of a character class for NameChar without the colon. */
const ncNameCharacters = '\\u0300-\\u036F\\-.0-9\\xB7\\u203F\\u2040' + ncNameStartCharacters;

export const ncNameSource = /* @__PURE__ */ nameSourceWith('');
const nameSource = /* @__PURE__ */ nameSourceWith(':');

function nameSourceWith(colon: string): string {
  return `[${ncNameStartCharacters}${colon}][${ncNameCharacters}${colon}]*`;
}

function anchored(source: string): RegExp {
  return new RegExp(`^${source}$`, 'u');
}

const ncNamePattern = /* @__PURE__ */ anchored(ncNameSource);
const namePattern = /* @__PURE__ */ anchored(nameSource);
const forbiddenCharacter = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

export function isNCName(text: string): boolean {
  return ncNamePattern.test(text);
}

export function isName(text: string): boolean {
  return namePattern.test(text);
}

export function isNmtoken(text: string): boolean {
  return text !== '' && isName(`_${text}`);
}

/** The prefix (`''` for none) and the local part of a lexical QName, or `null` if it is not one. */
export function splitLexicalQName(text: string): [prefix: string, local: string] | null {
  const colon = text.indexOf(':');
  const prefix = colon < 0 ? '' : text.slice(0, colon);
  const local = text.slice(colon + 1);
  return isNCName(local) && (colon < 0 || isNCName(prefix)) ? [prefix, local] : null;
}

export function isQName(text: string): boolean {
  return splitLexicalQName(text) !== null;
}

export function isXmlChar(codePoint: number): boolean {
  if (codePoint < 0x20) return codePoint === 0x9 || codePoint === 0xa || codePoint === 0xd;
  if (codePoint < 0x10000) return codePoint < 0xd800 || (codePoint >= 0xe000 && codePoint <= 0xfffd);
  return codePoint <= 0x10ffff;
}

/** Where the first character is that XML forbids, a lone surrogate included, or -1. */
export function indexOfNonXmlChar(text: string): number {
  return text.search(forbiddenCharacter);
}

/** Returns the text unless it has a character that XML forbids, as a DOM built by hand can. */
export function requireWritable(text: string): string {
  const index = indexOfNonXmlChar(text);
  return index < 0 ? text : fail('SERE0006', `XML cannot hold the character ${codePointName(text[index])}.`);
}
