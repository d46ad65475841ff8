/* eslint-disable no-control-regex -- control characters are what JSON escapes */

const escapeLetters = '"\\/bfnrt';
const escapedCharacters = '"\\/\b\f\n\r\t';

/** The characters that XML 1.0 lacks. With the `u` flag, the surrogate range matches only unpaired ones. */
export const nonXmlCharacters = /[\0-\x08\v\f\x0e-\x1f\ud800-\udfff\ufffe\uffff]/gu;

/** What the option `escape` of the JSON functions calls special characters. */
export const specialCharacters = /[\0-\x1f\\\x7f-\x9f\ud800-\udfff\ufffe\uffff]/gu;

/** The two-character escape sequence where there is one, and else the one of six. */
export function escapeSequenceOf(character: string): string {
  const letter = escapeLetters[escapedCharacters.indexOf(character)];
  return `\\${letter ?? `u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`}`;
}

/** Expands escape sequences. `reject` gets one that JSON lacks, with its offset. */
export function expandEscapes(text: string, reject: (sequence: string, offset: number) => never): string {
  return text.replace(/\\(?:u[\dA-Fa-f]{4}|[^]?)/g, (sequence, offset: number) => {
    if (sequence.length === 6) return String.fromCharCode(parseInt(sequence.slice(2), 16));
    return escapedCharacters[escapeLetters.indexOf(sequence[1])] ?? reject(sequence, offset);
  });
}

/** A JSON string as `fn:xml-to-json` writes it. Text in escaped form keeps its escape sequences. */
export function quoteJsonString(text: string, isEscaped: boolean): string {
  const escaped = text.replace(
    isEscaped ? /\\.|["/\0-\x1f\x7f-\x9f]/g : /["/\\\0-\x1f\x7f-\x9f]/g,
    (match) => (match.length > 1 ? match : escapeSequenceOf(match)),
  );
  return `"${escaped}"`;
}
