// Functions 19.

import { fail, XQueryError } from '../base/error.ts';
import { splitOnWhitespace } from '../base/whitespace.ts';
import { typeOf } from './atomic-types.ts';
import {
  atomicToString,
  type AtomicType,
  box,
  derivesFrom,
  familyOf,
  invalidLexical,
  type Payload,
  type PrefixResolver,
  primitiveOf,
  typeNameOf,
  unbox,
  type UnionType,
} from './atomic.ts';
import type { Decimal } from './decimal.ts';
import { doubleToInteger, doubleToScientific, isDoubleLexical, shortestFloat } from './double.ts';
import type { AtomicItem } from './item.ts';
import { isNumeric, isNumericFamily, toDouble } from './numeric.ts';
import type { QName } from './qname.ts';

export function castAtomic(
  item: AtomicItem,
  type: AtomicType | UnionType,
  resolvePrefix?: PrefixResolver,
): AtomicItem {
  if ('members' in type) return castToUnion(item, type, resolvePrefix);
  return typeOf(item) === type ? item : box(type, castToPayload(item, type, resolvePrefix));
}

/** As `castAtomic`, for a caller that keeps the result unboxed. */
export function castToPayload<Value extends Payload>(
  item: AtomicItem,
  type: AtomicType<Value>,
  resolvePrefix?: PrefixResolver,
): Value {
  if (derivesFrom(typeOf(item), type) && familyOf(item) === type.family) return unbox(item) as Value;
  if (isText(item) || type.family === 'string' || type.family === 'untypedAtomic') {
    return type.parse(atomicToString(item), resolvePrefix);
  }
  const primitive = primitiveOf(type);
  const value = familyOf(item) === type.family ? unbox(item) : convertToPrimitive(item, primitive);
  if (value === undefined) forbiddenCast(item, type.name);
  if (type !== primitive) type.parse(canonicalForm(value, primitive), () => (value as QName).namespace);
  return value as Value;
}

function isText(item: AtomicItem): boolean {
  const family = familyOf(item);
  return family === 'string' || family === 'untypedAtomic';
}

function forbiddenCast(item: AtomicItem, target: string): never {
  return fail('XPTY0004', `a value of type ${typeNameOf(item)} cannot be cast to ${target}`);
}

/** Functions 19.1, between different families that are not text. */
function convertToPrimitive(item: AtomicItem, target: AtomicType): Payload | undefined {
  if (target.convert) return target.convert(item);
  const value = unbox(item);
  if (typeof value !== 'boolean' && !isNumeric(item)) return undefined;
  switch (target.family) {
    case 'double':
      return toDouble(item);
    case 'float':
      return Math.fround(toDouble(item));
    case 'integer':
      return typeof value === 'object' ? (value as Decimal).toInteger() : doubleToInteger(Number(value));
    case 'boolean':
      return typeof value === 'object' ? (value as Decimal).sign !== 0 : Boolean(value);
    default:
      return undefined;
  }
}

/** What a pattern facet is tested against (Functions 19.3.3). For numbers it is not the cast to xs:string. */
function canonicalForm(value: Payload, primitive: AtomicType): string {
  switch (primitive.family) {
    case 'double':
      return doubleToScientific(value as number);
    case 'float':
      return doubleToScientific(shortestFloat(value as number));
    case 'decimal':
      return (value as Decimal).scale === 0 ? `${value}.0` : `${value}`;
    default:
      return primitive.format(value);
  }
}

/** Functions 19.3.5. */
function castToUnion(item: AtomicItem, union: UnionType, resolvePrefix?: PrefixResolver): AtomicItem {
  const source = typeOf(item);
  if (!isText(item) && union.members.some((member) => derivesFrom(source, member))) return item;
  for (const member of union.members) {
    const result = tryCast(item, member, resolvePrefix);
    if (result !== undefined) return result;
  }
  return invalidLexical(atomicToString(item), union.name);
}

function tryCast(
  item: AtomicItem,
  type: AtomicType | UnionType,
  resolvePrefix?: PrefixResolver,
): AtomicItem | undefined {
  // Raising an error costs microseconds, and asking whether text is a number is common.
  const needsNumber = 'family' in type && isNumericFamily(type.family);
  if (needsNumber && isText(item) && !isDoubleLexical(atomicToString(item))) return undefined;
  try {
    return castAtomic(item, type, resolvePrefix);
  } catch (error) {
    if (error instanceof XQueryError) return undefined;
    throw error;
  }
}

export function isCastable(
  item: AtomicItem,
  type: AtomicType | UnionType,
  resolvePrefix?: PrefixResolver,
): boolean {
  return tryCast(item, type, resolvePrefix) !== undefined;
}

/** Functions 19.3.6. The three built-in list types have at least one item, which is the default. */
export function castToList(
  item: AtomicItem,
  itemType: AtomicType | UnionType,
  resolvePrefix?: PrefixResolver,
  minimumLength = 1,
): AtomicItem[] {
  const name = `list of ${itemType.name}`;
  if (!isText(item)) forbiddenCast(item, `a ${name}`);
  const lexical = atomicToString(item);
  const tokens = splitOnWhitespace(lexical);
  if (tokens.length < minimumLength) invalidLexical(lexical, name);
  return tokens.map((token) => castAtomic(token, itemType, resolvePrefix));
}

export function isCastableToList(
  item: AtomicItem,
  itemType: AtomicType | UnionType,
  resolvePrefix?: PrefixResolver,
  minimumLength = 1,
): boolean {
  if (!isText(item)) return false;
  const tokens = splitOnWhitespace(atomicToString(item));
  return (
    tokens.length >= minimumLength && tokens.every((token) => isCastable(token, itemType, resolvePrefix))
  );
}
