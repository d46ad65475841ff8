import { codePointName, normalizeLineEnds } from '../../../runtime/base/characters.ts';
import { indexOfNonXmlChar, isXmlChar } from '../../../runtime/base/names.ts';
import type { SourceFile, Span } from '../../diagnostics/source-file.ts';
import { type Hint, hintWithFix, staticError } from '../../diagnostics/static-error.ts';

export function failSyntax(file: SourceFile, place: number | Span, description: string, hint?: Hint): never {
  throw staticError(
    'XPST0003',
    description,
    file,
    typeof place === 'number' ? { start: place } : place,
    hint,
  );
}

/** A query consists of XML characters throughout, in its comments too. */
export function checkCharacters(file: SourceFile): void {
  const index = indexOfNonXmlChar(file.text);
  if (index === -1) return;
  const character = file.text[index];
  const hint = character === '\0' ? 'the file may be UTF-16 that was read as UTF-8' : undefined;
  failSyntax(file, index, `the character ${codePointName(character)} is not allowed in a query`, hint);
}

const predefinedEntities = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));
const reference = /&(?:#([0-9]+)|#x([0-9a-fA-F]+)|(\w+));/y;

/** Reads the entity or character reference at an `&`. */
export function scanReference(file: SourceFile, start: number): { value: string; end: number } {
  reference.lastIndex = start;
  const match = reference.exec(file.text);
  if (match === null) {
    const hint = hintWithFix('write `&amp;` for an ampersand', { start, end: start + 1 }, '&amp;');
    failSyntax(file, start, '`&` does not start a reference', hint);
  }
  const [image, decimal, hexadecimal, entity] = match;
  const end = start + image.length;
  if (entity !== undefined) {
    const hint = 'only lt, gt, amp, quot and apos are predefined; use a character reference such as `&#160;`';
    const value =
      predefinedEntities.get(entity) ?? failSyntax(file, { start, end }, `unknown entity \`${image}\``, hint);
    return { value, end };
  }
  const code = decimal === undefined ? parseInt(hexadecimal, 16) : Number(decimal);
  if (!isXmlChar(code)) {
    throw staticError('XQST0090', `\`${image}\` is not an XML character`, file, { start, end });
  }
  return { value: String.fromCodePoint(code), end };
}

/** The text between two offsets, with its references decoded and `literal` applied to the rest. */
export function decodeReferences(
  file: SourceFile,
  start: number,
  end: number,
  literal: (text: string) => string = normalizeLineEnds,
): string {
  const text = file.text.slice(start, end);
  let value = '';
  let from = 0;
  for (let at = text.indexOf('&'); at !== -1; at = text.indexOf('&', from)) {
    const decoded = scanReference(file, start + at);
    value += literal(text.slice(from, at)) + decoded.value;
    from = decoded.end - start;
  }
  return value + literal(text.slice(from));
}

/** The offset of the first match of a global pattern at or after an offset, or the end of the text. */
export function search(text: string, pattern: RegExp, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.index ?? text.length;
}
