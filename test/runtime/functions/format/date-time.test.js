import { expect } from 'chai';
import { fnFormatDate, fnFormatDateTime, fnFormatTime } from '../../../../runtime/functions/format/index.ts';
import { payload, resultOrCode } from '../../atomics.js';

const formatters = { date: fnFormatDate, dateTime: fnFormatDateTime, time: fnFormatTime };
const moment = 'dateTime 2021-09-01T00:05:07.0406-03:30';

function format(value, picture, { language, calendar, place } = {}) {
  const formatter = formatters[value.split(' ')[0]];
  return resultOrCode(() =>
    formatter({ c: 'urn:calendars' }, payload(value), picture, language, calendar, place),
  );
}

describe('the date formatting functions', () => {
  const results = {
    '[[[Y]-[ M 01 ]-[D]]] [d]': '[2021-09-1] 244',
    '[H] [h]:[m]:[s] [P] [PN,1-1]': '0 12:05:07 am A',
    '[FNn], [Dwo] of [MN,*-4]': 'Wednesday, first of SEP',
    '[F,2-2]|[F1]|[MNn,11]|': 'we|3|September  |',
    '[Y01] [Y,*-3] [Y,6] [Y9,999,*] [YI] [Mi,3]|': '21 21 002021 2,021 MMXXI ix |',
    '[D1o] [DN] [M?] [EN] [CN]': '1st 1 9 AD AD',
    "[f] [f01] [f,*-3] [f,6] [f0'0#] [fw]": "0406 04 04 040600 0'4 0406",
    '[Z] [z] [Z0] [Z0000] [Z0.00] [ZZ] [Z٠٠,7]|': '-03:30 GMT-03:30 -3:30 -0330 -3.30 -03:30 -٠٣:٣٠ |',
  };
  for (const [picture, result] of Object.entries(results)) {
    it(`write "${picture}"`, () => {
      expect(format(moment, picture)).to.equal(result);
    });
  }

  it('pass the empty sequence on', () => {
    expect(fnFormatDate({}, null, '[Y]')).to.equal(null);
  });

  it('write UTC, whole hours and no timezone', () => {
    const zones = ['Z', '+10:00', ''].map((zone) =>
      format(`time 12:00:00${zone}`, '[Z01:01t]/[Z0]/[ZZ]/[ZN]'),
    );
    expect(zones).to.eql(['Z/+0/Z/GMT', '+10:00/+10/K/AEST', '//J/']);
  });

  it('count a week in the year and the month of its Thursday', () => {
    const weeks = ['2021-01-03', '2021-01-04', '2024-12-30', '1969-12-28'].map((day) =>
      format(`date ${day}`, '[W]/[w]'),
    );
    expect(weeks).to.eql(['53/5', '1/1', '1/1', '52/4']);
  });

  it('number the years before 1 as each calendar does', () => {
    const years = ['AD', 'CE', 'ISO'].map((calendar) => format('date -0044-06-01', '[EN][Y]', { calendar }));
    expect(years).to.eql(['BC44', 'BCE44', '-43']);
  });

  it('convert to the Julian calendar', () => {
    const days = ['1582-10-14', '1900-03-13', '2024-01-07'].map((day) =>
      format(`date ${day}`, '[Y]-[M]-[D] [EN]', { calendar: 'OS' }),
    );
    expect(days).to.eql(['1582-10-4 AD', '1900-2-29 AD', '2023-12-25 AD']);
  });

  it('convert to the calendars of the host', () => {
    expect(format('date 2002-12-31', '[D] [MNn] [Y] [EN] [M] [d]', { calendar: 'AM' })).to.equal(
      '26 Tevet 5763 AM 4 116',
    );
    expect(format('date 2002-12-31', '[Y๑]', { calendar: 'Q{}BE' })).to.equal('๒๕๔๕');
  });

  it('use the names of other languages, and digits for the words that they lack', () => {
    expect(format(moment, '[FNn,2-2] [Dwo] [MNn] [En]', { language: 'de' })).to.equal(
      'Mi erste September n. chr.',
    );
    expect(format(moment, '[Fn] [Dwo] [P]', { language: 'sv' })).to.equal('onsdag 1 fm');
  });

  it('say so when they fall back to English or to the Gregorian calendar', () => {
    expect(format(moment, '[MNn]', { language: 'xib' })).to.equal('[Language: en]September');
    for (const calendar of ['CB', 'c:mine'])
      expect(format(moment, '[Y]', { calendar })).to.equal('[Calendar: AD]2021');
  });

  it('move a value to the timezone of a place, with its summer time', () => {
    const place = 'Europe/Berlin';
    expect(format(moment, '[H]:[m] [ZN]', { place })).to.equal('5:35 CEST');
    expect(format('time 23:30:00Z', '[H]:[m] [ZN]', { place })).to.equal('0:30 CET');
    expect(format(moment, '[H]:[m]', { place: 'Nowhere/Land' })).to.equal('0:05');
  });

  it('name an offset as the given country does', () => {
    expect(format('date 2021-07-01+01:00', '[ZN]', { place: 'gb' })).to.equal('BST');
  });

  it('refuse a malformed picture or calendar', () => {
    for (const picture of [
      '[',
      ']',
      '[]',
      '[x]',
      '[Y0#]',
      '[Y,]',
      '[Y,0]',
      '[Y,3-2]',
      '[Y,99999999999]',
      '[f#0]',
    ]) {
      expect(format(moment, picture), picture).to.equal('FOFD1340');
    }
    for (const calendar of ['XX', 'unbound:AD', ''])
      expect(format(moment, '[Y]', { calendar })).to.equal('FOFD1340');
  });

  it('refuse a component that the type lacks', () => {
    expect([format('date 2021-01-01', '[H]'), format('time 12:00:00', '[F]')]).to.eql([
      'FOFD1350',
      'FOFD1350',
    ]);
  });
});
