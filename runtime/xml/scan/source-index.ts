import { normalizeLineEnds } from '../../base/characters.ts';
import { xmlnsNamespace } from '../../base/dom.ts';
import type { XQueryError } from '../../base/error.ts';
import { errorInText } from '../../base/malformed.ts';
import { skipWhitespace } from '../../base/whitespace.ts';
import type { Encoding } from '../../encodings/encoding.ts';
import type { PieceSink } from '../../encodings/pieces.ts';
import { type AttributeList, type Dtd, type Expansion, unreadEntityError } from '../dtd/dtd.ts';
import { originalOffset, type Substitution } from '../dtd/markup-entities.ts';
import { attributeValueOf, expandReferences } from '../dtd/references.ts';
import { nameCharactersAt } from '../syntax.ts';
import {
  AFTER,
  ATTRIBUTES,
  CONTENT,
  END,
  NAME,
  NO_NAME,
  PARENT,
  RECORD_SIZE,
  SLOT_SIZE,
  START,
  VALUE_END,
  VALUE_START,
} from './records.ts';

/** Its strings are internalized, so that comparing one with a literal compares two pointers. */
export interface Name {
  /** As written, with the prefix. */
  readonly text: string;
  readonly prefix: string | null;
  readonly local: string;
  readonly namespace: string | null;
}

const slabLength = 8192;
let slab: Int32Array | undefined;
let slabUsed = 0;

/** Zeros. Short arrays share a buffer, since making and freeing one takes as long as scanning a kilobyte. */
export function newFields(length: number): Int32Array {
  if (length > slabLength / 4) return new Int32Array(length);
  if (slab === undefined || slabUsed + length > slabLength)
    [slab, slabUsed] = [new Int32Array(slabLength), 0];
  return slab.subarray(slabUsed, (slabUsed += length));
}

/** Enough for the whole text, if the rest is like the part that has filled the array. */
export function grown(array: Int32Array, offset: number, length: number): Int32Array {
  const factor = Math.min(16, Math.max(1.5, (1.1 * length) / offset));
  const larger = newFields(Math.ceil((array.length * factor) / RECORD_SIZE + 2) * RECORD_SIZE);
  larger.set(array);
  return larger;
}

/** The records of the elements of one name, ascending. */
export class NameList {
  readonly namespace: string | null;
  readonly records: readonly number[];
  /** That of the same local name in another namespace. */
  readonly other: NameList | undefined;
  /** The last answer. A loop asks for the next one. */
  private position = 0;

  constructor(namespace: string | null, records: readonly number[], other: NameList | undefined) {
    this.namespace = namespace;
    this.records = records;
    this.other = other;
  }

  /** How many come before a record. */
  countBefore(record: number): number {
    const { records, position } = this;
    return (this.position =
      position + 1 < records.length && records[position] < record && record <= records[position + 1]
        ? position + 1
        : countBelow(records, record));
  }
}

