import { fail } from '../base/error.ts';
import { functionNamespace } from '../base/standard-uris.ts';
import { xsString } from '../xdm/atomic-types.ts';
import { itemToString } from '../xdm/atomize.ts';
import { coerceFunction, convert } from '../xdm/conversion.ts';
import { FunctionItem } from '../xdm/function-item.ts';
import type { Integer, Item } from '../xdm/item.ts';
import { failMismatch, matchesItemType } from '../xdm/matching.ts';
import { QName } from '../xdm/qname.ts';
import type { FunctionTest, SequenceType } from '../xdm/sequence-type.ts';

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

const mostParameters = 1_000_000;

export function isConcat({ namespace, local }: QName): boolean {
  return local === 'concat' && namespace === functionNamespace;
}

/** `fn:concat` in any arity, if that is the name. */
export function findConcat(name: QName, arity: Integer): FunctionItem | null {
  if (!isConcat(name) || arity < 2) return null;
  if (arity > mostParameters) fail('FOAR0002', `No function takes more than ${mostParameters} arguments.`);
  const type: SequenceType = { item: { kind: 'anyAtomic' }, occurrence: '?' };
  const parameters = new Array<SequenceType>(Number(arity)).fill(type);
  const result: SequenceType = { item: { kind: 'atomic', type: xsString }, occurrence: '1' };
  return new FunctionItem(new QName(name.namespace, name.local, 'fn'), { parameters, result }, (...args) => [
    args
      .flatMap((arg) => convert(arg, type, 'an argument of fn:concat()'))
      .map(itemToString)
      .join(''),
  ]);
}
