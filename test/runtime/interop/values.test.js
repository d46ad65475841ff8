import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { JSDOM } from 'jsdom';
import { callContext } from '../../../runtime/entry/call.ts';
import * as runtime from '../../../runtime/index.ts';
import { externalFunction, externalVariable } from '../../../runtime/interop/externals.ts';
import { fromJavaScript } from '../../../runtime/interop/from-javascript.ts';
import * as plain from '../../../runtime/interop/plain-variables.ts';
import { itemsToJavaScript, toJavaScript } from '../../../runtime/interop/to-javascript.ts';
import { serializeSequence } from '../../../runtime/serialize/serialize.ts';
import { XdmArray } from '../../../runtime/xdm/array.ts';
import { unbox } from '../../../runtime/xdm/atomic.ts';
import { builtinAtomicType } from '../../../runtime/xdm/builtin-types.ts';
import { FunctionItem } from '../../../runtime/xdm/function-item.ts';
import { mapOf } from '../../../runtime/xdm/map.ts';

const { parseXml, TypedValue, typedValue, XQueryError } = runtime;
const of = (item, occurrence = '1') => ({ item, occurrence });
const xs = (local, occurrence) => of({ kind: 'atomic', type: builtinAtomicType(local) }, occurrence);
const anything = of({ kind: 'item' }, '*');
const variable = (value, type = null) =>
  externalVariable(callContext(null, { v: value }), { names: ['v'], at: '1:1' }, type);
const shown = (sequence) => serializeSequence(sequence, { method: 'adaptive', 'item-separator': ', ' });
const given = (value, type) => shown(variable(value, type));
const returned = (sequence, typed) => itemsToJavaScript(sequence, { typed, convertArgument: fromJavaScript });
const refuses = (run, ...texts) => texts.forEach((text) => expect(run).to.throw(XQueryError, text));

describe('xqup/runtime', () => {
  it('exports exactly the public names', () => {
    expect(Object.keys(runtime)).to.have.members([
      'TypedValue',
      'XQueryError',
      'loadXml',
      'parseXml',
      'serialize',
      'typedValue',
    ]);
  });

  it('makes typed values in canonical form', () => {
    expect({ ...typedValue('xs:decimal', ' 01.50') }).to.eql({ type: 'xs:decimal', lexical: '1.5' });
    expect({ ...typedValue('xs:QName', 'Q{urn:a}p:b') }).to.eql({
      type: 'xs:QName',
      lexical: 'p:b',
      namespace: 'urn:a',
    });
    expect(`${typedValue('xs:date', '2024-02-29')}`).to.equal('2024-02-29');
    refuses(() => typedValue('xs:date', '2023-02-29'), 'FORG0001');
    refuses(() => typedValue('date', '2024-02-29'), 'XPST0051');
    refuses(() => parseXml(undefined), 'XPTY0004');
  });
});

describe('a value from JavaScript', () => {
  it('gets the obvious type where none is declared', () => {
    expect(given(['a', true, 1, -0, 0.5, 1e21, 2n ** 64n, null, Uint8Array.of(1), new Date(0)])).to.equal(
      '"a", true(), 1, 0, 5.0e-1, 1.0e21, 18446744073709551616, xs:base64Binary("AQ=="), xs:dateTime("1970-01-01T00:00:00Z")',
    );
  });

  it('follows the declared type', () => {
    expect(given([0.1, 1e-7, 1e21, 3n], xs('decimal', '*'))).to.equal(
      '0.1, 0.0000001, 1000000000000000000000, 3',
    );
    expect(given([1, -Infinity], xs('double', '+'))).to.equal('1.0e0, -INF');
    expect(given(new Date(0), xs('date'))).to.equal('xs:date("1970-01-01Z")');
    expect(given(new Date(1), xs('time'))).to.equal('xs:time("00:00:00.001Z")');
    expect(given(Buffer.from([255]), xs('hexBinary'))).to.equal('xs:hexBinary("FF")');
    expect(given(' 5 ', xs('integer'))).to.equal('5');
    expect(given('Q{urn:a}b', xs('QName'))).to.equal('Q{urn:a}b');
  });

  it('is refused where it does not fit', () => {
    refuses(() => variable(1.5, xs('integer')), 'XPTY0004', '$v');
    refuses(() => variable(300, xs('byte')), 'FORG0001');
    refuses(() => variable(1, xs('string')), 'XPTY0004');
    refuses(() => variable(null, xs('string')), 'XPTY0004');
    refuses(() => variable('<a/>', of({ kind: 'node' })), 'parseXml');
    refuses(() => variable({ a: ['\0'] }), 'FOCH0001', 'U+0000');
    refuses(() => variable(new Date(NaN)), 'FORG0001');
    refuses(() => variable(Promise.resolve()), 'Promise');
    refuses(() => variable(Symbol('s')), 'XPTY0004');
    refuses(() => variable(parseXml('<!DOCTYPE a><a/>').doctype), 'doctype');
    const cycle = {};
    cycle.self = [cycle];
    refuses(() => variable(cycle), 'contains itself');
  });

  it('is a sequence or an array, by its place and the declared type', () => {
    expect(given([1, [2, null]])).to.equal('1, [2,()]');
    expect(given([1, 2], of({ kind: 'array', member: xs('double') }))).to.equal('[1.0e0,2.0e0]');
    expect(given([[1], [2]], of({ kind: 'array' }, '*'))).to.equal('[1], [2]');
    expect(given({ a: [1, 2] })).to.equal('map{"a":[1,2]}');
    expect(
      given({ 1: [1, 2] }, of({ kind: 'map', key: xs('integer').item, value: xs('integer', '*') })),
    ).to.equal('map{1:(1,2)}');
  });

  it('may be any iterable, also from another realm', () => {
    const { document } = new JSDOM('<select><option/><option/></select>').window;
    expect(variable(document.querySelectorAll('option'))).to.have.length(2);
    expect(variable(document.querySelector('select'))).to.have.length(1);
    expect(given(runInNewContext('new Set([new Map([[1, { nodeType: 1 }]])])'))).to.equal(
      'map{1:map{"nodeType":1}}',
    );
  });

  it('counts only as an own property', () => {
    const context = callContext(null, { 'p:b': 1, absent: undefined });
    expect(externalVariable(context, { names: ['constructor'], at: '1:1', misspellings: [] }, null)).to.equal(
      undefined,
    );
    expect(externalVariable(context, { names: ['b', 'p:b'], at: '1:1' }, null)).to.eql([1]);
    expect(externalVariable(context, { names: ['absent'], at: '1:1' }, null)).to.eql([]);
    expect(
      externalVariable(context, { names: ['absent'], at: '1:1', misspellings: [] }, xs('string')),
    ).to.equal(undefined);
  });
});

