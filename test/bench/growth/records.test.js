import { expect } from 'chai';
import { loadQuery } from '../../load-query.js';
import { records } from './records.js';

describe('the records that the idioms read', () => {
  const facts = {
    'have a heading before every tenth':
      'count(/r/x) = 200 and deep-equal(//h/count(preceding-sibling::x), (0 to 19) ! (. * 10))',
    'each refer to one other': 'every $x in //x satisfies count(//x[@id = $x/@ref] except $x) = 1',
    'share each key among four': 'every $x in //x satisfies count(//x[@k = $x/@k]) = 4',
    'repeat some values, but not most': 'count(distinct-values(//v)) = (101 to 199)',
  };
  for (const [name, query] of Object.entries(facts)) {
    it(name, async () => {
      const { transform } = await loadQuery(query);
      expect(transform(records(200))).to.equal('true');
    });
  }

  it('are the same at each call', () => {
    expect(records(200)).to.equal(records(200));
  });
});
