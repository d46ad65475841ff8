import type { AtomicType, UnionType } from './atomic.ts';
import type { AtomicItem } from './item.ts';
import { xsBoolean } from './types/boolean-type.ts';
import { xsInteger } from './types/numeric-types.ts';
import { xsString } from './types/string-types.ts';

export * from './types/binary-types.ts';
export * from './types/boolean-type.ts';
export * from './types/date-time-types.ts';
export * from './types/duration-types.ts';
export * from './types/integer-types.ts';
export * from './types/numeric-types.ts';
export * from './types/qname-types.ts';
export * from './types/string-types.ts';

export const xsError: UnionType = { name: 'xs:error', members: [] };

export function typeOf(item: AtomicItem): AtomicType {
  if (typeof item === 'object') return item.type;
  return typeof item === 'string' ? xsString : typeof item === 'boolean' ? xsBoolean : xsInteger;
}
