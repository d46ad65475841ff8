import { expect } from 'chai';
import { text } from '../../query.js';

/** Whether an expression gives the same on `$from to $to` as on a sequence that is not known to be a range. */
function agreesWithWalk(clauses, expression) {
  const on = (range) => expression.replace('RANGE', range);
  return text(
    `for $a in (-2, 0, 1, 3), $b in (-1, 1, 4), $n in (0, 1) let $from := $a[$n = 1 or $b = 1], $to := $b
     ${clauses} where not(deep-equal(${on('($from to $to)')}, ${on('tail((0, $from to $to))')})) return "differs"`,
    { optimize: false },
  );
}

describe('a range', () => {
  it('is counted, cut, reversed and compared without being walked', async () => {
    const query = `count(1 to 30000000000000000000), count(subsequence(1 to 3000000000000, 2000000000001)),
      subsequence(1 to 3000000000000, 2000000000000, 2), head(reverse(1 to 3000000000000)),
      2999999999999 = (1 to 3000000000000), (1 to 3000000000000) > 3000000000000`;
    expect(await text(query)).to.equal(
      '30000000000000000000 1000000000000 2000000000000 2000000000001 3000000000000 true false',
    );
  });

  const positions = '(xs:double("-INF"), -1, 0, 0.5, 1, 2.5, 9, xs:double("INF"), xs:double("NaN"))';
  const expressions = [
    ['', 'count(RANGE)'],
    ['', 'reverse(RANGE)'],
    [`for $start in ${positions}`, 'subsequence(RANGE, $start)'],
    [`for $start in ${positions}, $length in ${positions}`, 'subsequence(RANGE, $start, $length)'],
    ...['=', '!=', '<', '<=', '>', '>='].flatMap((operator) => [
      ['for $i in -3 to 5', `$i[. != 2] ${operator} RANGE`],
      ['for $i in -3 to 5', `RANGE ${operator} $i`],
    ]),
  ];
  for (const [clauses, expression] of expressions) {
    it(`gives what a walk gives in ${expression}`, async () => {
      expect(await agreesWithWalk(clauses, expression)).to.equal('');
    });
  }
});
