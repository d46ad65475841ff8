import { expect } from 'chai';
import { parametersFromItem } from '../../../runtime/functions/serialize.ts';
import { parseXml, typedValue, XQueryError } from '../../../runtime/index.ts';
import { fromJavaScript } from '../../../runtime/interop/from-javascript.ts';
import { readOutputDeclarations } from '../../../runtime/serialize/output-declarations.ts';
import { encodeOutput } from '../../../runtime/serialize/output-encoding.ts';
import { anySequenceType } from '../../../runtime/xdm/subtyping.ts';

const parameterXml = (content) =>
  `<o:serialization-parameters xmlns:o="http://www.w3.org/2010/xslt-xquery-serialization" xmlns:p="urn:p">${content}</o:serialization-parameters>`;
const characterMaps = (...characters) =>
  `<o:use-character-maps>${characters.map((each) => `<o:character-map character="${each}" map-string="x"/>`).join('')}</o:use-character-maps>`;
const fromElement = (content) => parametersFromItem(parseXml(parameterXml(content)).documentElement);
const fromMap = (map) => parametersFromItem(fromJavaScript(map, anySequenceType, 'a test', {})[0]);
const declared = (record, load) =>
  readOutputDeclarations(Object.entries(record), { '': 'urn:d', p: 'urn:p' }, load);

describe('output declarations', () => {
  it('are read into plain data', () => {
    expect(declared({})).to.equal(undefined);
    expect(
      declared({
        method: ' Q{}html',
        indent: ' 1 ',
        'html-version': '4.01',
        'item-separator': ' ',
        'suppress-indentation': 'a p:b Q{}c',
      }),
    ).to.eql({
      method: 'html',
      indent: true,
      'html-version': 4.01,
      'item-separator': ' ',
      'suppress-indentation': ['Q{urn:d}a', 'Q{urn:p}b', 'c'],
    });
  });

  it('turn the XML declaration on when they ask for what only it can say', () => {
    expect(declared({ standalone: 'yes' })).to.include({ 'omit-xml-declaration': false });
    expect(declared({ encoding: 'ISO-8859-1' })).to.include({ 'omit-xml-declaration': false });
    expect(declared({ encoding: 'ISO-8859-1', 'omit-xml-declaration': 'yes' })).to.include({
      'omit-xml-declaration': true,
    });
  });

  it('override the parameter document wherever it stands', () => {
    const load = () => parameterXml('<o:indent value="yes"/><o:method value="text"/>');
    expect(declared({ indent: 'no', 'parameter-document': 'p.xml' }, load)).to.eql({
      indent: false,
      method: 'text',
    });
  });

  for (const [code, record, load] of [
    ['XQST0109', { constructor: 'x' }],
    ['XQST0109', { 'use-character-maps': '' }],
    ['XQST0119', { 'parameter-document': 'missing.xml' }],
    ['XQST0119', { 'parameter-document': 'malformed.xml' }, () => '<a'],
    ['XQST0115', { 'parameter-document': 'other.xml' }, () => '<a/>'],
    ['SEPM0016', { indent: 'maybe' }],
    ['SEPM0016', { method: 'p:own' }],
    ['SEPM0016', { 'cdata-section-elements': 'q:a' }],
  ]) {
    it(`raise ${code} for ${JSON.stringify(record)}`, () =>
      expect(() => declared(record, load)).to.throw(XQueryError, code));
  }

  it('cannot repeat', () => {
    expect(() =>
      readOutputDeclarations(
        [
          ['indent', 'no'],
          ['indent', 'no'],
        ],
        {},
      ),
    ).to.throw(XQueryError, 'XQST0110');
  });
});

describe('a parameter element', () => {
  it('gives its own parameters, and ignores those of others', () => {
    expect(fromElement(`<o:cdata-section-elements value="p:a b"/> <p:x/>${characterMaps('😀')}`)).to.eql({
      'cdata-section-elements': ['Q{urn:p}a', 'b'],
      'use-character-maps': { '😀': 'x' },
    });
  });

  for (const [code, content] of [
    ['SEPM0017', '<o:indent/>'],
    ['SEPM0017', '<o:indent value="maybe"/>'],
    ['SEPM0017', '<o:indent value="no" other=""/>'],
    ['SEPM0017', '<indent value="no"/>'],
    ['SEPM0017', 'text'],
    ['SEPM0017', characterMaps('ab')],
    ['SEPM0018', characterMaps('a', 'a')],
    ['SEPM0019', '<p:x/><p:x/>'],
  ]) {
    it(`raises ${code} for ${content}`, () => expect(() => fromElement(content)).to.throw(XQueryError, code));
  }

  it('must have the right name', () => {
    expect(() => parametersFromItem(parseXml('<a/>').documentElement)).to.throw(XQueryError, 'XPTY0004');
  });
});

describe('a parameter map', () => {
  it('follows the option parameter conventions', () => {
    const map = {
      method: 'html',
      indent: typedValue('xs:untypedAtomic', 'true'),
      standalone: null,
      unknown: 1,
      'html-version': 4,
      'suppress-indentation': [typedValue('xs:QName', 'Q{urn:p}a')],
      'use-character-maps': { a: 'b' },
    };
    expect(fromMap(map)).to.eql({
      method: 'html',
      indent: true,
      'html-version': 4,
      'suppress-indentation': ['Q{urn:p}a'],
      'use-character-maps': { a: 'b' },
    });
  });

  it('tells a wrong type from a wrong value', () => {
    expect(() => fromMap({ indent: 'yes' })).to.throw(XQueryError, 'XPTY0004');
    expect(() => fromMap({ method: 'yaml' })).to.throw(XQueryError, 'SEPM0016');
    expect(() => fromMap({ method: typedValue('xs:QName', 'Q{urn:p}own') })).to.throw(
      XQueryError,
      'SEPM0016',
    );
    expect(() => fromMap({ 'use-character-maps': { ab: '' } })).to.throw(XQueryError, 'SEPM0016');
  });
});

describe('the encoding of output', () => {
  it('has a byte-order mark in UTF-16, and elsewhere in Unicode on request', () => {
    expect([...encodeOutput('é', { encoding: 'UTF-16' })]).to.eql([0xfe, 0xff, 0, 0xe9]);
    expect([...encodeOutput('a', { 'byte-order-mark': true })]).to.eql([0xef, 0xbb, 0xbf, 0x61]);
    expect([...encodeOutput('é', { encoding: 'ISO-8859-1', 'byte-order-mark': true })]).to.eql([0xe9]);
  });
});
