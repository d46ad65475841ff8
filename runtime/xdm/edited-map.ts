import { type HashTrie, trieGet, trieLeaves, trieWith } from './hash-trie.ts';
import type { MapKey } from './map-key.ts';
import { type MapEntry, XdmMap } from './map.ts';

interface Change {
  /** `undefined` where the key has been removed. */
  readonly entry: MapEntry | undefined;
  /** Orders the keys that come after those of the table; 0 for a key that keeps its place there. */
  readonly order: number;
}

/** Another map's table with changes laid over it, so that an edit takes logarithmic time. */
export class EditedMap extends XdmMap {
  private changes: HashTrie<Change>;
  private lastOrder = 0;
  private count: number;

  private constructor(source: XdmMap) {
    const edited = source instanceof EditedMap ? source : undefined;
    super(edited?.table ?? source.toTable());
    this.changes = edited?.changes;
    this.lastOrder = edited?.lastOrder ?? 0;
    this.count = source.size;
  }

  /** The map with this entry under the key, or without the key where there is no entry. */
  static of(source: XdmMap, key: MapKey, entry: MapEntry | undefined): XdmMap {
    const map = new EditedMap(source);
    const change = trieGet(map.changes, key);
    const isInTable = map.table.has(key);
    const isPresent = change ? change.entry !== undefined : isInTable;
    if (!isPresent && !entry) return source;
    const order = isPresent ? (change?.order ?? 0) : ++map.lastOrder;
    map.changes = trieWith(map.changes, key, entry || isInTable ? { entry, order } : undefined);
    map.count += entry ? (isPresent ? 0 : 1) : -1;
    const { knownType } = source;
    if (knownType && (!entry || knownType.admits(entry[1], entry[0]))) map.knownType = knownType;
    return map;
  }

  override get size(): number {
    return this.count;
  }

  override entryAt(key: MapKey): MapEntry | undefined {
    const change = trieGet(this.changes, key);
    return change ? change.entry : this.table.get(key);
  }

  override toTable(): ReadonlyMap<MapKey, MapEntry> {
    if (this.changes === undefined) return this.table;
    const table = new Map(this.table);
    for (const { key, value } of trieLeaves(this.changes).sort((a, b) => a.value.order - b.value.order)) {
      if (!value.entry || value.order > 0) table.delete(key);
      if (value.entry) table.set(key, value.entry);
    }
    this.changes = undefined;
    return (this.table = table);
  }
}
