import { DOMParser } from '@xmldom/xmldom';
import { expect } from 'chai';
import { Document } from 'slimdom';
import { parseXml, serialize, typedValue, XQueryError } from '../../../runtime/index.ts';

const element = (xml) => parseXml(xml).documentElement;
const write = (xml, parameters) => serialize(parseXml(xml), parameters);
const refuses = (run, code) => expect(run).to.throw(XQueryError, code);

describe('sequence normalization', () => {
  it('puts a space between atomic values only', () => {
    expect(serialize([1, 'a', element('<b/>'), true, typedValue('xs:date', '2020-01-02')])).to.equal(
      '1 a<b/>true 2020-01-02',
    );
  });

  it('flattens arrays and puts the separator between all items', () => {
    expect(serialize([1, [2, [3]], parseXml('<!--a--><b/>')], { 'item-separator': '|' })).to.equal(
      '1|2|3|<!--a--><b/>',
    );
  });

  it('refuses attributes, maps and functions', () => {
    for (const item of [element('<a b="1"/>').attributes[0], new Map(), () => 1]) {
      refuses(() => serialize([item]), 'SENR0001');
    }
  });
});

// An explicit parameter takes the general writer, which must agree with the one for the defaults.
for (const [label, parameters] of [
  ['without parameters', undefined],
  ['with parameters', { indent: false }],
]) {
  describe(`the XML method ${label}`, () => {
    it('writes what it parsed', () => {
      const xml =
        '<?a b?><r xmlns:p="urn:p" xmlns="urn:d" p:x="1" xml:lang="en"><p:e/>t<!--c--><?pi?><e xmlns=""/></r>';
      expect(write(xml, parameters)).to.equal(xml);
    });

    it('escapes what a parser would change', () => {
      const xml = '<a b="&lt;&amp;&quot;&#x9;&#xA;&#xD;">&lt;&gt;&amp;"\n&#xD;&#x85;&#x2028;😀</a>';
      expect(write(xml, parameters)).to.equal(xml);
    });

    it('declares the namespaces that an element inherits', () => {
      expect(
        serialize(element('<r xmlns:p="urn:p" xmlns="urn:d"><a><b/></a></r>').firstChild, parameters),
      ).to.equal('<a xmlns="urn:d" xmlns:p="urn:p"><b/></a>');
    });

    it('repairs the namespaces of a DOM built by hand', () => {
      const root = new Document().createElementNS('urn:a', 'p:r');
      root.setAttributeNS('urn:b', 'p:x', '1');
      root.setAttributeNS('urn:c', 'y', '2');
      const reparsed = element(serialize(root, parameters));
      expect(reparsed.namespaceURI).to.equal('urn:a');
      expect([reparsed.getAttributeNS('urn:b', 'x'), reparsed.getAttributeNS('urn:c', 'y')]).to.eql([
        '1',
        '2',
      ]);
    });

    it("leaves out xmldom's declaration and doctype, and writes CDATA as text", () => {
      const xml = '<?xml version="1.0"?>\n<!DOCTYPE a>\n<a>x<![CDATA[<]]></a>';
      expect(serialize(new DOMParser().parseFromString(xml, 'text/xml'), parameters)).to.equal(
        '<a>x&lt;</a>',
      );
    });

    it('refuses content that would become markup', () => {
      const document = new Document();
      const instruction = document.createProcessingInstruction('p', '');
      instruction.data = '?><evil/>';
      refuses(() => serialize(instruction, parameters), 'SERE0003');
      refuses(() => serialize(document.createComment('--><evil/>'), parameters), 'SERE0003');
      refuses(() => serialize(document.createComment('a-'), parameters), 'SERE0003');
      refuses(() => serialize(document.createComment('\0'), parameters), 'SERE0006');
      refuses(() => serialize(document.createTextNode('\ud800'), parameters), 'SERE0006');
    });

    it('writes a depth of 50,000', () => {
      const document = new Document();
      let root = document.createElement('a');
      for (let depth = 1; depth < 50_000; depth++) {
        const parent = document.createElement('a');
        parent.appendChild(root);
        root = parent;
      }
      expect(serialize(root, parameters)).to.equal(`${'<a>'.repeat(49_999)}<a/>${'</a>'.repeat(49_999)}`);
    });
  });
}

