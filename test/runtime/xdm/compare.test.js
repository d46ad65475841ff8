import { expect } from 'chai';
import {
  compareValues,
  generalCompare,
  generalEqual,
  sameValue,
  valueHash,
  valuesEqual,
} from '../../../runtime/xdm/compare.ts';
import { atomic, resultOrCode } from '../atomics.js';

const apply = (operation, a, b, collation) => resultOrCode(() => operation(atomic(a), atomic(b), collation));

describe('comparing atomic values', () => {
  for (const [a, b] of [
    ['integer 1', 'byte 2'],
    ['integer 9007199254740992', 'integer 9007199254740993'],
    ['integer 1', 'decimal 1.00000000000000000001'],
    ['double 0.1', 'float 0.1'],
    ['string \ufffd', 'anyURI 𐀀'],
    ['untypedAtomic 10', 'string 9'],
    ['string a', 'string ab'],
    ['boolean false', 'boolean true'],
    ['yearMonthDuration P11M', 'yearMonthDuration P1Y'],
    ['dayTimeDuration -PT1S', 'dayTimeDuration PT0.1S'],
    ['dateTime 2000-01-01T12:00:00+01:00', 'dateTime 2000-01-01T11:00:00.000000000001Z'],
    ['date -0001-12-31', 'date 0001-01-01'],
    ['time 01:00:00Z', 'time 23:00:00-02:00'],
    ['hexBinary 01', 'hexBinary 0100'],
    ['hexBinary 0100', 'hexBinary 02'],
  ]) {
    it(`puts ${a} before ${b}`, () => {
      expect(apply(compareValues, a, b)).to.be.below(0);
      expect(apply(compareValues, b, a)).to.be.above(0);
      expect(apply(valuesEqual, a, b)).to.equal(false);
    });
  }

  for (const [a, b] of [
    ['decimal 0.1', 'float 0.1'],
    ['decimal 0.1', 'double 0.1'],
    ['integer 0', 'double -0'],
    ['double INF', 'float INF'],
    ['token a', 'anyURI a'],
    ['boolean 1', 'boolean true'],
    ['yearMonthDuration P0M', 'dayTimeDuration PT0S'],
    ['date 2000-01-02+12:00', 'date 2000-01-01-12:00'],
    ['gDay ---02+12:00', 'gDay ---01-12:00'],
    ['hexBinary ff', 'hexBinary FF'],
    ['QName p:a', 'QName q:a'],
  ]) {
    it(`finds ${a} equal to ${b}, with the same hash`, () => {
      expect(apply(valuesEqual, a, b)).to.equal(true);
      expect(apply(sameValue, a, b)).to.equal(true);
      expect(valueHash(atomic(a))).to.equal(valueHash(atomic(b)));
    });
  }

  it('refuses values of unrelated types, which are never the same value', () => {
    for (const [a, b] of [
      ['integer 1', 'untypedAtomic 1'],
      ['hexBinary', 'base64Binary'],
      ['date 2000-01-01', 'gYear 2000'],
    ]) {
      expect(apply(valuesEqual, a, b)).to.equal('XPTY0004');
      expect(apply(compareValues, a, b)).to.equal('XPTY0004');
      expect(apply(sameValue, a, b)).to.equal(false);
    }
  });

  it('refuses to order the types that have only equality', () => {
    for (const text of ['duration P1D', 'gYear 2000', 'QName a'])
      expect(apply(compareValues, text, text)).to.equal('XPTY0004');
    expect(apply(compareValues, 'yearMonthDuration P1M', 'dayTimeDuration P1D')).to.equal('XPTY0004');
  });

  it('finds NaN unequal and unordered, but the same value', () => {
    const results = [valuesEqual, compareValues, sameValue].map((operation) =>
      apply(operation, 'double NaN', 'float NaN'),
    );
    expect(results).to.eql([false, NaN, true]);
  });

  it('takes the timezone of the host for a value without one', () => {
    const offset = new Date().getTimezoneOffset() * 60_000;
    const instant = new Date(Date.UTC(2000, 0, 1) + offset).toISOString();
    expect(apply(valuesEqual, 'dateTime 2000-01-01T00:00:00', `dateTime ${instant}`)).to.equal(true);
  });

  it('uses a collation for strings', () => {
    const key = (text) => text.toLowerCase();
    const collation = { key, compare: (a, b) => key(a).localeCompare(key(b)) };
    expect(apply(valuesEqual, 'string A', 'untypedAtomic a', collation)).to.equal(true);
    expect(valueHash('A', collation)).to.equal(valueHash('a', collation));
  });

  it('casts an untyped operand of a general comparison after the other one', () => {
    expect(apply(generalCompare, 'untypedAtomic 10', 'integer 9')).to.be.above(0);
    expect(apply(generalCompare, 'untypedAtomic 10', 'untypedAtomic 9')).to.be.below(0);
    expect(apply(generalCompare, 'dayTimeDuration P1D', 'untypedAtomic PT25H')).to.be.below(0);
    expect(apply(generalEqual, 'boolean true', 'untypedAtomic 1')).to.equal(true);
    expect(apply(generalEqual, 'untypedAtomic ?', 'NCName a')).to.equal(false);
    expect(apply(generalEqual, 'untypedAtomic one', 'integer 1')).to.equal('FORG0001');
  });
});
