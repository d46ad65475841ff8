import { expect } from 'chai';
import { DOMImplementation } from '@xmldom/xmldom';
import { Document, serializeToWellFormedString } from 'slimdom';
import { documentUriOf } from '../../../runtime/nodes/base-uri.ts';
import { buildFragment, buildTree } from '../../../runtime/nodes/build-tree.ts';
import { isIdAttribute, isIdrefsAttribute } from '../../../runtime/nodes/document-properties.ts';
import { parseXml } from '../../../runtime/nodes/parse-xml.ts';
import { readSource } from '../../../runtime/source/kind.ts';
import { errorOf, first, modelOf } from '../source/trees.js';

const reserialized = (xml, options) => serializeToWellFormedString(parseXml(xml, options));

describe('parseXml', () => {
  it('keeps the doctype in its place among the comments', () => {
    const xml = '<!--a--><!DOCTYPE r PUBLIC "p" "s"><?b c?><r/><!--d-->';
    expect(reserialized(`<?xml version="1.0"?>\n${xml}\n`)).to.equal(xml);
  });

  it('makes one text node of character data, references and CDATA sections', () => {
    const { childNodes } = parseXml('<r>a&lt;<![CDATA[&b]]>&#x1F600;</r>').documentElement;
    expect(childNodes.map(({ data }) => data)).to.deep.equal(['a<&b😀']);
  });

  it('normalizes line ends and attribute values, but not their references', () => {
    const root = parseXml('<r a="1\r\n2\t3&#10;">x\r\ny\rz&#13;<!--\r\n--></r>').documentElement;
    expect([root.getAttribute('a'), root.firstChild.data, root.lastChild.data]).to.deep.equal([
      '1 2 3\n',
      'x\ny\nz\r',
      '\n',
    ]);
  });

  it('resolves each name by the declarations in scope', () => {
    const root = parseXml(
      '<a xmlns="urn:1" a=""><a xmlns="urn:2"/><a/><a xmlns=""></a><a/></a>',
    ).documentElement;
    expect(root.childNodes.map((child) => child.namespaceURI)).to.deep.equal([
      'urn:2',
      'urn:1',
      null,
      'urn:1',
    ]);
    expect(root.getAttributeNode('a').namespaceURI).to.equal(null);
  });

  it('reads names in any script, long names, and names of JavaScript properties', () => {
    const long = 'n'.repeat(100);
    const xml = `<книга __proto__="1" constructor="2"><${long}a/><${long}b/><名前>𝒳</名前></книга>`;
    expect(reserialized(xml)).to.equal(xml);
  });

  it('tells apart more names than its cache holds', () => {
    const xml = `<r>${Array.from({ length: 6000 }, (_, index) => `<n${index} a${index}=""/>`).join('')}</r>`;
    expect(reserialized(xml)).to.equal(xml);
  });

  for (const read of [parseXml, readSource]) {
    it(`${read.name} records the URI and the ID attributes of the DTD`, () => {
      const xml = '<!DOCTYPE r [<!ATTLIST r i ID #IMPLIED j IDREFS #IMPLIED>]><r i="x" j="x" k="x"/>';
      const document = read(xml, { uri: 'file:///a.xml' });
      const { attributes } = first(document, 'r');
      expect(documentUriOf(document)).to.equal('file:///a.xml');
      expect(attributes.map((each) => isIdAttribute(document, each))).to.deep.equal([true, false, false]);
      expect(attributes.map((each) => isIdrefsAttribute(document, each))).to.deep.equal([false, true, false]);
    });
  }
});

describe('buildTree and buildFragment', () => {
  it('build in the DOM of the factory', () => {
    const xml = '<!DOCTYPE r><r xmlns:p="urn:p" p:a="1">x<p:b/><!--c--></r>';
    const document = buildTree(xml, new DOMImplementation().createDocument(null, ''));
    expect(document.toString()).to.equal(xml);
  });

  it('take text and several elements in a fragment, after a text declaration', () => {
    const fragment = buildFragment('<?xml encoding="utf-8"?>a<b/><![CDATA[c]]><d/> ', new Document());
    expect(serializeToWellFormedString(fragment)).to.equal('a<b/>c<d/> ');
    expect(modelOf(buildFragment('', new Document()))).to.deep.equal([]);
  });

  it('refuse a doctype, or a declaration without an encoding, in a fragment', () => {
    expect(() => buildFragment('<!DOCTYPE a><a/>', new Document())).to.throw('FODC0006');
    expect(() => buildFragment('<?xml version="1.0"?><a/>', new Document())).to.throw('encoding');
  });
});

