import { expect } from 'chai';
import { plans, warmMedian } from './sampling.js';

/** Samples on a simulated clock, where run `n` costs `cost(n)` after an untimed `preparation`. */
async function simulate(cost, preparation = 0) {
  let clock = 0;
  let runs = 0;
  const timeRound = (count) => {
    clock += count * preparation;
    const start = clock;
    for (let index = 0; index < count; index++) clock += cost(runs++);
    return clock - start;
  };
  return { ...(await warmMedian(timeRound, plans.normal, () => clock)), runs };
}

describe('sampling a benchmark', () => {
  it('leaves out the cold runs and an outlier', async () => {
    const { median, most } = await simulate((run) => (run < 3 ? 100 : run === 15 ? 90 : 20));
    expect({ median, most }).to.deep.equal({ median: 20, most: 90 });
  });

  it('times tiny runs in batches', async () => {
    expect(await simulate(() => 1 / 64)).to.include({ median: 1 / 64, batch: 1024 });
  });

  it('gives tiny runs the time to get compiled', async () => {
    expect(await simulate((run) => (run < 1500 ? 1 : 1 / 8))).to.include({ most: 1 / 8 });
  });

  it('warms up and samples in full however long an input takes to prepare', async () => {
    const { warmUpRounds, samples } = plans.normal;
    expect(await simulate(() => 1, 600)).to.include({ median: 1, batch: 1, runs: warmUpRounds + samples });
  });

  it('makes a run of many seconds only once', async () => {
    expect(await simulate(() => 9000)).to.include({ median: 9000, runs: 1 });
  });
});
