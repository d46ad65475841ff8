import { fail } from '../base/error.ts';
import { atomicToString } from './atomic.ts';
import { type AtomicItem, isNode, type Item, type Sequence } from './item.ts';
import { type MapKey, mapKeyOf } from './map-key.ts';
import type { KnownType } from './matching.ts';

export type MapEntry = readonly [key: AtomicItem, value: Sequence];

/** An immutable map, whose entries keep the order in which their keys were first added. */
export class XdmMap {
  declare knownType?: KnownType;
  protected table: ReadonlyMap<MapKey, MapEntry>;

  /** Each entry stands under the `mapKeyOf` its key. No one changes the table afterwards. */
  constructor(table: ReadonlyMap<MapKey, MapEntry>) {
    this.table = table;
  }

  get size(): number {
    return this.table.size;
  }

  /** The value of a key, or `undefined` where the map lacks it. */
  get(key: AtomicItem): Sequence | undefined {
    return this.entryAt(mapKeyOf(key))?.[1];
  }

  entryAt(key: MapKey): MapEntry | undefined {
    return this.table.get(key);
  }

  entries(): IterableIterator<MapEntry> {
    return this.toTable().values();
  }

  toTable(): ReadonlyMap<MapKey, MapEntry> {
    return this.table;
  }
}

/** Does not name the class, so that a bundle which makes no map can drop it. */
export function isMap(item: Item): item is XdmMap {
  return (item as XdmMap).entryAt !== undefined && !isNode(item);
}

/** The map constructor (XQuery 3.11.1.1). */
export function mapOf(entries: Iterable<MapEntry>): XdmMap {
  const table = new Map<MapKey, MapEntry>();
  for (const entry of entries) {
    const { size } = table;
    if (table.set(mapKeyOf(entry[0]), entry).size === size) {
      fail('XQDY0137', `The key "${atomicToString(entry[0])}" appears twice in a map.`);
    }
  }
  return new XdmMap(table);
}
