import { expect } from 'chai';
import { compileModule } from '../../../compiler/pipeline.ts';
import { errorOf, text } from '../../query.js';
import { randomOf } from '../../random.js';

const { below, pick } = randomOf(11);
const values = () => pick(['', `<v>${below(30)}</v>`, `<v>0.${below(999)}</v><v>1e${below(18)}</v>`]);
const records = Array.from({ length: 70 }, () => `<x k="k${below(25)}">${values()}</x>`).join('');
const xml = `<r>${records}<x k="last"><v>NaN</v></x><g>${records}</g></r>`;

function agrees(behaviour, operator, query) {
  it(behaviour, async () => {
    expect(compileModule(query).code).to.include(operator);
    expect(await text(query, { xml })).to.equal(await text(query, { xml, optimize: false }));
  });
}

describe('a total that is kept from slice to slice', () => {
  for (const total of ['sum', 'avg', 'min', 'max']) {
    for (const axis of ['preceding-sibling', 'following-sibling', 'preceding', 'following'])
      agrees(`is the ${total} of the ${axis} axis`, 'condensed', `//x ! ('|', ${total}(${axis}::x ! v))`);
  }
  agrees(
    'adds decimals exactly',
    'condensed',
    '//x ! (sum(following-sibling::x/xs:decimal(count(v) div 7)), avg(preceding-sibling::x/count(v)))',
  );
  agrees(
    'adds the node itself in its place',
    'condensed',
    '//x ! (sum((. | preceding-sibling::x)/v), sum((., preceding-sibling::x)/v))',
  );
  agrees(
    'takes the parts of a sequence in turn',
    'condensed',
    '//x ! (max((v, preceding-sibling::x/v)), sum((preceding-sibling::x/v, v)))',
  );
  agrees('adds integers from either end', 'condensed', '//x ! sum(following-sibling::x/count(v))');
  agrees(
    'serves windows that start anywhere, in any order',
    'condensed',
    'let $all := //x for $i in reverse(1 to 80), $start in (1, 3) return sum(subsequence($all, $start, $i) ! v)',
  );
  agrees(
    'serves a list of numbers',
    'condensed',
    'let $all := //v ! number() for $i in 1 to 70 return sum($all[position() <= $i] ! (. * 2))',
  );

  it('fails only once a bad value is among its own', async () => {
    const bad = `<r>${records}<x><v>bad</v></x></r>`;
    expect(await text('count(//x ! sum(preceding-sibling::x/v))', { xml: bad })).to.equal('71');
    expect((await errorOf('//x ! max(following-sibling::x/v)', { xml: bad })).code).to.equal('FORG0001');
  });
});

describe('a search of a slice', () => {
  for (const [change, step] of Object.entries({
    grows: '$seen, $x',
    'grows at its start': '$x, $seen',
    'moves on': 'subsequence($seen, 1 + count($seen) idiv 20), $x',
    'loses its end': '$x, $x, subsequence($seen, 1, count($seen) - 1)',
  })) {
    agrees(
      `finds what it holds as it ${change}`,
      'hasKey',
      `fold-left(//x, //x[position() < 3], function($seen, $x) { if ($x/v = $seen/v) then $seen else (${step}) }) ! string(@k)`,
    );
  }
  agrees(
    'finds untyped values',
    'hasKey',
    'fold-left(data(//@k), (), function($seen, $k) { if ($k = $seen) then $seen else ($seen, $k) })',
  );
  agrees(
    'sees nothing on either side of it',
    'hasKey',
    `declare function local:repeats($rest) {
      if (empty($rest)) then () else ($rest[1]/@k = subsequence($rest, 2, 18)/@k, local:repeats(tail($rest))) };
    local:repeats(//x)`,
  );
  agrees(
    'sees no key that only a longer slice had',
    'hasKey',
    `declare function local:middle($all) {
      if (empty($all)) then () else ('k3' = $all/@k, 'k4' = $all/@k, local:middle(subsequence($all, 2, count($all) - 2))) };
    local:middle(//x)`,
  );
});
