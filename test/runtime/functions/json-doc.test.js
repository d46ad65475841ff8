import { expect } from 'chai';
import { loadQuery } from '../../load-query.js';

const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

describe('fn:json-doc', () => {
  let read;
  before(async () => {
    const query = await loadQuery('json-doc("file:///data.json")');
    read = (bytes) => query.default(null, {}, { texts: () => bytes });
  });

  const encodings = {
    'UTF-8': (text) => Buffer.from(text),
    'UTF-16LE': utf16,
    'UTF-16BE': (text) => utf16(text).swap16(),
    'UTF-32LE': utf32,
    'UTF-32BE': (text) => utf32(text).swap32(),
  };
  for (const [name, encode] of Object.entries(encodings)) {
    it(`recognizes ${name}, with and without a byte-order mark`, () => {
      for (const mark of ['', '\ufeff']) {
        expect(read(encode(`${mark}"\u20ac\u{1d11e}"`))).to.eql(['\u20ac\u{1d11e}']);
        expect(read(encode(`${mark}7`))).to.eql([7]);
      }
    });
  }

  it('replaces lone surrogates and other characters that XML lacks', () => {
    expect(read(latin1('"\\ud800 \\udd1e\\ud834 \\u0000 \xef\xbf\xbf"'))).to.eql([
      '\ufffd \ufffd\ufffd \ufffd \ufffd',
    ]);
  });

  it('rounds huge numbers to doubles', () => {
    expect(read(latin1(`[1e99999, -1e-99999, ${'9'.repeat(30)}]`))).to.eql([[Infinity, -0, 1e30]]);
  });

  const refusals = [
    ['FOJS0001', 'an empty file', ''],
    ['FOJS0001', 'a byte-order mark alone', '\xef\xbb\xbf'],
    ['FOJS0001', 'a control character in a string', '["a\0a"]'],
    ['FOJS0001', 'a control character after a backslash', '["\\\0"]'],
    ['FOJS0001', 'a zero byte after a number', '123\0'],
    ['FOJS0001', '100,000 opening brackets', '['.repeat(100_000)],
    ['FOUT1200', 'Latin-1', '["\xe9"]'],
    ['FOUT1200', 'a lone lead byte', '\xe5'],
    ['FOUT1200', 'an overlong sequence', '["\xc0\xaf"]'],
    ['FOUT1200', 'a surrogate in UTF-8', '["\xed\xa0\x80"]'],
    ['FOUT1190', 'part of a byte-order mark', '\xef\xbb{}'],
    ['FOUT1190', 'UTF-32 beyond Unicode', '"\0\0\0\0\0\x11\0"\0\0\0'],
  ];
  for (const [code, what, bytes] of refusals) {
    it(`raises ${code} for ${what}`, () => {
      expect(() => read(latin1(bytes)))
        .to.throw()
        .with.property('code', code);
    });
  }
});
