import { expect } from 'chai';
import { randomQuery } from '../compiler/optimize/random-query.js';
import { countingDocument, countingModule, measureWork } from './count-work.js';

const first = Number(process.env.FIRST_SEED ?? 1);
const count = Number(process.env.SEEDS ?? 60);

const record = (i, inner = '') => `<a k="${i}" n="x"><b k="${i}">${i}</b><c k="${i}"/>${inner}</a>`;
const shapes = {
  wide: (size) => Array.from({ length: size }, (_, i) => record(i)).join(''),
  deep: (size) => Array.from({ length: size }).reduce((inner, _, i) => record(i, inner), ''),
};

const documents = Object.entries(shapes).map(([shape, make]) => ({
  shape,
  small: countingDocument(make(80)),
  large: countingDocument(make(320)),
}));

function workOf(module, document) {
  return measureWork(module, document, { maxSteps: 5 }).work;
}

/** Four times the document makes a walk four times as long, and a walk within a walk sixteen times. */
async function expectBounded(query) {
  for (const optimize of [true, false]) {
    const module = await countingModule(query, optimize);
    for (const { shape, small, large } of documents) {
      const limit = 7 * Math.max(workOf(module, small), 2000);
      expect(workOf(module, large), `${shape}, optimize: ${optimize}\n${query}\n`).to.be.below(limit);
    }
  }
}

describe('within a few steps, the work grows no faster than the document', () => {
  const nested = [
    'count(//a[../a/@k = "zz"])',
    'count(//a[string(..) = "zz"])',
    'count(//a[. = "zz"])',
    'count(//a[.//none])',
    '/r/a/*[@k eq (if (/r/none) then false() else //*)]',
    'count((//a ! ..) ! a)',
    'count(//a[following-sibling::none])',
    'count(reverse(//a)[preceding::a])',
    'for $a in reverse(//a) return count($a/preceding::*[@n = $a/@n])',
    'let $r := /r return count(//a[$r/a[last() - 1] is .])',
    '//a/@k = //b/concat(@k, "x")',
    '//a = "zz"',
    'count(<all>{ //a }</all>)',
    'count(<all>{ //a ! root()/r }</all>)',
  ];
  for (const query of nested) it(`for ${query}`, () => expectBounded(query));

  it('for random queries', async function () {
    this.timeout(count * 1000);
    for (let seed = first; seed < first + count; seed++) await expectBounded(randomQuery(seed));
  });
});
