import { expect } from 'chai';
import fc from 'fast-check';
import * as strings from '../../../runtime/functions/strings/index.ts';
import { atomic, resultOrCode } from '../atomics.js';

describe('string functions', () => {
  it('convert between strings and code points', () => {
    expect(strings.fnStringToCodepoints('a😀b')).to.eql([97, 0x1f600, 98]);
    expect(strings.fnCodepointsToString([97, 0x1f600])).to.equal('a😀');
  });

  it('refuse a code point that XML forbids', () => {
    for (const codepoint of [0, -1, 0xd800, 0xfffe, 0x110000, 2n ** 70n]) {
      expect(resultOrCode(() => strings.fnCodepointsToString([codepoint]))).to.equal('FOCH0001');
    }
  });

  it('count and cut by characters, in short and long strings', () => {
    const characters = fc.array(fc.constantFrom('a', 'é', '€', '😀'), { maxLength: 150, size: 'max' });
    fc.assert(
      fc.property(characters, fc.nat(150), fc.nat(150), (all, start, length) => {
        expect(strings.fnStringLength(all.join(''))).to.equal(all.length);
        expect(strings.fnSubstring(all.join(''), start + 1, length)).to.equal(
          all.slice(start, start + length).join(''),
        );
      }),
      { seed: 1 },
    );
  });

  it('round the bounds of a substring, and give nothing for NaN', () => {
    const bounds = [
      [1.5, 2.5],
      [-1, 4],
      [4],
      [-Infinity],
      [-Infinity, Infinity],
      [NaN],
      [2, NaN],
      [3, -1],
      [-5, 3],
    ];
    const results = bounds.map((pair) => strings.fnSubstring('abcde', ...pair));
    expect(results).to.eql(['bcd', 'ab', 'de', 'abcde', '', '', '', '', '']);
  });

  it('compare by code points', () => {
    expect([
      strings.fnCompare('\uffee', '😀'),
      strings.fnCompare('z', 'a'),
      strings.fnCompare('a', 'a'),
    ]).to.eql([-1, 1, 0]);
    expect(strings.fnCodepointEqual('é', 'e\u0301')).to.equal(false);
    expect([strings.fnCompare(null, 'a'), strings.fnCodepointEqual('a', null)]).to.eql([null, null]);
  });

  it('join values of any type', () => {
    expect(strings.fnConcat('a', null, 1, atomic('double 1e7'))).to.equal('a11.0E7');
    expect(strings.fnStringJoin([true, atomic('decimal 1.50')], '-')).to.equal('true-1.5');
    expect(strings.fnStringJoin(['a', 'b'])).to.equal('ab');
  });

  it('translate by the first occurrence, and delete what has no partner', () => {
    expect(strings.fnTranslate('a😀b-c', '😀aa-', 'x😁y')).to.equal('😁xbc');
  });

  it('change case and normalize space', () => {
    expect([strings.fnUpperCase('maß'), strings.fnLowerCase('ÉA')]).to.eql(['MASS', 'éa']);
    expect(strings.fnNormalizeSpace('\n a \t b\u00a0 ')).to.equal('a b\u00a0');
  });

  it('take the empty sequence as the empty string', () => {
    const { fnUpperCase, fnLowerCase, fnNormalizeSpace, fnNormalizeUnicode, fnSubstringAfter } = strings;
    for (const call of [fnUpperCase, fnLowerCase, fnNormalizeSpace, fnNormalizeUnicode])
      expect(call(null)).to.equal('');
    expect([
      strings.fnStringLength(null),
      strings.fnContains(null, null),
      fnSubstringAfter('a', null),
    ]).to.eql([0, true, 'a']);
  });

  it('find substrings', () => {
    expect([strings.fnStartsWith('a=b=c', 'a='), strings.fnEndsWith('a=b=c', '=b')]).to.eql([true, false]);
    expect([strings.fnSubstringBefore('a=b=c', '='), strings.fnSubstringAfter('a=b=c', '=')]).to.eql([
      'a',
      'b=c',
    ]);
    expect([strings.fnSubstringBefore('a', '='), strings.fnSubstringAfter('a', '=')]).to.eql(['', '']);
  });

  it('find whole tokens only', () => {
    const found = [' b\n', 'c', 'a b', ' '].map((token) => strings.fnContainsToken(['x', 'a b cd'], token));
    expect(found).to.eql([true, false, false, false]);
  });

  it('normalize to each form', () => {
    const forms = [undefined, ' nfd ', 'NFKC', '', 'NFX'];
    expect(forms.map((form) => resultOrCode(() => strings.fnNormalizeUnicode('e\u0301ﬁé', form)))).to.eql([
      'éﬁé',
      'e\u0301ﬁe\u0301',
      'éfié',
      'e\u0301ﬁé',
      'FOCH0003',
    ]);
  });

  it('put a space before a composing character to normalize fully', () => {
    const spaced = ['', 'a', 'я', '\u0316', '\u0345', '\u0334', '\u09be', '\u1161', '\u1100'].filter(
      (text) => strings.fnNormalizeUnicode(text, 'FULLY-NORMALIZED')[0] === ' ',
    );
    expect(spaced).to.eql(['\u0316', '\u0345', '\u0334', '\u09be', '\u1161']);
  });
});
