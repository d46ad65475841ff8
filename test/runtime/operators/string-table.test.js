import { expect } from 'chai';
import { StringTable } from '../../../runtime/operators/string-table.ts';
import { randomOf } from '../../random.js';

describe('a table of strings', () => {
  const { chance, below } = randomOf(5);

  for (const [rows, keys] of [
    [0, 1],
    [1, 1],
    [2, 9],
    [3, 9],
    [43, 1e6],
    [300, 4],
    [3000, 1500],
  ]) {
    it(`finds each of ${rows} rows with up to ${keys} keys, in order`, () => {
      const column = Array.from({ length: rows }, () => (chance(0.1) ? null : `é${below(keys)}`));
      const table = new StringTable(
        column.flatMap((key) => ['absent', key, 'other']),
        3,
        1,
      );
      const expected = new Map([
        ['absent', []],
        ['', []],
      ]);
      column.forEach((key, row) => key && expected.set(key, [...(expected.get(key) ?? []), row]));
      for (const [key, found] of expected) expect([table.get(key)].flat()).to.deep.equal(found);
    });
  }

  it('tells the empty string from no key', () => {
    expect(new StringTable([null, '', 'a']).get('')).to.equal(1);
  });

  it('lists a large group once', () => {
    const table = new StringTable(Array(100).fill('a'));
    expect(table.get('a')).to.equal(table.get('a')).and.have.length(100);
  });
});
