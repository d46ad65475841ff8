import { expect } from 'chai';
import { fail } from '../../../runtime/base/error.ts';
import {
  xsDate,
  xsDecimal,
  xsDouble,
  xsError,
  xsFloat,
  xsInteger,
  xsNMTOKEN,
  xsNOTATION,
  xsNumeric,
} from '../../../runtime/xdm/atomic-types.ts';
import { builtinAtomicType } from '../../../runtime/xdm/builtin-types.ts';
import { castAtomic, castToList, isCastable, isCastableToList } from '../../../runtime/xdm/cast.ts';
import { atomic, outcome, resultOrCode } from '../atomics.js';

const cast = (source, type) => outcome(() => castAtomic(atomic(source), type));

function restriction(base, pattern) {
  const parse = (lexical, resolvePrefix) =>
    pattern.test(lexical) ? base.parse(lexical, resolvePrefix) : fail('FORG0001', lexical);
  return { name: 'Q{}restricted', base, family: base.family, parse, format: base.format };
}

describe('casting', () => {
  for (const [source, target, expected] of [
    ['untypedAtomic  12 ', 'byte', 'byte 12'],
    ['byte 12', 'integer', 'integer 12'],
    ['byte 12', 'decimal', 'decimal 12'],
    ['byte -1', 'unsignedInt', 'FORG0001'],
    ['decimal -17.89', 'short', 'short -17'],
    ['decimal 0.1', 'double', 'double 0.1'],
    ['decimal 0.1000000000000000000000001', 'double', 'double 0.1'],
    ['decimal 0.0', 'boolean', 'boolean false'],
    ['double -0.5', 'integer', 'integer 0'],
    ['double 1e20', 'integer', 'integer 100000000000000000000'],
    ['double 0.375', 'decimal', 'decimal 0.375'],
    ['double NaN', 'boolean', 'boolean false'],
    ['double NaN', 'integer', 'FOCA0002'],
    ['float INF', 'decimal', 'FOCA0002'],
    ['double 1e300', 'float', 'float INF'],
    ['float 0.1', 'double', 'double 0.10000000149011612'],
    ['boolean true', 'decimal', 'decimal 1'],
    ['boolean true', 'NCName', 'NCName true'],
    ['integer 1', 'NCName', 'FORG0001'],
    ['anyURI 1', 'integer', 'XPTY0004'],
    ['integer 1', 'anyURI', 'XPTY0004'],
    ['duration P1Y2D', 'yearMonthDuration', 'yearMonthDuration P1Y'],
    ['yearMonthDuration P1Y', 'dayTimeDuration', 'dayTimeDuration PT0S'],
    ['dayTimeDuration P1D', 'duration', 'duration P1D'],
    ['integer 1', 'duration', 'XPTY0004'],
    ['dateTime 2004-02-29T10:11:12.5Z', 'time', 'time 10:11:12.5Z'],
    ['dateTime 2004-02-29T10:11:12.5Z', 'gMonthDay', 'gMonthDay --02-29Z'],
    ['date 2004-02-29Z', 'dateTimeStamp', 'dateTimeStamp 2004-02-29T00:00:00Z'],
    ['date 2004-02-29', 'dateTimeStamp', 'FORG0001'],
    ['date 2004-02-29', 'time', 'XPTY0004'],
    ['date 2004-02-29', 'decimal', 'XPTY0004'],
    ['gYearMonth 2004-02', 'gYear', 'XPTY0004'],
    ['hexBinary 616263', 'base64Binary', 'base64Binary YWJj'],
    ['QName p:a', 'untypedAtomic', 'untypedAtomic p:a'],
  ]) {
    it(`${source} as xs:${target} gives ${expected}`, () => {
      expect(cast(source, builtinAtomicType(target))).to.equal(expected);
    });
  }

  it('tests a pattern against the canonical form of a value that is not text', () => {
    expect(cast('integer 12', restriction(xsDecimal, /^12\.0$/))).to.equal('Q{}restricted 12');
    expect(cast('integer 12', restriction(xsDouble, /^1\.2E1$/))).to.equal('Q{}restricted 12');
    expect(cast('double 0.1', restriction(xsFloat, /^1\.0E-1$/))).to.equal('Q{}restricted 0.1');
    expect(cast('string 12', restriction(xsDecimal, /^12\.0$/))).to.equal('FORG0001');
  });

  it('keeps the namespace of a QName that becomes a notation', () => {
    expect(castAtomic(atomic('QName p:a'), restriction(xsNOTATION, /a/)).value.namespace).to.equal('urn:one');
  });

  it('keeps a member of a union, and otherwise takes the first member that fits', () => {
    const union = { name: 'Q{}union', members: [xsInteger, xsDate] };
    expect(cast('byte 1', xsNumeric)).to.equal('byte 1');
    expect(cast('string 1', xsNumeric)).to.equal('double 1');
    expect(cast('string 2000-01-01', union)).to.equal('date 2000-01-01');
    expect(cast('decimal 23.1', union)).to.equal('integer 23');
    expect(cast('string 23.1', union)).to.equal('FORG0001');
    expect(cast('integer 1', xsError)).to.equal('FORG0001');
  });

  it('splits text for a list type', () => {
    expect(castToList(' 1  2 ', xsInteger)).to.eql([1, 2]);
    expect(castToList('', xsInteger, undefined, 0)).to.eql([]);
    expect(resultOrCode(() => castToList(' ', xsNMTOKEN))).to.equal('FORG0001');
    expect(resultOrCode(() => castToList(1, xsNMTOKEN))).to.equal('XPTY0004');
    expect(['a b', 'a ?', '', 1].map((item) => isCastableToList(item, xsNMTOKEN))).to.eql([
      true,
      false,
      false,
      false,
    ]);
  });

  it('says what is castable without raising an error', () => {
    const items = ['1', 'one', '1.5', atomic('double INF'), atomic('date 2000-01-01')];
    expect(items.map((item) => isCastable(item, xsInteger))).to.eql([true, false, false, false, false]);
  });
});
