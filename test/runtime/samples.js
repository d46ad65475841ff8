// Short ways to write the items and types that tests of the runtime pass to it.

import { expect } from 'chai';
import { parseXmlDocument } from 'slimdom';
import { XdmArray } from '../../runtime/xdm/array.ts';
import { box } from '../../runtime/xdm/atomic.ts';
import { builtinAtomicType } from '../../runtime/xdm/builtin-types.ts';
import { FunctionItem } from '../../runtime/xdm/function-item.ts';
import { mapOf } from '../../runtime/xdm/map.ts';

/** `xs('date', '2020-01-01')`. */
export function xs(local, lexical) {
  const type = builtinAtomicType(local);
  return box(
    type,
    type.parse(lexical, (prefix) => `urn:${prefix}`),
  );
}

/** Each member is an item or a sequence. */
export const arrayWith = (...members) => new XdmArray(members.map((member) => [member].flat()));

export const mapWith = (record) => mapOf(Object.entries(record).map(([key, value]) => [key, [value].flat()]));

export const elementOf = (xml) => parseXmlDocument(xml).documentElement;

export const integersBelow = (length) => Array.from({ length }, (_, index) => index);

/** The item type is an object, or the local name of an atomic type. */
export function sequenceType(item, occurrence = '1') {
  return {
    item: typeof item === 'string' ? { kind: 'atomic', type: builtinAtomicType(item) } : item,
    occurrence,
  };
}

export const anyItems = sequenceType({ kind: 'item' }, '*');

export const functionTest = (parameters, result, updating) => ({
  kind: 'function',
  parameters,
  result,
  updating,
});

/** A function without declared types. */
export function functionOf(call, signature = {}) {
  const parameters = Array(call.length).fill(anyItems);
  return new FunctionItem(null, { parameters, result: anyItems, ...signature }, call);
}

export function expectCode(code, action, message) {
  expect(action).to.throw(Error, message).with.property('code', code);
}
