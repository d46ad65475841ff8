import { malformed } from '../../base/malformed.ts';
import { skipWhitespace } from '../../base/whitespace.ts';
import { originalOffset } from '../dtd/markup-entities.ts';
import { expected, nameCharactersAt, skipComment, skipInstruction } from '../syntax.ts';
import { AttributeScanner } from './attributes.ts';
import { EXCLAMATION_MARK, GREATER_THAN, LESS_THAN, QUESTION_MARK, SLASH } from './delimiters.ts';
import { isSpelledAt, NameTable, type Spelling } from './names.ts';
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
  START,
} from './records.ts';
import { ReferenceChecker } from './reference-checker.ts';
import { grown, newFields, type SourceIndex } from './source-index.ts';

/**
 * Checks the content of a document (XML 1.0, section 3) and fills its index. Character data is never looked
 * at one character at a time: the scan jumps from `<` to `<`, and keeps the next `&` and `]]>` in view.
 */
export class Scanner {
  protected readonly index: SourceIndex;
  private readonly text: string;
  private readonly names: NameTable;
  protected records: Int32Array;
  private readonly attributes: AttributeScanner;
  private readonly references: ReferenceChecker;
  private nextSectionEnd = -1;

  constructor(index: SourceIndex) {
    this.index = index;
    this.text = index.text;
    this.names = new NameTable(index.names);
    this.records = newFields(
      (Math.min(this.text.length >> 4, 128) + (this.text.length >> 6) + 3) * RECORD_SIZE,
    );
    this.references = new ReferenceChecker(index);
    this.attributes = new AttributeScanner(index, this.names, this.references);
  }

  /** A fragment may have text and any number of elements at the top. */
  scan(start: number, isFragment: boolean): void {
    const { text, names, index, attributes } = this;
    const { length } = text;
    const doctype = isFragment ? undefined : index.dtd?.doctype;
    const hasAttributeLists = index.dtd !== undefined && index.dtd.attributeLists.size > 0;
    const openNames: Spelling[] = [];
    let depth = 0;
    let { records } = this;
    let count = RECORD_SIZE;
    let parent = 0;
    let previous = 0;
    let hasRoot = false;
    let offset = start;
    /** Character data before this offset needs no check. */
    let cleanUntil = 0;
    records[CONTENT] = start;
    index.isPlain = !text.includes('\r');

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
        if (depth === 0) this.mismatchedEndTag(markup, 0);
        const name = openNames[--depth];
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
      records[record + ATTRIBUTES] = attributes.slotCount;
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
          offset = attributes.read(record, name, offset, hasAttributeLists);
        }
        records[record + NAME] = names.elementName(name, markup);
        if (text.charCodeAt(offset) === GREATER_THAN) {
          records[record + CONTENT] = ++offset;
          openNames[depth++] = name;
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

    if (parent !== 0) {
      previous =
        this.endWithin?.(parent, previous, count) ??
        malformed(`The text ends before the end tag of ${this.describeElement(parent)}.`, length);
    }
    if (!hasRoot && !isFragment) malformed('The document has no element.', length);
    records[END] = parent === 0 ? length : records[previous + END];
    records[AFTER] = count;
    records[PARENT] = -1;
    records[RECORD_SIZE + PREVIOUS] = previous;
    records[count + ATTRIBUTES] = attributes.slotCount;
    index.records = records;
    index.slots = attributes.slots;
  }

  /** On a scanner that lets the text end within an element. It returns the document's last child. */
  protected endWithin?(open: number, lastChild: number, count: number): number;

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
    this.references.check(start, end, false);
    return Math.min(this.references.next, this.nextSectionEnd);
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
    const { line } = index.errorAt('', '', start);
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
}
