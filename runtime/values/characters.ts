// Ways to spell one character, in XML and in messages.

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
