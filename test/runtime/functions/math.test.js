import { expect } from 'chai';
import * as math from '../../../runtime/functions/math.ts';
import { atomic } from '../atomics.js';

describe('math functions', () => {
  it('undoes each function by its inverse, and passes the empty sequence on', () => {
    for (const [forward, inverse] of [
      ['Exp', 'Log'],
      ['Exp10', 'Log10'],
      ['Sin', 'Asin'],
      ['Cos', 'Acos'],
      ['Tan', 'Atan'],
    ]) {
      expect(math[`math${inverse}`](math[`math${forward}`](0.5))).to.be.closeTo(0.5, 1e-15);
      expect(math[`math${inverse}`](math[`math${forward}`](null))).to.equal(null);
    }
  });

  it('gives exact results where there are any', () => {
    expect([math.mathSqrt(9), math.mathExp10(-5), math.mathAtan2(0, -1)]).to.eql([3, 1e-5, math.mathPi()]);
  });

  it('math:pow follows IEEE 754 where JavaScript does not', () => {
    expect(math.mathPow(1, atomic('double NaN'))).to.equal(1);
    expect(math.mathPow(-1, atomic('double -INF'))).to.equal(1);
    expect(math.mathPow(-1, 2n ** 60n + 1n)).to.equal(-1);
    expect(math.mathPow(-0, -(2n ** 60n) - 1n)).to.equal(-Infinity);
    expect(math.mathPow(16, atomic('decimal 0.5'))).to.equal(4);
    expect(math.mathPow(null, 1)).to.equal(null);
  });
});