describe('the parameters of the XML method', () => {
  it('writes the declaration and the doctype', () => {
    const parameters = {
      'omit-xml-declaration': false,
      standalone: true,
      'doctype-system': 'a".dtd',
      'doctype-public': 'id',
    };
    expect(write('<!--c--><a/>', parameters)).to.equal(
      `<?xml version="1.0" encoding="UTF-8" standalone="yes"?><!--c--><!DOCTYPE a PUBLIC "id" 'a".dtd'><a/>`,
    );
    expect(write('<a/>', { 'doctype-public': 'id' })).to.equal('<a/>');
  });

  it('indents element content and nothing else', () => {
    const xml =
      '<r> <a><b>t</b></a><p>t<i><j/></i></p><s xml:space="preserve"><x/></s><k><x/></k><w> </w></r>';
    expect(
      write(xml, { indent: true, 'suppress-indentation': ['Q{}k'], 'omit-xml-declaration': false }),
    ).to.equal(
      '<?xml version="1.0" encoding="UTF-8"?>\n<r>\n  <a>\n    <b>t</b>\n  </a>\n  <p>t<i><j/></i></p>\n' +
        '  <s xml:space="preserve"><x/></s>\n  <k><x/></k>\n  <w> </w>\n</r>',
    );
  });

  it('splits CDATA sections around what they cannot hold', () => {
    const parameters = { 'cdata-section-elements': ['Q{urn:a}a'], encoding: 'US-ASCII' };
    expect(write('<a xmlns="urn:a">é&lt;]]&gt;&#xD;<b>&lt;</b></a>', parameters)).to.equal(
      '<a xmlns="urn:a">&#xE9;<![CDATA[<]]]]><![CDATA[>]]>&#xD;<b>&lt;</b></a>',
    );
  });

  it('writes references for what the encoding lacks, where XML has them', () => {
    expect(write('<a b="€é">😀</a>', { encoding: 'ISO-8859-1' })).to.equal('<a b="&#x20AC;é">&#x1F600;</a>');
    refuses(() => write('<a><!--é--></a>', { encoding: 'US-ASCII' }), 'SERE0008');
    refuses(() => write('<é/>', { encoding: 'US-ASCII' }), 'SERE0008');
  });

  it('neither escapes nor normalizes mapped characters', () => {
    const parameters = { 'use-character-maps': { '«': '<c\u0327', ']': '%>' }, 'normalization-form': 'NFC' };
    expect(write('<a b="«">c\u0327&lt;]</a>', parameters)).to.equal('<a b="<c\u0327">ç&lt;%></a>');
  });

  for (const [code, parameters, items = [element('<a/>')]] of [
    ['SEPM0004', { 'doctype-system': 'a' }, ['text']],
    ['SEPM0009', { standalone: false }],
    ['SEPM0009', { version: '1.1', 'doctype-system': 'a' }],
    ['SEPM0010', { 'undeclare-prefixes': true }],
    ['SEPM0016', { indent: 'yes' }],
    ['SEPM0016', { ident: true }],
    ['SEPM0016', { 'doctype-system': `'"` }],
    ['SESU0007', { encoding: 'x-unknown' }],
    ['SESU0011', { 'normalization-form': 'NFX' }],
    ['SERE0012', { 'normalization-form': 'fully-normalized' }, ['\u0327']],
    ['SESU0013', { version: '2.0' }],
  ]) {
    it(`raises ${code} for ${JSON.stringify(parameters)}`, () =>
      refuses(() => serialize(items, parameters), code));
  }
});

describe('the text method', () => {
  it('writes string values without escaping', () => {
    expect(serialize([parseXml('<!--c--><a>&lt;<?p?><b>x</b></a>'), 1, 2], { method: 'text' })).to.equal(
      '<x1 2',
    );
  });

  it('refuses what the encoding lacks', () => {
    refuses(() => serialize(['é'], { method: 'text', encoding: 'US-ASCII' }), 'SERE0008');
  });
});
