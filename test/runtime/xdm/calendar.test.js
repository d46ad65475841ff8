import { expect } from 'chai';
import fc from 'fast-check';
import { dateOfEpochDay, daysInMonth, epochDayOf } from '../../../runtime/xdm/calendar.ts';

describe('the calendar', () => {
  it('agrees with Date on every day of four centuries around year 1', () => {
    for (let epochDay = -790_000; epochDay < -643_000; epochDay++) {
      const date = new Date(epochDay * 86_400_000);
      const year = date.getUTCFullYear();
      const expected = [year > 0 ? year : year - 1, date.getUTCMonth() + 1, date.getUTCDate()];
      const actual = dateOfEpochDay(epochDay);
      if (actual.some((part, index) => part !== expected[index])) expect(actual).to.eql(expected);
    }
  });

  it('converts days to dates and back over the whole range of years', () => {
    const roundTrip = fc.property(fc.bigInt(-365_000_000_000n, 365_000_000_000n), (days) => {
      const [year, month, day] = dateOfEpochDay(Number(days));
      return day >= 1 && day <= daysInMonth(year, month) && epochDayOf(year, month, day) === Number(days);
    });
    fc.assert(roundTrip, { seed: 1, numRuns: 2000 });
  });
});
