import { expect } from 'chai';
import { parseXmlDocument } from 'slimdom';
import { fnDeepEqual } from '../../../runtime/functions/deep-equal.ts';
import { arrayWith, elementOf, expectCode, functionOf, mapWith, xs } from '../samples.js';

const sameXml = (a, b, collation) => fnDeepEqual([parseXmlDocument(a)], [parseXmlDocument(b)], collation);

describe('fn:deep-equal', () => {
  it('ignores prefixes, the order of attributes, comments and CDATA boundaries', () => {
    const other = '<p:a xmlns:p="u" y="2" p:x="3" x="1"><!--c-->t<![CDATA[u]]><?p?></p:a>';
    expect(sameXml('<a xmlns="u" xmlns:q="u" q:x="3" x="1" y="2">tu</a>', other)).to.equal(true);
  });

  it('sees names, attributes, text and the order of children', () => {
    const others = [
      '<b x="1">t<c/></b>',
      '<a y="1">t<c/></a>',
      '<a x="2">t<c/></a>',
      '<a>t<c/></a>',
      '<a x="1"><c/>t</a>',
    ];
    expect(others.filter((other) => sameXml('<a x="1">t<c/></a>', other))).to.deep.equal([]);
    expect(sameXml('<a>tu</a>', '<a>t<!---->u</a>')).to.equal(false);
  });

  it('compares processing instructions by target too', () => {
    const [a, b, c] = elementOf('<r><?p x?><?p x?><?q x?></r>').childNodes;
    expect([fnDeepEqual([a], [b]), fnDeepEqual([a], [c])]).to.deep.equal([true, false]);
  });

  it('uses the collation for values, but not for names and keys', () => {
    const caseBlind = { compare: (a, b) => a.toLowerCase().localeCompare(b.toLowerCase(), 'en') };
    expect(sameXml('<a x="y">t</a>', '<a x="Y">T</a>', caseBlind)).to.equal(true);
    expect(sameXml('<a/>', '<A/>', caseBlind)).to.equal(false);
    expect(fnDeepEqual([mapWith({ a: 1 })], [mapWith({ A: 1 })], caseBlind)).to.equal(false);
  });

  it('compares maps in any order, and arrays member by member', () => {
    const nan = xs('double', 'NaN');
    expect(fnDeepEqual([mapWith({ a: nan, b: 1 })], [mapWith({ b: xs('float', '1'), a: nan })])).to.equal(
      true,
    );
    expect(fnDeepEqual([arrayWith([1, 2], [])], [arrayWith(1, 2)])).to.equal(false);
    expect(fnDeepEqual([mapWith({})], [arrayWith()])).to.equal(false);
  });

  it('reaches a difference at a depth of 100,000', () => {
    function nest(value) {
      let nested = value;
      for (let depth = 0; depth < 100_000; depth++) nested = arrayWith(nested);
      return [nested];
    }
    expect(fnDeepEqual(nest(1), nest(2))).to.equal(false);
  });

  it('refuses functions', () => expectCode('FOTY0015', () => fnDeepEqual([1], [functionOf(() => [])])));
});
