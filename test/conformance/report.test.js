import { expect } from 'chai';
import { parseKnownFailures, report } from './report.js';

async function run(outcomes, list = '') {
  const lines = [];
  const isAsExpected = await report(outcomes, {
    knownFailures: parseKnownFailures(list),
    print: (line) => lines.push(line),
  });
  return { isAsExpected, lines };
}

describe('the conformance report', () => {
  const passed = { name: 'a', status: 'passed' };
  const failed = { name: 'b', status: 'failed', reason: 'wrong' };
  const skipped = { name: 'c', status: 'skipped', reason: 'needs XSLT' };

  it('lists failures, counts skips by reason, and ends with the totals', async () => {
    expect(await run([passed, failed, skipped, skipped])).to.deep.equal({
      isAsExpected: false,
      lines: ['FAILED b: wrong', '2 skipped: needs XSLT', '1 passed, 1 failed, 2 skipped'],
    });
  });

  it('tolerates a known failure, and counts it as failed', async () => {
    expect(await run([failed], '# comment\nb  the case is wrong\n')).to.deep.equal({
      isAsExpected: true,
      lines: ['known  b: the case is wrong', '0 passed, 1 failed, 0 skipped'],
    });
  });

  it('counts a case without its input as failed, though not as a new failure', async () => {
    const { isAsExpected, lines } = await run([{ ...failed, lacksInput: true }]);
    expect([isAsExpected, lines.at(-1)]).to.deep.equal([true, '0 passed, 1 failed, 0 skipped']);
  });

  it('objects to a listed case that passes', async () => {
    expect((await run([passed], 'a: mended since')).isAsExpected).to.equal(false);
  });

  it('objects to a run without cases', async () => {
    expect((await run([])).isAsExpected).to.equal(false);
  });

  it('demands a reason for each known failure', () => {
    expect(() => parseKnownFailures('a\n')).to.throw('no reason');
  });
});
