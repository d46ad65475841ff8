import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { decodeText } from '../../../runtime/encodings/decode.ts';
import { encodingNamed } from '../../../runtime/encodings/labels.ts';
import { byteSink } from '../../../runtime/encodings/pieces.ts';
import { readSource } from '../../../runtime/source/kind.ts';
import { writeSourceBytes } from '../../../runtime/write/document.ts';
import { stringValue } from '../../../runtime/xdm/accessors.ts';
import * as change from '../source/change.js';
import { edited, element, errorOf, factory, first, remove } from '../source/trees.js';

const latin1 = (text) => Buffer.from(text, 'latin1');
const declaration = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>`;

/** Takes and gives bytes as the characters of ISO-8859-1. */
function editedBytes(encoding, bytes, edit) {
  const document = readSource(latin1(declaration(encoding) + bytes));
  edit((local) => first(document, local));
  return Buffer.from(writeSourceBytes(document)).toString('latin1').slice(declaration(encoding).length);
}

describe('encodings of documents', () => {
  const samples = [
    ['UTF-8', '\xe2\x82\xac', '€'],
    ['ISO-8859-1', '\x80\xe9', '\x80é'],
    ['ISO-8859-9', '\x80\xf0', '\x80ğ'],
    ['iso-8859-15', '\xa4', '€'],
    ['windows-1252', '\x80\x9f\xe9', '€Ÿé'],
    ['windows-1251', '\xe4\xe0', 'да'],
    ['KOI8-R', '\xc4\xc1', 'да'],
    ['Shift_JIS', '\x95\x5c\xb1', '表ｱ'],
    ['EUC-JP', '\xc9\xbd', '表'],
    ['ISO-2022-JP', '\x1b$B<!I=\x1b(B', '次表'],
    ['GB2312', '\xd6\xd0', '中'],
    ['Big5', '\xa4\xa4', '中'],
    ['EUC-KR', '\xc7\xd1\xa2\xe6', '한€'],
    ['windows-949', '\x8c\x63\x81\x41\xc6\x52', '똠갂힣'],
    // TextDecoder has other characters for these.
    ['KOI8-U', '\xae', '╝'],
    ['Shift_JIS', '\x81\x60\x81\x92\x7f', '〜£\x7f'],
    ['EUC-JP', '\xa1\xf2\x8e\xb1', '£ｱ'],
    ['ISO-2022-JP', '\x1b$B!r\x1b(B', '£'],
    ['GB2312', '\xa1\xa4', '・'],
    // These have what the vendor added.
    ['windows-31j', '\x87\x40\xfb\xfc\x81\x60', '①髙～'],
    ['GBK', '\xe9\x46', '镕'],
  ];
  for (const [encoding, bytes, text] of samples) {
    it(`${encoding} reads and writes ${text}`, () => {
      const output = editedBytes(encoding, `<a b="${bytes}">${bytes}<c/><d/></a>`, (find) => {
        expect(stringValue(find('a'))).to.equal(text);
        change.appendChild(find('d'), factory.createTextNode(text));
      });
      expect(output).to.equal(`<a b="${bytes}">${bytes}<c/><d>${bytes}</d></a>`);
    });
  }

  const additions = [
    ['Shift_JIS', '\x87\x40\xfb\xfc', '①髙'],
    ['EUC-JP', '\xad\xa1\x8f\xa2\xb7', '①～'],
    ['ISO-2022-JP', '\x1b$B-!\x1b(I1\x1b(B', '①ｱ'],
    ['GB2312', '\xe9\x46\x80', '镕€'],
    ['GB18030', '\x94\x39\xfc\x36\x84\x31\xa4\x37', '😀\ufffd'],
    ['EUC-KR', '\x8c\x63', '똠'],
  ];
  for (const [encoding, bytes, text] of additions) {
    it(`${encoding} reads and keeps the bytes of ${text}, but writes references`, () => {
      const output = editedBytes(encoding, `<a>${bytes}<b/></a>`, (find) => {
        expect(stringValue(find('a'))).to.equal(text);
        change.appendChild(find('b'), factory.createTextNode(text));
      });
      const references = [...text].map((each) => `&#x${each.codePointAt(0).toString(16).toUpperCase()};`);
      expect(output).to.equal(`<a>${bytes}<b>${references.join('')}</b></a>`);
    });
  }

  for (const [name, encode] of [
    ['little', (text) => Buffer.from(text, 'utf16le')],
    ['big', (text) => Buffer.from(text, 'utf16le').swap16()],
  ]) {
    it(`${name}-endian UTF-16 keeps its byte order, and its mark or the lack of one`, () => {
      for (const start of ['\ufeff', declaration('UTF-16')]) {
        const document = readSource(encode(`${start}<a/>`));
        change.appendChild(first(document, 'a'), factory.createTextNode('😀'));
        expect(Buffer.from(writeSourceBytes(document))).to.deep.equal(encode(`${start}<a>😀</a>`));
      }
    });
  }

  it('hold for long texts, which are handled in blocks', () => {
    for (const line of ['some &amp; more\r\n', '😀é&amp;\r\n']) {
      const long = line.repeat(20_000);
      const document = readSource(Buffer.from(`<a>${long}<b/>${long}</a>`));
      const a = first(document, 'a');
      change.appendChild(first(document, 'b'), factory.createTextNode(a.firstChild.data));
      expect(Buffer.from(`<a>${long}<b>${long}</b>${long}</a>`).equals(writeSourceBytes(document))).to.equal(
        true,
      );
    }
  });

  it('keep the spelling of a character that has two', () => {
    const [nec, ibm] = ['\xed\x40', '\xfa\x5c'];
    const output = editedBytes('Shift_JIS', `<a k="${ibm}" l="">${nec}<b/>${ibm}</a>`, (find) => {
      expect(stringValue(find('a'))).to.equal('纊纊');
      change.setAttributeNS(find('a'), null, 'l', '1');
      remove(find('b'));
    });
    expect(output).to.equal(`<a k="${ibm}" l="1">${nec}${ibm}</a>`);
    expect(editedBytes('Shift_JIS', `<a>${ibm}${nec}</a>`, () => {})).to.equal(`<a>${ibm}${nec}</a>`);
  });

  it('join two shifted texts of ISO-2022-JP into one', () => {
    const output = editedBytes('ISO-2022-JP', '<a>\x1b$B<!\x1b(B<b/>\x1b$BI=\x1b(B</a>', (find) =>
      remove(find('b')),
    );
    expect(decodeText(latin1(output), 'ISO-2022-JP')).to.equal('<a>次表</a>');
  });

  it('keep a yen sign and a backslash apart in ISO-2022-JP, which has one byte for both', () => {
    const output = editedBytes('ISO-2022-JP', '<a>\x1b(J\\<b/>\\<c/>\x1b(B\\</a>', (find) => {
      change.appendChild(find('b'), factory.createTextNode('\\表'));
      change.appendChild(find('c'), factory.createTextNode('~'));
    });
    expect(decodeText(latin1(output), 'ISO-2022-JP')).to.equal('<a>¥<b>\\表</b>¥<c>~</c>\\</a>');
  });

  it('get references for what they lack, also in markup from another document', () => {
    const other = first(readSource('<b c="€">€<![CDATA[<€>]]></b>'), 'b');
    const output = editedBytes('US-ASCII', '<a/>', (find) => {
      change.setAttributeNS(find('a'), null, 'k', 'é😀');
      change.appendChild(find('a'), change.copy(other));
    });
    expect(output).to.equal(
      '<a k="&#xE9;&#x1F600;"><b c="&#x20AC;">&#x20AC;<![CDATA[<]]>&#x20AC;<![CDATA[>]]></b></a>',
    );
  });

  it('refuse a name that they cannot spell', () => {
    for (const encoding of ['latin1', 'Shift_JIS']) {
      expect(() =>
        editedBytes(encoding, '<a/>', (find) => change.appendChild(find('a'), element('한'))),
      ).to.throw('SERE0008');
    }
  });

  it('count for new text in a string too, which may be saved in the declared one', () => {
    const output = edited(`${declaration('latin1')}<a>€</a>`, (find) =>
      change.appendChild(find('a'), element('b', 'é€')),
    );
    expect(output).to.equal(`${declaration('latin1')}<a>€<b>é&#x20AC;</b></a>`);
  });

  const mismatches = [
    [
      'ISO-8859-1 without a declaration',
      latin1('<a>\ncaf\xe9</a>'),
      /0xE9 at offset 7 .* utf-8.*line 2, column 4/,
    ],
    ['a late bad byte', latin1(`<a>${'x'.repeat(5000)}\xff</a>`), /0xFF at offset 5003/],
    ['a cut-off character', latin1('<a/>\xe2\x82'), /0xE2 at offset 4/],
    ['a high byte in ASCII', latin1(`${declaration('US-ASCII')}<a>\xe9</a>`), /0xE9 .* us-ascii/],
    ['a hole in windows-1252', latin1(`${declaration('windows-1252')}<a>\x81</a>`), /0x81/],
    ['half a Shift_JIS character', latin1(`${declaration('Shift_JIS')}<a>\x95</a>`), /0x95/],
    ['half a windows-949 character', latin1(`${declaration('windows-949')}<a>\x8c</a>`), /0x8C at offset 47/],
    ['a hole in windows-874', latin1(`${declaration('windows-874')}<a>\xdb</a>`), /0xDB/],
    ['KOI8-RU, which is not KOI8-U', latin1(`${declaration('KOI8-RU')}<a/>`), /"KOI8-RU" is not supported/],
    ['UTF-8 declared as UTF-16', latin1(`${declaration('utf-16')}<a/>`), /says that the encoding is utf-16/],
    [
      'UTF-16 declared as UTF-8',
      Buffer.from(`\ufeff${declaration('UTF-8')}<a/>`, 'utf16le'),
      /it is utf-16le/,
    ],
    ['a UTF-8 mark before latin1', Buffer.from(`\ufeff${declaration('latin1')}<a/>`), /it is utf-8/],
    ['an unknown encoding', latin1(`${declaration('klingon')}<a/>`), /"klingon" is not supported/],
    ['UTF-32', latin1('\xff\xfe\0\0<\0\0\0'), /UTF-32/],
  ];
  for (const [name, bytes, cause] of mismatches) {
    it(`name the cause for ${name}`, () => {
      const { code, message } = errorOf(() => readSource(bytes));
      expect(message).to.match(cause);
      expect(code).to.equal('FODC0006');
    });
  }
});

