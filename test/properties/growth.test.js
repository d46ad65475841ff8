import { expect } from 'chai';
import { idioms } from '../bench/growth/idioms.js';
import { loadQuery } from '../load-query.js';
import { countingDocument, countingModule, measureWork } from './count-work.js';

function records(count) {
  let xml = '';
  for (let i = 0; i < count; i++) {
    if (i % 10 === 0) xml += `<h>${i}</h>`;
    xml += `<x id="i${i}" ref="i${(3 * i + 1) % count}" k="k${i % (count / 4)}" n="${i % 89}"><v>${i >> 1}</v></x>`;
  }
  return xml;
}

const queries = {
  ...idioms,
  'a lookup from the root':
    'count(//x ! root()//x[@id = "i7"]), count(for $x in //x return root($x)//x[@id = $x/@ref])',
  'a lookup by either of two keys': 'count(for $x in //x return /r/x[@k = $x/@k or @id = $x/@ref])',
  'the first match under each parent': 'count(for $x in //x return //x[@k = $x/@k][1])',
  'a path': 'string-length(string-join(//v ! path()))',
};

describe('the work of an everyday query grows with the document, not with its square', () => {
  const [small, large] = [200, 800].map((count) => countingDocument(records(count)));
  const sample = `<r>${records(100)}</r>`;

  for (const [name, query] of Object.entries(queries)) {
    it(`for ${name}`, async () => {
      const module = await countingModule(query, true);
      const [before, after] = [small, large].map((document) => measureWork(module, document));
      expect(after.result).not.to.equal(null);
      expect(after.work).to.be.below(6 * before.work);

      const [optimized, plain] = [await loadQuery(query), await loadQuery(query, { optimize: false })];
      expect(optimized.transform(sample)).to.equal(plain.transform(sample));
    });
  }
});
