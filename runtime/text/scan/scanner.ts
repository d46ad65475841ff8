import { isWhitespaceCode } from '../../values/whitespace.ts';
import type { AttributeList } from '../dtd/dtd.ts';
import { originalOffset } from '../dtd/markup-entities.ts';
import { attributeValueOf, checkReference } from '../dtd/references.ts';
import { errorInText, malformed } from '../malformed.ts';
import { isSpelledAt, NameTable, nextSerial } from './names.ts';
import type { Spelling } from './names.ts';
import {
  AFTER,
  ATTRIBUTES,
  CONTENT,
  END,
  NAME,
  NO_NAME,
  PARENT,
  PREVIOUS,
  RECORD_SIZE,
  SLOT_SIZE,
  START,
  VALUE_END,
  VALUE_START,
} from './source-index.ts';
import type { SourceIndex } from './source-index.ts';
import { expected, nameCharactersAt, skipComment, skipInstruction, skipWhitespace } from './syntax.ts';

const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;
const SLASH = 0x2f;
const EXCLAMATION_MARK = 0x21;
const QUESTION_MARK = 0x3f;

/** Enough for the whole text, if the rest is like the part that has filled the array. */
function grown(array: Int32Array, offset: number, length: number): Int32Array {
  const factor = Math.min(16, Math.max(1.5, (1.1 * length) / offset));
  const larger = new Int32Array(Math.ceil((array.length * factor) / RECORD_SIZE + 2) * RECORD_SIZE);
  larger.set(array);
  return larger;
}

/**
 * Checks the content of a document (XML 1.0, section 3) and fills its index. Character data is never looked
 * at one character at a time: the scan jumps from `<` to `<`, and keeps the next `&` and `]]>` in view.
 */
export class Scanner {
  private readonly index: SourceIndex;
  private readonly text: string;
  private readonly names: NameTable;
  private records: Int32Array;
  private slots: Int32Array;
  private slotCount = 0;
  /** The names of the attributes in the start tag being read. */
  private readonly attributeNames: Spelling[] = [];
  private nextAmpersand = -1;
  private nextSectionEnd = -1;

  constructor(index: SourceIndex) {
    this.index = index;
    this.text = index.text;
    this.names = new NameTable(index.names);
    this.records = new Int32Array(((this.text.length >> 6) + 12) * RECORD_SIZE);
    this.slots = new Int32Array(((this.text.length >> 8) + 4) * 2 * SLOT_SIZE);
  }

