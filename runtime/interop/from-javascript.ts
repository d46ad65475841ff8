import { fail } from '../base/error.ts';
import {
  dismissPromises,
  failGiven,
  isBytes,
  isDomNode,
  requireDataModelNode,
  synchronous,
  tagOf,
} from '../base/given-value.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { XdmArray } from '../xdm/array.ts';
import { convert } from '../xdm/conversion.ts';
import { FunctionItem, type Signature } from '../xdm/function-item.ts';
import type { AtomicItem, Item, Sequence } from '../xdm/item.ts';
import { type MapEntry, mapOf } from '../xdm/map.ts';
import { failMissingField, fieldRole, inField, isOmissible } from '../xdm/records.ts';
import type { Field, ItemType, SequenceType } from '../xdm/sequence-type.ts';
import { allowsEmpty, anySequenceType } from '../xdm/subtyping.ts';
import { TypedValue } from '../xdm/typed-value.ts';
import {
  bytesFromJavaScript,
  dateFromJavaScript,
  numberFromJavaScript,
  stringFromJavaScript,
} from './atomic-from-javascript.ts';
import { convertedNodes, withoutEdits } from './callers-documents.ts';
import { givenMap, type ConvertEntry } from './given-map.ts';
import { arrayOrigins, functionOrigins, isPlural, toJavaScript, type Crossing } from './to-javascript.ts';

export type Callback = (...args: unknown[]) => unknown;

const keyType: SequenceType = { item: { kind: 'anyAtomic' }, occurrence: '1' };

/**
 * Converts a caller's value to a declared type and checks it. The role is a noun phrase for messages, such
 * as `the variable $id`.
 */
export function fromJavaScript(
  value: unknown,
  type: SequenceType,
  role: string,
  crossing: Crossing,
): Sequence {
  return new Conversion(role, crossing, crossing.context).sequence(value, type);
}

/** Calls a JavaScript function with arguments that have their declared types. */
export function callJavaScript(
  callback: Callback,
  args: readonly Sequence[],
  { parameters }: Signature,
  name: string,
  { typed, file, exportNode, context }: Crossing,
): unknown {
  const crossing = { typed, file, exportNode, context, convertArgument: fromJavaScript };
  const given = parameters.map((type, index) =>
    toJavaScript(convert(args[index], type, `argument ${index + 1} of ${name}`), type, crossing),
  );
  return context ? withoutEdits(context, args, () => callback(...given)) : callback(...given);
}

/** Converts and checks what such a function has returned. */
export function resultFromJavaScript(
  returned: unknown,
  { result }: Signature,
  name: string,
  crossing: Crossing,
): Sequence {
  // A function that is called for its effect may return anything.
  if (result.occurrence === '0') return [];
  try {
    return new Conversion(`the result of ${name}`, crossing).sequence(returned, result);
  } catch (error) {
    dismissPromises(returned);
    throw error;
  }
}

class Conversion {
  private role: string;
  private readonly crossing: Crossing;
  /** The call whose variable or argument this is. */
  private readonly receiver?: DynamicContext;
  /** The containers that are being converted, to find one that holds itself. */
  private open?: Set<object>;
  private converted = 0;

  constructor(role: string, crossing: Crossing, receiver?: DynamicContext) {
    this.receiver = receiver;
    this.role = role;
    this.crossing = crossing;
  }

  /** There is no type for the content of a `map(*)`, an `array(*)` or an undeclared value. */
  sequence(value: unknown, type: SequenceType | undefined): Sequence {
    const items: Item[] = [];
    this.converted++;
    if (isList(value) && standsForSequence(value, type)) {
      for (const each of value) this.add(items, each, type?.item);
    } else this.add(items, value, type?.item);
    return type ? convert(items, type, this.role) : items;
  }

  private add(items: Item[], value: unknown, type: ItemType | undefined): void {
    if (value !== null && value !== undefined) items.push(this.item(value, type));
  }

  private item(value: NonNullable<unknown>, type: ItemType | undefined): Item {
    const { role } = this;
    if (typeof value === 'string') return stringFromJavaScript(value, type, role);
    if (typeof value === 'boolean') return value;
    if (typeof value === 'number' || typeof value === 'bigint')
      return numberFromJavaScript(value, type, role);
    if (typeof value === 'function')
      return functionOrigins.get(value) ?? this.function(value as Callback, type);
    if (value instanceof TypedValue) return TypedValue.itemOf(value);
    if (isDomNode(value)) {
      if (this.receiver) convertedNodes(this.receiver).push(value);
      return requireDataModelNode(value, role);
    }
    if (isBytes(value)) return bytesFromJavaScript(value, type);
    if (tagOf(value) === 'Date') return dateFromJavaScript(value as Date, type, role);
    const open = (this.open ??= new Set());
    if (open.has(value)) fail('XPTY0004', `The value given for ${role} contains itself.`);
    open.add(value);
    const container = isList(value) ? this.array(value, type) : this.map(value, type);
    open.delete(value);
    return container;
  }

