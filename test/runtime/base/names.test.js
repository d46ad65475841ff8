import { expect } from 'chai';
import {
  indexOfNonXmlChar,
  isName,
  isNCName,
  isNmtoken,
  isQName,
  isXmlChar,
} from '../../../runtime/base/names.ts';

describe('XML names', () => {
  const candidates = ['a', '_é-1.·', '𐀀', 'a:b', ':a', 'a:b:c', '1a', '', 'a b', 'a\n', '×'];

  it('tells the four productions apart', () => {
    expect(candidates.filter(isNCName)).to.eql(candidates.slice(0, 3));
    expect(candidates.filter(isQName)).to.eql(candidates.slice(0, 4));
    expect(candidates.filter(isName)).to.eql(candidates.slice(0, 6));
    expect(candidates.filter(isNmtoken)).to.eql(candidates.slice(0, 7));
  });

  it('knows the characters that XML 1.0 forbids', () => {
    const codes = [0, 9, 0xb, 0x20, 0xd7ff, 0xd800, 0xdfff, 0xfffd, 0xfffe, 0x10ffff, 0x110000];
    expect(codes.filter(isXmlChar)).to.eql([9, 0x20, 0xd7ff, 0xfffd, 0x10ffff]);
    expect(['a😀', 'a\0', 'ab\ud83d'].map(indexOfNonXmlChar)).to.eql([-1, 1, 2]);
  });
});
