import { expect } from 'chai';
import {
  collapseWhitespace,
  isWhitespace,
  splitOnWhitespace,
  trimWhitespace,
} from '../../../runtime/base/whitespace.ts';

describe('white space', () => {
  it('is the four characters of XML and no others', () => {
    expect(trimWhitespace(' \t\r\n\u00a0a\f ')).to.equal('\u00a0a\f');
    expect(['', ' \n', '\u00a0'].map(isWhitespace)).to.eql([true, true, false]);
  });

  it('collapses and splits runs of any length', () => {
    const text = `\na${' '.repeat(500_000)}b\tc `;
    expect(collapseWhitespace(text)).to.equal('a b c');
    expect(splitOnWhitespace(text)).to.eql(['a', 'b', 'c']);
    expect(splitOnWhitespace(' ')).to.eql([]);
  });
});
