import { fail } from '../base/error.ts';
import { arrayIndex, flattenArrays, XdmArray } from '../xdm/array.ts';
import { atomize, effectiveBooleanValue } from '../xdm/atomize.ts';
import type { Collation } from '../xdm/collation.ts';
import { EditedArray } from '../xdm/edited-array.ts';
import type { FunctionItem } from '../xdm/function-item.ts';
import type { Integer, Item, Sequence } from '../xdm/item.ts';
import { appendItems } from '../xdm/sequence.ts';
import { sortByKeys } from './higher-order.ts';

export function arraySize(array: XdmArray): number {
  return array.size;
}

export function arrayGet(array: XdmArray, position: Integer): Sequence {
  return array.memberAt(arrayIndex(array, position));
}

export function arrayPut(array: XdmArray, position: Integer, member: Sequence): XdmArray {
  return EditedArray.withMember(array, arrayIndex(array, position), member);
}

export function arrayAppend(array: XdmArray, appendage: Sequence): XdmArray {
  return EditedArray.withMember(array, array.size, appendage);
}

export function arraySubarray(array: XdmArray, start: Integer, length?: Integer): XdmArray {
  const index = arrayIndex(array, start, array.size + 1);
  const available = array.size - index;
  length ??= available;
  if (length < 0) fail('FOAY0002', `The length ${length} of a subarray is negative.`);
  if (length > available) {
    fail(
      'FOAY0001',
      `An array of size ${array.size} does not have ${length} members from position ${start}.`,
    );
  }
  return EditedArray.slice(array, index, length as number);
}

export function arrayRemove(array: XdmArray, positions: readonly Integer[]): XdmArray {
  const removed = new Set(positions.map((position) => arrayIndex(array, position)));
  const last = array.size - 1;
  if (removed.size === 1 && removed.has(0)) return EditedArray.slice(array, 1, last);
  if (removed.size === 1 && removed.has(last)) return EditedArray.slice(array, 0, last);
  return new XdmArray(array.members.filter((_, index) => !removed.has(index)));
}

export function arrayInsertBefore(array: XdmArray, position: Integer, member: Sequence): XdmArray {
  const index = arrayIndex(array, position, array.size + 1);
  if (index === array.size) return arrayAppend(array, member);
  if (index === 0) return EditedArray.withMember(array, -1, member);
  const members = array.members.slice();
  members.splice(index, 0, member);
  return new XdmArray(members);
}

export function arrayHead(array: XdmArray): Sequence {
  return arrayGet(array, 1);
}

export function arrayTail(array: XdmArray): XdmArray {
  return arrayRemove(array, [1]);
}

export function arrayReverse(array: XdmArray): XdmArray {
  return new XdmArray(array.members.toReversed());
}

export function arrayJoin(arrays: readonly XdmArray[]): XdmArray {
  const total = arrays.reduce((sum, array) => sum + array.size, 0);
  const members: Sequence[] = [];
  // Joining a few members to an accumulator is a common way to write array:append.
  const appends = total > 32 && arrays[0].size > total * 0.9;
  for (const array of appends ? arrays.slice(1) : arrays) appendItems(members, array.members);
  return appends ? members.reduce(arrayAppend, arrays[0]) : new XdmArray(members);
}

export function arrayForEach(array: XdmArray, action: FunctionItem): XdmArray {
  return new XdmArray(array.members.map((member) => action.call(member)));
}

export function arrayFilter(array: XdmArray, test: FunctionItem): XdmArray {
  return new XdmArray(array.members.filter((member) => effectiveBooleanValue(test.call(member))));
}

export function arrayFoldLeft(array: XdmArray, zero: Sequence, step: FunctionItem): Sequence {
  return array.members.reduce((result, member) => step.call(result, member), zero);
}

export function arrayFoldRight(array: XdmArray, zero: Sequence, step: FunctionItem): Sequence {
  return array.members.reduceRight((result, member) => step.call(member, result), zero);
}

export function arrayForEachPair(first: XdmArray, second: XdmArray, action: FunctionItem): XdmArray {
  const length = Math.min(first.size, second.size);
  return new XdmArray(
    Array.from({ length }, (_, index) => action.call(first.memberAt(index), second.memberAt(index))),
  );
}

export function arraySort(array: XdmArray, collation?: Collation, key?: FunctionItem): XdmArray {
  const { members } = array;
  const keys = members.map((member) => atomize(key ? key.call(member) : member));
  return new XdmArray(sortByKeys(members, keys, collation));
}

export function arrayFlatten(input: Sequence): Item[] {
  return flattenArrays(input);
}
