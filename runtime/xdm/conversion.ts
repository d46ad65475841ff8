import { fail, XQueryError } from '../base/error.ts';
import { arrayIndex } from './array.ts';
import { Atomic, type AtomicType, box, familyOf, isAtomic, unbox, type UnionType } from './atomic.ts';
import { atomize } from './atomize.ts';
import {
  FunctionItem,
  type Implementation,
  type Signature,
  type UpdateList,
  type UpdatingImplementation,
} from './function-item.ts';
import type { AtomicItem, Integer, Item, Sequence } from './item.ts';
import { isMap } from './map.ts';
import { failMismatch, matchesItemType, matchesOccurrence, requireType } from './matching.ts';
import { isNumeric, toDouble, toFloat } from './numeric.ts';
import type { FunctionTest, ItemType, SequenceType } from './sequence-type.ts';
import { type Callable, describeFunction, requireArity, signatureOf } from './signature.ts';
import { isSubtype } from './subtyping.ts';

/**
 * The function conversion rules (XQuery 3.1.5.2). The role is a noun phrase for messages, such as
 * `argument 1 of fn:sum`.
 */
export function convert(sequence: Sequence, type: SequenceType, role: string): Sequence {
  const { item: itemType, occurrence } = type;
  const { kind } = itemType;
  if (occurrence === '0') return requireType(sequence, type, 'XPTY0004', role);
  if (kind === 'atomic' || kind === 'union' || kind === 'anyAtomic') {
    const items = sequence.every(isAtomic) ? sequence : atomize(sequence);
    if (!matchesOccurrence(items.length, occurrence)) failMismatch(items, type, 'XPTY0004', role);
    if (items.every((item) => matchesItemType(item, itemType))) return items;
    return items.map((item) => convertAtomic(item, itemType, role));
  }
  if (kind === 'function' && itemType.parameters && matchesOccurrence(sequence.length, occurrence)) {
    return sequence.map((item) => coerceFunction(item, itemType, role));
  }
  return requireType(sequence, type, 'XPTY0004', role);
}

/** The function conversion rules for one atomized value. */
export function convertAtomic(item: AtomicItem, type: ItemType, role: string): AtomicItem {
  if (matchesItemType(item, type)) return item;
  const family = familyOf(item);
  if (family === 'untypedAtomic' && (type.kind === 'atomic' || type.kind === 'union')) {
    return castUntyped(unbox(item) as string, type.type, role);
  }
  if (type.kind === 'atomic') {
    const target = type.type;
    if (target.name === 'xs:double' && isNumeric(item)) return new Atomic(target, toDouble(item));
    if (target.name === 'xs:float' && (family === 'integer' || family === 'decimal')) {
      return new Atomic(target, toFloat(item));
    }
    if (target.name === 'xs:string' && family === 'anyURI') return unbox(item) as string;
  }
  return failMismatch([item], { item: type, occurrence: '1' }, 'XPTY0004', role);
}

function castUntyped(lexical: string, type: AtomicType | UnionType, role: string): AtomicItem {
  const members = 'members' in type ? type.members : [type];
  if (members.some(({ family }) => family === 'QName' || family === 'NOTATION')) {
    fail(
      'XPTY0117',
      `Expected ${type.name} for ${role}, but found the untyped "${lexical}", which has no namespaces.`,
    );
  }
  if (!('members' in type)) return box(type, type.parse(lexical));
  for (const member of members) {
    try {
      return box(member, member.parse(lexical));
    } catch (error) {
      if (!(error instanceof XQueryError)) throw error;
    }
  }
  return fail('FORG0001', `Expected ${type.name} for ${role}, but "${lexical}" cannot be cast to it.`);
}

/** Function coercion (XQuery 3.1.5.3), to a test that has parameters and a result. */
export function coerceFunction(item: Item, test: FunctionTest, role: string): FunctionItem {
  const parameters = test.parameters!;
  const result = test.result!;
  const callable = requireArity(item, parameters.length, role);
  const { updating } = signatureOf(callable);
  if (updating ? !test.updating : test.updating === 'required') {
    const expected = updating ? 'a simple' : 'an updating';
    fail('XPTY0004', `Expected ${expected} function for ${role}, but found ${describeFunction(callable)}.`);
  }
  const target = toFunctionItem(callable);
  const signature = { parameters, result, updating };
  // A function that is handed down a recursion would otherwise gain a wrapper at each level.
  if (isSameSignature(target.signature, signature)) return target;
  return new FunctionItem(target.name, signature, convertingCall(target, signature, role));
}

function isSameSignature(a: Signature, b: Signature): boolean {
  return (
    isSameType(a.result, b.result) &&
    a.parameters.every((type, index) => isSameType(type, b.parameters[index]))
  );
}

function isSameType(a: SequenceType, b: SequenceType): boolean {
  return a === b || (isSubtype(a, b) && isSubtype(b, a));
}

function convertingCall({ call }: FunctionItem, signature: Signature, role: string): Implementation {
  const { parameters, result, updating } = signature;
  const argumentRole = `an argument of the function given as ${role}`;
  const resultRole = `the result of the function given as ${role}`;
  const [first, second] = parameters;
  if (!updating && parameters.length === 1) {
    return (a) => convert(call(convert(a, first, argumentRole)), result, resultRole);
  }
  if (!updating && parameters.length === 2) {
    return (a, b) =>
      convert(call(convert(a, first, argumentRole), convert(b, second, argumentRole)), result, resultRole);
  }
  return (...args: (Sequence | UpdateList)[]) => {
    const converted = args.map((argument, index) =>
      index < parameters.length ? convert(argument as Sequence, parameters[index], argumentRole) : argument,
    );
    return convert((call as UpdatingImplementation)(...converted), result, resultRole);
  };
}

/** A map or an array as the function of one key that it is (XQuery 3.11.1.2, 3.11.2.2). */
export function toFunctionItem(item: Callable): FunctionItem {
  if (item instanceof FunctionItem) return item;
  return new FunctionItem(null, signatureOf(item), (key) => valueAtKey(item, key));
}

/** Calls a map or an array. */
export function valueAtKey(item: Exclude<Callable, FunctionItem>, argument: Sequence): Sequence {
  const [type] = signatureOf(item).parameters;
  if (isMap(item)) return item.get(convert(argument, type, 'the key of a map')[0] as AtomicItem) ?? [];
  const [position] = convert(argument, type, 'a position in an array');
  return item.memberAt(arrayIndex(item, unbox(position as AtomicItem) as Integer));
}