  /** A fragment may have text and any number of elements at the top. */
  scan(start: number, isFragment: boolean): void {
    const { text, names, index } = this;
    const { length } = text;
    const doctype = index.dtd?.doctype;
    const hasAttributeLists = index.dtd !== undefined && index.dtd.attributeLists.size > 0;
    const openNames: Spelling[] = [];
    let { records } = this;
    let count = RECORD_SIZE;
    let parent = 0;
    let previous = 0;
    let hasRoot = false;
    let offset = start;
    /** Character data before this offset needs no check. */
    let cleanUntil = 0;
    records[CONTENT] = start;
    index.isPlain = !text.includes('&') && !text.includes('\r');

    for (;;) {
      let markup = offset;
      if (parent === 0 && !isFragment) {
        markup = this.skipOutsideRoot(offset, hasRoot);
      } else if (offset < length && text.charCodeAt(offset) !== LESS_THAN) {
        markup =
          offset + 1 < length && text.charCodeAt(offset + 1) === LESS_THAN
            ? offset + 1
            : this.find('<', offset);
        if (markup > cleanUntil) cleanUntil = this.checkCharacterData(offset, markup);
      }
      if (markup >= length) break;

      const kind = text.charCodeAt(markup + 1);
      if (kind === SLASH) {
        const name = openNames.pop() ?? this.mismatchedEndTag(markup, 0);
        offset = markup + 2 + name.units.length;
        if (!isSpelledAt(name.units, text, markup + 2)) this.mismatchedEndTag(markup, parent);
        if (text.charCodeAt(offset) !== GREATER_THAN) {
          offset = skipWhitespace(text, offset);
          if (text.charCodeAt(offset) !== GREATER_THAN) this.mismatchedEndTag(markup, parent);
        }
        records[parent + END] = ++offset;
        records[parent + AFTER] = count;
        if (previous !== 0) records[parent + RECORD_SIZE + PREVIOUS] = previous;
        if (names.declaringRecord === parent) names.closeScope();
        previous = parent;
        parent = records[parent + PARENT];
        continue;
      }
      if (kind === EXCLAMATION_MARK && !text.startsWith('--', markup + 2)) {
        offset =
          markup === doctype?.start ? doctype.end : this.skipCdataSection(markup, parent !== 0 || isFragment);
        continue;
      }

      const record = count;
      count += RECORD_SIZE;
      if (count === records.length) records = this.records = grown(records, markup, length);
      records[record + START] = markup;
      records[record + PARENT] = parent;
      records[record + PREVIOUS] = previous;
      records[record + ATTRIBUTES] = this.slotCount;
      if (kind === EXCLAMATION_MARK || kind === QUESTION_MARK) {
        records[record + NAME] = NO_NAME;
        offset = kind === QUESTION_MARK ? skipInstruction(text, markup) : skipComment(text, markup);
      } else {
        const name = names.read(text, markup + 1, 'an element name after "<"');
        if (parent === 0) {
          if (hasRoot && !isFragment) malformed(`<${name.text}> is a second document element.`, markup);
          hasRoot = true;
        }
        offset = markup + 1 + name.units.length;
        if (hasAttributeLists || text.charCodeAt(offset) !== GREATER_THAN) {
          offset = this.readAttributes(record, name, offset, hasAttributeLists);
        }
        records[record + NAME] = names.elementName(name, markup);
        if (text.charCodeAt(offset) === GREATER_THAN) {
          records[record + CONTENT] = ++offset;
          openNames.push(name);
          parent = record;
          previous = 0;
          continue;
        }
        offset += 2;
        if (names.declaringRecord === record) names.closeScope();
      }
      records[record + CONTENT] = records[record + END] = offset;
      records[record + AFTER] = count;
      previous = record;
    }

    if (parent !== 0)
      malformed(`The text ends before the end tag of ${this.describeElement(parent)}.`, length);
    if (!hasRoot && !isFragment) malformed('The document has no element.', length);
    records[END] = length;
    records[AFTER] = count;
    records[PARENT] = -1;
    records[RECORD_SIZE + PREVIOUS] = previous;
    records[count + ATTRIBUTES] = this.slotCount;
    index.records = records;
    index.slots = this.slots;
  }

  /** The offset of a string, or else the length of the text. */
  private find(target: string, from: number): number {
    const offset = this.text.indexOf(target, from);
    return offset < 0 ? this.text.length : offset;
  }

  private skipOutsideRoot(start: number, hasRoot: boolean): number {
    const offset = skipWhitespace(this.text, start);
    if (offset < this.text.length && this.text[offset] !== '<') {
      expected(
        hasRoot ? 'no text after the document element' : 'XML, which starts with "<"',
        this.text,
        offset,
      );
    }
    return offset;
  }

  /** Returns how far the text is known to need no check. */
  private checkCharacterData(start: number, end: number): number {
    if (this.nextSectionEnd < start) this.nextSectionEnd = this.find(']]>', start);
    if (this.nextSectionEnd < end)
      malformed('Text cannot contain "]]>". Write "]]&gt;".', this.nextSectionEnd);
    this.checkReferences(start, end, false);
    return Math.min(this.nextAmpersand, this.nextSectionEnd);
  }

  private checkReferences(start: number, end: number, isInAttribute: boolean): void {
    const { index } = this;
    if (this.nextAmpersand < start) this.nextAmpersand = this.find('&', start);
    while (this.nextAmpersand < end) {
      if (checkReference(this.text, this.nextAmpersand, index.dtd, isInAttribute)) index.needsDtd = true;
      this.nextAmpersand = this.find('&', this.nextAmpersand + 1);
    }
  }

