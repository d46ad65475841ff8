import { expect } from 'chai';
import * as fn from '../../../runtime/functions/higher-order.ts';
import { fnRandomNumberGenerator } from '../../../runtime/functions/random.ts';
import { arrayWith, expectCode, functionOf, integersBelow, mapWith, xs } from '../samples.js';

const bracket = functionOf((a, b) => [`(${a}${b})`]);

describe('higher-order functions', () => {
  it('treat a map as a function of one argument without a name', () => {
    expect([fn.fnFunctionName(mapWith({})), fn.fnFunctionArity(mapWith({}))]).to.deep.equal([null, 1]);
  });

  it('map, filter and pair items', () => {
    expect(
      fn.fnForEach(
        [1, 2],
        functionOf(([item]) => [item, item]),
      ),
    ).to.deep.equal([1, 1, 2, 2]);
    expect(
      fn.fnFilter(
        [1, 2],
        functionOf(([item]) => [item > 1]),
      ),
    ).to.deep.equal([2]);
    expect(fn.fnForEachPair([1, 2], ['a'], bracket)).to.deep.equal(['(1a)']);
  });

  it('fold from either end', () => {
    expect(fn.fnFoldLeft([1, 2], [0], bracket)).to.deep.equal(['((01)2)']);
    expect(fn.fnFoldRight([1, 2], [0], bracket)).to.deep.equal(['(1(20))']);
  });

  it('apply a function to as many members as it has parameters', () => {
    expect(fn.fnApply(bracket, arrayWith(1, 2))).to.deep.equal(['(12)']);
    expectCode('FOAP0001', () => fn.fnApply(bracket, arrayWith(1)));
  });
});

describe('fn:sort', () => {
  const nan = xs('double', 'NaN');

  it('is stable', () => {
    expect(
      fn.fnSort(
        ['bb', 'c', 'aa'],
        undefined,
        functionOf(([item]) => [item.length]),
      ),
    ).to.deep.equal(['c', 'bb', 'aa']);
  });

  it('puts NaN first, also within a longer key', () => {
    expect(fn.fnSort([1, nan, 0])).to.deep.equal([nan, 0, 1]);
    expect(
      fn.fnSort(
        [1, nan, 0],
        undefined,
        functionOf((item) => ['a', ...item]),
      ),
    ).to.deep.equal([nan, 0, 1]);
  });

  it('needs an order only between keys that differ', () => {
    expect(
      fn.fnSort(
        [2, 1],
        undefined,
        functionOf(() => [xs('QName', 'a')]),
      ),
    ).to.deep.equal([2, 1]);
    expectCode('XPTY0004', () => fn.fnSort([1, xs('untypedAtomic', '2')]));
  });
});

describe('fn:random-number-generator', () => {
  const newContext = () => ({ memory: new Map() });
  const numberOf = (generator) => generator.get('number')[0].value;
  const first = (context, seed) => numberOf(fnRandomNumberGenerator(context, seed));

  it('depends on the seed alone, or without one on the call', () => {
    const context = newContext();
    expect(first(context, 1)).to.equal(first(newContext(), 1)).and.not.equal(first(context, 2));
    expect(first(context)).to.equal(first(context, null)).and.not.equal(first(newContext()));
  });

  it('spreads its numbers evenly from 0 to 1', () => {
    const counts = Array(10).fill(0);
    let generator = fnRandomNumberGenerator(newContext(), 'seed');
    for (let draw = 0; draw < 5000; draw++) {
      counts[Math.floor(numberOf(generator) * 10)]++;
      [generator] = generator.get('next')[0].call();
    }
    for (const count of counts) expect(count).to.be.within(420, 580);
  });

  it('permutes the same way each time', () => {
    const [{ call }] = fnRandomNumberGenerator(newContext(), 'seed').get('permute');
    const items = integersBelow(20);
    expect(call(items)).to.have.members(items).and.deep.equal(call(items)).and.not.deep.equal(items);
  });
});
