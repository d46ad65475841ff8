/** XML knows four white space characters, far fewer than `String.prototype.trim` removes. */
export function isWhitespaceCode(code: number): boolean {
  return code === 0x20 || code === 0xa || code === 0x9 || code === 0xd;
}

/** Also true of the empty string. */
export function isWhitespace(text: string): boolean {
  return !/[^ \t\n\r]/.test(text);
}

export function trimWhitespace(text: string): string {
  // A regular expression anchored at the end takes quadratic time on a long run of inner spaces.
  let start = 0;
  let end = text.length;
  while (start < end && isWhitespaceCode(text.charCodeAt(start))) start++;
  while (start < end && isWhitespaceCode(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** The facet `whiteSpace="replace"`. */
export function replaceWhitespace(text: string): string {
  return text.replace(/[\t\n\r]/g, ' ');
}

/** The facet `whiteSpace="collapse"`, and fn:normalize-space. */
export function collapseWhitespace(text: string): string {
  return trimWhitespace(text).replace(/[ \t\n\r]{2,}|[\t\n\r]/g, ' ');
}

/** The items of a list type. */
export function splitOnWhitespace(text: string): string[] {
  return text.match(/[^ \t\n\r]+/g) ?? [];
}

export function skipWhitespace(text: string, offset: number): number {
  while (offset < text.length && isWhitespaceCode(text.charCodeAt(offset))) offset++;
  return offset;
}
