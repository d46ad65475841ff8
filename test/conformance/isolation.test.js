import { expect } from 'chai';
import { runIsolated } from './isolation.js';

const runner = new URL(
  `data:text/javascript,${encodeURIComponent(`export default ({ name }) => {
    if (name === 'throws') throw new Error('broken');
    while (name === 'hangs');
    for (const kept = []; name === 'grows'; ) kept.push(new Array(1e6).fill(0.5));
    return { status: 'passed' };
  }`)}`,
);

async function reasonsOf(names, options) {
  const reasons = [];
  const cases = names.map((name) => ({ name, skip: name === 'skipped' ? 'not ours' : undefined }));
  for await (const { name, status, reason } of runIsolated(cases, runner, options)) {
    reasons.push(`${name}: ${reason ?? status}`);
  }
  return reasons;
}

describe('isolated cases', () => {
  it('fail alone when they hang or throw, and are reported in order', async () => {
    expect(await reasonsOf(['hangs', 'throws', 'skipped', 'works'], { jobs: 2, timeout: 1.5 })).to.deep.equal(
      [
        'hangs: no result in 1.5 s',
        'throws: the case could not be run: broken',
        'skipped: not ours',
        'works: passed',
      ],
    );
  });

  it('fail alone when they exhaust memory', async () => {
    expect(await reasonsOf(['grows', 'works'], { jobs: 1, megabytes: 64 })).to.deep.equal([
      'grows: its process ran out of memory',
      'works: passed',
    ]);
  });
});
