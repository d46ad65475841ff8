import * as exported from './atomic-types.ts';
import type { AtomicType } from './atomic.ts';

let typesByName: Map<string, AtomicType> | undefined;

/** The concrete built-in atomic type with this local name. Calling it keeps every type in a bundle. */
export function builtinAtomicType(local: string): AtomicType | undefined {
  typesByName ??= new Map(builtinAtomicTypes().map((type) => [type.name, type]));
  return typesByName.get(`xs:${local}`);
}

export function builtinAtomicTypes(): AtomicType[] {
  return Object.values(exported).filter((value) => 'family' in value);
}
