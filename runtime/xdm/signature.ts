import { fail } from '../base/error.ts';
import { isArray, type XdmArray } from './array.ts';
import { xsInteger } from './atomic-types.ts';
import { describeItem } from './atomize.ts';
import { FunctionItem, type Signature } from './function-item.ts';
import type { Item } from './item.ts';
import { isMap, type XdmMap } from './map.ts';
import { anySequenceType } from './subtyping.ts';

/** Any item that matches `function(*)`. */
export type Callable = FunctionItem | XdmMap | XdmArray;

const mapSignature: Signature = {
  parameters: [{ item: { kind: 'anyAtomic' }, occurrence: '1' }],
  result: anySequenceType,
};

const arraySignature: Signature = {
  parameters: [{ item: { kind: 'atomic', type: xsInteger }, occurrence: '1' }],
  result: anySequenceType,
};

function isCallable(item: Item): item is Callable {
  return item instanceof FunctionItem || isMap(item) || isArray(item);
}

export function signatureOf(item: Callable): Signature {
  return item instanceof FunctionItem ? item.signature : isMap(item) ? mapSignature : arraySignature;
}

export function describeFunction(item: Callable): string {
  if (!(item instanceof FunctionItem)) return describeItem(item);
  return item.name ? `${item.name}#${item.signature.parameters.length}` : 'an anonymous function';
}

/** Returns the item if it is a function of this arity. */
export function requireArity(item: Item, arity: number, role: string): Callable {
  if (isCallable(item) && signatureOf(item).parameters.length === arity) return item;
  const found = isCallable(item)
    ? `${describeFunction(item)} of arity ${signatureOf(item).parameters.length}`
    : describeItem(item);
  return fail('XPTY0004', `Expected a function of arity ${arity} for ${role}, but found ${found}.`);
}