/** How many of some ascending numbers are less than a limit. */
export function countBelow(numbers: ArrayLike<number>, limit: number): number {
  let low = 0;
  for (let high = numbers.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (numbers[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether the text between quotes has no reference, tab or line end. A loop is quicker only for a short one. */
function isOwnValue(text: string, start: number, end: number): boolean {
  if (end - start > 24) return !/[&\t\n\r]/.test(text.slice(start, end));
  for (let offset = start; offset < end; offset++) {
    const unit = text.charCodeAt(offset);
    if (unit === 0x26 || unit < 0x20) return false;
  }
  return true;
}

/** A stream cannot wait for the end of a longer one. */
export const longestFirstLine = 1 << 20;

export function firstLineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text.slice(0, longestFirstLine))?.[0] ?? '';
}

const noRecords = /* @__PURE__ */ new Int32Array(0);

/** What one scan finds out about a document. It never changes afterwards, and all copies share it. */
export class SourceIndex {
  /** The text as it was given, with U+FEFF for a byte-order mark. */
  original: string;
  /** The text that offsets refer to: the original, with the entities that hold markup put in. */
  text: string;
  substitutions: readonly Substitution[] = [];
  readonly uri: string | undefined;
  encoding: Encoding;
  /** The input, if it was given as bytes. */
  bytes: Uint8Array | undefined = undefined;
  records: Int32Array = noRecords;
  slots: Int32Array = noRecords;
  readonly names: Name[] = [{ text: '', prefix: null, local: '', namespace: null }];
  dtd: Dtd | undefined = undefined;
  /** Whether some element means something else without the DTD. */
  needsDtd = false;
  declaresNamespaces = false;
  /** Whether all text is its own value: no references, CDATA sections or carriage returns. */
  isPlain = false;
  /** For the later texts of a loaded document, the index of its text as it was loaded. */
  first: SourceIndex = this;
  /** On such a later text. Hands a sink a stretch of `original`, as what it keeps of the first text and what it adds. */
  trace: ((sink: PieceSink, start: number, end: number) => void) | undefined = undefined;
  /** On a window that is edited: what to add to its records and offsets, so that they agree with other windows'. */
  inStream: { readonly stream: object; readonly records: number; readonly offsets: number } | undefined =
    undefined;
  private firstLineEnd: string | undefined = undefined;
  private lists: Map<string, NameList> | undefined = undefined;

  constructor(text: string, encoding: Encoding, uri: string | undefined) {
    this.original = this.text = text;
    this.encoding = encoding;
    this.uri = uri;
  }

  /** The first line end of the text, or `''`. */
  lineEnd(): string {
    return (this.firstLineEnd ??= firstLineEndOf(this.original));
  }

  /** An error at an offset of `original`. */
  errorAt(code: string, description: string, offset: number): XQueryError {
    return errorInText(code, description, this.original, offset, this.uri);
  }

  /** Where the text is a part of a larger one: turns a place in `original` into that in the whole. */
  placeInInput?(place: Record<'start' | 'end' | 'line' | 'column', number>): typeof place;

  /** The elements of one name. They are listed on first use. */
  listOf(namespace: string | null, local: string): NameList {
    const lists = (this.lists ??= new Map<string, NameList>());
    const first = lists.get(local);
    for (let list = first; list !== undefined; list = list.other)
      if (list.namespace === namespace) return list;
    const { records } = this;
    const isWanted = Uint8Array.from(
      this.names,
      (name) => +(name.local === local && name.namespace === namespace),
    );
    const found: number[] = [];
    const end = isWanted.includes(1) ? records[AFTER] : 0;
    for (let record = RECORD_SIZE; record < end; record += RECORD_SIZE) {
      if (isWanted[records[record + NAME]] === 1) found.push(record);
    }
    const list = new NameList(namespace, found, first);
    lists.set(local, list);
    return list;
  }

  nameOf(record: number): Name {
    return this.names[this.records[record + NAME]];
  }

  /** Whether an element is written as `<a/>`. */
  isEmptyTag(record: number): boolean {
    return this.records[record + CONTENT] === this.records[record + END];
  }

  /** The offset of an element's end tag, or the end of the document or of an empty-element tag. */
  contentEnd(record: number): number {
    const end = this.records[record + END];
    if (record === 0 || this.isEmptyTag(record)) return end;
    const start = end - this.nameOf(record).text.length - 3;
    const { text } = this;
    // The window of a stream lacks the end tags of the elements that are open where it ends.
    return start >= text.length || text.charCodeAt(start) === 0x3c ? start : text.lastIndexOf('<', start);
  }

  /** The value of the text between two records, or its first unread entity. */
  expandText(start: number, end: number): Expansion {
    const raw = normalizeLineEnds(this.text.slice(start, end));
    let text = '';
    let unread: string | undefined;
    for (let done = 0; done < raw.length;) {
      const section = raw.indexOf('<', done);
      const part = expandReferences(
        raw.slice(done, section < 0 ? undefined : section),
        this.dtd,
        false,
        false,
      );
      text += part.text;
      unread ??= part.unread;
      if (section < 0) break;
      done = raw.indexOf(']]>', section + 9) + 3;
      text += raw.slice(section + 9, done - 3);
    }
    return { text, unread };
  }

  textValue(start: number, end: number): string {
    const raw = this.text.slice(start, end);
    return this.isPlain || !/[&<\r]/.test(raw) ? raw : this.needed(this.expandText(start, end), start);
  }

  /** The string value of an element or the document. */
  textWithin(root: number): string {
    const { records } = this;
    // Outside the document element there is no text.
    let open = root === 0 ? this.documentElement() : root;
    const outside = records[open + PARENT];
    let offset = records[open + CONTENT];
    let text = '';
    for (let record = open + RECORD_SIZE; open !== outside;) {
      if (record < records[open + AFTER]) {
        text += this.textValue(offset, records[record + START]);
        offset = records[record + CONTENT];
        open = record;
        record += RECORD_SIZE;
      } else {
        text += this.textValue(offset, this.contentEnd(open));
        offset = records[open + END];
        open = records[open + PARENT];
      }
    }
    return text;
  }

  documentElement(): number {
    let record = RECORD_SIZE;
    while (this.records[record + NAME] === NO_NAME) record += RECORD_SIZE;
    return record;
  }

  /** The target of a processing instruction, or `undefined` for a comment. */
  targetOf(record: number): string | undefined {
    const start = this.records[record + START];
    return this.text[start + 1] === '?' ? nameCharactersAt(this.text, start + 2) : undefined;
  }

  /** The offset of the data of a comment or processing instruction. */
  dataStart(record: number): number {
    const start = this.records[record + START];
    const target = this.targetOf(record);
    return target === undefined ? start + 4 : skipWhitespace(this.text, start + 2 + target.length);
  }

  dataOf(record: number): string {
    const end = this.records[record + END] - (this.targetOf(record) === undefined ? 3 : 2);
    return normalizeLineEnds(this.text.slice(this.dataStart(record), end));
  }

  attributeListOf(element: string): AttributeList | undefined {
    return this.dtd?.attributeLists.get(element);
  }

  /** The declared type of an attribute of an element. */
  attributeType(record: number, slot: number): string {
    const name = this.names[this.slots[slot + NAME]].text;
    if (name === 'xml:id') return 'ID';
    return this.attributeListOf(this.nameOf(record).text)?.declarations.get(name)?.type ?? 'CDATA';
  }

  /** The text between the quotes, here or in the DTD. */
  attributeLiteral(record: number, slot: number): string {
    const { slots } = this;
    if (slots[slot + START] >= 0) return this.text.slice(slots[slot + VALUE_START], slots[slot + VALUE_END]);
    const { declarations } = this.attributeListOf(this.nameOf(record).text)!;
    return declarations.get(this.names[slots[slot + NAME]].text)!.defaultValue!;
  }

  expandAttribute(record: number, slot: number): Expansion {
    const isTokenized = this.attributeType(record, slot) !== 'CDATA';
    return attributeValueOf(this.attributeLiteral(record, slot), this.dtd, isTokenized);
  }

  attributeValue(record: number, slot: number): string {
    if (!this.needsDtd && this.names[this.slots[slot + NAME]].text !== 'xml:id') {
      const start = this.slots[slot + VALUE_START];
      const end = this.slots[slot + VALUE_END];
      if (isOwnValue(this.text, start, end)) return this.text.slice(start, end);
    }
    return this.needed(this.expandAttribute(record, slot), this.records[record + START]);
  }

  /** Calls back with each namespace that an element declares; the default one has the prefix `''`. */
  forEachDeclaration(record: number, callback: (prefix: string, uri: string) => void): void {
    if (!this.declaresNamespaces) return;
    const end = this.records[record + RECORD_SIZE + ATTRIBUTES];
    for (let slot = this.records[record + ATTRIBUTES]; slot < end; slot += SLOT_SIZE) {
      const { namespace, prefix, local } = this.names[this.slots[slot + NAME]];
      if (namespace === xmlnsNamespace)
        callback(prefix === null ? '' : local, this.attributeValue(record, slot));
    }
  }

  /** The text of an expansion, or an error that names the unread entity and its place. */
  needed({ text, unread }: Expansion, near: number): string {
    if (unread === undefined) return text;
    if (this.first !== this) return this.first.needed({ text, unread }, 0);
    const { code, description, hint } = unreadEntityError(unread);
    const offset = originalOffset(this.substitutions, Math.max(near, this.text.indexOf(`&${unread};`, near)));
    throw Object.assign(this.errorAt(code, description, offset), { hint });
  }
}
