import { expect } from 'chai';
import { fnFormatInteger } from '../../../../runtime/functions/format/index.ts';
import { resultOrCode } from '../../atomics.js';

const format = (picture, values, language) =>
  values.map((value) => fnFormatInteger(value, picture, language)).join('|');

describe('fn:format-integer', () => {
  it('pads digits of any script', () => {
    expect(format('001', [7, -7, 1234, null])).to.equal('007|-007|1234|');
    expect(format('𝟡𝟡', [5])).to.equal('𝟘𝟝');
  });

  it('repeats regular separators only', () => {
    expect(format('#,##0', [12, 10n ** 18n])).to.equal('12|1,000,000,000,000,000,000');
    expect(format('##,##,##0', [1234567890])).to.equal('12345,67,890');
    expect(format('0;00.00;', [1234567])).to.equal('123;45.67');
  });

  it('counts in letters and numerals, and in digits outside their range', () => {
    expect(format('A', [0, 26, 27, 703])).to.equal('0|Z|AA|AAA');
    expect(format('α', [18, 25])).to.equal('σ|αα');
    expect(format('I', [0, 1994, 3888, 10000])).to.equal('0|MCMXCIV|MMMDCCCLXXXVIII|10000');
    expect(format('①', [0, 20, 21, 50, 51])).to.equal('⓪|⑳|㉑|㊿|51');
    expect(format('⒈', [20, 21])).to.equal('⒛|21');
    expect(format('一', [10, 111, 10000, 230004])).to.equal('十|百十一|一万|二十三万四');
    expect(format('?', [12])).to.equal('12');
  });

  it('writes English, also for a language that it lacks', () => {
    expect(format('Ww', [42, 1005, 2_000_300], 'xx')).to.equal(
      'Forty-Two|One Thousand and Five|Two Million Three Hundred',
    );
    expect(format('W;o', [12, 20, 103])).to.equal('TWELFTH|TWENTIETH|ONE HUNDRED AND THIRD');
    expect(format('1;o', [1, 2, 13, 23, 111, 1000])).to.equal('1st|2nd|13th|23rd|111th|1000th');
  });

  it('writes German', () => {
    expect(format('w', [21, 101, 2001, 1e6, 2e9 + 1], 'de-AT')).to.equal(
      'einundzwanzig|einhunderteins|zweitausendeins|eine million|zwei milliarden eins',
    );
    expect(format('w;o(-er)', [1, 7, 19, 20, 103], 'de')).to.equal(
      'erster|siebter|neunzehnter|zwanzigster|einhundertdritter',
    );
    expect(format('1;o', [3], 'de')).to.equal('3.');
  });

  it('writes French', () => {
    expect(format('w', [21, 71, 80, 99, 200, 201, 80_000, 2e6], 'fr')).to.equal(
      'vingt et un|soixante et onze|quatre-vingts|quatre-vingt-dix-neuf|deux cents|deux cent un|quatre-vingt mille|deux millions',
    );
    expect(format('w;o(-e)', [1, 5, 9, 1000], 'fr')).to.equal('première|cinquième|neuvième|millième');
    expect(format('1;o', [1, 2], 'fr')).to.equal('1er|2e');
  });

  it('writes Italian', () => {
    expect(format('w', [23, 28, 180, 2001, 3e6], 'it')).to.equal(
      'ventitré|ventotto|centottanta|duemilauno|tre milioni',
    );
    expect(format('w;o(-a)', [3, 11, 26], 'it')).to.equal('terza|undicesima|ventiseiesima');
    expect(format('1;o', [3], 'it')).to.equal('3º');
  });

  it('refuses a malformed picture', () => {
    for (const picture of ['', ';o', '1;x', 'w;o(', '1a', '0#', ',0', '0,', '0,,0', '0٠']) {
      expect(
        resultOrCode(() => fnFormatInteger(1, picture)),
        picture,
      ).to.equal('FODF1310');
    }
  });
});
