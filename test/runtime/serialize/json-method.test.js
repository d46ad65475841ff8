import { expect } from 'chai';
import { parseXml, serialize, typedValue, XQueryError } from '../../../runtime/index.ts';
import { serializeSequence } from '../../../runtime/serialize/serialize.ts';
import { XdmArray } from '../../../runtime/xdm/array.ts';
import { FunctionItem } from '../../../runtime/xdm/function-item.ts';
import { QName } from '../../../runtime/xdm/qname.ts';

const json = (item, parameters) => serialize([item], { method: 'json', ...parameters });
const adaptive = (items, parameters) =>
  serialize(items, { method: 'adaptive', 'item-separator': ' ', ...parameters });

describe('the JSON method', () => {
  it('writes maps, arrays, literals, and anything else as a string', () => {
    expect(
      json({
        a: [1, 1.5, true, null, [], {}],
        b: typedValue('xs:date', '2020-01-02'),
        c: parseXml('<a>/</a>'),
      }),
    ).to.equal('{"a":[1,1.5,true,null,[],{}],"b":"2020-01-02","c":"<a>\\/<\\/a>"}');
  });

  it('writes nodes by the method that is asked for', () => {
    expect(json(parseXml('<a>x</a>'), { 'json-node-output-method': 'text' })).to.equal('"x"');
  });

  it('indents as JSON.stringify does', () => {
    const value = { a: [1, { b: null }], c: [] };
    expect(json(value, { indent: true })).to.equal(JSON.stringify(value, null, 2));
  });

  it('escapes controls and what the encoding lacks, but not mapped characters', () => {
    expect(json('"\n\x85𝄞x', { encoding: 'US-ASCII', 'use-character-maps': { x: '\\' } })).to.equal(
      '"\\"\\n\\u0085\\uD834\\uDD1E\\"',
    );
  });

  it('refuses what JSON lacks', () => {
    const twice = new Map([
      [1, 1],
      ['1', 2],
    ]);
    expect(() => json(NaN)).to.throw(XQueryError, 'SERE0020');
    expect(() => json(() => 1)).to.throw(XQueryError, 'SERE0021');
    expect(() => json(twice)).to.throw(XQueryError, 'SERE0022');
    expect(() => serialize([1, 2], { method: 'json' })).to.throw(XQueryError, 'SERE0023');
    expect(json(twice, { 'allow-duplicate-names': true })).to.equal('{"1":1,"1":2}');
  });

  it('writes a depth of 50,000', () => {
    let array = new XdmArray([]);
    for (let depth = 1; depth < 50_000; depth++) array = new XdmArray([[array]]);
    expect(serializeSequence([array], { method: 'json' })).to.equal('['.repeat(50_000) + ']'.repeat(50_000));
  });
});

describe('the adaptive method', () => {
  it('writes atomic values as a query would', () => {
    const typed = [
      ['xs:double', '-0'],
      ['xs:decimal', '1.50'],
      ['xs:float', '1'],
      ['xs:dayTimeDuration', 'P1D'],
      ['xs:QName', 'Q{urn:a}p:b'],
    ];
    expect(adaptive([true, 'a"b', 1, 1250.5, ...typed.map((each) => typedValue(...each))])).to.equal(
      'true() "a""b" 1 1.2505e3 -0.0e0 1.5 xs:float("1") xs:duration("P1D") Q{urn:a}b',
    );
  });

  it('writes any node, one item a line', () => {
    const { documentElement } = parseXml('<a b="&lt;"/>');
    expect(serialize([documentElement, documentElement.attributes[0]], { method: 'adaptive' })).to.equal(
      '<a b="&lt;"/>\nb="&lt;"',
    );
  });

  it('writes maps, arrays and the sequences in them', () => {
    expect(adaptive([{ a: [1, null] }])).to.equal('map{"a":[1,()]}');
    expect(serializeSequence([new XdmArray([[1, 2]])], { method: 'adaptive' })).to.equal('[(1,2)]');
  });

  it('names functions', () => {
    const names = [
      null,
      new QName('http://www.w3.org/2005/xpath-functions/math', 'pi'),
      new QName('urn:a', 'f', 'a'),
    ];
    const functions = names.map((name) => new FunctionItem(name, { parameters: [] }, () => []));
    expect(serializeSequence(functions, { method: 'adaptive' })).to.equal(
      '(anonymous-function)#0\nmath:pi#0\nQ{urn:a}f#0',
    );
  });
});
