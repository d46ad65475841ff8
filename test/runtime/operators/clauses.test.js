import { expect } from 'chai';
import { Groups } from '../../../runtime/operators/group-by.ts';
import { sortTuples } from '../../../runtime/operators/order-by.ts';
import { windowsOf } from '../../../runtime/operators/window.ts';
import { expectCode, integersBelow, xs } from '../samples.js';

const nan = xs('double', 'NaN');
const key = (text) => text.toLowerCase();
const caseBlind = { key, compare: (a, b) => key(a).localeCompare(key(b), 'en') };

describe('order by', () => {
  /** The original indexes of the keys, in sorted order. */
  const order = (keys, spec = {}) =>
    sortTuples(
      keys.map((key, index) => [key, index]),
      [spec],
    ).map(([, index]) => index);

  it('puts NaN between the empty sequence and the numbers', () => {
    const keys = [2, nan, null, 1];
    expect(order(keys)).to.deep.equal([2, 1, 3, 0]);
    expect(order(keys, { emptyGreatest: true })).to.deep.equal([3, 0, 1, 2]);
    expect(order(keys, { descending: true })).to.deep.equal([0, 3, 1, 2]);
  });

  it('keeps ties in order, also when descending', () => {
    const infinity = xs('double', 'INF');
    expect(order([1, infinity, 1, infinity], { descending: true })).to.deep.equal([1, 3, 0, 2]);
  });

  it('compares untyped values as strings, by code points or by a collation', () => {
    expect(order([xs('untypedAtomic', '9'), xs('anyURI', '10'), null, ''])).to.deep.equal([2, 3, 1, 0]);
    expect(order(['\u{10000}', '\ue000'])).to.deep.equal([1, 0]);
    expect(order(['B', 'a', 'b'], { collation: caseBlind })).to.deep.equal([1, 0, 2]);
  });

  it('compares numbers in their common type', () => {
    const close = [xs('decimal', '1.00000000000000000001'), 1];
    expect(order(close)).to.deep.equal([1, 0]);
    expect(order([...close, xs('double', '2')])).to.deep.equal([0, 1, 2]);
    expect(order([xs('float', '0.1'), xs('decimal', '0.1')])).to.deep.equal([0, 1]);
  });

  it('breaks ties by the next key', () => {
    const [early, late] = [xs('date', '2020-01-01'), xs('date', '2021-01-01')];
    const tuples = [
      [late, 1],
      [early, 1],
      [early, 2],
    ];
    expect(sortTuples(tuples, [{}, { descending: true }])).to.deep.equal([
      [early, 2],
      [early, 1],
      [late, 1],
    ]);
  });

  it('refuses keys without a common type', () => {
    expectCode('XPTY0004', () => order([nan, null, 'a']));
    expectCode('XPTY0004', () => order([xs('gYear', '2020'), xs('gYear', '2021')]));
  });
});

describe('group by', () => {
  function membersOf(collations, tuples) {
    const groups = new Groups(collations);
    tuples.forEach((keys, index) => groups.add([...keys, [index]]));
    return groups.groups.map(({ values }) => values[0]);
  }

  it('joins equal keys of different types, NaNs and empty keys', () => {
    const keys = [1, '1', null, nan, xs('double', '1'), xs('untypedAtomic', '1'), null, xs('float', 'NaN')];
    expect(
      membersOf(
        [undefined],
        keys.map((key) => [key]),
      ),
    ).to.deep.equal([
      [0, 4],
      [1, 5],
      [2, 6],
      [3, 7],
    ]);
  });

  it('uses every key with its own collation', () => {
    const tuples = [
      ['a', 'x'],
      ['A', 'X'],
      ['b', 'x'],
      ['A', 'x'],
    ];
    expect(membersOf([caseBlind, undefined], tuples)).to.deep.equal([[0, 3], [1], [2]]);
  });

  it('makes 50,000 groups of numbers that are close together', () => {
    expect(
      membersOf(
        [undefined],
        integersBelow(50_000).map((index) => [1e15 + index]),
      ),
    ).to.have.length(50_000);
  });
});

describe('windows', () => {
  const items = integersBelow(5);
  const always = () => true;
  const isThird = (start, index) => index - start === 2;
  const windows = (...args) => [...windowsOf(items, ...args)].map((window) => window.join('-'));

  it('tumble up to the next start where there is no end clause', () => {
    expect(windows(false, false, (index) => index % 2 === 1, null)).to.deep.equal(['1-2', '3-4']);
  });

  it('tumble without overlap', () => {
    expect(windows(false, false, always, isThird)).to.deep.equal(['0-2', '3-4']);
    expect(windows(false, true, always, isThird)).to.deep.equal(['0-2']);
  });

  it('slide over each start', () => {
    expect(windows(true, false, always, isThird)).to.deep.equal(['0-2', '1-3', '2-4', '3-4', '4-4']);
    expect(windows(true, true, always, isThird)).to.deep.equal(['0-2', '1-3', '2-4']);
  });
});
