import type { SourceElement } from '../source/element.ts';
import { NO_RECORD } from '../source/node.ts';
import type { AttributeList } from '../xml/dtd/dtd.ts';
import { attributeValueOf } from '../xml/dtd/references.ts';
import {
  ATTRIBUTES,
  NAME,
  RECORD_SIZE,
  SLOT_SIZE,
  START,
  VALUE_END,
  VALUE_START,
} from '../xml/scan/source-index.ts';
import { dependsOnOtherDtd, escapeValue } from './characters.ts';
import type { OutputScope } from './scope.ts';
import type { Splicer } from './splicer.ts';
import { entriesOf, type Entry, slotIn, underAttributeList } from './tag-entries.ts';

function addEntry(out: Splicer, { name, value, attribute }: Entry, space = ' '): void {
  if (value === undefined && out.sharesDtd(attribute!.index)) {
    // Its text may be unknown, but its spelling means the same here.
    const { index, tag, slot } = attribute!;
    if (index.expandAttribute(tag, slot).unread !== undefined) {
      return out.add(`${space}${name}="${index.attributeLiteral(tag, slot).replaceAll('"', '&quot;')}"`);
    }
  }
  out.add(`${space}${name}="${escapeValue(out, value ?? attribute!.value, '"')}"`);
}

/** Whether the text between the quotes of a slot will be read as the entry's value. */
function keepsLiteral(
  out: Splicer,
  element: SourceElement,
  slot: number,
  entry: Entry,
  list?: AttributeList,
): boolean {
  const { index, tag } = element;
  const isTokenized =
    entry.name === 'xml:id' || (list?.declarations.get(entry.name)?.type ?? 'CDATA') !== 'CDATA';
  if (dependsOnOtherDtd(out, index, index.slots[slot + VALUE_START], index.slots[slot + VALUE_END]))
    return false;
  const isOwn = entry.value === undefined && slotIn(element, entry.attribute) === slot;
  if (isOwn && (isTokenized || index.attributeType(tag, slot) === 'CDATA')) return true;
  const { text, unread } = attributeValueOf(index.attributeLiteral(tag, slot), index.dtd, isTokenized);
  return (unread === undefined || isOwn) && text === (entry.value ?? entry.attribute!.value);
}

/** The slots of the attributes that an element's tag has in the source end here; defaults come after. */
function writtenSlotsEnd({ index, tag }: SourceElement): number {
  const { records } = index;
  const first = records[tag + ATTRIBUTES];
  let end = records[tag + RECORD_SIZE + ATTRIBUTES];
  while (end > first && index.slots[end - SLOT_SIZE + START] < 0) end -= SLOT_SIZE;
  return end;
}

/**
 * Gives each slot the entry that it has become: its own attribute, else the one that replaced that, else a new one
 * of the same name. The other entries are the `rest`.
 */
function assignSlots(
  element: SourceElement,
  entries: readonly Entry[],
  first: number,
  end: number,
): { placed: (Entry | undefined)[]; rest: Entry[] } {
  const placed = new Array<Entry | undefined>((end - first) / SLOT_SIZE);
  const take = (entry: Entry, slot: number): boolean => {
    const position = (slot - first) / SLOT_SIZE;
    const isFree = slot >= first && slot < end && placed[position] === undefined;
    if (isFree) placed[position] = entry;
    return isFree;
  };
  let rest = entries.filter((entry) => !take(entry, slotIn(element, entry.attribute)));
  if (rest.length > 0 && entries.length - rest.length < placed.length) {
    const { slots, names } = element.index;
    const slotsByName = new Map<string, number>();
    for (let slot = first; slot < end; slot += SLOT_SIZE)
      slotsByName.set(names[slots[slot + NAME]].text, slot);
    rest = rest
      .filter((entry) => !take(entry, slotIn(element, entry.attribute?.replaced)))
      .filter((entry) => !take(entry, slotsByName.get(entry.name) ?? -1));
  }
  return { placed, rest };
}

/** Writes an entry with the white space, quotes and, where they still hold, the name and value of a slot. */
function writeInSlot(
  out: Splicer,
  element: SourceElement,
  entry: Entry,
  slot: number,
  start: number,
  list: AttributeList | undefined,
): void {
  const { index } = element;
  const { slots } = index;
  const valueStart = slots[slot + VALUE_START];
  const valueEnd = slots[slot + VALUE_END];
  const oldName = index.names[slots[slot + NAME]].text;
  if (entry.name !== oldName) {
    out.copyWithinTag(index, start, slots[slot + START]);
    out.add(entry.name);
    start = slots[slot + START] + oldName.length;
  }
  out.copyWithinTag(index, start, valueStart);
  if (keepsLiteral(out, element, slot, entry, list)) out.copy(index, valueStart, valueEnd);
  else out.add(escapeValue(out, entry.value ?? entry.attribute!.value, index.text[valueEnd]));
  out.copyWithinTag(index, valueEnd, valueEnd + 1);
}

/**
 * Writes a start tag up to its last attribute, changing only the names and values that have to change. Returns the
 * offset in the source of the rest of the tag, or -1 for an element without source. With `matchIndent`, a new
 * attribute gets a line of its own if the last one has.
 */
export function writeStartTag(
  out: Splicer,
  element: SourceElement,
  scope: OutputScope,
  matchIndent = false,
): number {
  const { index, tag } = element;
  const name = element.nameParts.text;
  const list = out.dtd?.attributeLists.get(name);
  let entries = entriesOf(element, scope);
  if (list) entries = underAttributeList(out.dtd!, element, entries, list, scope);
  if (tag === NO_RECORD) {
    out.add(`<${name}`);
    for (const entry of entries) addEntry(out, entry);
    return -1;
  }
  const { records } = index;
  const start = records[tag + START];
  const oldName = index.nameOf(tag).text;
  let offset = start + 1 + oldName.length;
  if (name === oldName) out.copyWithinTag(index, start, offset);
  else out.add(`<${name}`);

  const first = records[tag + ATTRIBUTES];
  const end = writtenSlotsEnd(element);
  let space = ' ';
  if (first < end) {
    const { placed, rest } = assignSlots(element, entries, first, end);
    for (let slot = first, position = 0; slot < end; slot += SLOT_SIZE) {
      const entry = placed[position++];
      if (entry) writeInSlot(out, element, entry, slot, offset, list);
      if (matchIndent)
        space =
          /\r?\n[ \t]*$|\r[ \t]*$/.exec(index.text.slice(offset, index.slots[slot + START]))?.[0] ?? ' ';
      offset = index.slots[slot + VALUE_END] + 1;
    }
    entries = rest;
  }
  for (const entry of entries) addEntry(out, entry, out.withLineEnds(space));
  return offset;
}