describe('byteSink', () => {
  const spellings = {
    Shift_JIS: ['a', '\xb1', '\x8f\x40', '\xed\x40', '\xfa\x5c', '1'],
    'EUC-JP': ['\x8e\xb1', '\x8f\xa2\xb7', 'a', '\xad\xa1'],
    GB18030: ['\x80', '1', '\x94\x39\xfc\x36', '\x84\x31\x97\x33', '\x8f\x40', 'a'],
    'windows-949': ['\x8c\x63', 'c', '\xc7\xd1'],
  };

  /** Keeps each character alone, from the last to the first. */
  function reversed(label, text) {
    const [encoding, bytes] = [encodingNamed(label), latin1(text)];
    const original = encoding.decode(bytes);
    const sink = byteSink(original, bytes, encoding);
    for (const { index, 0: character } of [...original.matchAll(/./gsu)].reverse())
      sink.keep(index, index + character.length);
    return Buffer.from(sink.finish()).toString('latin1');
  }

  for (const [label, characters] of Object.entries(spellings)) {
    it(`cuts ${label} at any character, in any order`, () => {
      expect(reversed(label, characters.join(''))).to.equal(characters.toReversed().join(''));
    });
  }

  it('cuts ISO-2022-JP within a shift', () => {
    expect(reversed('ISO-2022-JP', 'a\x1b$B<!I=\x1b(I1\x1b(J\\\x1b(Bb')).to.equal(
      'b\x1b(J\\\x1b(I1\x1b$BI=<!\x1b(Ba',
    );
  });
});

describe('encodings in another realm, as under a test runner', () => {
  it('name a bad byte of UTF-8, though the error of the host is no TypeError there', () => {
    const { outputFiles } = buildSync({
      entryPoints: [fileURLToPath(new URL('../../../runtime/encodings/decode.ts', import.meta.url))],
      bundle: true,
      globalName: 'decoding',
      write: false,
    });
    const { decodeXml } = runInNewContext(`${outputFiles[0].text}; decoding`, { TextDecoder });
    expect(() => decodeXml(latin1('<a>\xe9</a>'))).to.throw(/FODC0006.*0xE9 at offset 3/);
  });
});

describe('decodeText', () => {
  it('lets a byte-order mark win over the label, and drops it', () => {
    expect(decodeText(Buffer.from('\ufeffé', 'utf16le'), 'latin1')).to.equal('é');
    expect(decodeText(Buffer.from('\ufeffé'))).to.equal('é');
  });

  it('raises its own code', () => {
    expect(() => decodeText(latin1('\xe9'))).to.throw('FOUT1190');
    expect(() => decodeText(latin1(''), 'klingon')).to.throw('FOUT1190');
  });
});
