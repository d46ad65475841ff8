import { fail } from '../base/error.ts';
import { isArray, type XdmArray } from './array.ts';
import { typeOf } from './atomic-types.ts';
import { isAtomic } from './atomic.ts';
import { describeItem, describeSequence } from './atomize.ts';
import { FunctionItem } from './function-item.ts';
import { type AtomicItem, isNode, type Item, type Sequence } from './item.ts';
import { isMap, type XdmMap } from './map.ts';
import { matchesNodeTest } from './node-test.ts';
import type { Field, FunctionTest, ItemType, Occurrence, SequenceType } from './sequence-type.ts';
import { allowsEmpty, allowsMany, isAtomicSubtype, isItemSubtype } from './subtyping.ts';
import { sequenceTypeToString } from './type-names.ts';

/**
 * A type that a map or array has been found to match. An edit hands it on if it admits the new content,
 * so a fold with a typed accumulator does not check every entry at every step.
 */
export interface KnownType {
  readonly type: ItemType;
  admits(value: Sequence, key?: AtomicItem): boolean;
}

/** XQuery 2.5.5. */
export function matchesSequenceType(sequence: Sequence, { item: type, occurrence }: SequenceType): boolean {
  if (!matchesOccurrence(sequence.length, occurrence)) return false;
  return type.kind === 'item' || sequence.every((item) => matchesItemType(item, type));
}

export function matchesOccurrence(length: number, occurrence: Occurrence): boolean {
  return length === 1 ? occurrence !== '0' : length === 0 ? allowsEmpty(occurrence) : allowsMany(occurrence);
}

export function matchesItemType(item: Item, type: ItemType): boolean {
  switch (type.kind) {
    case 'item':
      return true;
    case 'anyAtomic':
      return isAtomic(item);
    case 'atomic':
    case 'union':
      return isAtomic(item) && isAtomicSubtype(typeOf(item), type);
    case 'node':
      return isNode(item) && matchesNodeTest(item, type);
    case 'function':
      return matchesFunctionTest(item, type);
    case 'map':
      if (type.fields) return isMap(item) && matchesFields(item, type.fields);
      return isMap(item) && (!type.value || matchesContent(item, type, type.value, type.key));
    case 'array':
      return isArray(item) && (!type.member || matchesContent(item, type, type.member));
  }
}

function matchesFields(map: XdmMap, fields: readonly Field[]): boolean {
  let found = 0;
  for (const { name, type, optional } of fields) {
    const entry = map.entryAt(name);
    if (entry ? !matchesSequenceType(entry[1], type) : !optional) return false;
    if (entry) found++;
  }
  return found === map.size;
}

function matchesContent(
  item: XdmMap | XdmArray,
  type: ItemType,
  valueType: SequenceType,
  keyType?: ItemType,
): boolean {
  if (item.knownType && isItemSubtype(item.knownType.type, type)) return true;
  const admits = (value: Sequence, key?: AtomicItem): boolean =>
    matchesSequenceType(value, valueType) && (!keyType || matchesItemType(key!, keyType));
  if (isMap(item)) {
    for (const [key, value] of item.entries()) if (!admits(value, key)) return false;
  } else if (!item.members.every((member) => admits(member))) return false;
  item.knownType = { type, admits };
  return true;
}

function matchesFunctionTest(item: Item, test: FunctionTest): boolean {
  if (item instanceof FunctionItem) {
    const { parameters, result, updating } = item.signature;
    return isItemSubtype(
      { kind: 'function', parameters, result, updating: updating ? 'required' : undefined },
      test,
    );
  }
  // A map or array fits if one with the test's own result type would, and its content has that type.
  const { result } = test;
  const type: ItemType = isMap(item)
    ? { kind: 'map', key: { kind: 'anyAtomic' }, value: result }
    : { kind: 'array', member: result };
  return isItemSubtype(type, test) && matchesItemType(item, type);
}

/** Returns the sequence if it matches the type: for `treat as` and for the declared type of a variable. */
export function requireType(sequence: Sequence, type: SequenceType, code: string, role: string): Sequence {
  return matchesSequenceType(sequence, type) ? sequence : failMismatch(sequence, type, code, role);
}

/** An item that is not of a type, for a message. For a record type, "a map" would not tell why. */
export function describeMisfit(item: Item, type: ItemType): string {
  if (type.kind !== 'map' || !type.fields || !isMap(item)) return describeItem(item);
  for (const { name, type: wanted, optional } of type.fields) {
    const value = item.entryAt(name)?.[1];
    if (!value && !optional) return `a map without the field "${name}"`;
    if (value && !matchesSequenceType(value, wanted))
      return `a map whose field "${name}" is ${describeSequence(value)}`;
  }
  return 'a map with other fields as well';
}

export function failMismatch(sequence: Sequence, type: SequenceType, code: string, role: string): never {
  const culprit = matchesOccurrence(sequence.length, type.occurrence)
    ? sequence.find((item) => !matchesItemType(item, type.item))
    : undefined;
  const found = culprit === undefined ? describeSequence(sequence) : describeMisfit(culprit, type.item);
  return fail(code, `Expected ${sequenceTypeToString(type)} for ${role}, but found ${found}.`);
}
