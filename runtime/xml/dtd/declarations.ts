// The markup declarations of XML 1.0, each read from after its keyword to before its ">".
import { normalizeLineEnds } from '../../base/characters.ts';
import { malformed } from '../../base/malformed.ts';
import { isNmtoken } from '../../base/names.ts';
import { builtinText, nameAt, nameCharactersAt, referenceAt } from '../syntax.ts';
import type { ExternalId } from './dtd.ts';
import type { DtdReader } from './reader.ts';
import { expandReferences } from './references.ts';

const occurrences = ['?', '*', '+'];

/** Section 3.2. A parser that does not validate only checks the syntax. */
export function readElementDeclaration(reader: DtdReader): void {
  reader.qualifiedName('an element name');
  reader.expectSpace();
  if (reader.acceptAny(['EMPTY', 'ANY'])) return;
  reader.expect('(');
  reader.skipSpace();
  if (reader.accept('#PCDATA')) readMixedContent(reader);
  else readElementContent(reader);
}

function readMixedContent(reader: DtdReader): void {
  let hasElements = false;
  for (reader.skipSpace(); reader.accept('|'); reader.skipSpace()) {
    reader.skipSpace();
    reader.qualifiedName('an element name');
    hasElements = true;
  }
  reader.expect(')');
  if (!reader.accept('*') && hasElements) reader.expected('"*"');
}

function readElementContent(reader: DtdReader): void {
  /** For each open group, the separator that it has used so far. */
  const separators: (string | undefined)[] = [undefined];
  for (;;) {
    for (reader.skipSpace(); reader.accept('('); reader.skipSpace()) separators.push(undefined);
    reader.qualifiedName('an element name');
    reader.acceptAny(occurrences);
    for (reader.skipSpace(); reader.accept(')'); reader.skipSpace()) {
      reader.acceptAny(occurrences);
      separators.pop();
      if (separators.length === 0) return;
    }
    const used = separators.pop();
    const allowed = used ? [used] : [',', '|'];
    separators.push(reader.acceptAny(allowed) ?? reader.expected(`"${allowed.join('", "')}" or ")"`));
  }
}

/** Section 3.3. */
export function readAttributeListDeclaration(reader: DtdReader): void {
  const { attributeLists } = reader.dtd;
  const element = reader.qualifiedName('an element name');
  while (reader.skipSpace() && reader.peek() !== '>') {
    const name = reader.qualifiedName('an attribute name');
    reader.expectSpace();
    const type = readAttributeType(reader);
    reader.expectSpace();
    const defaultValue = readDefaultValue(reader);
    const defaultLength =
      ` ${name}=""`.length + expandReferences(defaultValue ?? '', reader.dtd, true, true).text.length;
    if (!reader.isProcessing) continue;
    const list = attributeLists.get(element) ?? { declarations: new Map(), defaulted: [] as string[] };
    attributeLists.set(element, list);
    if (list.declarations.has(name)) continue;
    list.declarations.set(name, { type, defaultValue, defaultLength });
    if (defaultValue !== undefined) list.defaulted.push(name);
  }
}

function readAttributeType(reader: DtdReader): string {
  const keyword = reader.acceptAny([
    'CDATA',
    'IDREFS',
    'IDREF',
    'ID',
    'ENTITY',
    'ENTITIES',
    'NMTOKENS',
    'NMTOKEN',
  ]);
  if (keyword) return keyword;
  const isNotation = reader.accept('NOTATION');
  if (isNotation) reader.expectSpace();
  if (!reader.accept('(')) reader.expected(isNotation ? '"("' : 'an attribute type');
  do {
    reader.skipSpace();
    if (isNotation) {
      reader.colonlessName('a notation name');
    } else {
      const token = nameCharactersAt(reader.input.text, reader.input.offset);
      if (!isNmtoken(token)) reader.expected('a name token');
      reader.input.offset += token.length;
    }
    reader.skipSpace();
  } while (reader.accept('|'));
  reader.expect(')');
  return isNotation ? 'NOTATION' : 'NMTOKEN';
}

function readDefaultValue(reader: DtdReader): string | undefined {
  if (reader.acceptAny(['#REQUIRED', '#IMPLIED'])) return undefined;
  if (reader.accept('#FIXED')) reader.expectSpace();
  const literal = reader.literal('#REQUIRED, #IMPLIED or a default value');
  if (literal.includes('<')) malformed('An attribute value cannot contain "<". Write "&lt;".');
  return literal;
}

/** Section 4.2. */
export function readEntityDeclaration(reader: DtdReader): void {
  const isParameter = reader.accept('%');
  if (isParameter) reader.expectSpace();
  const name = reader.colonlessName('an entity name');
  reader.expectSpace();
  const isInInternalSubset = reader.inputs.length === 1;
  let text: string | undefined;
  let external: ExternalId | undefined;
  let isUnparsed = false;
  if (reader.isAtLiteral()) {
    const literal = reader.literal('the value of an entity');
    text = replaceInEntityValue(reader, isInInternalSubset ? normalizeLineEnds(literal) : literal);
  } else {
    external = readExternalId(reader) ?? reader.expected('a value in quotes, SYSTEM or PUBLIC');
    isUnparsed = !isParameter && reader.skipSpace() && reader.accept('NDATA');
    if (isUnparsed) {
      reader.expectSpace();
      reader.colonlessName('a notation name');
    }
  }
  const entities = isParameter ? reader.parameterEntities : reader.dtd.entities;
  if (reader.isProcessing && !entities.has(name) && (isParameter || builtinText(name) === undefined)) {
    entities.set(name, { text, external, isUnparsed, isInInternalSubset });
  }
}

/** Section 4.5: characters and parameter entities are replaced now, and general entities where they are used. */
function replaceInEntityValue(reader: DtdReader, literal: string): string {
  return literal.replace(/[&%][^\s&%;]*;?/g, (reference) => {
    if (reference[0] === '&') {
      const name = referenceAt(reference, 0);
      return name[0] === '#' ? builtinText(name)! : reference;
    }
    const name = nameAt(reference, 1, 'an entity name after "%"');
    if (reference !== `%${name};`) malformed(`Expected ";" after "%${name}".`);
    const text = reader.neededParameterText(name);
    reader.dtd.enter(reference);
    reader.dtd.spend(text.length + 1);
    const replaced = replaceInEntityValue(reader, text);
    reader.dtd.leave();
    return replaced;
  });
}

/** Section 4.7. */
export function readNotationDeclaration(reader: DtdReader): void {
  reader.colonlessName('a notation name');
  reader.expectSpace();
  if (!readExternalId(reader, true)) reader.expected('SYSTEM or PUBLIC');
}

/** Section 4.2.2. Only a notation may have a public identifier alone. */
export function readExternalId(reader: DtdReader, isNotation = false): ExternalId | undefined {
  const { baseUri } = reader.input;
  const keyword = reader.acceptAny(['SYSTEM', 'PUBLIC']);
  if (!keyword) return undefined;
  reader.expectSpace();
  let publicId: string | undefined;
  if (keyword === 'PUBLIC') {
    publicId = reader.literal('a public identifier');
    const forbidden = /[^-\w \r\n'()+,./:=?;!*#@$%]/u.exec(publicId);
    if (forbidden) malformed(`A public identifier cannot contain ${JSON.stringify(forbidden[0])}.`);
    const hasSpace = reader.skipSpace();
    if (isNotation && !reader.isAtLiteral()) return { systemId: '', publicId, baseUri };
    if (!hasSpace) reader.expected('white space and a system identifier');
  }
  return { systemId: reader.literal('a system identifier'), publicId, baseUri };
}
