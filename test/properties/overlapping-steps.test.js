import { expect } from 'chai';
import { parseXml } from '../../runtime/index.ts';
import { randomDocument } from '../differential/random-document.js';
import { loadQuery } from '../load-query.js';
import { randomOf } from '../random.js';

const axes = [
  'descendant',
  'descendant-or-self',
  'ancestor',
  'ancestor-or-self',
  'following',
  'preceding',
  'following-sibling',
  'preceding-sibling',
];

describe('a step from many nodes', () => {
  for (const axis of axes) {
    it(`finds on the ${axis} axis what steps from each of them find`, async () => {
      const module = await loadQuery(`
        for $origins in ([//*:a], [reverse((//*:b, //@*, //text()))], [//@*], [(//*:c, <x><y/><z/></x>/*)])
        let $together := $origins?1/${axis}::node()
        let $apart := ($origins?1 ! ${axis}::node())/.
        return count($together) = count($apart) and (every $same in for-each-pair($together, $apart, function ($a, $b) { $a is $b }) satisfies $same)`);
      for (let seed = 0; seed < 25; seed++) {
        const xml = randomDocument(randomOf(seed));
        expect(module.default(parseXml(xml)), xml).to.deep.equal([true, true, true, true]);
        expect(module.transform(xml), xml).to.equal('true true true true');
      }
    });

    it(`takes linearly many steps on the ${axis} axis`, async () => {
      const size = 1000;
      const xml = `<r>${'<a>'.repeat(size)}${'</a>'.repeat(size)}${'<a/>'.repeat(size)}</r>`;
      const { transform } = await loadQuery(`count(//a/${axis}::a[not(@x)])`);
      expect(Number(transform(xml, {}, { maxSteps: 20 * size }))).to.be.within(size - 1, 2 * size);
    });
  }
});