  private array(list: Iterable<unknown>, type: ItemType | undefined): Item {
    const memberType = type?.kind === 'array' ? type.member : undefined;
    return new XdmArray(Array.from(list, (member) => this.sequence(member, memberType)));
  }

  private map(value: object, type: ItemType | undefined): Item {
    const isMap = tagOf(value) === 'Map';
    if (type?.kind === 'map' && type.fields) return this.record(value, isMap, type.fields);
    if (!isMap && !isPlainObject(value)) failGiven('a value that XQuery has', value, this.role);
    const declared = type?.kind === 'map' ? type : undefined;
    const keys: SequenceType = declared?.key ? { item: declared.key, occurrence: '1' } : keyType;
    const convertEntry: ConvertEntry = (key, entry) => [
      this.sequence(key, keys)[0] as AtomicItem,
      this.sequence(entry, declared?.value),
    ];
    // A typed result may hold on to the map after the call, when its caller is free to change it.
    return givenMap(
      value as Map<unknown, unknown>,
      isMap,
      type,
      convertEntry,
      () => this.converted,
      !this.crossing.typed,
    );
  }

  /** As TypeScript has it, any object with the fields will do, whatever else it has. */
  private record(source: object, isMap: boolean, fields: readonly Field[]): Item {
    const { role } = this;
    if (!isMap && tagOf(source) !== 'Object') failGiven('an object', source, role);
    const entries = fields.flatMap((field): MapEntry[] => {
      const { name, type, optional } = field;
      const value = isMap ? (source as Map<string, unknown>).get(name) : propertyOf(source, name);
      if (value === undefined && optional) return [];
      if (value === undefined && !allowsEmpty(type.occurrence)) failMissingField(name, role);
      this.role = fieldRole(name, role);
      const isOmitted = isOmissible(field);
      const wanted: SequenceType = isOmitted ? { ...type, occurrence: isPlural(type) ? '*' : '?' } : type;
      const items = inField(this.role, () => this.sequence(value, wanted));
      return isOmitted && items.length === 0 ? [] : [[name, items]];
    });
    this.role = role;
    return mapOf(entries);
  }

  private function(callback: Callback, type: ItemType | undefined): Item {
    const test = type?.kind === 'function' ? type : undefined;
    const signature: Signature = {
      parameters: test?.parameters ?? Array.from({ length: callback.length }, () => anySequenceType),
      result: test?.result ?? anySequenceType,
    };
    const name = `the function given for ${this.role}`;
    return new FunctionItem(null, signature, (...args) => {
      const returned = callJavaScript(callback, args, signature, name, this.crossing);
      return resultFromJavaScript(synchronous(returned, name), signature, name, this.crossing);
    });
  }
}

/** An array, a `NodeList`, a `Set`, a generator. A `<form>` or `<select>` is iterable too, but is a node. */
function isList(value: unknown): value is Iterable<unknown> {
  if (Array.isArray(value)) return true;
  if (typeof value !== 'object' || value === null || !(Symbol.iterator in value)) return false;
  return !isDomNode(value) && !isBytes(value) && tagOf(value) !== 'Map';
}

/** A list is an XQuery array where there is room for one item only, and an array would fit. */
function standsForSequence(list: object, type: SequenceType | undefined): boolean {
  const origin = arrayOrigins.get(list);
  if (origin) return origin === 'sequence';
  if (!type) return false;
  const { kind } = type.item;
  return (
    isPlural(type) || type.occurrence === '0' || (kind !== 'array' && kind !== 'item' && kind !== 'function')
  );
}

/** A getter of its class counts, but not what every object inherits. */
function propertyOf(source: object, name: string): unknown {
  return name in Object.prototype && !Object.hasOwn(source, name) ? undefined : Reflect.get(source, name);
}

function isPlainObject(value: object): boolean {
  const prototype: unknown = typeof value === 'object' && Object.getPrototypeOf(value);
  return prototype === null || (prototype !== false && Object.getPrototypeOf(prototype) === null);
}
