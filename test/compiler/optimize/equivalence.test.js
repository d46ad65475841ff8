import { expect } from 'chai';
import { loadXml, parseXml, serialize } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';
import { document, randomQuery } from './random-query.js';

const first = Number(process.env.FIRST_SEED ?? 1);
const count = Number(process.env.SEEDS ?? 100);

/** An element that was emptied keeps the two tags of its source. */
const withEmptyTags = (xml) => xml.replace(/<(\w+)([^<>]*)(?<!\/)><\/\1>/g, '<$1$2/>');

async function outcomesOf(query, optimize) {
  const attempt = (action) => {
    try {
      return action();
    } catch (error) {
      if (error.name !== 'XQueryError') throw new Error(`${error.stack}\n${query}`, { cause: error });
      return null;
    }
  };
  const module = await loadQuery(query, { optimize });
  return {
    tree: attempt(() => serialize(module.default(parseXml(document), {}, { typed: true }))),
    loaded: attempt(() => withEmptyTags(serialize(module.default(loadXml(document), {}, { typed: true })))),
    text: attempt(() => withEmptyTags(module.transform(document))),
  };
}

describe('random queries', () => {
  it('give the same result with and without the optimizer, on a DOM, on text and on a loaded document', async function () {
    this.timeout(count * 1000);
    let compared = 0;
    for (let seed = first; seed < first + count; seed++) {
      const query = randomQuery(seed);
      const [plain, optimized] = [await outcomesOf(query, false), await outcomesOf(query, true)];
      // The optimizer may skip what would fail, but whatever succeeds without it must stay the same.
      if (plain.tree === null) continue;
      compared++;
      const expected = { tree: plain.tree, loaded: plain.tree, text: plain.tree };
      expect(plain, `seed ${seed}, without the optimizer:\n${query}\n`).to.eql(expected);
      expect(optimized, `seed ${seed}:\n${query}\n`).to.eql(expected);
    }
    expect(compared).to.be.above(count / 2);
  });
});
