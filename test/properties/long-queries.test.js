import { expect } from 'chai';
import { errorOf, text } from '../query.js';

/** More than the stack would hold, if a term cost a level of the tree. `CHAIN_TERMS=10000` tries the stated limit. */
const terms = Number(process.env.CHAIN_TERMS ?? 1200);
const chain = (term, separator = ' ') =>
  Array.from({ length: terms }, (_, index) => term(index)).join(separator);

describe('a long chain', function () {
  this.timeout(50 * terms);
  const last = terms - 1;
  const xml = `<b${last} n="${last}"/>`;
  const chains = {
    'else if': [`${chain((index) => `if (/*/@n = ${index}) then ${index} else`)} ()`, last],
    'switch cases': [
      `for $n in (0, 63, 64, ${last}, -1) return switch ($n) ${chain((index) => `case ${index} return ${-index}`)} default return "none"`,
      `0 -63 -64 ${-last} none`,
    ],
    'typeswitch cases': [
      `typeswitch (/*) ${chain((index) => `case element(b${index}) return ${index}`)} default return ()`,
      last,
    ],
    predicates: [`count(/*${chain((index) => `[not(@a${index})]`)}[1])`, 1],
    'where clauses': [`for $e in /* ${chain((index) => `where not($e/@a${index})`)} return 1`, 1],
  };

  for (const [kind, [query, expected]] of Object.entries(chains)) {
    it(`of ${kind} is no nesting`, async () => {
      expect(await text(query, { xml })).to.equal(String(expected));
    });
  }

  it('of branches evaluates no test after the first true one', async () => {
    const tests = Array.from(
      { length: 100 },
      (_, index) => `if (1 idiv (/r - ${index} + 1) = 1) then delete node /r/text() else`,
    );
    expect(await text(`${tests.join(' ')} ()`, { xml: '<r>70</r>' })).to.equal('<r></r>');
  });

  it('of for clauses is nesting, and is refused', async () => {
    expect(await errorOf(`${chain((index) => `for $v${index} in /*`)} return 1`)).to.include({
      code: 'XPDY0130',
    });
  });
});
