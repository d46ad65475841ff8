import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { allLinks, transformUpdate } from '../../../runtime/entry/transform.ts';
import { DenseUpdates } from '../../../runtime/stream/batches.ts';
import { randomFeed, randomFeedQuery } from '../../properties/random-feeds.js';
import { randomOf } from '../../random.js';
import { feedOf, loadStreaming } from './in-parts.js';

const first = Number(process.env.SEED ?? 1);
const count = Number(process.env.SEEDS ?? 10);

/** The output or the error of a query at once and in small batches, and how many of those there were. */
function bothWays(text, input, options) {
  const { query } = loadStreaming(text);
  let writers = 0;
  const links = allLinks();
  const inBatches = {
    ...links,
    Passes: class extends links.Passes {
      writer = writers++;
    },
    DenseUpdates: class extends DenseUpdates {
      constructor() {
        super(1, 7);
      }
    },
  };
  const [whole, batched] = [{ ...links, DenseUpdates: undefined }, inBatches].map((each) => {
    try {
      return Buffer.from(transformUpdate(query, input, {}, { ...options, put() {} }, each)).toString(
        'latin1',
      );
    } catch (error) {
      if (error.name !== 'XQueryError') throw error;
      return error.code;
    }
  });
  return { whole, batched, writers };
}

describe('a long list of updates', () => {
  const feed = feedOf(
    900,
    (n) => `<entry id='${n}'><p:price>&#49;${n % 7}</p:price><!--c--></entry>`,
  ).replace('v="1"', 'xmlns:p="p"');
  const each = (update) => `declare namespace p = "p"; for $e in /feed/entry return ${update}`;

  for (const [kind, text] of Object.entries({
    'new content': each('insert node <n a="{$e/@id}" p:b="">x<![CDATA[<]]><o/><?p?></n> into $e'),
    'copied content': each('insert nodes ($e/node(), $e/*/text(), $e update {delete node @id}) after $e'),
    'wrappers of all siblings': each('replace node $e with <w>{$e}</w>'),
    'all siblings unwrapped': each('replace node $e with $e/node()'),
    'text for all siblings': each('replace node $e with ">"'),
    'attributes and text': each(
      '(replace node $e/@id with attribute p:k {1}, replace value of node $e/*/text() with "1x")',
    ),
    'updates out of order': `for $e in reverse(//entry) return (insert node <a/> before $e, insert node <b/> before $e)`,
  })) {
    it(`is written in batches as it is at once, with ${kind}`, () => {
      for (const matchIndent of [false, true]) {
        const { whole, batched, writers } = bothWays(text, feed, { matchIndent });
        expect(whole).to.match(/^<feed/);
        expect(batched).to.equal(whole);
        expect(writers).to.be.above(2);
      }
    });
  }

  it('fits a heap that the nodes of its content would overflow', () => {
    const script = `
      import { loadQuery } from ${JSON.stringify(new URL('../../load-query.js', import.meta.url).href)};
      const { transform } = await loadQuery('for $e in /r/e return insert node <n a="1"><o>x</o><o>y</o></n> after $e');
      console.log(transform('<r>' + '<e/>'.repeat(150_000) + '</r>').length);`;
    const flags = [
      '--max-old-space-size=150',
      '--conditions=xqup-source',
      '--import=tsx',
      '--input-type=module',
    ];
    expect(Number(execFileSync(process.execPath, [...flags, '--eval', script]))).to.equal(7 + 150_000 * 33);
  });

  it('finds a conflict between its first and its last update', () => {
    const text = `${each('rename node $e as "a"')}, rename node /feed/entry[1] as "b"`;
    expect(bothWays(text, feed).batched).to.equal('XUDY0015');
  });

  it('is applied at once where an update spans the others, or is for another document', () => {
    for (const other of [
      'rename node /feed as "f"',
      'put(/feed, "copy.xml")',
      'xqup:move-namespace(., "p", "q")',
    ]) {
      const { whole, batched } = bothWays(`${each('insert node <p:n/> into $e')}, ${other}`, feed);
      expect(batched).to.equal(whole).and.to.include('<p:n/>');
    }
  });

  it('gives the same bytes in batches for random queries on random feeds', function () {
    this.timeout(0);
    for (let seed = first; seed < first + count; seed++) {
      const random = randomOf(seed);
      let query;
      do query = randomFeedQuery(random);
      while (!query.edits);
      const { whole, batched } = bothWays(query.text, randomFeed(random, 40_000), {
        matchIndent: random.chance(0.5),
      });
      expect(batched === whole, `Seed ${seed}: ${query.text}\n${batched.slice(0, 20)}`).to.equal(true);
    }
  });
});
