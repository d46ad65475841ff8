import { expect } from 'chai';
import { fnSubsequence } from '../../../runtime/functions/sequence.ts';
import { sliceOf } from '../../../runtime/operators/slice.ts';
import { randomOf } from '../../random.js';

describe('a slice', () => {
  it('keeps its items, however its relatives are shortened and extended', () => {
    const { pick, below } = randomOf(1);
    const pairs = [[sliceOf(Object.freeze([1, 2, 3])), [1, 2, 3]]];
    for (let i = 0; i < 2000; i++) {
      const [slice, items] = pick(pairs.slice(-4));
      const more = Array.from({ length: below(4) }, (_, k) => 10 * i + k);
      const bounds = [
        pick([-1, 0, 1, 1, 1.5, 2, NaN]),
        pick([undefined, undefined, items.length - 1, Infinity, 2.5]),
      ];
      const step = pick([
        () => [slice.append(more), [...items, ...more]],
        () => [slice.prepend(more), [...more, ...items]],
        () => [slice.tail(), items.slice(1)],
        () => [slice.subsequence(...bounds), fnSubsequence(items, ...bounds)],
      ]);
      pairs.push(step());
    }
    for (const [slice, items] of pairs) {
      expect([...slice]).to.eql(items);
      expect([...slice.backwards()]).to.eql(items.toReversed());
      expect(slice.toArray()).to.eql(items);
      expect([0, 1.5, items.length + 1].map((position) => slice.itemAt(position))).to.eql([null, null, null]);
      expect(slice.last()).to.equal(items.at(-1) ?? null);
    }
  });
});
