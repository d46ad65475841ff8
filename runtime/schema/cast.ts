// Casts to the simple types of a schema (Functions 19.3).

import { fail, XQueryError } from '../base/error.ts';
import { atomicToString, familyOf, type PrefixResolver, typeNameOf } from '../xdm/atomic.ts';
import { castAtomic } from '../xdm/cast.ts';
import type { AtomicItem } from '../xdm/item.ts';
import type { Schema } from './schema.ts';
import { Refusal, type SimpleType } from './simple-type.ts';
import { itemsOf } from './value-space.ts';
import { nameOfType } from './wording.ts';

/** Casts to an atomic type, a union or a list. Only a list, or a union with one, gives other than one item. */
export function castToSchemaType(
  item: AtomicItem,
  schema: Schema,
  typeName: string,
  resolvePrefix?: PrefixResolver,
): AtomicItem[] {
  const type = schema.type(typeName) as SimpleType;
  if (type.atomicType) return [castAtomic(item, type.atomicType, resolvePrefix)];
  const family = familyOf(item);
  if (family === 'string' || family === 'untypedAtomic') {
    return itemsOf(type.parse(atomicToString(item), resolvePrefix));
  }
  const { unionType } = type;
  if (!unionType)
    fail('XPTY0004', `a value of type ${typeNameOf(item)} cannot be cast to the list ${nameOfType(type)}`);
  const result = castAtomic(item, unionType, resolvePrefix);
  const text = atomicToString(result);
  const checked = type.checkFacets(result, text);
  return checked instanceof Refusal ? fail('FORG0001', checked.describe(text, type)) : [result];
}

export function isCastableToSchemaType(
  item: AtomicItem,
  schema: Schema,
  typeName: string,
  resolvePrefix?: PrefixResolver,
): boolean {
  try {
    castToSchemaType(item, schema, typeName, resolvePrefix);
    return true;
  } catch (error) {
    if (error instanceof XQueryError) return false;
    throw error;
  }
}
