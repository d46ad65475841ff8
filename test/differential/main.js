// Compares our paths with each other and with BaseX: `main.js [CASES] [FIRST-SEED]`.
import { startBaseX } from './basex.js';
import { casesOf, disagreementOf, disagreementOfPaths, pathsOf } from './cases.js';
import { knownDifferences } from './known-differences.js';

const documentsPerQuery = 10;
const [count = 20_000, firstSeed = 0] = process.argv.slice(2).map(Number);
const tally = new Map();
const note = (verdict) => tally.set(verdict, (tally.get(verdict) ?? 0) + 1);

function report(disagreement) {
  console.log(`${disagreement}\n`);
  note('Unexplained.');
  process.exitCode = 1;
}

function judge(testCase, outcomes, theirs) {
  const amongOurs = disagreementOfPaths(testCase, outcomes);
  if (amongOurs) return report(amongOurs);
  const ours = outcomes.tree;
  const withBaseX = disagreementOf(testCase, { xqup: ours, BaseX: theirs }, { bindings: false });
  if (!withBaseX) return note(ours.code ? 'The same error.' : 'The same document.');
  const known = knownDifferences.find(({ applies }) => applies(testCase, ours, theirs));
  return known ? note(known.reason) : report(withBaseX);
}

const basex = startBaseX();
try {
  for (let seed = firstSeed; (seed - firstSeed) * documentsPerQuery < count; seed++) {
    const cases = casesOf(seed, documentsPerQuery);
    const [theirs, ours] = await Promise.all([
      Promise.all(cases.map(basex.outcomeOf)),
      pathsOf(cases[0].query).then((outcomesOf) => cases.map(outcomesOf)),
    ]);
    cases.forEach((testCase, index) => judge(testCase, ours[index], theirs[index]));
    if (process.stderr.isTTY) process.stderr.write(`Seed ${seed}\r`);
  }
} finally {
  basex.close();
}
for (const [verdict, cases] of [...tally].sort((a, b) => b[1] - a[1]))
  console.log(String(cases).padStart(7), verdict);
