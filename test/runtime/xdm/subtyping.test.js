import { expect } from 'chai';
import { arrayAppend } from '../../../runtime/functions/array.ts';
import { mapPut } from '../../../runtime/functions/map.ts';
import { xsError, xsNumeric } from '../../../runtime/xdm/atomic-types.ts';
import { matchesItemType, matchesSequenceType } from '../../../runtime/xdm/matching.ts';
import { isSubtype } from '../../../runtime/xdm/subtyping.ts';
import { sequenceTypeToString } from '../../../runtime/xdm/type-names.ts';
import {
  anyItems,
  arrayWith,
  elementOf,
  functionOf,
  functionTest,
  integersBelow,
  mapWith,
  sequenceType as type,
  xs,
} from '../samples.js';

const integer = type('integer');
const string = type('string');
const anyAtomic = type({ kind: 'anyAtomic' });
const numeric = type({ kind: 'union', type: xsNumeric });
const error = { kind: 'union', type: xsError };
const empty = type({ kind: 'item' }, '0');
const node = (nodeKind, test) => type({ kind: 'node', nodeKind, ...test });
const map = (key, value) => type({ kind: 'map', key: key?.item, value });
const array = (member) => type({ kind: 'array', member });
const func = (...parts) => type(functionTest(...parts));
const named = { namespace: 'urn:a', local: 'a' };

describe('subtyping', () => {
  const properSubtypes = [
    [integer, type('integer', '?')],
    [type('integer', '+'), type('decimal', '*')],
    [empty, type('string', '?')],
    [type(error), empty],
    [type(error, '*'), type('date', '?')],
    [integer, numeric],
    [numeric, anyAtomic],
    [anyAtomic, anyItems],
    [node('namespace'), node()],
    [node('element', named), node('element')],
    [node('document', { documentElement: node('element', named).item }), node('document')],
    [node('element', { annotation: 'xs:untyped' }), node('element', { annotation: 'xs:anyType' })],
    [node('element', { annotation: 'xs:anyType' }), node('element')],
    [node('element', { annotation: 'xs:int' }), node('element', { annotation: 'xs:int', nillable: true })],
    [
      node('attribute', { annotation: 'xs:int', annotationBases: ['xs:anyAtomicType'] }),
      node('attribute', { annotation: 'xs:anyAtomicType' }),
    ],
    [func([anyAtomic], integer), func([string], numeric)],
    [func([], integer), func()],
    [func(), func(undefined, undefined, 'allowed')],
    [func([], empty, 'required'), func([], empty, 'allowed')],
    [map(integer, string), map(numeric, anyItems)],
    [map(integer, string), func([anyAtomic], type('string', '?'))],
    [map(), func([string], anyItems)],
    [array(integer), array()],
    [array(string), func([type('byte')], string)],
  ];
  for (const [a, b] of properSubtypes) {
    it(`puts ${sequenceTypeToString(a)} below ${sequenceTypeToString(b)}`, () => {
      expect([isSubtype(a, b), isSubtype(b, a)]).to.deep.equal([true, false]);
    });
  }

  const unrelated = [
    [type('integer', '?'), type('integer', '+')],
    [map(integer, string), func([anyAtomic], string)],
    [array(), func([type('decimal')], anyItems)],
    [array(), func(undefined, undefined, 'required')],
    [func([], string), func([string], string)],
  ];
  for (const [a, b] of unrelated) {
    it(`does not relate ${sequenceTypeToString(a)} and ${sequenceTypeToString(b)}`, () => {
      expect([isSubtype(a, b), isSubtype(b, a)]).to.deep.equal([false, false]);
    });
  }
});

describe('sequence type matching', () => {
  const cases = [
    [[1, xs('byte', '1')], type('decimal', '+'), type('decimal', '?')],
    [[], empty, type('string', '+')],
    [[xs('float', '1')], numeric, type('double')],
    [[elementOf('<a xmlns="urn:a"/>')], node('element', named), anyAtomic],
    [[mapWith({ a: 1 })], map(string, integer), map(integer, integer)],
    [[mapWith({ a: 1 })], func([integer], type('integer', '?')), func([integer], integer)],
    [[mapWith({ a: [] })], func([string], empty), array()],
    [[arrayWith([1, 2])], array(type('integer', '+')), array(integer)],
    [[arrayWith(1)], func([integer], integer), func([integer], string)],
    [[functionOf(() => [], { updating: true })], func([], anyItems, 'required'), func()],
  ];
  for (const [sequence, matching, other] of cases) {
    it(`tells ${sequenceTypeToString(matching)} from ${sequenceTypeToString(other)}`, () => {
      expect(matchesSequenceType(sequence, matching)).to.equal(true);
      expect(matchesSequenceType(sequence, other)).to.equal(false);
    });
  }

  it('follows a map through 50,000 edits, and notices the one that breaks its type', () => {
    const { item } = map(integer, integer);
    let result = mapWith({});
    for (const key of integersBelow(50_000))
      if (matchesItemType(result, item)) result = mapPut(result, key, [key]);
    expect(result.size).to.equal(50_000);
    expect(matchesItemType(mapPut(result, 'a', [1]), item)).to.equal(false);
    expect(matchesItemType(mapPut(result, 1, ['a']), item)).to.equal(false);
  });

  it('follows an array likewise', () => {
    const { item } = array(integer);
    let result = arrayWith();
    for (const member of integersBelow(50_000))
      if (matchesItemType(result, item)) result = arrayAppend(result, [member]);
    expect(result.size).to.equal(50_000);
    expect(matchesItemType(arrayAppend(result, []), item)).to.equal(false);
  });
});