  private skipCdataSection(start: number, isAllowed: boolean): number {
    const { text } = this;
    if (!text.startsWith('<![CDATA[', start)) {
      const keyword = nameCharactersAt(text, start + 2);
      if (keyword === 'DOCTYPE')
        malformed('Only one <!DOCTYPE is allowed, before the document element.', start);
      if (/^doctype$/i.test(keyword)) malformed('In XML, <!DOCTYPE must be in upper case.', start);
      expected('"--" or "[CDATA[" after "<!"', text, start + 2);
    }
    if (!isAllowed) malformed('A CDATA section cannot stand outside the document element.', start);
    const end = text.indexOf(']]>', start + 9);
    if (end < 0) malformed('A CDATA section is not closed by "]]>".', start);
    this.index.isPlain = false;
    return end + 3;
  }

  private describeElement(record: number): string {
    const { index, records } = this;
    const start = originalOffset(index.substitutions, records[record + START]);
    const { line } = errorInText('', '', index.original, start, undefined);
    return `<${index.names[records[record + NAME]].text}> from line ${line}`;
  }

  private mismatchedEndTag(start: number, open: number): never {
    const name = nameCharactersAt(this.text, start + 2);
    if (name === '') expected('an element name after "</"', this.text, start + 2);
    if (open === 0) malformed(`The end tag </${name}> has no start tag.`, start);
    if (name === this.index.names[this.records[open + NAME]].text) {
      expected('">"', this.text, skipWhitespace(this.text, start + 2 + name.length));
    }
    malformed(`The end tag </${name}> does not match ${this.describeElement(open)}.`, start);
  }

  /** Reads the rest of a start tag, and returns the offset of its `>` or `/>`. */
  private readAttributes(
    record: number,
    element: Spelling,
    start: number,
    hasAttributeLists: boolean,
  ): number {
    const { text, names } = this;
    const firstSlot = this.slotCount;
    const tag = nextSerial();
    let hasNamespaces = false;
    let offset = start;
    for (;;) {
      const before = offset;
      let unit = text.charCodeAt(offset);
      while (isWhitespaceCode(unit)) unit = text.charCodeAt(++offset);
      if (unit === GREATER_THAN || (unit === SLASH && text.charCodeAt(offset + 1) === GREATER_THAN)) break;
      if (offset === before) expected('white space, ">" or "/>"', text, offset);

      const nameStart = offset;
      const name = names.read(text, offset, 'an attribute name');
      if (name.tag === tag) malformed(`The attribute "${name.text}" is given twice.`, offset);
      name.tag = tag;
      hasNamespaces ||= name.prefix !== null || name.declares !== undefined;
      offset += name.units.length;
      if (text.charCodeAt(offset) !== 0x3d) offset = skipWhitespace(text, offset);
      if (text.charCodeAt(offset) !== 0x3d)
        expected(`"=" after the attribute name "${name.text}"`, text, offset);
      let quote = text.charCodeAt(++offset);
      while (isWhitespaceCode(quote)) quote = text.charCodeAt(++offset);
      if (quote !== 0x22 && quote !== 0x27) expected(`the value of "${name.text}" in quotes`, text, offset);

      const valueEnd = this.skipValue(offset + 1, quote);
      if (valueEnd > this.nextAmpersand) this.checkReferences(offset + 1, valueEnd, true);
      this.addSlot(firstSlot, name, nameStart, offset + 1, valueEnd);
      offset = valueEnd + 1;
    }

    const list = hasAttributeLists ? this.index.attributeListOf(element.text) : undefined;
    if (list) this.addDefaults(firstSlot, list, tag, start);
    if (hasNamespaces || list) this.declareNamespaces(record, firstSlot, list, start);
    for (let slot = firstSlot, position = 0; slot < this.slotCount; slot += SLOT_SIZE) {
      this.slots[slot + NAME] = names.attributeName(this.attributeNames[position++], start);
    }
    if (hasNamespaces || list) this.checkExpandedNames(firstSlot, start);
    return offset;
  }