describe('malformed XML', () => {
  const cases = [
    ['', '1:1', 'has no element'],
    ['{"a": 1}', '1:1', 'starts with "<"'],
    ['\n\n<?xml version="1.0"?><a/>', '3:1', 'declaration must come first'],
    ['<?XML version="1.0"?><a/>', '1:1', 'not "<?XML"'],
    ['<?xml version="2.0"?><a/>', '1:6', 'version="2.0" is not allowed'],
    ['<?xml version="1.0" standalone="no" encoding="utf-8"?><a/>', '1:36', 'in that order'],
    ['<!doctype html><html/>', '1:1', 'upper case'],
    ['<a/><!DOCTYPE a>', '1:5', 'before the document element'],
    ['<a>\r\n<b>\r</a>', '3:1', '</a> does not match <b> from line 2'],
    ['<a></ab>', '1:4', '</ab> does not match <a>'],
    ['<a></a b>', '1:8', 'Expected ">"'],
    ['<a/></a>', '1:5', 'has no start tag'],
    ['<a><b>', '1:7', 'before the end tag of <b>'],
    ['<a/><b/>', '1:5', 'second document element'],
    ['<a/>x', '1:5', 'no text after'],
    ['\ufeff<a>😀 & b</a>', '1:6', 'write "&amp;"'],
    ['<a>1 < 2</a>', '1:7', 'Expected an element name after "<", but found white space'],
    ['<a>&nbsp;</a>', '1:4', '&nbsp; is not declared'],
    ['<a>&#0;</a>', '1:4', 'XML forbids'],
    ['<a>&#x;</a>', '1:4', 'must look like'],
    ['<a>\x01</a>', '1:4', 'U+0001'],
    ['<a>€😀\ud800</a>', '1:6', 'U+D800'],
    ['<a>\uffff</a>', '1:4', 'U+FFFF'],
    ['<a>]]></a>', '1:4', 'cannot contain "]]>"'],
    ['<a><![CDATA[</a>', '1:4', 'not closed'],
    ['<![CDATA[]]><a/>', '1:1', 'outside the document element'],
    ['<a><!-- -- --></a>', '1:9', 'cannot contain "--"'],
    ['<a><?b"?></a>', '1:7', 'white space or "?>"'],
    ['<1/>', '1:2', '"1" is not allowed'],
    ['<a b/>', '1:5', 'Expected "="'],
    ['<a b=c/>', '1:6', 'in quotes'],
    ['<a b="1"c="2"/>', '1:9', 'Expected white space'],
    ['<a b="1" b="2"/>', '1:10', 'given twice'],
    ['<a b="1><c d="2"/></a>', '1:9', 'cannot contain "<"'],
    ['<a b="1/>', '1:6', 'never closed'],
    ['<p:a/>', '1:1', 'prefix of "p:a" is not declared'],
    ['<a><b xmlns:p="u"/><b p:c=""/></a>', '1:22', 'prefix of "p:c" is not declared'],
    ['<a:b:c/>', '1:2', 'misplaced colon'],
    ['<a xmlns:p=""/>', '1:4', 'cannot undeclare'],
    ['<a xmlns:xml="u"/>', '1:4', 'belong only to each other'],
    ['<a xmlns:xmlns="u"/>', '1:4', 'cannot be declared'],
    ['<a xmlns:p="u" xmlns:q="u" p:b="" q:b=""/>', '1:3', 'different prefixes'],
    ['<!DOCTYPE a [\n<!ELEMENT a (b|c,d)>]><a/>', '2:17', 'Expected "|" or ")"'],
    ['<!DOCTYPE a [<!ELEMENT a (#PCDATA|b)>]><a/>', '1:37', 'Expected "*"'],
    ['<!DOCTYPE a [<!ATTLIST a b NUMBER #IMPLIED>]><a/>', '1:28', 'an attribute type'],
    ['<!DOCTYPE a [<!ENTITY % p "b"><!ELEMENT a (%p;)>]><a/>', '1:47', 'only between declarations'],
    ['<!DOCTYPE a [', '1:14', 'not closed by "]>"'],
    ['<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</b></a>', '1:36', 'must be whole'],
    ['<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>', '1:36', 'refers to itself'],
    ['<!DOCTYPE a [<!ENTITY e "<b/>">]><a c="&e;"/>', '1:40', 'contains "<"'],
    ['<!DOCTYPE a [<!ENTITY e "<b/>">]><a>&e;&e;</b>', '1:43', 'does not match'],
    ['<!DOCTYPE a [<!ENTITY e "<p:b/>">]><a>&e;</a>', '1:39', 'is not declared'],
    [
      '<?xml version="1.0" standalone="yes"?><!DOCTYPE a SYSTEM "a"><a>&e;</a>',
      '1:65',
      '&e; is not declared',
    ],
  ];
  for (const [xml, position, cause] of cases) {
    it(`${JSON.stringify(xml)} is refused at ${position}: ${cause}`, () => {
      const { code, file, line, column, description } = errorOf(() => readSource(xml, { uri: 'in.xml' }));
      expect(description).to.include(cause);
      expect(`${code} ${file}:${line}:${column}`).to.equal(`FODC0006 in.xml:${position}`);
    });
  }

  it('is not confused with input of the wrong type', () => {
    expect(() => readSource(null)).to.throw('XPTY0004');
  });
});
