// The small productions of XML 1.0 that the document and its DTD share.
import { codePointName } from '../base/characters.ts';
import { describeFound, malformed } from '../base/malformed.ts';
import { isName, isNCName, isXmlChar } from '../base/names.ts';
import { isWhitespaceCode } from '../base/whitespace.ts';

const maximumNameLength = 50_000;

/** Generous: what it matches is checked afterwards. */
const nameCharacters = /[-.:\w\x80-\uffff]*/y;

export function expected(what: string, text: string, offset: number): never {
  malformed(`Expected ${what}, but found ${describeFound(text, offset)}.`, offset);
}

/** The characters at an offset that could belong to a name; possibly none. */
export function nameCharactersAt(text: string, offset: number): string {
  nameCharacters.lastIndex = offset;
  const name = nameCharacters.exec(text)?.[0] ?? '';
  if (name.length > maximumNameLength)
    malformed('A name is longer than the limit of 50,000 characters.', offset);
  return name;
}

/** `what` is the name's role, such as "an entity name". */
export function nameAt(text: string, offset: number, what: string): string {
  const name = nameCharactersAt(text, offset);
  if (name === '') expected(what, text, offset);
  if (!isName(name)) malformed(`"${name}" is not allowed as ${what}.`, offset);
  return name;
}

/** Namespaces in XML, section 7: only elements and attributes have a colon in their names. */
export function colonlessNameAt(text: string, offset: number, what: string): string {
  const name = nameAt(text, offset, what);
  if (name.includes(':')) malformed(`"${name}" is not allowed as ${what}, because of its colon.`, offset);
  return name;
}

/** Checks the comment that starts at an offset, and returns its end. */
export function skipComment(text: string, start: number): number {
  const hyphens = text.indexOf('--', start + 4);
  if (hyphens < 0) malformed('A comment is not closed by "-->".', start);
  if (text[hyphens + 2] !== '>') malformed('A comment cannot contain "--".', hyphens);
  return hyphens + 3;
}

/** Checks the processing instruction that starts at an offset, and returns its end. */
export function skipInstruction(text: string, start: number): number {
  const target = colonlessNameAt(text, start + 2, 'the target of a processing instruction');
  if (target === 'xml') {
    malformed(
      'The XML declaration must come first: not even white space or a comment may precede it.',
      start,
    );
  }
  if (target.toLowerCase() === 'xml')
    malformed(`The XML declaration starts with "<?xml", not "<?${target}".`, start);
  const afterTarget = start + 2 + target.length;
  const end = text.indexOf('?>', afterTarget);
  if (end < 0) malformed('A processing instruction is not closed by "?>".', start);
  if (end > afterTarget && !isWhitespaceCode(text.charCodeAt(afterTarget))) {
    expected('white space or "?>"', text, afterTarget);
  }
  return end + 2;
}

const characterReference = /&#(?:\d+|x[\da-fA-F]+);/y;

/** Checks the reference at an ampersand, and returns what stands between that and the semicolon. */
export function referenceAt(text: string, start: number): string {
  if (text[start + 1] === '#') {
    characterReference.lastIndex = start;
    const reference = characterReference.exec(text)?.[0];
    if (!reference) malformed('A character reference must look like "&#169;" or "&#xA9;".', start);
    const name = reference.slice(1, -1);
    if (!isXmlChar(codePointOf(name)))
      malformed(`${reference} stands for a character that XML forbids.`, start);
    return name;
  }
  const name = nameCharactersAt(text, start + 1);
  if (text[start + 1 + name.length] !== ';' || !isNCName(name)) {
    malformed(
      'An "&" must start a reference that ends in ";". For the character itself, write "&amp;".',
      start,
    );
  }
  return name;
}

/** Takes `#169` or `#xA9`. */
function codePointOf(name: string): number {
  return name[1] === 'x' ? parseInt(name.slice(2), 16) : parseInt(name.slice(1), 10);
}

/** The text of a character reference or a predefined entity. */
export function builtinText(name: string): string | undefined {
  switch (name) {
    case 'amp':
      return '&';
    case 'lt':
      return '<';
    case 'gt':
      return '>';
    case 'quot':
      return '"';
    case 'apos':
      return "'";
    default:
      return name[0] === '#' ? String.fromCodePoint(codePointOf(name)) : undefined;
  }
}

/**
 * For text of one byte a character. Searching a cached block for each control character in turn uses the
 * processor's vector instructions, and is four times as fast as a regular expression.
 */
function hasControlCharacter(text: string): boolean {
  for (let start = 0; start < text.length; start += 0x4000) {
    const block = text.slice(start, start + 0x4000);
    for (let code = 0; code < 0x20; code++) {
      if (!isWhitespaceCode(code) && block.includes(String.fromCharCode(code))) return true;
    }
  }
  return false;
}

/** The allowed code units, without the `u` flag and with the loop unrolled, which makes it twice as fast. */
function allowedRun(): RegExp {
  const allowed = '[\\t\\n\\r -\\ud7ff\\ue000-\\ufffd]';
  return new RegExp(`(?:${allowed.repeat(16)})*${allowed}*`, 'y');
}

export function checkCharacters(text: string): void {
  // V8 answers the first test without reading a string of one byte a character.
  if (!/[\u0100-\uffff]/.test(text) && !hasControlCharacter(text)) return;
  const run = allowedRun();
  while (run.test(text) && run.lastIndex < text.length) {
    const codePoint = text.codePointAt(run.lastIndex)!;
    if (codePoint < 0x10000)
      malformed(
        `XML forbids the character ${codePointName(String.fromCodePoint(codePoint))}.`,
        run.lastIndex,
      );
    run.lastIndex += 2;
  }
}
