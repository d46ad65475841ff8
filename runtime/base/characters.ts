// Ways to spell characters, in XML and in messages.

function hexadecimalOf(text: string): string {
  return text.codePointAt(0)!.toString(16).toUpperCase();
}

/** Such as `U+00E9`, for the first character of the text. */
export function codePointName(text: string): string {
  return `U+${hexadecimalOf(text).padStart(4, '0')}`;
}

export function characterReference(character: string): string {
  return `&#x${hexadecimalOf(character)};`;
}

/** The predefined entity for a character, or else its number. */
export function referenceTo(character: string): string {
  switch (character) {
    case '&':
      return '&amp;';
    case '<':
      return '&lt;';
    case '>':
      return '&gt;';
    case '"':
      return '&quot;';
    case "'":
      return '&apos;';
    default:
      return characterReference(character);
  }
}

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
