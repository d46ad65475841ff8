import { expect } from 'chai';
import { fnAvg, fnMax, fnMin, fnSum } from '../../../runtime/functions/aggregates.ts';
import { atomic, outcome } from '../atomics.js';

describe('aggregate functions', () => {
  for (const [implementation, items, expected] of [
    [fnSum, [], 'integer 0'],
    [fnSum, ['byte 1'], 'byte 1'],
    [fnSum, ['decimal 0.1', 'decimal 0.2', 'integer 1'], 'decimal 1.3'],
    [fnSum, ['decimal 0.1', 'decimal 0.2', 'untypedAtomic 0'], 'double 0.30000000000000004'],
    [fnSum, ['dayTimeDuration PT23H', 'dayTimeDuration PT1H'], 'dayTimeDuration P1D'],
    [fnSum, ['dayTimeDuration PT1H', 'yearMonthDuration P1M'], 'FORG0006'],
    [fnSum, ['double 1', 'string 1'], 'FORG0006'],
    [fnSum, ['string 1'], 'FORG0006'],
    [fnSum, ['untypedAtomic one'], 'FORG0001'],
    [fnAvg, [], null],
    [fnAvg, ['integer 1', 'integer 2'], 'decimal 1.5'],
    [fnAvg, ['yearMonthDuration P1Y', 'yearMonthDuration P2Y'], 'yearMonthDuration P1Y6M'],
    [fnMax, [], null],
    [fnMax, ['byte 3', 'decimal 2.5'], 'byte 3'],
    [fnMax, ['integer 3', 'float 1'], 'float 3'],
    [fnMax, ['untypedAtomic 10', 'untypedAtomic 9', 'float 11'], 'double 11'],
    [fnMax, ['float NaN', 'double 1'], 'double NaN'],
    [fnMax, ['float NaN', 'string a'], 'FORG0006'],
    [fnMax, ['anyURI b', 'token a'], 'string b'],
    [fnMin, ['anyURI b', 'token a'], 'token a'],
    [fnMin, ['date 2000-01-02', 'date 2000-01-01'], 'date 2000-01-01'],
    [fnMin, ['QName a'], 'FORG0006'],
  ]) {
    it(`${implementation.name} of (${items.join(', ')}) gives ${expected}`, () => {
      expect(outcome(() => implementation(items.map(atomic)))).to.equal(expected);
    });
  }

  it('fn:sum gives its second argument for no items, even an empty one', () => {
    expect([fnSum([], 'none'), fnSum([], null)]).to.eql(['none', null]);
  });

  it('orders strings by the collation', () => {
    expect(fnMax(['a', 'B'], { compare: (a, b) => a.localeCompare(b, 'en') })).to.equal('B');
  });
});
