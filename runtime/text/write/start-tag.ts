import { xmlnsNamespace } from '../../nodes/dom.ts';
import type { AttributeList } from '../dtd/dtd.ts';
import { attributeValueOf, normalizeTokens } from '../dtd/references.ts';
import type { SourceAttribute } from '../nodes/attribute.ts';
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
import { dependsOnOtherDtd, escapeValue, unwritable } from './characters.ts';
import type { OutputScope } from './scope.ts';
import type { Splicer } from './splicer.ts';

/** An attribute or namespace declaration to be written. */
interface Entry {
  readonly name: string;
  /** `undefined` if it is the value that `attribute` has in its source. */
  readonly value: string | undefined;
  readonly attribute: SourceAttribute | undefined;
}

/** The slot of the element's source in which an attribute belongs, or -1. */
function slotIn(element: SourceElement, attribute: SourceAttribute | undefined): number {
  return attribute?.tree.index === element.tree.index && attribute.record === element.record
    ? attribute.slot
    : -1;
}

function declaration(prefix: string, uri: string): Entry {
  return { name: prefix ? `xmlns:${prefix}` : 'xmlns', value: uri, attribute: undefined };
}

/**
 * The attributes and the declarations that the tag needs, which are bound in `scope`. The declarations of the
 * source all stay; a new one is left out if it says nothing new.
 */
function entriesOf(element: SourceElement, scope: OutputScope): Entry[] {
  const { attributes } = element;
  const ownPrefix = element.prefix ?? '';
  const ownNamespace = element.namespaceURI ?? '';
  const entries: Entry[] = [];
  let fixed: Set<string> | undefined;
  for (const attribute of attributes) {
    if (attribute.namespaceURI !== xmlnsNamespace) continue;
    const prefix = attribute.prefix === null ? '' : attribute.localName;
    const uri = prefix === ownPrefix ? ownNamespace : attribute.value;
    // XML 1.0 cannot undeclare a prefix.
    if ((uri === '' && prefix !== '') || (scope.get(prefix) === uri && slotIn(element, attribute) < 0))
      continue;
    entries.push({ name: attribute.name, value: uri === attribute.value ? attribute.given : uri, attribute });
    scope.bind(prefix, uri);
    (fixed ??= new Set()).add(prefix);
  }
  if (scope.get(ownPrefix) !== ownNamespace) {
    entries.push(declaration(ownPrefix, ownNamespace));
    scope.bind(ownPrefix, ownNamespace);
  }
  for (const attribute of attributes) {
    const { namespaceURI, prefix, name } = attribute;
    if (namespaceURI === xmlnsNamespace) continue;
    if (namespaceURI !== null) {
      if (prefix === null) unwritable(`the attribute ${name} has a namespace but no prefix`);
      if (scope.get(prefix) !== namespaceURI) {
        if (prefix === ownPrefix || fixed?.has(prefix))
          unwritable(`<${element.name}> binds "${prefix}" twice`);
        entries.push(declaration(prefix, namespaceURI));
        scope.bind(prefix, namespaceURI);
      }
      (fixed ??= new Set()).add(prefix);
    }
    entries.push({ name, value: attribute.given, attribute });
  }
  return entries;
}

/** Leaves out what the DTD will supply again, and refuses what it would change when the output is read. */
function underAttributeList(
  out: Splicer,
  element: SourceElement,
  entries: Entry[],
  list: AttributeList,
  scope: OutputScope,
): Entry[] {
  const defaultOf = (name: string): string | undefined => {
    const { defaultValue, type } = list.declarations.get(name) ?? {};
    return defaultValue === undefined
      ? undefined
      : attributeValueOf(defaultValue, out.dtd, type !== 'CDATA').text;
  };
  const present = new Set(entries.map(({ name }) => name));
  for (const name of list.defaulted) {
    if (present.has(name)) continue;
    const prefix = /^xmlns(?::|$)(.*)/.exec(name)?.[1];
    if (prefix === undefined) {
      unwritable(
        `<${element.name}> has no attribute ${name}, but the DTD would give it ${name}="${defaultOf(name)}". ` +
          'Give it that attribute',
      );
    }
    if (prefix !== '' && scope.get(prefix) === '') scope.bind(prefix, defaultOf(name)!);
    else if (scope.get(prefix) !== defaultOf(name)) entries.push(declaration(prefix, scope.get(prefix)));
  }
  return entries.filter(({ name, value, attribute }) => {
    if (attribute === undefined) return true;
    const { index } = attribute.tree;
    const { record, slot } = attribute;
    const current = value ?? index.expandAttribute(record, slot).text;
    const type = list.declarations.get(name)?.type ?? 'CDATA';
    if (type !== 'CDATA' && current !== normalizeTokens(current)) {
      unwritable(`the DTD declares ${name} as ${type}, so the value "${current}" would lose spaces`);
    }
    return slot < 0 || index.slots[slot + START] >= 0 || current !== defaultOf(name);
  });
}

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

