import { expect } from 'chai';
import { ValueIndex } from '../../../runtime/xdm/value-index.ts';
import { atomic } from '../atomics.js';

describe('ValueIndex', () => {
  it('gives equal values one number, whichever numeric type comes first', () => {
    const index = new ValueIndex();
    const texts = [
      'decimal 0.1',
      'string 0.1',
      'integer 2',
      'decimal 2',
      'double 0.1',
      'double NaN',
      'float 0.1',
      'float NaN',
    ];
    expect(texts.map((text) => index.add(atomic(text)))).to.eql([0, 1, 2, 2, 0, 3, 0, 3]);
  });

  it('keeps many close large integers apart', () => {
    const index = new ValueIndex();
    for (let step = 0; step < 20_000; step++) {
      index.add(1_700_000_000_000 + step);
      index.add(10n ** 25n + BigInt(step));
    }
    expect(index.values).to.have.lengthOf(40_000);
  });
});
