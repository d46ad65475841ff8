import { coerceFunction } from '../values/conversion.ts';
import type { FunctionItem } from '../values/function-item.ts';
import type { Integer, Item } from '../values/item.ts';
import { failMismatch, matchesItemType } from '../values/matching.ts';
import type { QName } from '../values/qname.ts';
import type { FunctionTest } from '../values/sequence-type.ts';

/** Function conversion to a function test. Only one with a signature coerces (XQuery 3.1.5.3). */
export function convertFunction(item: Item, test: FunctionTest, role: string): Item {
  if (test.parameters) return coerceFunction(item, test, role);
  return matchesItemType(item, test)
    ? item
    : failMismatch([item], { item: test, occurrence: '1' }, 'XPTY0004', role);
}

export function findFunction(
  functions: readonly FunctionItem[],
  name: QName,
  arity: Integer,
): FunctionItem | null {
  return (
    functions.find((each) => each.signature.parameters.length === arity && each.name?.equals(name)) ?? null
  );
}
