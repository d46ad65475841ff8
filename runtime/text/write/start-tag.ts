import type { AttributeList } from '../dtd/dtd.ts';
import { attributeValueOf } from '../dtd/references.ts';
import type { SourceElement } from '../nodes/element.ts';
import {
  ATTRIBUTES,
  NAME,
  RECORD_SIZE,
  SLOT_SIZE,
  START,
  VALUE_END,
  VALUE_START,
} from '../scan/source-index.ts';
import { dependsOnOtherDtd, escapeValue } from './characters.ts';
import type { OutputScope } from './scope.ts';
import type { Splicer } from './splicer.ts';
import { entriesOf, slotIn, underAttributeList } from './tag-entries.ts';
import type { Entry } from './tag-entries.ts';

function addEntry(out: Splicer, { name, value, attribute }: Entry): void {
  if (value === undefined && out.sharesDtd(attribute!.tree.index)) {
    // Its text may be unknown, but its spelling means the same here.
    const { record, slot, tree } = attribute!;
    if (tree.index.expandAttribute(record, slot).unread !== undefined) {
      return out.add(` ${name}="${tree.index.attributeLiteral(record, slot).replaceAll('"', '&quot;')}"`);
    }
  }
  out.add(` ${name}="${escapeValue(out, value ?? attribute!.value, '"')}"`);
}

/** Whether the text between the quotes of a slot will be read as the entry's value. */
function keepsLiteral(
  out: Splicer,
  element: SourceElement,
  slot: number,
  entry: Entry,
  list?: AttributeList,
): boolean {
  const { index } = element.tree;
  const { record } = element;
  const isTokenized = (list?.declarations.get(entry.name)?.type ?? 'CDATA') !== 'CDATA';
  if (dependsOnOtherDtd(out, index, index.slots[slot + VALUE_START], index.slots[slot + VALUE_END]))
    return false;
  const isOwn = entry.value === undefined && slotIn(element, entry.attribute) === slot;
  if (isOwn && (isTokenized || index.attributeType(record, slot) === 'CDATA')) return true;
  const { text, unread } = attributeValueOf(index.attributeLiteral(record, slot), index.dtd, isTokenized);
  return (unread === undefined || isOwn) && text === (entry.value ?? entry.attribute!.value);
}

/** The slots of the attributes that an element's tag has in the source end here; defaults come after. */
function writtenSlotsEnd({ tree: { index, records }, record }: SourceElement): number {
  const first = records[record + ATTRIBUTES];
  let end = records[record + RECORD_SIZE + ATTRIBUTES];
  while (end > first && index.slots[end - SLOT_SIZE + START] < 0) end -= SLOT_SIZE;
  return end;
}

/**
 * For each entry the slot in whose place it is written, or -1. An attribute of the source keeps its own. A new one
 * takes that of its name, else a vacant one at its position, so that a replaced attribute keeps its line.
 */
function placesOf(element: SourceElement, entries: readonly Entry[], first: number, end: number): number[] {
  const { slots, names } = element.tree.index;
  const vacant = new Map<string, number>();
  let next = first;
  const leaveVacant = (upTo: number): void => {
    for (; next < upTo; next += SLOT_SIZE) vacant.set(names[slots[next + NAME]].text, next);
  };
  const places = entries.map(({ attribute }) => {
    const slot = slotIn(element, attribute);
    if (slot < next || slot >= end) return -1;
    leaveVacant(slot);
    next += SLOT_SIZE;
    return slot;
  });
  leaveVacant(end);
  if (vacant.size === 0) return places;

  // Only the run of vacant slots right after the previous place is open to an entry.
  const runEnds = new Map<number, number>();
  for (const slot of [...vacant.values()].reverse()) runEnds.set(slot, runEnds.get(slot + SLOT_SIZE) ?? slot);
  next = first;
  return places.map((own, position) => {
    let place = own;
    if (own < 0 && runEnds.has(next)) {
      const named = vacant.get(entries[position].name) ?? -1;
      place = named >= next && named <= runEnds.get(next)! ? named : next;
    }
    if (place >= 0) next = place + SLOT_SIZE;
    return place;
  });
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
  const { index } = element.tree;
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
 * offset in the source of the rest of the tag, or -1 for an element without source.
 */
export function writeStartTag(out: Splicer, element: SourceElement, scope: OutputScope): number {
  const { name, record } = element;
  const list = out.dtd?.attributeLists.get(name);
  let entries = entriesOf(element, scope);
  if (list) entries = underAttributeList(out.dtd!, element, entries, list, scope);
  if (record < 0) {
    out.add(`<${name}`);
    for (const entry of entries) addEntry(out, entry);
    return -1;
  }
  const { index, records } = element.tree;
  const start = records[record + START];
  const oldName = index.nameOf(record).text;
  const afterName = start + 1 + oldName.length;
  if (name === oldName) out.copyWithinTag(index, start, afterName);
  else out.add(`<${name}`);

  const first = records[record + ATTRIBUTES];
  const end = writtenSlotsEnd(element);
  if (first === end) {
    for (const entry of entries) addEntry(out, entry);
    return afterName;
  }
  const offsetBefore = (slot: number): number =>
    slot === first ? afterName : index.slots[slot - SLOT_SIZE + VALUE_END] + 1;
  placesOf(element, entries, first, end).forEach((slot, position) => {
    if (slot < 0) addEntry(out, entries[position]);
    else writeInSlot(out, element, entries[position], slot, offsetBefore(slot), list);
  });
  return offsetBefore(end);
}
