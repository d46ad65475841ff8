import type { Table } from './options.ts';

/** The entry of a `Map`, or the own property of a record, so that a name such as `constructor` finds nothing. */
export function tableEntry<Value>(table: Table<Value> | undefined, key: string): Value | undefined {
  if (table instanceof Map) return (table as Map<string, Value>).get(key);
  return table && Object.hasOwn(table, key) ? (table as Record<string, Value>)[key] : undefined;
}
