import { expect } from 'chai';
import { speedup } from './ratios.js';
import { medianWithRange, merged, withRelativeTimes } from './several-runs.js';

describe('several runs of a measurement', () => {
  it('give each figure as its median and range', () => {
    const runs = [3, 1, 20].map((ratio) => ({ results: [{ name: 'a', ratio, limit: 10 }] }));
    expect(merged(runs, medianWithRange)).to.deep.equal({
      results: [{ name: 'a', ratio: '3.00 (1.00 to 20.0)', limit: '10.0' }],
    });
  });

  it('compare a peer with xqup only within one run', () => {
    const runOf = (ours, theirs) => ({
      results: [{ times: { text: { xqup: { median: ours }, basex: theirs } } }],
    });
    const runs = [runOf(1, { median: 4 }), runOf(2, { median: 20 }), runOf(8, { median: 16 })];
    const [result] = merged([runOf(5, { fault: 'fails' }), ...runs].map(withRelativeTimes)).results;
    expect(speedup(result, 'text', 'basex')).to.equal(4);
  });
});
