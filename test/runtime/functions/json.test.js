import { expect } from 'chai';
import { Document, serializeToWellFormedString } from 'slimdom';
import { fnDeepEqual } from '../../../runtime/functions/deep-equal.ts';
import { fnJsonToXml } from '../../../runtime/functions/json/json-to-xml.ts';
import { fnParseJson } from '../../../runtime/functions/json/parse-json.ts';
import { fnXmlToJson } from '../../../runtime/functions/json/xml-to-json.ts';
import { baseUriOf } from '../../../runtime/nodes/base-uri.ts';
import { hasAnnotation } from '../../../runtime/xdm/annotations.ts';
import { atomize } from '../../../runtime/xdm/atomize.ts';
import { arrayWith, elementOf, expectCode, functionOf, mapWith, xs } from '../samples.js';

const namespace = 'http://www.w3.org/2005/xpath-functions';
const factory = new Document();
const context = { factory: () => factory, options: {}, memory: new Map() };
const parse = (text, options = {}) => fnParseJson(text, mapWith(options));
const toTree = (text, options = {}) => fnJsonToXml(context, 'urn:base', text, mapWith(options));
const toXml = (text, options) =>
  serializeToWellFormedString(toTree(text, options)).replace(` xmlns="${namespace}"`, '');
const toJson = (xml) => fnXmlToJson(elementOf(`<r xmlns="${namespace}">${xml}</r>`).firstChild);

describe('fn:parse-json', () => {
  it('gives maps, arrays, doubles, and nothing for null', () => {
    const expected = mapWith({ a: arrayWith(xs('double', '-150'), true, [], 'é/😀'), b: mapWith({}) });
    const text = '\ufeff { "a" : [-1.5e2, true, null, "\\u00e9\\/\\ud83d\\ude00"],\n"b":{ } } ';
    expect(fnDeepEqual([parse(text)], [expected])).to.equal(true);
    expect([parse('null'), parse(null), parse('false')]).to.deep.equal([null, null, false]);
  });

  it('keeps the order of keys that look like numbers', () => {
    expect([...parse('{"2":0,"__proto__":0,"1":0}').entries()].map(([key]) => key)).to.deep.equal([
      '2',
      '__proto__',
      '1',
    ]);
  });

  it('deals with duplicate keys as told', () => {
    const text = '{"a":"first","\\u0061":"last"}';
    expect([parse(text).get('a'), parse(text, { duplicates: 'use-last' }).get('a')]).to.deep.equal([
      ['first'],
      ['last'],
    ]);
    expectCode('FOJS0003', () => parse(text, { duplicates: 'reject' }));
  });

  it('replaces, escapes or hands to the fallback what XML lacks', () => {
    const text = '"\\b\\udead\\n\\\\\\u0025"';
    const fallback = functionOf(([sequence]) => [`[${sequence}]`]);
    expect(parse(text)).to.equal('\ufffd\ufffd\n\\%');
    expect(parse(text, { escape: true })).to.equal('\\b\\uDEAD\\n\\\\%');
    expect(parse(text, { fallback })).to.equal('[\\b][\\uDEAD]\n\\%');
    expectCode('FOJS0005', () => parse(text, { escape: true, fallback }));
  });

  it('accepts some deviations only when liberal', () => {
    for (const text of ['[1,]', '{"a":1,}', '{a:1}', '[01]', '["\t"]']) {
      expect(parse(text, { liberal: true }).size).to.equal(1);
      expectCode('FOJS0001', () => parse(text));
    }
  });

  it('says where and why a text is not JSON', () => {
    expectCode('FOJS0001', () => parse('[1,\n 2 3]'), 'line 2, column 4: expected "," or "]", but found "3"');
    for (const text of [
      '',
      '[',
      '[,]',
      '[}',
      '{"a"}',
      '{"a":}',
      '1.',
      'nul',
      '"a',
      '"\\',
      '"\\x"',
      '"\\u12"',
      '[] []',
    ]) {
      expectCode('FOJS0001', () => parse(text, { liberal: true }));
    }
  });

  it('reads 100,000 levels', () => {
    expect(atomize([parse(`${'['.repeat(100_000)}"deep"${']'.repeat(100_000)}`)])).to.deep.equal(['deep']);
  });
});

describe('fn:json-to-xml', () => {
  it('keeps numbers as written, and duplicate keys', () => {
    expect(toXml('{"a":[1.0E0,null],"a":""}')).to.equal(
      '<map><array key="a"><number>1.0E0</number><null/></array><string key="a"/></map>',
    );
  });

  it('leaves out or rejects later duplicates on request', () => {
    const text = '{"a":true,"a":{"b":[1]},"a":2,"b":{"a":null}}';
    expect(toXml(text, { duplicates: 'use-first' })).to.equal(
      '<map><boolean key="a">true</boolean><map key="b"><null key="a"/></map></map>',
    );
    expectCode('FOJS0003', () => toXml(text, { duplicates: 'reject' }));
  });

  it('marks escaped strings and keys', () => {
    expect(toXml('{"\\t":"\\u000a"}', { escape: true })).to.equal(
      '<map><string key="\\t" escaped-key="true" escaped="true">\\n</string></map>',
    );
  });

  it('gives the document the static base URI', () => expect(baseUriOf(toTree('1'))).to.equal('urn:base'));

  it('types the tree on request', () => {
    const map = toTree('{"a":1,"b":null,"c":true,"d":"x"}', { validate: true }).firstChild;
    expect(atomize([...map.childNodes, ...map.lastChild.attributes])).to.deep.equal([
      xs('double', '1'),
      true,
      'x',
      'd',
      false,
      false,
    ]);
    expect(hasAnnotation(map.firstChild, `Q{${namespace}}numberType`)).to.equal(true);
    expectCode('FOTY0012', () => atomize([map]));
    expectCode('FOJS0005', () => toTree('1', { validate: true, duplicates: 'retain' }));
  });
});

describe('fn:xml-to-json', () => {
  it('undoes fn:json-to-xml, at any depth', () => {
    for (const text of [
      '{"a\\\\":[1.5,false,null,{},[]],"b":"\\"\\/\\n\\u007F"}',
      '['.repeat(20_000) + ']'.repeat(20_000),
    ]) {
      expect(fnXmlToJson(toTree(text))).to.equal(text);
    }
  });

  it('normalizes numbers and booleans, and skips comments and white space', () => {
    expect(toJson('<array> <number> +01 </number><!--c--><boolean xml:id="b">1</boolean> </array>')).to.equal(
      '[1,true]',
    );
  });

  it('copies escape sequences in escaped text', () => {
    expect(toJson('<string escaped="1">\\u00e9\\\\"</string>')).to.equal('"\\u00e9\\\\\\""');
    expectCode('FOJS0007', () => toJson('<string escaped="1">\\x</string>'));
  });

  it('indents on request', () => {
    expect(fnXmlToJson(toTree('{"a":[1],"b":[]}'), mapWith({ indent: true }))).to.equal(
      JSON.stringify({ a: [1], b: [] }, null, 2),
    );
  });

  it('refuses what the schema does not allow', () => {
    const invalid = [
      'text',
      '<object/>',
      '<null xmlns=""/>',
      '<null>x</null>',
      '<null id="1"/>',
      '<number>INF</number>',
      '<boolean>yes</boolean>',
      '<string><null/></string>',
      '<array>x</array>',
      '<array><null key="a"/></array>',
      '<map><null/></map>',
      '<map><null key="a"/><null key="\\u0061" escaped-key="true"/></map>',
    ];
    for (const xml of invalid) expectCode('FOJS0006', () => toJson(xml));
  });
});
