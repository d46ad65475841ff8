import { expect } from 'chai';
import fc from 'fast-check';
import {
  fnAbs,
  fnCeiling,
  fnFloor,
  fnNumber,
  fnRound,
  fnRoundHalfToEven,
} from '../../../runtime/functions/numeric.ts';
import { doubleToDecimal } from '../../../runtime/xdm/decimal.ts';
import { roundDecimal, roundDouble } from '../../../runtime/xdm/rounding.ts';
import { atomic, outcome } from '../atomics.js';

describe('numeric functions', () => {
  for (const [implementation, argument, expected, precision] of [
    [fnAbs, 'byte -128', 'integer 128'],
    [fnAbs, 'decimal -1.5', 'decimal 1.5'],
    [fnAbs, 'float -0', 'float 0'],
    [fnFloor, 'decimal -1.5', 'decimal -2'],
    [fnFloor, 'short 3', 'integer 3'],
    [fnCeiling, 'decimal -1.5', 'decimal -1'],
    [fnCeiling, 'double -0.5', 'double -0'],
    [fnRound, 'decimal -2.5', 'decimal -2'],
    [fnRound, 'double 2.5', 'double 3'],
    [fnRound, 'double 35.425', 'double 35.42', 2],
    [fnRound, 'double -0.001', 'double -0', 2],
    [fnRound, 'double -4', 'double -0', -1],
    [fnRound, 'double INF', 'double INF', 2],
    [fnRound, 'integer 8450', 'integer 8500', -2],
    [fnRound, 'integer 8450', 'integer 0', -(2n ** 60n)],
    [fnRound, 'decimal 1.25', 'decimal 1.25', 2n ** 60n],
    [fnRoundHalfToEven, 'integer 8450', 'integer 8400', -2],
    [fnRoundHalfToEven, 'decimal -1.5', 'decimal -2'],
    [fnRoundHalfToEven, 'double 2.5', 'double 2'],
    [fnRoundHalfToEven, 'float 150.015', 'float 150.01', 2],
  ]) {
    it(`${implementation.name} of ${argument} to ${precision ?? 0} digits is ${expected}`, () => {
      expect(outcome(() => implementation(atomic(argument), precision))).to.equal(expected);
      expect(implementation(null, precision)).to.equal(null);
    });
  }

  it('rounds a double as its exact decimal value', () => {
    const exact = fc.property(fc.integer(), fc.integer({ min: 1, max: 6 }), (thousandths, precision) => {
      const value = thousandths / 1000;
      return roundDouble(value, precision) === roundDecimal(doubleToDecimal(value), precision).toNumber();
    });
    fc.assert(exact, { seed: 1, numRuns: 2000 });
  });

  it('fn:number gives NaN for whatever cannot be cast', () => {
    const items = [
      ' 1e1 ',
      true,
      atomic('decimal 0.5'),
      '',
      '0x1',
      atomic('anyURI 1'),
      atomic('gYear 2000'),
      null,
    ];
    expect(items.map(fnNumber)).to.eql([10, 1, 0.5, NaN, NaN, NaN, NaN, NaN]);
  });
});
