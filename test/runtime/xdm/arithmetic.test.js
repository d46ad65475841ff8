import { expect } from 'chai';
import fc from 'fast-check';
import {
  add,
  divide,
  idiv,
  mod,
  multiply,
  negate,
  subtract,
  unaryPlus,
} from '../../../runtime/xdm/arithmetic.ts';
import { integerOf, negateInteger } from '../../../runtime/xdm/integer.ts';
import { atomic, outcome } from '../atomics.js';

const operators = { '+': add, '-': subtract, '*': multiply, div: divide, idiv, mod };

describe('arithmetic', () => {
  for (const [expression, expected] of Object.entries({
    'byte 127 + byte 1': 'integer 128',
    'integer 1 div integer 4': 'decimal 0.25',
    'integer -2 div integer 3': 'decimal -0.666666666666666667',
    'integer 1 div integer 0': 'FOAR0001',
    'integer 1 mod integer 0': 'FOAR0001',
    'decimal 0.1 + decimal 0.2': 'decimal 0.3',
    'integer 1 - decimal 1.25': 'decimal -0.25',
    'decimal 2.5 * decimal 0.4': 'decimal 1',
    'decimal 0.00000000000000000001 div integer 4': 'decimal 0.0000000000000000000025',
    'decimal -3.5 idiv integer 3': 'integer -1',
    'decimal -4.5 mod decimal 1.2': 'decimal -0.9',
    'decimal 1.5 idiv decimal 0': 'FOAR0001',
    'float 0.1 + decimal 0.2': 'float 0.3',
    'float 1 idiv decimal 0.1': 'integer 10',
    'float 0.5 * double 3': 'double 1.5',
    'untypedAtomic 1 div integer 0': 'double INF',
    'untypedAtomic 7 mod integer -4': 'double 3',
    'untypedAtomic x + integer 1': 'FORG0001',
    'double 1 idiv double INF': 'integer 0',
    'double INF idiv double 1': 'FOAR0002',
    'double 1 idiv double 0': 'FOAR0001',
    'string 1 + integer 1': 'XPTY0004',
    'boolean 1 + decimal 1': 'XPTY0004',
    'yearMonthDuration P2Y11M * decimal 2.3': 'yearMonthDuration P6Y9M',
    'yearMonthDuration -P1M div integer 2': 'yearMonthDuration P0M',
    'yearMonthDuration P3Y4M div yearMonthDuration -P1Y4M': 'decimal -2.5',
    'yearMonthDuration P1M + yearMonthDuration P11M': 'yearMonthDuration P1Y',
    'yearMonthDuration P1M + dayTimeDuration P1D': 'XPTY0004',
    'duration P1M + duration P1M': 'XPTY0004',
    'double 0.1 * dayTimeDuration PT1H': 'dayTimeDuration PT6M',
    'dayTimeDuration PT1H * float 0.1': 'dayTimeDuration PT6M',
    'dayTimeDuration PT1H - dayTimeDuration P1D': 'dayTimeDuration -PT23H',
    'dayTimeDuration PT1H div double INF': 'dayTimeDuration PT0S',
    'dayTimeDuration PT1H div integer 0': 'FODT0002',
    'dayTimeDuration PT1H * double 1e300': 'FODT0002',
    'dayTimeDuration PT1H * double NaN': 'FOCA0005',
    'dayTimeDuration PT1H div dayTimeDuration PT0S': 'FOAR0001',
    'integer 1 div dayTimeDuration PT1H': 'XPTY0004',
    'date 2000-01-31 + yearMonthDuration P1M': 'date 2000-02-29',
    'date 0001-01-01 - yearMonthDuration P1M': 'date -0001-12-01',
    'date 2000-03-01Z - dayTimeDuration PT1S': 'date 2000-02-29Z',
    'date 999999999-12-31 + dayTimeDuration P1D': 'FODT0001',
    'date 2000-10-30+05:00 - date 1999-11-28Z': 'dayTimeDuration P336DT19H',
    'date 2000-01-01 + date 2000-01-01': 'XPTY0004',
    'dayTimeDuration PT0.75S + dateTime 1999-12-31T23:59:59.5': 'dateTime 2000-01-01T00:00:00.25',
    'dayTimeDuration P1D - date 2000-01-01': 'XPTY0004',
    'dateTimeStamp 2000-01-01T00:00:00Z - dayTimeDuration PT0.001S': 'dateTime 1999-12-31T23:59:59.999Z',
    'time 01:00:00 - dayTimeDuration P99999999999999DT2H': 'time 23:00:00',
    'time 01:00:00.25 - time 02:00:00': 'dayTimeDuration -PT59M59.75S',
    'time 01:00:00 + yearMonthDuration P1M': 'XPTY0004',
    'gYear 2000 + yearMonthDuration P1Y': 'XPTY0004',
  })) {
    it(`${expression} gives ${expected}`, () => {
      const [a, operator, b] = expression.split(/ ([-+*]|i?div|mod) /);
      expect(outcome(() => operators[operator](atomic(a), atomic(b)))).to.equal(expected);
    });
  }

  it('is exact on integers on both sides of 2^53', () => {
    const integer = fc.oneof(fc.bigInt(-9n, 9n), fc.bigInt(-(2n ** 54n), 2n ** 54n));
    const exact = fc.property(integer, integer, (a, b) => {
      fc.pre(b !== 0n);
      const results = [add, subtract, multiply, idiv, mod].map((operate) =>
        operate(integerOf(a), integerOf(b)),
      );
      expect(results).to.eql([a + b, a - b, a * b, a / b, a % b].map(integerOf));
    });
    fc.assert(exact, { seed: 1, numRuns: 1000 });
  });

  it('gives a signed number its primitive type, and only floating point a negative zero', () => {
    const texts = [
      'byte -128',
      'integer 0',
      'decimal 1.5',
      'float 0',
      'untypedAtomic 1',
      'dayTimeDuration P1D',
    ];
    expect(texts.map((text) => outcome(() => negate(atomic(text))))).to.eql([
      'integer 128',
      'integer 0',
      'decimal -1.5',
      'float -0',
      'double -1',
      'XPTY0004',
    ]);
    expect(unaryPlus(atomic('byte 1'))).to.equal(1);
    expect([0, 2n ** 53n].map(negateInteger)).to.eql([0, -(2n ** 53n)]);
  });
});