  /** Returns the offset of the closing quote. A loop is quicker than two searches only for a short value. */
  private skipValue(start: number, quote: number): number {
    const { text } = this;
    const limit = Math.min(start + 16, text.length);
    for (let offset = start; offset < limit; offset++) {
      const unit = text.charCodeAt(offset);
      if (unit === quote) return offset;
      if (unit === LESS_THAN) break;
    }
    const end = text.indexOf(quote === 0x22 ? '"' : "'", start);
    if (end < 0) malformed('The quote that starts an attribute value is never closed.', start - 1);
    const forbidden = text.slice(start, end).indexOf('<');
    if (forbidden >= 0) {
      malformed(
        'An attribute value cannot contain "<". Write "&lt;", or close its quote.',
        start + forbidden,
      );
    }
    return end;
  }

  private addSlot(
    firstSlot: number,
    name: Spelling,
    start: number,
    valueStart: number,
    valueEnd: number,
  ): void {
    const slot = this.slotCount;
    if (slot === this.slots.length) this.slots = grown(this.slots, valueEnd, this.text.length);
    const { slots } = this;
    slots[slot + START] = start;
    slots[slot + VALUE_START] = valueStart;
    slots[slot + VALUE_END] = valueEnd;
    this.attributeNames[(slot - firstSlot) / SLOT_SIZE] = name;
    this.slotCount = slot + SLOT_SIZE;
  }

  private addDefaults(firstSlot: number, list: AttributeList, tag: number, offset: number): void {
    this.index.needsDtd = true;
    for (const text of list.defaulted) {
      const name = this.names.read(text, 0, 'an attribute name');
      if (name.tag === tag) continue;
      const { length } = attributeValueOf(
        list.declarations.get(text)!.defaultValue!,
        this.index.dtd,
        false,
      ).text;
      this.index.dtd!.spend(text.length + length + 4, offset);
      this.addSlot(firstSlot, name, -1, offset, offset);
    }
  }

  private declareNamespaces(
    record: number,
    firstSlot: number,
    list: AttributeList | undefined,
    offset: number,
  ): void {
    const { index, slots } = this;
    for (let slot = firstSlot, position = 0; slot < this.slotCount; slot += SLOT_SIZE) {
      const { declares, text } = this.attributeNames[position++];
      if (declares === undefined) continue;
      const declaration = list?.declarations.get(text);
      const start = slots[slot + START];
      let uri =
        start < 0
          ? declaration!.defaultValue!
          : this.text.slice(slots[slot + VALUE_START], slots[slot + VALUE_END]);
      if (/[&\t\n\r ]/.test(uri)) {
        uri = index.needed(
          attributeValueOf(uri, index.dtd, (declaration?.type ?? 'CDATA') !== 'CDATA'),
          offset,
        );
      }
      this.names.declare(record, declares, uri, Math.max(start, offset));
      index.declaresNamespaces = true;
    }
  }

  /** Two prefixes may stand for one namespace. */
  private checkExpandedNames(firstSlot: number, offset: number): void {
    let first: number | undefined;
    let seen: Set<string> | undefined;
    const keyOf = (slot: number): string => {
      const { namespace, local } = this.index.names[this.slots[slot + NAME]];
      return `Q{${namespace}}${local}`;
    };
    for (let slot = firstSlot, position = 0; slot < this.slotCount; slot += SLOT_SIZE) {
      const { prefix, declares } = this.attributeNames[position++];
      if (prefix === null || declares !== undefined || (first ??= slot) === slot) continue;
      seen ??= new Set([keyOf(first)]);
      const key = keyOf(slot);
      if (seen.has(key)) malformed(`The attribute ${key} is given twice, with different prefixes.`, offset);
      seen.add(key);
    }
  }
}
