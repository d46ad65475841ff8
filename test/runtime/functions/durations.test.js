import { expect } from 'chai';
import * as durations from '../../../runtime/functions/dates.ts';
import { payload } from '../atomics.js';

describe('the components of a duration', () => {
  const accessors = ['Years', 'Months', 'Days', 'Hours', 'Minutes', 'Seconds'].map(
    (name) => durations[`fn${name}FromDuration`],
  );

  it('are normalized, and have the sign of the whole', () => {
    const duration = payload('duration -P14M2DT27H64M65.5S');
    expect(accessors.map((accessor) => String(accessor(duration)))).to.eql([
      '-1',
      '-2',
      '-3',
      '-4',
      '-5',
      '-5.5',
    ]);
  });

  it('are never negative zero', () => {
    expect(durations.fnYearsFromDuration(payload('duration -P1M'))).to.eql(0);
  });

  it('are empty for the empty sequence', () => {
    for (const accessor of accessors) expect(accessor(null)).to.equal(null);
  });
});
