import { expect } from 'chai';
import { xsNumeric } from '../../../runtime/xdm/atomic-types.ts';
import { callFunction, invokeUpdating, partiallyApply } from '../../../runtime/xdm/call.ts';
import { coerceFunction, convert } from '../../../runtime/xdm/conversion.ts';
import { lookup, lookupAll } from '../../../runtime/xdm/lookup.ts';
import {
  anyItems,
  arrayWith,
  elementOf,
  expectCode,
  functionOf,
  functionTest,
  mapWith,
  sequenceType as type,
  xs,
} from '../samples.js';

const untyped = (text) => xs('untypedAtomic', text);

describe('the function conversion rules', () => {
  it('atomize, and cast untyped values', () => {
    expect(convert([elementOf('<a> 1 </a>'), arrayWith(2)], type('integer', '+'), '$x')).to.deep.equal([
      1, 2,
    ]);
    expectCode('FORG0001', () => convert([untyped('one')], type('integer'), '$x'));
    expectCode('XPTY0117', () => convert([untyped('a')], type('QName'), '$x'));
  });

  it('cast an untyped value to the first member of a union that takes it', () => {
    const numeric = type({ kind: 'union', type: xsNumeric });
    expect(convert([untyped('1')], numeric, '$x')).to.deep.equal([xs('double', '1')]);
    expectCode('FORG0001', () => convert([untyped('one')], numeric, '$x'));
  });

  it('promote numbers and URIs, and keep derived types', () => {
    expect(convert([1], type('double'), '$x')).to.deep.equal([xs('double', '1')]);
    expect(convert([xs('decimal', '0.1')], type('float'), '$x')).to.deep.equal([xs('float', '0.1')]);
    expect(convert([xs('anyURI', 'a'), xs('ID', 'b')], type('string', '*'), '$x')).to.deep.equal([
      'a',
      xs('ID', 'b'),
    ]);
  });

  it('name the role, the type and the value that does not fit', () => {
    const message = 'Expected xs:float for $x, but found xs:double("1").';
    expectCode('XPTY0004', () => convert([xs('double', '1')], type('float'), '$x'), message);
    expectCode('XPTY0004', () => convert([], type('string'), '$x'), 'an empty sequence');
    expectCode(
      'XPTY0004',
      () => convert([elementOf('<a/>'), 1], type({ kind: 'node' }, '*'), '$x'),
      'xs:integer("1")',
    );
  });
});

describe('function coercion', () => {
  const integer = type('integer');

  it('converts arguments and results when the function is called', () => {
    for (const call of [(a) => a, (a, b) => b, (a, b, c) => c]) {
      const test = functionTest(Array(call.length).fill(integer), type('double'));
      const [coerced] = convert([functionOf(call)], type(test), '$f');
      expect(callFunction(coerced, Array(call.length).fill([untyped('2')]))).to.deep.equal([
        xs('double', '2'),
      ]);
      expectCode('XPTY0004', () => callFunction(coerced, Array(call.length).fill(['2'])), '$f');
    }
  });

  it('applies to maps', () => {
    const coerced = coerceFunction(mapWith({ a: 1 }), functionTest([type('string')], integer), '$f');
    expect(callFunction(coerced, [['a']])).to.deep.equal([1]);
    expectCode('XPTY0004', () => callFunction(coerced, [['b']]));
  });

  it('adds no wrapper to a function that has the type already', () => {
    const coerced = coerceFunction(arrayWith(1), functionTest([integer], integer), '$f');
    expect(coerceFunction(coerced, functionTest([type('integer')], integer), '$f')).to.equal(coerced);
  });

  it('refuses another arity, and an updating function unless it is allowed', () => {
    const updating = functionOf(() => [], { updating: true });
    expectCode('XPTY0004', () => coerceFunction(arrayWith(), functionTest([], anyItems), '$f'), 'of arity 1');
    expectCode(
      'XPTY0004',
      () => coerceFunction(updating, functionTest([], anyItems), '$f'),
      'a simple function',
    );
  });
});

describe('a dynamic call', () => {
  const record = functionOf(
    (a, b, updates) => {
      updates.push(a, b);
      return [];
    },
    { parameters: [type('integer'), anyItems], updating: true },
  );

  it('looks up a key in a map or a position in an array', () => {
    expect(callFunction(mapWith({ a: [1, 2] }), [[elementOf('<k>a</k>')]])).to.deep.equal([1, 2]);
    expect(callFunction(arrayWith('a', 'b'), [[untyped('2')]])).to.deep.equal(['b']);
    expectCode('FOAY0001', () => callFunction(arrayWith('a'), [[0]]));
    expectCode('XPTY0004', () => callFunction('a', []));
  });

  it('reaches an updating function only through invoke updating', () => {
    expectCode('XUDY0038', () => callFunction(record, [[1], [2]]));
    expect(invokeUpdating(arrayWith('a'), [[1]], [])).to.deep.equal(['a']);
  });

  it('hands the pending updates through partial application and coercion', () => {
    const partial = partiallyApply(record, [[untyped('1')], null]);
    const coerced = coerceFunction(partial, functionTest([type('string')], anyItems, 'allowed'), '$f');
    const updates = [];
    invokeUpdating(coerced, [['b']], updates);
    expect(updates).to.deep.equal([[1], ['b']]);
  });

  it('checks fixed arguments at the partial application', () => {
    expectCode('XPTY0004', () => partiallyApply(record, [['a'], null]), 'argument 1');
  });
});

describe('a lookup', () => {
  it('gives one value or all', () => {
    expect([lookup(mapWith({ a: 1 }), 'b'), lookup(arrayWith(7), untyped('1'))]).to.deep.equal([[], [7]]);
    expect([mapWith({ a: [1, 2], b: 3 }), arrayWith(4, [], 5)].flatMap(lookupAll)).to.deep.equal([
      1, 2, 3, 4, 5,
    ]);
  });

  it('needs a map, or an array and an integer', () => {
    expectCode('XPTY0004', () => lookupAll(1));
    expectCode('XPTY0004', () =>
      lookup(
        functionOf((a) => a),
        1,
      ),
    );
    expectCode('XPTY0004', () => lookup(arrayWith(1), xs('decimal', '1.0')));
  });
});
