import { expect } from 'chai';
import fc from 'fast-check';
import { xsByte, xsDecimal, xsDouble, xsFloat, xsInteger } from '../../../runtime/xdm/atomic-types.ts';
import { derivesFrom } from '../../../runtime/xdm/atomic.ts';
import { builtinAtomicType } from '../../../runtime/xdm/builtin-types.ts';
import { atomic, outcome } from '../atomics.js';

/** By type: lexical forms with their string values, and forms that are not valid. */
const lexicalSpaces = {
  untypedAtomic: [{ ' a ': ' a ' }, []],
  normalizedString: [{ 'a\t\nb': 'a  b' }, []],
  token: [{ ' a  b ': 'a b' }, []],
  language: [{ ' en-GB ': 'en-GB' }, ['', 'en_GB', 'abcdefghi']],
  NMTOKEN: [{ '1:a': '1:a' }, ['a b']],
  ID: [{ ' a ': 'a' }, ['a:b']],
  anyURI: [{ ' a  b ': 'a b', 'x:%2F': 'x:%2F', './a:b': './a:b', '': '' }, ['%', 'a%GF', ':/a']],
  boolean: [{ ' 1 ': 'true', false: 'false' }, ['TRUE', '']],
  integer: [
    { ' +007 ': '7', '-0': '0', ' +9007199254740993': '9007199254740993' },
    ['', '1.0', '1e3', '0x10', '\u00a01'],
  ],
  long: [{ '-9223372036854775808': '-9223372036854775808' }, ['9223372036854775808']],
  unsignedByte: [{ 255: '255', '-0': '0' }, ['256', '-1']],
  negativeInteger: [{ '-1': '-1' }, ['0']],
  decimal: [{ '-.50': '-0.5', '+100.': '100', '-0.00': '0', 0.001: '0.001' }, ['', '.', '-', '1e2', '1 2']],
  double: [
    {
      '1e6': '1.0E6',
      999999.5: '999999.5',
      '1e-6': '0.000001',
      '15E-8': '1.5E-7',
      '-0': '-0',
      '1e999': 'INF',
      ' -INF': '-INF',
      NaN: 'NaN',
    },
    ['', '.', '+INF', 'Infinity', '0x1', '1e', 'nan'],
  ],
  float: [
    { 0.1: '0.1', 16777217: '1.6777216E7', '1e39': 'INF', '-1e-50': '-0', '3.4028235e38': '3.4028235E38' },
    ['1f'],
  ],
  duration: [
    { P13M32DT25H: 'P1Y1M33DT1H', '-P0Y': 'PT0S', '-PT90.50S': '-PT1M30.5S' },
    ['P', 'PT', 'P1DT', 'P1S', 'P-1D', 'PT1.S'],
  ],
  yearMonthDuration: [{ P0Y: 'P0M', '-P24M': '-P2Y' }, ['P0D', 'P1YT0S']],
  dayTimeDuration: [{ PT86400S: 'P1D' }, ['P0Y', 'P0M1D']],
  dateTime: [
    {
      '1999-12-31T24:00:00-00:00': '2000-01-01T00:00:00Z',
      '-0001-12-31T24:00:00': '0001-01-01T00:00:00',
      '12345-01-02T03:04:05.12345678901234567890-03:30': '12345-01-02T03:04:05.1234567890123456789-03:30',
    },
    ['2000-01-01', '2000-01-01T24:00:00.1', '2000-01-01T00:00:60', '2000-01-01T00:00:00+14:01'],
  ],
  dateTimeStamp: [{ '2000-01-01T00:00:00+14:00': '2000-01-01T00:00:00+14:00' }, ['2000-01-01T00:00:00']],
  date: [
    { ' 2000-02-29 ': '2000-02-29', '-0044-03-15': '-0044-03-15' },
    ['1900-02-29', '0000-01-01', '02000-01-01', '2000-04-31'],
  ],
  time: [{ '24:00:00': '00:00:00', '01:02:30.0Z': '01:02:30Z' }, ['1:02:03', '01:02:03.']],
  gYearMonth: [{ '2000-02Z': '2000-02Z' }, ['2000-13']],
  gYear: [{ '2000-05:00': '2000-05:00' }, ['200']],
  gMonthDay: [{ '--02-29': '--02-29' }, ['--02-30']],
  gDay: [{ '---31': '---31' }, ['---32']],
  gMonth: [{ '--12': '--12' }, ['--12--']],
  hexBinary: [{ ' 0aFf ': '0AFF', '': '' }, ['0', '0g', '00 00']],
  base64Binary: [
    { 'YW Jj\nZA= =': 'YWJjZA==', 'YWI=': 'YWI=', '': '' },
    ['YWJ', 'YR==', 'YWJ=', '====', 'YQ==YQ=='],
  ],
  QName: [{ ' p:a ': 'p:a', a: 'a' }, ['', ':a', 'p:1']],
};

describe('the built-in atomic types', () => {
  for (const [type, [valid, invalid]] of Object.entries(lexicalSpaces)) {
    it(`xs:${type} reads exactly its lexical space and prints the canonical form`, () => {
      const read = (lexical) => outcome(() => atomic(`${type} ${lexical}`));
      for (const [lexical, canonical] of Object.entries(valid))
        expect(read(lexical)).to.equal(`${type} ${canonical}`);
      for (const lexical of invalid) expect(read(lexical), lexical).to.equal('FORG0001');
    });
  }

  it('tells overflow and unknown prefixes from bad syntax', () => {
    const texts = [
      'gYear 1000000000',
      'duration P999999999999999Y',
      'duration P999999999999999D',
      'QName x:a',
    ];
    expect(texts.map((text) => outcome(() => atomic(text)))).to.eql([
      'FODT0001',
      'FODT0002',
      'FODT0002',
      'FONS0004',
    ]);
  });

  it('holds an integer as a number while that is safe, and never as negative zero', () => {
    expect(['9007199254740991', '9007199254740992', '-0'].map((text) => xsInteger.parse(text))).to.eql([
      2 ** 53 - 1,
      2n ** 53n,
      0,
    ]);
  });

  it('reads back every double and float that it prints', () => {
    const survives = (type) => (value) => Object.is(type.parse(type.format(value)), value);
    fc.assert(fc.property(fc.double(), survives(xsDouble)), { seed: 1, numRuns: 1000 });
    fc.assert(fc.property(fc.float(), survives(xsFloat)), { seed: 1, numRuns: 1000 });
  });

  it('takes long values', () => {
    const base64 = `base64Binary ${'YWJj'.repeat(100_000)}`;
    expect(outcome(() => atomic(base64)) === base64).to.equal(true);
    expect(outcome(() => atomic(`decimal 1.${'0'.repeat(50_000)}`))).to.equal('decimal 1');
  });

  it('names the value in an error, cut short', () => {
    expect(() => xsDouble.parse('x'.repeat(1000))).to.throw(
      /^FORG0001: "x{60}\.\.\." is not a valid xs:double$/,
    );
  });

  it('derives the integer types from xs:decimal', () => {
    expect(derivesFrom(xsByte, xsDecimal)).to.equal(true);
    expect(derivesFrom(xsDecimal, xsByte)).to.equal(false);
  });

  it('finds no atomic type for other names', () => {
    for (const local of ['numeric', 'anyAtomicType', '__proto__'])
      expect(builtinAtomicType(local)).to.equal(undefined);
  });
});
