import { xmlnsNamespace } from '../base/dom.ts';
import { withItem } from '../base/short-lists.ts';
import { NO_SLOT, type SourceAttribute } from '../source/attribute.ts';
import type { SourceElement } from '../source/element.ts';
import { NO_RECORD } from '../source/node.ts';
import type { AttributeList, Dtd } from '../xml/dtd/dtd.ts';
import { attributeValueOf, normalizeTokens } from '../xml/dtd/references.ts';
import { ATTRIBUTES, NAME, RECORD_SIZE, SLOT_SIZE, START } from '../xml/scan/records.ts';
import { unwritable } from './characters.ts';
import type { OutputScope } from './scope.ts';

/** An attribute or namespace declaration to be written. */
export interface Entry {
  readonly name: string;
  /** `undefined` if it is the value that `attribute` has in its source. */
  readonly value: string | undefined;
  readonly attribute: SourceAttribute | undefined;
}

/** The slot that an attribute has in the source of this element, or -1. */
export function slotIn(element: SourceElement, attribute: SourceAttribute | undefined): number {
  return attribute?.index === element.index && attribute.tag === element.tag ? attribute.slot : NO_SLOT;
}

/** The slots of the attributes that an element's tag has in the source end here; defaults come after. */
export function writtenSlotsEnd({ index, tag }: SourceElement): number {
  const { records } = index;
  const first = records[tag + ATTRIBUTES];
  let end = records[tag + RECORD_SIZE + ATTRIBUTES];
  while (end > first && index.slots[end - SLOT_SIZE + START] < 0) end -= SLOT_SIZE;
  return end;
}

/** Those slots by the names in them. */
export function slotsByName(element: SourceElement): Map<string, number> {
  const { records, slots, names } = element.index;
  const byName = new Map<string, number>();
  const end = writtenSlotsEnd(element);
  for (let slot = records[element.tag + ATTRIBUTES]; slot < end; slot += SLOT_SIZE)
    byName.set(names[slots[slot + NAME]].text, slot);
  return byName;
}

export function declaration(prefix: string, uri: string): Entry {
  return { name: prefix ? `xmlns:${prefix}` : 'xmlns', value: uri, attribute: undefined };
}

/**
 * Binds what the `xmlns` attributes of an element declare, and returns the entries of those to be written. The
 * declarations of the source all stay; a new one is left out if it says nothing new.
 */
function bindDeclarations(element: SourceElement, scope: OutputScope): Map<string, Entry> | undefined {
  let declarations: Map<string, Entry> | undefined;
  for (const attribute of element.attributes) {
    if (attribute.namespaceURI !== xmlnsNamespace) continue;
    const { name, value } = attribute;
    const prefix = name.slice('xmlns:'.length);
    const uri = prefix === (element.prefix ?? '') ? (element.namespaceURI ?? '') : value;
    // XML 1.0 cannot undeclare a prefix.
    if ((uri === '' && prefix !== '') || (scope.get(prefix) === uri && slotIn(element, attribute) < 0))
      continue;
    (declarations ??= new Map()).set(name, { name, value: uri === value ? attribute.given : uri, attribute });
    scope.bind(prefix, uri);
  }
  return declarations;
}

/** The attributes in their order, with the declarations that the names need, which are bound in `scope`. */
export function entriesOf(element: SourceElement, scope: OutputScope): Entry[] {
  const ownPrefix = element.prefix ?? '';
  const ownNamespace = element.namespaceURI ?? '';
  const declarations = bindDeclarations(element, scope);
  let entries: Entry[] = [];
  const isDeclared = scope.get(ownPrefix) === ownNamespace;
  if (!isDeclared) scope.bind(ownPrefix, ownNamespace);
  let usedPrefixes: Set<string> | undefined;
  for (const attribute of element.attributes) {
    const { namespaceURI, prefix, name } = attribute;
    if (namespaceURI === xmlnsNamespace) {
      const entry = declarations?.get(name);
      if (entry) entries.push(entry);
      continue;
    }
    if (namespaceURI !== null) {
      if (prefix === null) unwritable(`the attribute ${name} has a namespace but no prefix`);
      if (scope.get(prefix) !== namespaceURI) {
        if (prefix === ownPrefix || usedPrefixes?.has(prefix) || declarations?.has(`xmlns:${prefix}`)) {
          unwritable(`<${element.nameParts.text}> gives the prefix "${prefix}" two namespaces`);
        }
        entries.push(declaration(prefix, namespaceURI));
        scope.bind(prefix, namespaceURI);
      }
      (usedPrefixes ??= new Set()).add(prefix);
    }
    entries = withItem(entries, { name, value: attribute.given, attribute });
  }
  if (!isDeclared)
    entries.splice(element.tag === NO_RECORD ? 0 : entries.length, 0, declaration(ownPrefix, ownNamespace));
  return entries;
}

/** Leaves out what the DTD will supply again, and refuses what it would change when the output is read. */
export function underAttributeList(
  dtd: Dtd,
  element: SourceElement,
  entries: Entry[],
  list: AttributeList,
  scope: OutputScope,
  model: SourceElement | undefined,
): Entry[] {
  const written = model && slotsByName(model);
  const defaultOf = (name: string): string | undefined => {
    const { defaultValue, type } = list.declarations.get(name) ?? {};
    return defaultValue === undefined
      ? undefined
      : attributeValueOf(defaultValue, dtd, type !== 'CDATA').text;
  };
  const present = new Set(entries.map(({ name }) => name));
  for (const name of list.defaulted) {
    if (present.has(name)) continue;
    const prefix = /^xmlns(?::|$)(.*)/.exec(name)?.[1];
    if (prefix === undefined) {
      unwritable(
        `<${element.nameParts.text}> has no attribute ${name}, but the DTD would give it ${name}="${defaultOf(name)}". ` +
          'Give it that attribute',
      );
    }
    if (prefix !== '' && scope.get(prefix) === '') scope.bind(prefix, defaultOf(name)!);
    else if (scope.get(prefix) !== defaultOf(name)) entries.push(declaration(prefix, scope.get(prefix)));
  }
  return entries.filter(({ name, value, attribute }) => {
    if (written && !written.has(name) && value !== undefined && value === defaultOf(name)) return false;
    if (attribute === undefined) return true;
    const { index, tag, slot } = attribute;
    const current = value ?? index.expandAttribute(tag, slot).text;
    const type = list.declarations.get(name)?.type ?? 'CDATA';
    if (type !== 'CDATA' && current !== normalizeTokens(current)) {
      unwritable(`the DTD declares ${name} as ${type}, so the value "${current}" would lose spaces`);
    }
    return slot < 0 || index.slots[slot + START] >= 0 || current !== defaultOf(name);
  });
}