/** Gives each slot of the source the entry that it has become, and returns the rest. */
function assignSlots(
  element: SourceElement,
  entries: Entry[],
  first: number,
  placed: (Entry | undefined)[],
): Entry[] {
  const { slots, names } = element.tree.index;
  const take = (entry: Entry, slot: number): boolean => {
    const position = (slot - first) / SLOT_SIZE;
    if (slot < 0 || slots[slot + START] < 0 || placed[position] !== undefined) return false;
    placed[position] = entry;
    return true;
  };
  const rest = entries.filter((entry) => !take(entry, slotIn(element, entry.attribute)));
  if (rest.length === 0 || entries.length - rest.length === placed.length) return rest;
  const slotsByName = new Map<string, number>();
  for (let position = 0; position < placed.length; position++) {
    const slot = first + position * SLOT_SIZE;
    slotsByName.set(names[slots[slot + NAME]].text, slot);
  }
  return rest.filter(
    (entry) =>
      !take(entry, slotIn(element, entry.attribute?.replaced)) &&
      !take(entry, slotsByName.get(entry.name) ?? -1),
  );
}

/**
 * Writes a start tag up to its last attribute, with only the names and values changed that have to be. Returns the
 * offset in the source of the rest of the tag, or -1 for an element without source.
 */
export function writeStartTag(out: Splicer, element: SourceElement, scope: OutputScope): number {
  const { name, record } = element;
  const list = out.dtd?.attributeLists.get(name);
  let entries = entriesOf(element, scope);
  if (list) entries = underAttributeList(out, element, entries, list, scope);
  let offset = -1;
  if (record < 0) {
    out.add(`<${name}`);
  } else {
    const { index, records } = element.tree;
    const { slots, names, text } = index;
    const start = records[record + START];
    const oldName = index.nameOf(record).text;
    offset = start + 1 + oldName.length;
    out.copyWithinTag(index, start, name === oldName ? offset : start + 1);
    if (name !== oldName) out.add(name);

    const first = records[record + ATTRIBUTES];
    const placed = new Array<Entry | undefined>(
      (records[record + RECORD_SIZE + ATTRIBUTES] - first) / SLOT_SIZE,
    );
    if (placed.length > 0) entries = assignSlots(element, entries, first, placed);
    for (
      let position = 0, slot = first;
      position < placed.length && slots[slot + START] >= 0;
      slot += SLOT_SIZE
    ) {
      const entry = placed[position++];
      const valueStart = slots[slot + VALUE_START];
      const valueEnd = slots[slot + VALUE_END];
      if (entry !== undefined) {
        const oldAttributeName = names[slots[slot + NAME]].text;
        if (entry.name !== oldAttributeName) {
          out.copyWithinTag(index, offset, slots[slot + START]);
          out.add(entry.name);
          offset = slots[slot + START] + oldAttributeName.length;
        }
        out.copyWithinTag(index, offset, valueStart);
        if (keepsLiteral(out, element, slot, entry, list)) out.copy(index, valueStart, valueEnd);
        else out.add(escapeValue(out, entry.value ?? entry.attribute!.value, text[valueEnd]));
        out.copyWithinTag(index, valueEnd, valueEnd + 1);
      }
      offset = valueEnd + 1;
    }
  }
  for (const entry of entries) addEntry(out, entry);
  return offset;
}
