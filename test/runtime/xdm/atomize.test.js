import { expect } from 'chai';
import {
  atomize,
  describeSequence,
  effectiveBooleanValue,
  itemToString,
} from '../../../runtime/xdm/atomize.ts';
import { exactlyOne, integerRange, predicateHolds } from '../../../runtime/xdm/sequence.ts';
import { arrayWith, elementOf, expectCode, functionOf, mapWith, xs } from '../samples.js';

describe('atomization', () => {
  it('gives an untyped value for an element and a string for a comment', () => {
    const element = elementOf('<a>x<!--c--></a>');
    expect(atomize([1, element, element.lastChild])).to.deep.equal([1, xs('untypedAtomic', 'x'), 'c']);
  });

  it('flattens arrays at any depth', () => {
    let nested = arrayWith([1, 2], []);
    for (let depth = 0; depth < 100_000; depth++) nested = arrayWith(nested);
    expect(atomize([nested, 3])).to.deep.equal([1, 2, 3]);
  });

  it('rejects maps and functions', () => {
    expectCode('FOTY0013', () => atomize([arrayWith(mapWith({}))]), 'a map');
    expectCode('FOTY0013', () => atomize([functionOf(() => [])]), 'a function');
    expectCode('FOTY0014', () => itemToString(arrayWith()), 'an array');
  });
});

describe('the effective boolean value', () => {
  it('is false for nothing, empty strings, zeros and NaN', () => {
    const items = [
      false,
      '',
      0,
      xs('anyURI', ''),
      xs('decimal', '0.0'),
      xs('float', '-0'),
      xs('double', 'NaN'),
    ];
    expect([[], ...items.map((item) => [item])].some(effectiveBooleanValue)).to.equal(false);
  });

  it('is true for other strings and numbers, and whatever starts with a node', () => {
    const sequences = [
      ['false'],
      [2n ** 60n],
      [xs('decimal', '0.1')],
      [xs('int', '1')],
      [elementOf('<a/>'), 0],
    ];
    expect(sequences.every(effectiveBooleanValue)).to.equal(true);
  });

  it('does not exist for anything else', () => {
    for (const sequence of [[1, 2], [xs('date', '2020-01-01')], [arrayWith()]]) {
      expectCode('FORG0006', () => effectiveBooleanValue(sequence));
    }
  });
});

describe('checks on sequences', () => {
  it('say what was expected, where, and what was found', () => {
    const message =
      'Expected exactly one item for $x, but found a sequence of 2 items that starts with element(a).';
    expectCode('XPTY0004', () => exactlyOne([elementOf('<a/>'), 1], 'XPTY0004', '$x'), message);
    expect(describeSequence(['x'.repeat(50)])).to.equal(`xs:string("${'x'.repeat(40)}...")`);
  });

  it('select by position for a number of any type', () => {
    for (const number of [2, xs('short', '2'), xs('decimal', '2.0'), xs('double', '2')]) {
      expect([1, 2].map((position) => predicateHolds([number], position))).to.deep.equal([false, true]);
    }
    expect(predicateHolds(['1'], 2)).to.equal(true);
  });
});

describe('a range', () => {
  it('is empty when it runs backwards', () => expect(integerRange(2, 1)).to.deep.equal([]));

  it('crosses from numbers to bigints', () => {
    expect(integerRange(2 ** 53 - 1, 2n ** 53n)).to.deep.equal([2 ** 53 - 1, 2n ** 53n]);
  });

  it('is refused when too long to hold', () => expectCode('XPDY0130', () => integerRange(1, 1e12)));
});
