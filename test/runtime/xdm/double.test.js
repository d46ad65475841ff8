import { expect } from 'chai';
import { stringToDoubleOrNaN } from '../../../runtime/xdm/double.ts';
import { randomOf } from '../../random.js';

describe('reading a double', () => {
  it('rounds a plain decimal of any length as JavaScript does', () => {
    const { below } = randomOf(1);
    const digits = (count) => Array.from({ length: count }, () => below(10)).join('');
    for (let round = 0; round < 5000; round++) {
      const lexical = `${digits(1 + below(12))}.${digits(below(10))}`;
      expect(stringToDoubleOrNaN(lexical), lexical).to.equal(Number(lexical));
    }
  });

  it('gives NaN for digits and points that are no number', () => {
    for (const lexical of ['', '.', '1.2.3', '1..', '1/2', '1:2'])
      expect(stringToDoubleOrNaN(lexical), lexical).to.be.NaN;
  });
});
