import { expect } from 'chai';
import { fnParseIetfDate } from '../../../runtime/functions/parse-ietf-date.ts';
import { xsDateTime } from '../../../runtime/xdm/atomic-types.ts';
import { resultOrCode } from '../atomics.js';

describe('fn:parse-ietf-date', () => {
  const results = {
    'Tue, 05 Mar 2024 08:04:09 GMT': '2024-03-05T08:04:09Z',
    ' saturday\t7 - DEC - 85 8:04pdt ': '1985-12-07T08:04:00-07:00',
    'Mar 5 08:04:09.250 +530 (EST) 0070': '0070-03-05T08:04:09.25+05:30',
    '31 Dec 1999 24:00': '2000-01-01T00:00:00Z',
    '30 Feb 2024 08:04': 'FORG0010',
    '5 Mar 2024 08:04 +15': 'FORG0010',
    '5 Mar 2024 08:04 CET': 'FORG0010',
    '5 March 2024 08:04': 'FORG0010',
  };
  for (const [text, result] of Object.entries(results)) {
    it(`gives ${result} for "${text}"`, () => {
      expect(resultOrCode(() => xsDateTime.format(fnParseIetfDate(text)))).to.equal(result);
    });
  }

  it('passes the empty sequence on', () => {
    expect(fnParseIetfDate(null)).to.equal(null);
  });
});
