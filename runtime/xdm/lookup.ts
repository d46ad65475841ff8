import { fail } from '../base/error.ts';
import { arrayIndex, isArray } from './array.ts';
import { xsInteger } from './atomic-types.ts';
import { familyOf, unbox } from './atomic.ts';
import { describeItem } from './atomize.ts';
import type { AtomicItem, Integer, Item, Sequence } from './item.ts';
import { isMap } from './map.ts';
import { appendItems } from './sequence.ts';

/** `item?key` (XQuery 3.11.3). */
export function lookup(item: Item, key: AtomicItem): Sequence {
  if (isMap(item)) return item.get(key) ?? [];
  if (isArray(item)) return item.memberAt(arrayIndex(item, positionOf(key)));
  return failLookup(item);
}

/** `item?*`. */
export function lookupAll(item: Item): Item[] {
  const result: Item[] = [];
  if (isMap(item)) for (const [, value] of item.entries()) appendItems(result, value);
  else if (isArray(item)) for (const member of item.members) appendItems(result, member);
  else failLookup(item);
  return result;
}

function positionOf(key: AtomicItem): Integer {
  const family = familyOf(key);
  if (family === 'integer') return unbox(key) as Integer;
  if (family === 'untypedAtomic') return xsInteger.parse(unbox(key) as string);
  return fail('XPTY0004', `Expected xs:integer for a position in an array, but found ${describeItem(key)}.`);
}

function failLookup(item: Item): never {
  return fail('XPTY0004', `Expected a map or an array for a lookup, but found ${describeItem(item)}.`);
}
