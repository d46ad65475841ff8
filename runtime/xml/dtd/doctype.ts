import { errorInText, Malformed, malformed } from '../../base/malformed.ts';
import { skipWhitespace } from '../../base/whitespace.ts';
import { skipComment, skipInstruction } from '../syntax.ts';
import {
  readAttributeListDeclaration,
  readElementDeclaration,
  readEntityDeclaration,
  readExternalId,
  readNotationDeclaration,
} from './declarations.ts';
import type { Doctype, Dtd } from './dtd.ts';
import { DtdReader } from './reader.ts';

/** Reads the document type declaration that starts at an offset (XML 1.0, 2.8) into `dtd`. */
export function readDoctype(text: string, start: number, dtd: Dtd): Doctype {
  const reader = new DtdReader(dtd, text, start + '<!DOCTYPE'.length);
  try {
    reader.expectSpace();
    const name = reader.qualifiedName('the name of the document element');
    const external = reader.skipSpace() ? readExternalId(reader) : undefined;
    dtd.hasExternalMarkup = external !== undefined;
    reader.skipSpace();
    if (reader.accept('[')) {
      readSubset(reader);
      reader.skipSpace();
    }
    reader.expect('>');
    const subset = external && dtd.load(external);
    if (subset !== undefined) {
      reader.push('of the external subset', subset, external, true);
      readSubset(reader);
    }
    // Default values were checked while some entities were not yet declared.
    dtd.attributeExpansions.clear();
    const end = reader.input.offset;
    return { name, external, start, end, text: text.slice(start, end) };
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    const { inputs } = reader;
    const file = inputs.findLast(
      (input, index) => index === 0 || input.baseUri !== inputs[index - 1].baseUri,
    )!;
    throw errorInText(error.code, error.description, file.text, file.offset, file.baseUri);
  }
}

/** Reads the internal subset up to its "]", or the external one up to its end. */
function readSubset(reader: DtdReader): void {
  const subset = reader.input;
  for (;;) {
    const { input } = reader;
    const start = (input.offset = skipWhitespace(input.text, input.offset));
    const whole = reader.inputs.findLast(({ isWhole }) => isWhole)!;
    if (start === input.text.length) {
      if (input === reader.inputs[0]) malformed('The internal subset of the DTD is not closed by "]>".');
      if (input.openSections > 0) malformed('A conditional section is not closed by "]]>".');
      reader.pop();
      if (input === subset) return;
    } else if (input === reader.inputs[0] && reader.accept(']')) {
      return;
    } else if (reader.accept('%')) {
      includeParameterEntity(reader);
    } else if (input.text.startsWith('<!--', start)) {
      input.offset = skipComment(input.text, start);
    } else if (input.text.startsWith('<?', start)) {
      input.offset = skipInstruction(input.text, start);
    } else if (input.isExternal && reader.accept('<![')) {
      if (startConditionalSection(reader)) whole.openSections++;
    } else if (whole.openSections > 0 && reader.accept(']]>')) {
      whole.openSections--;
    } else {
      readDeclaration(reader);
    }
  }
}

function includeParameterEntity(reader: DtdReader): void {
  const name = reader.parameterName();
  const text = reader.parameterText(name);
  const entity = reader.parameterEntities.get(name);
  reader.dtd.hasExternalMarkup = true;
  if (text !== undefined) reader.push(`%${name};`, text, entity!.external, true);
  else if (!reader.dtd.isStandalone) reader.isProcessing = false;
}

function readDeclaration(reader: DtdReader): void {
  const keyword = reader.acceptAny(['<!ELEMENT', '<!ATTLIST', '<!ENTITY', '<!NOTATION']);
  if (!keyword) reader.expected('<!ELEMENT, <!ATTLIST, <!ENTITY or <!NOTATION');
  reader.expectSpace();
  if (keyword === '<!ELEMENT') readElementDeclaration(reader);
  else if (keyword === '<!ATTLIST') readAttributeListDeclaration(reader);
  else if (keyword === '<!ENTITY') readEntityDeclaration(reader);
  else readNotationDeclaration(reader);
  reader.skipSpace();
  reader.expect('>');
}

/** Section 3.4. Returns whether the section is included; an ignored one is skipped to its end. */
function startConditionalSection(reader: DtdReader): boolean {
  reader.skipSpace();
  const keyword = reader.acceptAny(['INCLUDE', 'IGNORE']) ?? reader.expected('INCLUDE or IGNORE');
  reader.skipSpace();
  reader.expect('[');
  if (keyword === 'INCLUDE') return true;
  reader.skipSpace();
  const delimiters = /<!\[|]]>/g;
  delimiters.lastIndex = reader.input.offset;
  for (let depth = 1; depth > 0;) {
    const match =
      delimiters.exec(reader.input.text) ?? malformed('A conditional section is not closed by "]]>".');
    depth += match[0] === '<![' ? 1 : -1;
  }
  reader.input.offset = delimiters.lastIndex;
  return false;
}
