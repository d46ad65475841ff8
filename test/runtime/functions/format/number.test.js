import { expect } from 'chai';
import { checkDecimalFormat, fnFormatNumber } from '../../../../runtime/functions/format/index.ts';
import { atomic, resultOrCode } from '../../atomics.js';

const formats = {
  'Q{urn:formats}de': { 'decimal-separator': ',', 'grouping-separator': '.', 'minus-sign': '−' },
  'Q{}arabic': { 'zero-digit': '٠' },
};
const namespaces = { '': 'urn:formats', f: 'urn:formats' };

const format = (value, picture, name) =>
  resultOrCode(() => fnFormatNumber(formats, namespaces, value && atomic(value), picture, name));

describe('fn:format-number', () => {
  const results = [
    ['decimal 1234567.891', '#,##0.00', '1,234,567.89'],
    ['integer 12345678901234567890123', '#,##,###', '123456789012345678,90,123'],
    ['decimal 0.123456789012345678901', '0.000,000,##############', '0.123,456,7890123456789'],
    ['decimal 0.125', '0.00', '0.12'],
    ['decimal 0.135', '0.00', '0.14'],
    ['decimal 0.1251', '0.00', '0.13'],
    ['decimal 0.5', '#', '0'],
    ['decimal 0.006', '0.00', '0.01'],
    ['decimal 0.0006', '0.00', '0.00'],
    ['decimal 999.96', '#,##0.#', '1,000'],
    ['integer 0', '#.#', '.0'],
    ['float 0.1', '0.000000000', '0.100000000'],
    ['double 1e21', '0', '1000000000000000000000'],
    ['double -0', '0', '-0'],
    ['integer -5', '€0;(€0)', '(€5)'],
    ['decimal 0.075', '0.0%', '7.5%'],
    ['float 0.25', '0‰', '250‰'],
    ['double -1e308', '0%', '-Infinity%'],
    ['double NaN', 'a0b', 'NaN'],
    [null, '0', 'NaN'],
    ['decimal 0.00123', '00.0e00', '12.3e-04'],
    ['integer 1500', '#e0', '0.2e4'],
    ['integer 0', '0.0e0', '0.0e0'],
    ['integer 3', 'see 0 metres', 'see 3 metres'],
  ];
  for (const [value, picture, result] of results) {
    it(`writes ${value} with "${picture}" as ${result}`, () => {
      expect(format(value, picture)).to.equal(result);
    });
  }

  it('refuses a malformed picture', () => {
    const pictures = [
      '',
      'x',
      '.e0',
      '0;0;0',
      '0.0.0',
      '0 0',
      '0%%',
      '0e0%',
      '0e#',
      '0,',
      '0.,0',
      '0,,0',
      '0#',
      '.#0',
    ];
    for (const picture of pictures) expect(format('integer 1', picture), picture).to.equal('FODF1310');
  });

  it('finds a decimal format by its expanded name, without the default namespace', () => {
    expect(format('decimal -1234.5', '#.##0,00', ' f:de ')).to.equal('−1.234,50');
    expect(format('decimal 1.5', '0,0', 'Q{urn:formats}de')).to.equal('1,5');
    expect(format('integer 7', '٠٠', 'arabic')).to.equal('٠٧');
    for (const name of ['de', 'constructor:de', '', 'f:'])
      expect(format('integer 1', '0', name)).to.equal('FODF1280');
  });
});

describe('checkDecimalFormat', () => {
  const check = (properties) => resultOrCode(() => checkDecimalFormat(properties));

  it('allows any text for NaN, any one character for a sign, and a minus sign that has another role', () => {
    expect(check({ NaN: '', percent: '😀', 'minus-sign': '.' })).to.equal(undefined);
  });

  it('refuses a value that its property cannot have', () => {
    for (const properties of [
      { digit: '' },
      { percent: 'pc' },
      { 'zero-digit': '1' },
      { 'zero-digit': 'o' },
    ]) {
      expect(check(properties)).to.equal('XQST0097');
    }
  });

  it('refuses one character in two roles', () => {
    expect([check({ 'decimal-separator': ',' }), check({ digit: '5' })]).to.eql(['XQST0098', 'XQST0098']);
  });
});
