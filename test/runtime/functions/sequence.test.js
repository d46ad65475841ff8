import { expect } from 'chai';
import { fnTrace } from '../../../runtime/functions/diagnostic.ts';
import { fnDistinctValues, fnIndexOf } from '../../../runtime/functions/deep-equal.ts';
import * as fn from '../../../runtime/functions/sequence.ts';
import { arrayWith, elementOf, expectCode, xs } from '../samples.js';

const letters = ['a', 'b', 'c'];
const nan = xs('double', 'NaN');

describe('functions on sequences', () => {
  it('take the empty sequence', () => {
    expect([fn.fnString(null), fn.fnHead([]), fn.fnTail([]), fn.fnData([])]).to.deep.equal([
      '',
      null,
      [],
      [],
    ]);
    expect([fn.fnEmpty([]), fn.fnExists([]), fn.fnBoolean([]), fn.fnNot([])]).to.deep.equal([
      true,
      false,
      false,
      true,
    ]);
  });

  it('take items that JavaScript counts as false', () => {
    expect([fn.fnHead([0]), fn.fnZeroOrOne(['']), fn.fnString(false), fn.fnCount([false])]).to.deep.equal([
      0,
      '',
      'false',
      1,
    ]);
  });

  it('insert at the nearest end for a position out of bounds', () => {
    const results = [-1, 2, 2n ** 64n].map((position) =>
      fn.fnInsertBefore(letters, position, ['-']).join(''),
    );
    expect(results).to.deep.equal(['-abc', 'a-bc', 'abc-']);
  });

  it('remove nothing at a position out of bounds', () => {
    expect([0, 2, 4].map((position) => fn.fnRemove(letters, position).join(''))).to.deep.equal([
      'abc',
      'ac',
      'abc',
    ]);
  });

  it('leave their argument as it was', () => {
    expect([fn.fnReverse(letters), fn.fnUnordered(letters)]).to.deep.equal([
      ['c', 'b', 'a'],
      ['a', 'b', 'c'],
    ]);
  });

  it('round the bounds of a subsequence', () => {
    const bounds = [[1.5, 1.4], [0, 2], [-Infinity], [-Infinity, Infinity], [NaN], [2, -1], [2, Infinity]];
    const results = bounds.map((pair) => fn.fnSubsequence(letters, ...pair).join(''));
    expect(results).to.deep.equal(['b', 'a', 'abc', '', '', '', 'bc']);
  });

  it('check cardinality', () => {
    expectCode('FORG0003', () => fn.fnZeroOrOne(letters));
    expectCode('FORG0004', () => fn.fnOneOrMore([]));
    expectCode('FORG0005', () => fn.fnExactlyOne([]));
  });
});

describe('functions on equal values', () => {
  it('keep the first of each in fn:distinct-values', () => {
    expect(fnDistinctValues([1, '1', 1, true])).to.deep.equal([1, '1', true]);
    const mixed = [nan, 1, xs('float', 'NaN'), xs('double', '1'), 'a', xs('untypedAtomic', 'a')];
    expect(fnDistinctValues(mixed)).to.deep.equal([nan, 1, 'a']);
  });

  it('pass over other types and NaN in fn:index-of', () => {
    const items = [1, '1', xs('double', '1'), nan];
    expect([fnIndexOf(items, 1), fnIndexOf(items, nan)]).to.deep.equal([[1, 3], []]);
  });
});

describe('fn:trace', () => {
  it("hands JavaScript values to the caller's logger, and returns its argument", () => {
    const calls = [];
    const value = [xs('double', '1.5'), arrayWith('a')];
    expect(fnTrace({ options: { trace: (...args) => calls.push(args) } }, value, 'label')).to.equal(value);
    expect(calls).to.deep.equal([[[1.5, ['a']], 'label']]);
  });

  it('writes to the console where there is no logger', () => {
    const { error } = console;
    const lines = [];
    console.error = (line) => lines.push(line);
    try {
      fnTrace({ options: {} }, [1, elementOf('<a/>')], 'found:');
      fnTrace({ options: {} }, ['text']);
    } finally {
      console.error = error;
    }
    expect(lines).to.deep.equal(['found: (1, element(a))', 'text']);
  });
});
