import { expect } from 'chai';
import { errorOf, run } from '../../query.js';

const endless = {
  'a loop': 'count((1 to 1000000000000)[. mod 7 = 9])',
  'a recursion': 'declare function local:f($n) { if ($n) then local:f($n) else 0 }; local:f(1)',
  'a function item': 'fold-left(1 to 5000, 0, function($a, $b) { $a + sum(for-each(1 to 5000000, abs#1)) })',
  'nested paths': 'count(//a[following::a[following::a[following::a[following::none]]]])',
  'a walk from the parent of each node': 'count(for $a in //a return $a/../a[$a << .][$a >> .])',
  'a comparison of two long sequences': '(1 to 20000) ! (. + 20000) < (1 to 20000)',
  'a try that would go on': 'for $i in 1 to 1000000000000 return try { (1 to $i)[. = 0] } catch * { () }',
};
const xml = `<r>${'<a/>'.repeat(2000)}</r>`;

describe('the budget of a call', () => {
  for (const [what, query] of Object.entries(endless)) {
    it(`stops ${what}`, async () => {
      for (const options of [{ maxSteps: 1000 }, { timeout: 10 }]) {
        const error = await errorOf(query, { xml, options });
        expect(error.code).to.equal('XPDY0130');
        expect(error.description).to.include(Object.keys(options)[0]);
      }
    });
  }

  it('does not count one walk down a tree', async () => {
    const query = 'count(//a[not(@k = "x")][empty(b)]), string-length(string-join(/r/a))';
    expect(await run(query, { xml, options: { maxSteps: 1 } })).to.eql([2000, 0]);
  });

  it('allows exactly as many steps as it says', async () => {
    const query = 'count(for $i in 1 to 2500 return -$i)';
    expect(await run(query, { options: { maxSteps: 2500 } })).to.eql([2500]);
    expect((await errorOf(query, { options: { maxSteps: 2499 } })).code).to.equal('XPDY0130');
  });
});