describe('the converters for plain types', () => {
  const node = parseXml('<a>1</a>');
  const typed = ['xs:string', 'xs:untypedAtomic', 'xs:anyURI', 'xs:int', 'xs:boolean'].map((type) =>
    typedValue(type, '1'),
  );
  const values = [
    '1',
    'x',
    '\0',
    1,
    0.5,
    1e21,
    5n,
    true,
    null,
    undefined,
    [],
    ['1'],
    [1, 2],
    {},
    node,
    typedValue('xs:float', '0.1'),
    ...typed,
  ];
  const succeeding = (run) => {
    try {
      return run();
    } catch (error) {
      expect(error).to.be.instanceOf(XQueryError);
      return 'an error';
    }
  };
  for (const [convert, type] of [
    [plain.externalString, xs('string')],
    [plain.externalBoolean, xs('boolean')],
    [plain.externalInteger, xs('integer')],
    [plain.externalDouble, xs('double')],
    [plain.externalNode, of({ kind: 'node' })],
  ]) {
    it(`${convert.name} agrees with the general one`, () => {
      for (const value of values) {
        const expected = succeeding(
          () => variable(value, type)?.map((item) => (item === node ? item : unbox(item)))[0],
        );
        expect(
          succeeding(() => convert(callContext(null, { v: value }), { names: ['v'], at: '1:1' })),
          String(value),
        ).to.equal(expected);
      }
    });
  }
});

describe('a value for JavaScript', () => {
  const atomics = variable(
    [
      ['xs:decimal', '0.1'],
      ['xs:double', '1'],
      ['xs:byte', '2'],
      ['xs:anyURI', 'u'],
      ['xs:QName', 'Q{urn:a}p:b'],
    ].map((each) => typedValue(...each)),
  );

  it('is a primitive where JavaScript has one', () => {
    const values = returned(atomics);
    expect(values.slice(0, 4)).to.eql([0.1, 1, 2, 'u']);
    expect(values[4]).to.be.instanceOf(TypedValue);
  });

  it('has the shape of its declared type', () => {
    expect(toJavaScript([], xs('string', '?'), {})).to.equal(null);
    expect(toJavaScript(['a'], xs('string', '*'), {})).to.eql(['a']);
    expect(returned([new XdmArray([[], [1], [1, 2]])])).to.eql([[null, 1, [1, 2]]]);
    const lists = of({ kind: 'map', key: xs('string').item, value: xs('integer', '*') });
    expect(toJavaScript([mapOf([['a', [1]]])], lists, {})).to.eql(new Map([['a', [1]]]));
  });

  it('passes back without loss under options.typed', () => {
    const array = new XdmArray([atomics, [], [mapOf([[atomics[0], [1, 'a']]])]]);
    const result = returned([array], true);
    expect(shown(variable(result))).to.equal(shown([array]));
    expect(shown(variable(result[0]))).to.equal(shown([array]));
    expect(variable(returned(atomics, true))).to.eql(atomics);
  });

  it('may nest 50,000 deep', () => {
    let array = new XdmArray([[1]]);
    for (let depth = 0; depth < 50_000; depth++) array = new XdmArray([[array]]);
    let value = returned([array]);
    while (Array.isArray(value)) [value] = value;
    expect(value).to.equal(1);
  });
});

describe('functions', () => {
  const signature = { parameters: [xs('decimal'), xs('string', '*')], result: xs('string') };

  it('come out callable, and go back as the same item', () => {
    const item = new FunctionItem(null, signature, (a, b) => [shown([...a, ...b])]);
    const [exported] = returned([item]);
    expect(exported(0.1, ['a'])).to.equal('0.1, "a"');
    expect(variable(exported)[0]).to.equal(item);
    refuses(() => exported(), 'XPTY0004');
  });

  it('go in with the declared signature, or else with their own arity', () => {
    const [typed] = variable((a, b) => JSON.stringify([a, b]), of({ kind: 'function', ...signature }));
    expect(typed.call([1], ['a'])).to.eql(['[1,["a"]]']);
    const [untyped] = variable((items) => items.length, anything);
    expect(untyped.call([7, 8])).to.eql([2]);
  });

  it('are bound to external functions by name', () => {
    const call = (functions) =>
      externalFunction(callContext(null, {}, { functions }), ['toString', 'p:f'], [[1], []], signature);
    expect(call(new Map([['p:f', (a, b) => `${a}${b.length}`]]))).to.eql(['10']);
    refuses(() => call({}), 'XPDY0002', 'options.functions');
    refuses(() => call({ 'p:f': () => 1 }), 'XPTY0004');
    refuses(() => call({ 'p:f': async () => '' }), 'promise');
  });
});
