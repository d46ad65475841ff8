import { expect } from 'chai';
import * as map from '../../../runtime/functions/map.ts';
import { mapOf } from '../../../runtime/xdm/map.ts';
import { arrayWith, expectCode, functionOf, integersBelow, mapWith, xs } from '../samples.js';

const merge = (maps, duplicates) => map.mapMerge(maps, duplicates && mapWith({ duplicates }));

describe('map:merge', () => {
  for (const size of [0, 100]) {
    describe(`with ${size} more entries in the first map`, () => {
      const first = mapOf([['a', [1]], ...integersBelow(size).map((key) => [key, []])]);
      const maps = [first, mapWith({ b: 2, a: 3 }), mapWith({ a: 4, b: 5 })];
      const valuesFor = (policy) => ['a', 'b'].map((key) => map.mapGet(merge(maps, policy), key));

      it('keeps the first, the last or all values of a key', () => {
        expect(valuesFor()).to.deep.equal([[1], [2]]);
        expect(valuesFor('use-last')).to.deep.equal([[4], [5]]);
        expect(valuesFor('combine')).to.deep.equal([
          [1, 3, 4],
          [2, 5],
        ]);
        expect(first.get('a')).to.deep.equal([1]);
      });

      it('keeps the order of first appearance', () => {
        expect(map.mapKeys(merge(maps, 'use-last'))).to.deep.equal(['a', ...integersBelow(size), 'b']);
      });

      it('rejects duplicates on request', () =>
        expectCode('FOJS0003', () => merge(maps.slice(0, 2), 'reject')));
    });
  }

  it('checks its option', () => {
    expectCode('FOJS0005', () => merge([], 'retain'), 'the option "duplicates" of map:merge');
    expectCode('XPTY0004', () => merge([], 1));
  });

  it('grows an accumulator to 50,000 entries', () => {
    const result = integersBelow(50_000).reduce((all, key) => merge([all, map.mapEntry(key, [])]), merge([]));
    expect(map.mapSize(result)).to.equal(50_000);
  });
});

describe('other map functions', () => {
  it('tell an empty value from a missing key', () => {
    expect(['a', 'b'].map((key) => map.mapContains(mapWith({ a: [] }), key))).to.deep.equal([true, false]);
  });

  it('take the key of the new entry in map:put', () => {
    const key = xs('double', '1');
    expect(map.mapKeys(map.mapPut(map.mapEntry(1, []), key, []))).to.deep.equal([key]);
  });

  it('visit each entry in map:for-each', () => {
    const action = functionOf((key, value) => [...key, ...value]);
    expect(map.mapForEach(mapWith({ a: 1, b: [] }), action)).to.deep.equal(['a', 1, 'b']);
  });

  it('search depth first, at any depth, in map:find', () => {
    let nested = mapWith({ x: mapWith({ k: 1 }), k: 2 });
    for (let depth = 0; depth < 20_000; depth++) nested = mapWith({ x: arrayWith(nested) });
    expect(map.mapFind([nested, 'k', mapWith({ k: [] })], 'k').members).to.deep.equal([[1], [2], []]);
  });
});
