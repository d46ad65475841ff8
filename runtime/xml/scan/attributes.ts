import { malformed } from '../../base/malformed.ts';
import { isWhitespaceCode, skipWhitespace } from '../../base/whitespace.ts';
import type { AttributeList } from '../dtd/dtd.ts';
import { attributeValueOf } from '../dtd/references.ts';
import { expected } from '../syntax.ts';
import { APOSTROPHE, EQUALS, GREATER_THAN, LESS_THAN, QUOTE, SLASH } from './delimiters.ts';
import { type NameTable, nextSerial, type Spelling } from './names.ts';
import { NAME, SLOT_SIZE, START, VALUE_END, VALUE_START } from './records.ts';
import type { ReferenceChecker } from './reference-checker.ts';
import { grown, newFields, type SourceIndex } from './source-index.ts';

/** Checks the attributes of each start tag, applies its namespace declarations, and fills the slots. */
export class AttributeScanner {
  slots: Int32Array;
  slotCount = 0;
  private readonly index: SourceIndex;
  private readonly text: string;
  private readonly names: NameTable;
  private readonly references: ReferenceChecker;
  /** The names of the attributes in the start tag being read. */
  private readonly attributeNames: Spelling[] = [];
  /** The first `<` after the start of the last long value. */
  private nextMarkup = -1;

  constructor(index: SourceIndex, names: NameTable, references: ReferenceChecker) {
    this.index = index;
    this.text = index.text;
    this.names = names;
    this.references = references;
    this.slots = newFields((Math.min(this.text.length >> 5, 64) + (this.text.length >> 7) + 2) * SLOT_SIZE);
  }

  /** Reads the rest of a start tag, and returns the offset of its `>` or `/>`. */
  read(record: number, element: Spelling, start: number, hasAttributeLists: boolean): number {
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
      if (text.charCodeAt(offset) !== EQUALS) offset = skipWhitespace(text, offset);
      if (text.charCodeAt(offset) !== EQUALS)
        expected(`"=" after the attribute name "${name.text}"`, text, offset);
      let quote = text.charCodeAt(++offset);
      while (isWhitespaceCode(quote)) quote = text.charCodeAt(++offset);
      if (quote !== QUOTE && quote !== APOSTROPHE)
        expected(`the value of "${name.text}" in quotes`, text, offset);

      const valueEnd = this.skipValue(offset + 1, quote);
      if (valueEnd > this.references.next) this.references.check(offset + 1, valueEnd, true);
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
    const end = text.indexOf(quote === QUOTE ? '"' : "'", start);
    if (end < 0) malformed('The quote that starts an attribute value is never closed.', start - 1);
    if (this.nextMarkup < start) {
      const markup = text.indexOf('<', start);
      this.nextMarkup = markup < 0 ? text.length : markup;
    }
    if (this.nextMarkup < end)
      malformed('An attribute value cannot contain "<". Write "&lt;", or close its quote.', this.nextMarkup);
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
    this.attributeNames[((slot - firstSlot) / SLOT_SIZE) | 0] = name;
    this.slotCount = slot + SLOT_SIZE;
  }

  private addDefaults(firstSlot: number, list: AttributeList, tag: number, offset: number): void {
    this.index.needsDtd = true;
    for (const text of list.defaulted) {
      const name = this.names.read(text, 0, 'an attribute name');
      if (name.tag === tag) continue;
      this.index.dtd!.spend(list.declarations.get(text)!.defaultLength, offset);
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
