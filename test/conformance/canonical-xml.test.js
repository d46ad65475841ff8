import { expect } from 'chai';
import { isSameXml } from './canonical-xml.js';

describe('comparing XML', () => {
  it('disregards how the same tree is written', () => {
    const expected = `<?xml version="1.0"?>\n<a c='2' b="1" xmlns="u"><d xmlns="u"></d><![CDATA[<]]></a>\n`;
    expect(isSameXml('<a xmlns="u" b="1" c="2"><d/>&lt;</a>', expected)).to.equal(true);
  });

  const differences = {
    'white space': ['<a> </a>', '<a/>'],
    'white space around the result': [' <a/>', '<a/>'],
    'a comment': ['<a><!--b--></a>', '<a/>'],
    'an attribute value': ['<a b="1"/>', '<a b="2"/>'],
    'an unused namespace': ['<a xmlns:p="u"/>', '<a/>'],
    'a prefix': ['<p:a xmlns:p="u"/>', '<q:a xmlns:q="u"/>'],
    order: ['<a/><b/>', '<b/><a/>'],
    'text that looks like markup': ['&lt;!--a-->', '<!--a-->'],
    'malformed output': ['<a>', '<a>'],
  };
  for (const [what, [actual, expected]] of Object.entries(differences)) {
    it(`notices ${what}`, () => expect(isSameXml(actual, expected)).to.equal(false));
  }

  it('can disregard prefixes, but not namespaces', () => {
    expect(isSameXml('<p:a xmlns:p="u"/>', '<a xmlns="u"/>', true)).to.equal(true);
    expect(isSameXml('<p:a xmlns:p="u"/>', '<p:a xmlns:p="v"/>', true)).to.equal(false);
  });
});
