import { referenceTo } from '../base/characters.ts';
import { xmlnsNamespace } from '../base/dom.ts';
import type { SourceElement } from '../source/element.ts';
import { NO_RECORD } from '../source/node.ts';
import type { AttributeList } from '../xml/dtd/dtd.ts';
import { attributeValueOf } from '../xml/dtd/references.ts';
import { ATTRIBUTES, NAME, SLOT_SIZE, START, VALUE_END, VALUE_START } from '../xml/scan/records.ts';
import { dependsOnOtherDtd, escapeValue } from './characters.ts';
import { hasLineEnd } from './deletions.ts';
import type { AttributeStyle, Step, WritingPasses } from './plan.ts';
import type { OutputScope } from './scope.ts';
import type { Splicer } from './splicer.ts';
import {
  declaration,
  entriesOf,
  type Entry,
  slotIn,
  slotsByName,
  underAttributeList,
  writtenSlotsEnd,
} from './tag-entries.ts';

const plainStyle: AttributeStyle = { space: ' ', equals: '=', quote: '"' };

function addEntry(
  out: Splicer,
  { name, value, attribute }: Entry,
  { space, equals, quote } = plainStyle,
): void {
  let literal: string | undefined;
  if (value === undefined && out.sharesDtd(attribute!.index)) {
    // Its text may be unknown, but its spelling means the same here.
    const { index, tag, slot } = attribute!;
    if (index.expandAttribute(tag, slot).unread !== undefined)
      literal = index.attributeLiteral(tag, slot).replaceAll(quote, referenceTo);
  }
  if (literal === undefined) {
    value ??= attribute!.value;
    if (value.includes("'") && !value.includes('"')) quote = '"';
    literal = escapeValue(out, value, quote);
  }
  out.add(space + name + equals + quote + literal + quote);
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

interface Assignment {
  /** By the position of the slot. */
  readonly placed: readonly (Entry | undefined)[];
  readonly rest: readonly Entry[];
}

/**
 * Gives each slot the entry that it has become: its own attribute, else the one that replaced that, else a new one
 * of the same name or, in a model, of the same value. The other entries are the `rest`.
 */
function assignSlots(
  element: SourceElement,
  entries: readonly Entry[],
  first: number,
  end: number,
  isModel: boolean,
): Assignment {
  const count = (end - first) / SLOT_SIZE;
  let inOrder = 0;
  for (; inOrder < count && inOrder < entries.length; inOrder++)
    if (slotIn(element, entries[inOrder].attribute) !== first + inOrder * SLOT_SIZE) break;
  if (inOrder === count) return { placed: entries, rest: count === 0 ? entries : entries.slice(count) };
  const placed = new Array<Entry | undefined>(count);
  const take = (entry: Entry, slot: number): boolean => {
    const position = (slot - first) / SLOT_SIZE;
    const isFree = slot >= first && slot < end && placed[position] === undefined;
    if (isFree) placed[position] = entry;
    return isFree;
  };
  let rest = entries.filter((entry) => !take(entry, slotIn(element, entry.attribute)));
  if (rest.length > 0 && entries.length - rest.length < placed.length) {
    const byName = slotsByName(element);
    rest = rest
      .filter((entry) => !take(entry, slotIn(element, entry.attribute?.replaced)))
      .filter((entry) => !take(entry, byName.get(entry.name) ?? -1));
    if (isModel) {
      const { index, tag } = element;
      const byValue = new Map<string | undefined, number>();
      for (const slot of byName.values())
        if (!placed[(slot - first) / SLOT_SIZE]) byValue.set(index.expandAttribute(tag, slot).text, slot);
      rest = rest.filter((entry) => !take(entry, byValue.get(entry.value) ?? -1));
    }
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
  passes: WritingPasses | undefined,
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
  if (keepsLiteral(out, element, slot, entry, list)) {
    out.copy(index, valueStart, valueEnd);
  } else {
    const [value, quote] = [entry.value ?? entry.attribute!.value, index.text[valueEnd]];
    if (
      entry.value === undefined ||
      !passes?.writeValue({ index, start: valueStart, end: valueEnd }, value, quote)
    )
      out.add(escapeValue(out, value, quote));
  }
  out.copyWithinTag(index, valueEnd, valueEnd + 1);
}

/** Adds the declarations of a model that repeat what is in scope anyway. */
function repeatDeclarations({ index, tag }: SourceElement, entries: Entry[], scope: OutputScope): void {
  let names: Set<string> | undefined;
  index.forEachDeclaration(tag, (prefix, uri) => {
    const entry = declaration(prefix, uri);
    names ??= new Set(entries.map(({ name }) => name));
    if (scope.get(prefix) === uri && !names.has(entry.name)) entries.push(entry);
  });
}

/**
 * The same as `writeStartTag` for an element in its place that has only a new name, which needs no declaration.
 * For any other it writes nothing, and returns 0.
 */
export function writeRenamedTag(out: Splicer, element: SourceElement, scope: OutputScope): number {
  const { index, tag, nameParts } = element;
  if (element.attributeNodes || out.shift || index.needsDtd || out.dtd?.attributeLists.size) return 0;
  if (!out.isOwn(index) || nameParts.text === index.nameOf(tag).text) return 0;
  if (scope.get(nameParts.prefix ?? '') !== (nameParts.namespace ?? '')) return 0;
  const { records, slots, names } = index;
  const [first, end] = [records[tag + ATTRIBUTES], writtenSlotsEnd(element)];
  for (let slot = first; slot < end; slot += SLOT_SIZE)
    if (names[slots[slot + NAME]].namespace === xmlnsNamespace) return 0;
  const afterName = records[tag + START] + 1 + index.nameOf(tag).text.length;
  const offset = first === end ? afterName : slots[end - SLOT_SIZE + VALUE_END] + 1;
  out.add(`<${nameParts.text}`);
  out.copy(index, afterName, offset);
  return offset;
}

/**
 * Writes a start tag up to its last attribute, changing only the names and values that have to change. Returns the
 * offset in the source of the rest of the tag, or -1 for an element without source. With `matchIndent`, an attribute
 * moves up to the place of a deleted one that began the tag or a line.
 */
export function writeStartTag(
  out: Splicer,
  step: Step,
  scope: OutputScope,
  matchIndent: boolean,
  passes: WritingPasses | undefined,
): number {
  const element = step.node as SourceElement;
  const model = step.model?.node as SourceElement | undefined;
  const spelled = model ?? element;
  const { index, tag } = spelled;
  const { records, slots, text } = index;
  const name = element.nameParts.text;
  const list = out.dtd?.attributeLists.get(name);
  let entries = entriesOf(element, scope);
  if (model) repeatDeclarations(model, entries, scope);
  if (list) entries = underAttributeList(out.dtd!, element, entries, list, scope, model);

  const oldName = tag === NO_RECORD ? undefined : index.nameOf(tag).text;
  let offset = oldName === undefined ? -1 : records[tag + START] + 1 + oldName.length;
  if (name === oldName) out.copyWithinTag(index, records[tag + START], offset);
  else out.add(`<${name}`);

  const first = tag === NO_RECORD ? 0 : records[tag + ATTRIBUTES];
  const end = tag === NO_RECORD ? 0 : writtenSlotsEnd(spelled);
  const { placed, rest } = assignSlots(spelled, entries, first, end, model !== undefined);
  const styles = rest.length === 0 ? undefined : passes?.attributeStyles(step, rest);
  const followers =
    rest.length === 0 || rest.length === entries.length ? undefined : passes?.followersOf(entries, rest);
  if (first < end) {
    let vacant: [number, number] | undefined;
    for (let slot = first, position = 0; slot < end; slot += SLOT_SIZE) {
      const entry = placed[position++];
      const start = slots[slot + START];
      const startsLine = matchIndent && hasLineEnd(text.slice(offset, start));
      if (entry) {
        const movesUp = vacant && (!startsLine || vacant[1] === slots[first + START]);
        if (movesUp) out.copyWithinTag(index, ...vacant!);
        writeInSlot(out, spelled, entry, slot, movesUp ? start : offset, list, passes);
        if (followers) for (const at of followers.get(entry) ?? []) addEntry(out, rest[at], styles?.[at]);
        vacant = undefined;
      } else if (startsLine || (matchIndent && slot === first)) {
        vacant ??= [offset, start];
      }
      offset = slots[slot + VALUE_END] + 1;
    }
  }
  if (followers) for (const at of followers.get(undefined) ?? []) addEntry(out, rest[at], styles?.[at]);
  else for (let at = 0; at < rest.length; at++) addEntry(out, rest[at], styles?.[at]);
  return offset;
}
