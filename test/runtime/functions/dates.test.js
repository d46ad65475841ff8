import { expect } from 'chai';
import * as dates from '../../../runtime/functions/dates.ts';
import { xsDateTime, xsDayTimeDuration } from '../../../runtime/xdm/atomic-types.ts';
import { payload, resultOrCode } from '../atomics.js';

describe('date and time functions', () => {
  it('gives the local components', () => {
    const value = payload('dateTime -0044-03-15T10:00:02.5-03:30');
    const names = ['Year', 'Month', 'Day', 'Hours', 'Minutes', 'Seconds'];
    expect(names.map((name) => String(dates[`fn${name}FromDateTime`](value)))).to.eql([
      '-44',
      '3',
      '15',
      '10',
      '0',
      '2.5',
    ]);
    expect(xsDayTimeDuration.format(dates.fnTimezoneFromDateTime(value))).to.equal('-PT3H30M');
    expect(dates.fnTimezoneFromDate(payload('date 2000-01-01'))).to.equal(null);
  });

  it('fn:dateTime takes the timezone of either argument, but not two different ones', () => {
    const combine = (date, time) =>
      resultOrCode(() =>
        xsDateTime.format(dates.fnDateTime(payload(`date ${date}`), payload(`time ${time}`))),
      );
    expect(combine('1999-12-31', '24:00:00Z')).to.equal('1999-12-31T00:00:00Z');
    expect(combine('1999-12-31+01:00', '12:00:00')).to.equal('1999-12-31T12:00:00+01:00');
    expect(combine('1999-12-31+01:00', '12:00:00Z')).to.equal('FORG0008');
  });

  for (const [adjust, type, lexical, timezone, expected] of [
    [
      dates.fnAdjustDateTimeToTimezone,
      'dateTime',
      '2002-03-07T10:00:00-07:00',
      'PT10H',
      '2002-03-08T03:00:00+10:00',
    ],
    [dates.fnAdjustDateTimeToTimezone, 'dateTime', '2002-03-07T10:00:00', 'PT0S', '2002-03-07T10:00:00Z'],
    [dates.fnAdjustDateTimeToTimezone, 'dateTime', '2002-03-07T10:00:00-07:00', null, '2002-03-07T10:00:00'],
    [dates.fnAdjustDateToTimezone, 'date', '2002-03-07-07:00', '-PT10H', '2002-03-06-10:00'],
    [dates.fnAdjustTimeToTimezone, 'time', '10:00:00-07:00', 'PT10H', '03:00:00+10:00'],
  ]) {
    it(`adjusts ${lexical} to ${timezone ?? 'no timezone'}`, () => {
      const adjusted = adjust(
        payload(`${type} ${lexical}`),
        timezone && payload(`dayTimeDuration ${timezone}`),
      );
      expect(adjusted).to.eql(payload(`${type} ${expected}`));
    });
  }

  it('refuses a duration that is not a timezone', () => {
    for (const timezone of ['PT14H1M', 'PT1S', 'PT60.00000000000000000001S']) {
      const adjust = () =>
        dates.fnAdjustTimeToTimezone(payload('time 10:00:00'), payload(`dayTimeDuration ${timezone}`));
      expect(resultOrCode(adjust)).to.equal('FODT0003');
    }
  });

  it('reads the clock once a call', () => {
    const { now } = Date;
    let milliseconds = Date.UTC(2020, 1, 29, 23, 59, 59, 250);
    Date.now = () => milliseconds++;
    try {
      const context = { memory: new Map() };
      const current = dates.fnCurrentDateTime(context);
      expect(current.compare(payload('dateTime 2020-02-29T23:59:59.25Z'))).to.equal(0);
      expect(dates.fnDateTime(dates.fnCurrentDate(context), dates.fnCurrentTime(context))).to.eql(current);
      expect(dates.fnImplicitTimezone(context)).to.eql(dates.fnTimezoneFromDateTime(current));
      expect(dates.fnCurrentDateTime({ memory: new Map() }).compare(current)).to.be.above(0);
    } finally {
      Date.now = now;
    }
  });
});
