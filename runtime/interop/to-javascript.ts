import { detached } from '../base/bounded-cache.ts';
import type { XdmNode } from '../base/dom.ts';
import { fail } from '../base/error.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import type * as Public from '../context/public-values.ts';
import { isArray } from '../xdm/array.ts';
import { Atomic, isAtomic } from '../xdm/atomic.ts';
import type { Decimal } from '../xdm/decimal.ts';
import type { FunctionItem } from '../xdm/function-item.ts';
import { type AtomicItem, isNode, type Item, type Sequence } from '../xdm/item.ts';
import { isMap, type XdmMap } from '../xdm/map.ts';
import { QName } from '../xdm/qname.ts';
import type { Field, ItemType, SequenceType } from '../xdm/sequence-type.ts';
import { TypedValue } from '../xdm/typed-value.ts';
import type { fromJavaScript } from './from-javascript.ts';
import { withinQuery } from './within-query.ts';

/** How values cross between a query and JavaScript in one call. */
export interface Crossing {
  readonly typed?: boolean;
  /** The query, for the errors of the functions that it returns. */
  readonly file?: string;
  /**
   * Converts the arguments of those functions. It is handed in so that the bundle of a query that returns no
   * function holds no converter.
   */
  readonly convertArgument?: typeof fromJavaScript;
  /** The call whose documents a callback must leave as they are. */
  readonly context?: DynamicContext;
  /** In `transform`, gives the node that a callback may see. */
  readonly exportNode?: (node: XdmNode) => XdmNode;
}

/** Fills a map or array that has been made already, so that nesting needs no recursion. */
type Filling = () => void;

/** A sequence as an array, however long it is. */
export function itemsToJavaScript(sequence: Sequence, crossing: Crossing): Public.Item[] {
  return toJavaScript(sequence, { item: { kind: 'item' }, occurrence: '*' }, crossing) as Public.Item[];
}

/** The same for nodes and atomic values alone, which spares the bundle the rest. */
export function flatItemsToJavaScript(sequence: Sequence, crossing: Crossing): Public.Item[] {
  return arrayOf(sequence, crossing, (item) =>
    isAtomic(item) ? atomicOf(item, crossing) : (item as unknown as Public.XmlNode),
  );
}

function arrayOf(
  sequence: Sequence,
  { typed }: Crossing,
  convert: (item: Item) => Public.Item,
): Public.Item[] {
  const items = sequence.map(convert);
  if (typed) arrayOrigins.set(items, 'sequence');
  return items;
}

/** A sequence in the shape of its declared type: an array for `*` and `+`, or else its item or `null`. */
export function toJavaScript(sequence: Sequence, type: SequenceType, crossing: Crossing): Public.Value {
  const fillings: Filling[] = [];
  const value = valueOf(sequence, type, crossing, fillings);
  while (fillings.length > 0) fillings.pop()!();
  return value;
}

export function isPlural({ occurrence }: SequenceType): boolean {
  return occurrence === '*' || occurrence === '+';
}

function valueOf(
  sequence: Sequence,
  type: SequenceType | undefined,
  crossing: Crossing,
  fillings: Filling[],
): Public.Value {
  if (sequence.length < 2 && !(type && isPlural(type))) {
    return sequence.length === 0 ? null : itemOf(sequence[0], type?.item, crossing, fillings);
  }
  return arrayOf(sequence, crossing, (item) => itemOf(item, type?.item, crossing, fillings));
}

function itemOf(
  item: Item,
  type: ItemType | undefined,
  crossing: Crossing,
  fillings: Filling[],
): Public.Item {
  if (isAtomic(item)) return atomicOf(item, crossing);
  if (isNode(item)) return (crossing.exportNode?.(item) ?? item) as unknown as Public.XmlNode;
  if (isArray(item)) {
    const array: Public.Value[] = [];
    const memberType = type?.kind === 'array' ? type.member : undefined;
    if (crossing.typed) arrayOrigins.set(array, 'array');
    fillings.push(() => {
      for (const member of item.members) array.push(valueOf(member, memberType, crossing, fillings));
    });
    return array;
  }
  if (isMap(item)) {
    if (type?.kind === 'map' && type.fields) return objectOf(item, type.fields, crossing, fillings);
    const map = new Map<Public.MapKey, Public.Value>();
    const valueType = type?.kind === 'map' ? type.value : undefined;
    fillings.push(() => {
      for (const [key, value] of item.entries()) {
        // A decimal and a double can be different keys and yet the same JavaScript number.
        const plain = atomicOf(key, crossing);
        map.set(
          map.has(plain) ? atomicOf(key, { typed: true }) : plain,
          valueOf(value, valueType, crossing, fillings),
        );
      }
    });
    return map;
  }
  return functionOf(item, crossing);
}

/** A record nests no deeper than its type. Only declared types lead here, so `Item` does not list plain objects. */
function objectOf(
  record: XdmMap,
  fields: readonly Field[],
  crossing: Crossing,
  fillings: Filling[],
): Public.Item {
  const object: Record<string, Public.Value> = {};
  for (const { name, type } of fields) {
    const entry = record.entryAt(name);
    if (!entry) continue;
    const value = valueOf(entry[1], type, crossing, fillings);
    // Assigning would set the prototype for `__proto__`, and fail for `toString` where the prototype is frozen.
    if (name in object)
      Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
    else object[name] = value;
  }
  return object as unknown as Public.Item;
}

/** The other payloads are numbers and bytes. */
function detachedAtomic(item: AtomicItem): AtomicItem {
  if (typeof item !== 'object') return typeof item === 'string' ? detached(item) : item;
  const { type, value } = item;
  if (typeof value === 'string') return new Atomic(type, detached(value));
  if (!(value instanceof QName)) return item;
  return new Atomic(
    type,
    new QName(detached(value.namespace), detached(value.local), detached(value.prefix)),
  );
}

function atomicOf(given: AtomicItem, { typed }: Crossing): Public.MapKey {
  const item = detachedAtomic(given);
  if (typed) return TypedValue.of(item);
  if (typeof item !== 'object') return item;
  // Exactly the strings, booleans and numbers have payloads that are primitives, apart from xs:decimal.
  if (typeof item.value !== 'object') return item.value;
  return item.type.family === 'decimal' ? (item.value as Decimal).toNumber() : TypedValue.of(item);
}

function functionOf(item: FunctionItem, crossing: Crossing): Public.FunctionValue {
  const { parameters, result, updating } = item.signature;
  const { file, convertArgument } = crossing;
  const exported: Public.FunctionValue = (...args) =>
    withinQuery(file, () => {
      if (updating) fail('XUDY0038', 'Only a query can invoke an updating function.');
      if (!convertArgument) return fail('XPTY0004', 'Only a query can call this function.');
      const converted = parameters.map((type, index) =>
        convertArgument(args[index], type, `argument ${index + 1} of ${item.name ?? 'a function'}`, crossing),
      );
      return toJavaScript(item.call(...converted), result, crossing);
    });
  functionOrigins.set(exported, item);
  return exported;
}

/** The items behind the JavaScript functions that queries have returned. */
export const functionOrigins = /* @__PURE__ */ new WeakMap<object, FunctionItem>();

/** What each JavaScript array that was returned under `options.typed` stands for, which its shape cannot say. */
export const arrayOrigins = /* @__PURE__ */ new WeakMap<object, 'array' | 'sequence'>();
