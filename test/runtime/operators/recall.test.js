import { expect } from 'chai';
import { serialize } from '../../../runtime/index.ts';
import { randomOf } from '../../random.js';
import { run, text } from '../../query.js';

/** What a query gives, which must be the same on a DOM and on text, with and without the optimizer. */
async function resultOf(query, xml) {
  const plain = await text(query, { xml, optimize: false });
  expect(await text(query, { xml })).to.equal(plain);
  expect(serialize(await run(query, { xml, options: { typed: true } }))).to.equal(plain);
  return plain;
}

describe('what a call remembers', () => {
  const { chance, below } = randomOf(3);
  const children = (count, depth) =>
    Array.from({ length: count }, () => {
      const name = chance(0.03) ? 'h' : 'x';
      return `<${name} k="${below(40)}">${depth > 0 && chance(0.05) ? children(below(60), depth - 1) : 't'}</${name}>`;
    }).join(' ');
  const xml = `<r>${children(90, 2)}</r>`;

  for (const axis of ['preceding', 'following', 'preceding-sibling', 'following-sibling']) {
    it(`of the ${axis} axis is right from every node, in any order`, async () => {
      const query = `for $x in (//*, reverse(//x), //h/@k, //h/text()) return (
        count($x/${axis}::h), $x/${axis}::h[1]/string(@k), $x/${axis}::*[@k > 38][2]/string(@k),
        $x/self::*/${axis}::*[@k = $x/@k] ! count(*))`;
      expect(await resultOf(query, xml)).to.have.length.above(1000);
    });

    it(`of the ${axis} axis stays within a copy, changed or not`, async () => {
      const query = `for $root in (/, //x[x], /r/x[x] update {}, /r update { delete node h[1], rename node x[2] as "h" })
        for $x in $root/descendant-or-self::node()
        return (count($x/${axis}::x), count($x/${axis}::h), $x/${axis}::x[1]/string(@k), $x/${axis}::h[2]/string(@k))`;
      const nested = `<!--a--><r>${children(6, 0)}<h/><x k="a"><?h?>${children(40, 0)}<x><h/></x></x><h/></r><?x?>`;
      expect(await resultOf(query, nested)).to.have.length.above(1000);
    });
  }

  it('of many parents is right for each', async () => {
    const parents = Array.from({ length: 300 }, (_, i) => `<p><x n="${i}"/><x n="${i + 1}"/></p>`).join('');
    const query = 'let $all := //x return sum(($all, reverse($all), $all) ! max(../x/@n))';
    expect(await resultOf(query, `<r>${parents}</r>`)).to.equal(String(6 * 45150));
  });

  it('of a copy is forgotten when the copy is changed', async () => {
    const query = `declare function local:look($x, $again) {
        if ($again) then local:look($x, false()) else (count($x/../x), count($x/preceding-sibling::x), count($x/../x[@k = $x/@k])) };
      copy $c := /r modify (if (local:look($c/x[last()], true())[1] = 100) then delete node $c/x[1] else ())
      return local:look($c/x[last()], true())`;
    expect(await resultOf(query, `<r>${'<x k="1"/>'.repeat(100)}</r>`)).to.equal('99 98 99');
  });
});
