import type { AtomicType, UnionType } from './atomic.ts';
import { xsBoolean } from './boolean-type.ts';
import type { AtomicItem } from './item.ts';
import { xsInteger } from './numeric-types.ts';
import { xsString } from './string-types.ts';

export * from './binary-types.ts';
export * from './boolean-type.ts';
export * from './date-time-types.ts';
export * from './duration-types.ts';
export * from './integer-types.ts';
export * from './numeric-types.ts';
export * from './qname-types.ts';
export * from './string-types.ts';

export const xsError: UnionType = { name: 'xs:error', members: [] };

export function typeOf(item: AtomicItem): AtomicType {
  if (typeof item === 'object') return item.type;
  return typeof item === 'string' ? xsString : typeof item === 'boolean' ? xsBoolean : xsInteger;
}
