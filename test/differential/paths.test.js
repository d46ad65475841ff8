import { expect } from 'chai';
import { casesOf, disagreementOfPaths, pathsOf } from './cases.js';

describe('a random update', () => {
  it('gives the same on a tree and on text, with and without the optimizer', async () => {
    const codes = new Set();
    for (let seed = 0; seed < 60; seed++) {
      const cases = casesOf(seed);
      const outcomesOf = await pathsOf(cases[0].query);
      for (const each of cases) {
        const outcomes = outcomesOf(each);
        const disagreement = disagreementOfPaths(each, outcomes);
        if (disagreement) expect.fail(disagreement);
        codes.add(outcomes.tree.code);
      }
    }
    expect([...codes]).to.include.members([undefined, 'XUDY0021']);
  });
});
