// Records are the maps of a `record(...)` type. Coercion follows the XQuery 4.0 drafts.
import { fail, XQueryError } from '../base/error.ts';
import { isArray, XdmArray } from './array.ts';
import { xsInteger } from './atomic-types.ts';
import { atomicToString, type AtomicType, box } from './atomic.ts';
import { convert } from './conversion.ts';
import type { AtomicItem, Item, Sequence } from './item.ts';
import { type MapKey, mapKeyOf } from './map-key.ts';
import { isMap, type MapEntry, mapOf, XdmMap } from './map.ts';
import { failMismatch, matchesItemType, requireType } from './matching.ts';
import type { Field, ItemType, SequenceType } from './sequence-type.ts';
import { allowsEmpty } from './subtyping.ts';

/** Whether it is a record type, or that of maps or arrays with records in them. */
export function holdsRecords(type: ItemType): boolean {
  if (type.kind === 'map' && type.fields) return true;
  const inner = type.kind === 'map' ? type.value : type.kind === 'array' ? type.member : undefined;
  return inner !== undefined && holdsRecords(inner.item);
}

/** Whether an empty value leaves the field out, as a path that finds nothing should. */
export function isOmissible({ optional, type }: Field): boolean {
  return optional === true && !allowsEmpty(type.occurrence);
}

/** A type such as xs:int, to which a field narrows any integer that fits, since no literal or count has that type. */
export function narrowIntegerOf({ item }: SequenceType): AtomicType | undefined {
  return item.kind === 'atomic' && item.type.family === 'integer' && item.type !== xsInteger
    ? item.type
    : undefined;
}

export function fieldRole(name: string, role: string): string {
  return `the field "${name}" of ${role}`;
}

export function failMissingField(name: string, role: string): never {
  return fail('XPTY0004', `The field "${name}" is missing from ${role}.`);
}

/** A failed cast names only the text and the type, and in a record there is no place in the query to tell the rest. */
export function inField<Result>(role: string, convert: () => Result): Result {
  try {
    return convert();
  } catch (error) {
    if (
      error instanceof XQueryError &&
      error.code === 'FORG0001' &&
      !error.description.includes('the field "')
    )
      fail(error.code, `${error.description.replace(/\.$/, '')}, in ${role}.`);
    throw error;
  }
}

/** A map constructor whose values have their fields' types already. */
export function recordOf(
  fields: readonly { readonly name: string; readonly omissible?: boolean }[],
  ...values: Sequence[]
): XdmMap {
  const table = new Map<MapKey, MapEntry>();
  for (let index = 0; index < fields.length; index++) {
    const { name, omissible } = fields[index];
    if (!omissible || values[index].length > 0) table.set(name, [name, values[index]]);
  }
  return new XdmMap(table);
}

/** Converts the values in the fields of an item, whose type holds records, as arguments are converted. */
export function coerceToRecords(type: ItemType, role: string, item: Item): Item {
  if (matchesItemType(item, type)) return item;
  if (type.kind === 'array' && isArray(item))
    return new XdmArray(item.members.map((member) => coerce(member, type.member!, `a member of ${role}`)));
  if (type.kind === 'map' && isMap(item)) {
    if (type.fields) return coerceFields(item, type.fields, role);
    const entries = Array.from(item.entries(), ([key, value]): MapEntry => {
      requireType([key], { item: type.key!, occurrence: '1' }, 'XPTY0004', `a key of ${role}`);
      return [key, coerce(value, type.value!, `a value of ${role}`)];
    });
    return mapOf(entries);
  }
  return failMismatch([item], { item: type, occurrence: '1' }, 'XPTY0004', role);
}

function coerceFields(map: XdmMap, fields: readonly Field[], role: string): XdmMap {
  const entries = Array.from(map.entries()).flatMap(([key, value]): MapEntry[] => {
    const field =
      fields.find(({ name }) => name === mapKeyOf(key)) ??
      fail('XPTY0004', `The type of ${role} has no field "${atomicToString(key)}".`);
    if (value.length === 0 && isOmissible(field)) return [];
    const own = fieldRole(field.name, role);
    return [[field.name, inField(own, () => coerce(value, field.type, own))]];
  });
  for (const { name, optional } of fields) if (!optional && !map.entryAt(name)) failMissingField(name, role);
  return mapOf(entries);
}

function coerce(value: Sequence, type: SequenceType, role: string): Sequence {
  const narrow = narrowIntegerOf(type);
  if (narrow) {
    const integers = convert(value, { ...type, item: { kind: 'atomic', type: xsInteger } }, role);
    return integers.map((item) => box(narrow, narrow.parse(atomicToString(item as AtomicItem))));
  }
  const items = holdsRecords(type.item) ? value.map((item) => coerceToRecords(type.item, role, item)) : value;
  return convert(items, type, role);
}
