import { fail } from '../base/error.ts';
import { isArray, XdmArray } from '../xdm/array.ts';
import { atomicToString } from '../xdm/atomic.ts';
import { EditedMap } from '../xdm/edited-map.ts';
import type { FunctionItem } from '../xdm/function-item.ts';
import type { AtomicItem, Item, Sequence } from '../xdm/item.ts';
import { type MapKey, mapKeyOf } from '../xdm/map-key.ts';
import { isMap, type MapEntry, mapOf, XdmMap } from '../xdm/map.ts';
import { appendItems } from '../xdm/sequence.ts';
import { OptionMap } from './option-map.ts';

const duplicatePolicies = ['use-first', 'use-last', 'use-any', 'combine', 'reject'] as const;
type DuplicatePolicy = (typeof duplicatePolicies)[number];

export function mapMerge(maps: readonly XdmMap[], options?: XdmMap): XdmMap {
  const policy = new OptionMap(options, 'map:merge').choice('duplicates', duplicatePolicies, 'FOJS0005');
  const total = maps.reduce((sum, map) => sum + map.size, 0);
  // Merging a few entries into an accumulator is a common way to write map:put.
  if (total > 32 && maps[0].size > total * 0.9) return mergeIntoFirst(maps, policy);
  return mergeIntoTable(maps, policy);
}

function mergeIntoFirst([first, ...others]: readonly XdmMap[], policy: DuplicatePolicy | undefined): XdmMap {
  let result = first;
  for (const [key, entry] of mergeIntoTable(others, policy).toTable()) {
    const earlier = first.entryAt(key);
    if (!earlier || policy === 'use-last') result = EditedMap.of(result, key, entry);
    else if (policy === 'combine')
      result = EditedMap.of(result, key, [earlier[0], earlier[1].concat(entry[1])]);
    else if (policy === 'reject') failDuplicate(entry);
  }
  return result;
}

function mergeIntoTable(maps: readonly XdmMap[], policy: DuplicatePolicy | undefined): XdmMap {
  const table = new Map<MapKey, MapEntry>();
  const combined = new Map<MapKey, Item[]>();
  for (const map of maps) {
    for (const [key, entry] of map.toTable()) {
      const earlier = table.get(key);
      if (!earlier || policy === 'use-last') table.set(key, entry);
      else if (policy === 'reject') failDuplicate(entry);
      else if (policy === 'combine') {
        let value = combined.get(key);
        if (!value) {
          combined.set(key, (value = earlier[1].slice()));
          table.set(key, [earlier[0], value]);
        }
        appendItems(value, entry[1]);
      }
    }
  }
  return new XdmMap(table);
}

function failDuplicate([key]: MapEntry): never {
  return fail('FOJS0003', `The key "${atomicToString(key)}" is in more than one of the maps to merge.`);
}

export function mapSize(map: XdmMap): number {
  return map.size;
}

export function mapKeys(map: XdmMap): AtomicItem[] {
  return Array.from(map.entries(), ([key]) => key);
}

export function mapContains(map: XdmMap, key: AtomicItem): boolean {
  return map.get(key) !== undefined;
}

export function mapGet(map: XdmMap, key: AtomicItem): Sequence {
  return map.get(key) ?? [];
}

export function mapFind(input: Sequence, key: AtomicItem): XdmArray {
  const wanted = mapKeyOf(key);
  const found: Sequence[] = [];
  const open: Iterator<Item>[] = [input.values()];

  function* search(map: XdmMap): Generator<Item> {
    const match = map.entryAt(wanted);
    for (const entry of map.entries()) {
      if (entry === match) found.push(entry[1]);
      yield* entry[1];
    }
  }

  while (open.length > 0) {
    const next = open[open.length - 1].next();
    if (next.done) open.pop();
    else if (isMap(next.value)) open.push(search(next.value));
    else if (isArray(next.value)) open.push(next.value.members.flat().values());
  }
  return new XdmArray(found);
}

export function mapPut(map: XdmMap, key: AtomicItem, value: Sequence): XdmMap {
  return EditedMap.of(map, mapKeyOf(key), [key, value]);
}

export function mapEntry(key: AtomicItem, value: Sequence): XdmMap {
  return mapOf([[key, value]]);
}

export function mapRemove(map: XdmMap, keys: readonly AtomicItem[]): XdmMap {
  return keys.reduce<XdmMap>((result, key) => EditedMap.of(result, mapKeyOf(key), undefined), map);
}

export function mapForEach(map: XdmMap, action: FunctionItem): Item[] {
  const result: Item[] = [];
  for (const [key, value] of map.entries()) appendItems(result, action.call([key], value));
  return result;
}

/** The item of a field that has at most one. */
export function fieldOf(record: XdmMap, key: AtomicItem): Item | null {
  return record.get(key)?.[0] ?? null;
}
