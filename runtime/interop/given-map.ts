import type { MapKey } from '../xdm/map-key.ts';
import { type MapEntry, mapOf, XdmMap } from '../xdm/map.ts';
import { matchesSequenceType } from '../xdm/matching.ts';
import type { ItemType } from '../xdm/sequence-type.ts';

type Source = Map<unknown, unknown> | Record<string, unknown>;
export type ConvertEntry = (key: unknown, value: unknown) => MapEntry;

/** What the first call found of a large table: the declared type of its keys, and how many keys a `Map` had then. */
const checked = /* @__PURE__ */ new WeakMap<
  object,
  { keyType: string | undefined; size: number | undefined }
>();

/** With this many values in it, a table is worth not converting again. */
const largeTable = 256;

function keyTypeOf(type: ItemType | undefined): string | undefined {
  return type?.kind === 'map' && type.key && 'type' in type.key ? type.key.type.name : undefined;
}

function entriesOf(source: Source, isMap: boolean): Iterable<readonly [unknown, unknown]> {
  return isMap ? (source as Map<unknown, unknown>) : Object.entries(source);
}

/**
 * A caller's `Map` or object. The first call converts all of it, and so finds any value that XQuery lacks. If it was
 * large, later calls convert an entry when the query asks for it.
 */
export function givenMap(
  source: Source,
  isMap: boolean,
  type: ItemType | undefined,
  convert: ConvertEntry,
  countValues: () => number,
  mayBeLazy: boolean,
): XdmMap {
  const keyType = keyTypeOf(type);
  if (mayBeLazy && checked.has(source) && checked.get(source)!.keyType === keyType)
    return new LazyMap(source, isMap, type, convert);
  const before = countValues();
  const map = convertWhole(source, isMap, convert);
  if (countValues() - before >= largeTable) noteIfPlain(source, isMap, keyType, map);
  return map;
}

function convertWhole(source: Source, isMap: boolean, convert: ConvertEntry): XdmMap {
  return mapOf(Array.from(entriesOf(source, isMap), ([key, value]) => convert(key, value)));
}

/** An entry can be found without the others only if each key stands for itself, as a string does and a `Date` does not. */
function noteIfPlain(source: Source, isMap: boolean, keyType: string | undefined, map: XdmMap): void {
  checked.delete(source);
  for (const [key] of entriesOf(source, isMap)) if (!map.entryAt(key as MapKey)) return;
  checked.set(source, { keyType, size: isMap ? map.size : undefined });
}

class LazyMap extends XdmMap {
  private readonly source: Source;
  private readonly isMap: boolean;
  private readonly keyType: string | undefined;
  private readonly convert: ConvertEntry;
  /** The entries that have been asked for, until all are converted. */
  private read: Map<unknown, MapEntry> | null = new Map();

  constructor(source: Source, isMap: boolean, type: ItemType | undefined, convert: ConvertEntry) {
    super(new Map());
    this.source = source;
    this.isMap = isMap;
    this.keyType = keyTypeOf(type);
    this.convert = convert;
    // Each entry is converted to the declared type, so nothing has to go through them all to check it.
    if (type?.kind === 'map' && type.value) {
      const { key: item = { kind: 'anyAtomic' }, value: values } = type;
      this.knownType = {
        type,
        admits: (value, key) =>
          matchesSequenceType(value, values) && matchesSequenceType([key!], { item, occurrence: '1' }),
      };
    }
  }

  override get size(): number {
    return this.isMap && this.read ? (this.source as Map<unknown, unknown>).size : this.toTable().size;
  }

  override entryAt(key: MapKey): MapEntry | undefined {
    const { source, read } = this;
    if (read === null) return this.table.get(key);
    if (read.has(key)) return read.get(key);
    const table = this.isMap ? (source as Map<unknown, unknown>) : null;
    if (
      table
        ? table.has(key)
        : typeof key === 'string' && Object.prototype.propertyIsEnumerable.call(source, key)
    )
      return read
        .set(
          key,
          this.convert(key, table ? table.get(key) : (source as Record<string, unknown>)[key as string]),
        )
        .get(key);
    // A key that was added since may not stand for itself.
    return table && table.size !== checked.get(source)?.size ? this.toTable().get(key) : undefined;
  }

  override toTable(): ReadonlyMap<MapKey, MapEntry> {
    const { source, isMap, read } = this;
    if (read === null) return this.table;
    const whole = convertWhole(source, isMap, (key, value) => read.get(key) ?? this.convert(key, value));
    noteIfPlain(source, isMap, this.keyType, whole);
    this.read = null;
    return (this.table = whole.toTable());
  }
}
