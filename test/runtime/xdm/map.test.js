import { expect } from 'chai';
import fc from 'fast-check';
import { mapKeys, mapPut, mapRemove } from '../../../runtime/functions/map.ts';
import { mapOf } from '../../../runtime/xdm/map.ts';
import { expectCode, integersBelow, xs } from '../samples.js';

const isSameKey = (a, b) => mapOf([[a, []]]).get(b) !== undefined;

describe('map keys', () => {
  const same = {
    'strings, URIs and untyped values': ['a', xs('anyURI', 'a'), xs('untypedAtomic', 'a'), xs('NCName', 'a')],
    'whole numbers of any type': [
      3,
      xs('byte', '3'),
      xs('decimal', '3.0'),
      xs('float', '3'),
      xs('double', '3'),
    ],
    'fractions that every type holds exactly': [
      xs('decimal', '0.375'),
      xs('float', '0.375'),
      xs('double', '0.375'),
    ],
    'large whole numbers': [2n ** 70n, xs('double', String(2 ** 70)), xs('decimal', String(2n ** 70n))],
    'both zeros': [0, xs('double', '-0')],
    'both NaNs': [xs('double', 'NaN'), xs('float', 'NaN')],
    'one instant in two timezones': [xs('time', '12:00:00Z'), xs('time', '13:00:00+01:00')],
    'empty durations': [xs('duration', 'P0D'), xs('yearMonthDuration', 'P0M'), xs('dayTimeDuration', 'PT0S')],
  };
  for (const [name, [first, ...others]] of Object.entries(same)) {
    it(`are the same for ${name}`, () => {
      for (const other of others) expect(isSameKey(first, other)).to.equal(true);
    });
  }

  const different = {
    'a number and its digits': [1, '1'],
    'a decimal and its digits': [xs('decimal', '0.1'), '0.1'],
    'a decimal and the nearest double': [xs('decimal', '0.1'), xs('double', '0.1')],
    'an integer and the nearest double': [2n ** 53n + 1n, xs('double', '9007199254740993')],
    'times with and without a timezone': [xs('time', '12:00:00Z'), xs('time', '12:00:00')],
    'a date and its midnight': [xs('date', '2020-01-01'), xs('dateTime', '2020-01-01T00:00:00')],
    'the two binary types': [xs('hexBinary', '00'), xs('base64Binary', 'AA==')],
    'names in different namespaces': [xs('QName', 'a:x'), xs('QName', 'b:x')],
  };
  for (const [name, [a, b]] of Object.entries(different)) {
    it(`differ for ${name}`, () => expect(isSameKey(a, b)).to.equal(false));
  }

  it('may not repeat in a constructor', () => {
    const entries = [1, xs('double', '1')].map((key) => [key, []]);
    expectCode('XQDY0137', () => mapOf(entries));
  });
});

describe('an edited map', () => {
  it('agrees with a copied Map, in order too, whichever version is edited or read', () => {
    // The integer 2^32 and its digits have one hash, and the multiples of 4096 share their first branches.
    const key = fc.constantFrom(
      'a',
      'b',
      '__proto__',
      true,
      'true',
      0,
      1,
      -1,
      4096,
      8192,
      2 ** 32,
      '4294967296',
    );
    const step = fc.record({ back: fc.nat(3), key, action: fc.constantFrom('put', 'put', 'remove', 'read') });
    const property = fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
      const versions = [{ map: mapOf([]), model: new Map() }];
      steps.forEach(({ back, key, action }, value) => {
        const { map, model } = versions.at(-1 - (back % versions.length));
        const copy = new Map(model);
        if (action === 'read') expect(mapKeys(map)).to.deep.equal([...model.keys()]);
        else if (action === 'put')
          versions.push({ map: mapPut(map, key, [value]), model: copy.set(key, [value]) });
        else {
          copy.delete(key);
          versions.push({ map: mapRemove(map, [key]), model: copy });
        }
        expect(map.get(key)).to.deep.equal(model.get(key));
      });
      for (const { map, model } of versions) {
        expect(map.size).to.equal(model.size);
        expect([...map.entries()]).to.deep.equal([...model]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it('takes 100,000 keys one by one and gives them up again', () => {
    const keys = integersBelow(100_000).map((index) => `key ${index}`);
    const full = keys.reduce((map, key) => mapPut(map, key, [key]), mapOf([]));
    expect(mapKeys(mapRemove(full, keys.slice(1)))).to.deep.equal(['key 0']);
    expect(full.get('key 99999')).to.deep.equal(['key 99999']);
  });
});
