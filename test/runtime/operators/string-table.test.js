import { expect } from 'chai';
import { StringTable } from '../../../runtime/operators/string-table.ts';
import { text } from '../../query.js';
import { randomOf } from '../../random.js';

function tableOf(column) {
  const table = new StringTable(column.length, Math.max(0, ...column.map((key) => key?.length ?? 0)));
  column.forEach((key, row) => key === null || expect(table.add(key, row)).to.equal(true));
  return table;
}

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
      const table = tableOf(column);
      const expected = new Map([
        ['absent', []],
        ['', []],
      ]);
      column.forEach((key, row) => key && expected.set(key, [...(expected.get(key) ?? []), row]));
      for (const [key, found] of expected) expect([table.get(key)].flat()).to.deep.equal(found);
    });
  }

  it('tells the empty string from no key', () => {
    expect(tableOf([null, '', 'a']).get('')).to.equal(1);
  });

  it('finds no key by a string that would be packed alike', () => {
    const table = tableOf(['a', 'ab', 'abcd']);
    for (const other of ['\0a', '\u6162', 'abcde']) expect(table.get(other)).to.eql([]);
  });

  it('lists a large group once', () => {
    const table = tableOf(Array(100).fill('a'));
    expect(table.get('a')).to.equal(table.get('a')).and.have.length(100);
  });

  for (const [kind, last] of [
    ['beyond Latin-1', 'ключ'],
    ['of any length', 'k'.repeat(25)],
  ]) {
    it(`leaves a join to find keys ${kind}`, async () => {
      const keys = [...'abcdefghij', last];
      const xml = `<r>${keys.map((key) => `<x><k>${key}</k><k>a</k></x>`).join('')}</r>`;
      expect(await text('for $x in //x return count(//x[k = $x/k[1]])', { xml })).to.equal(
        `11${' 1'.repeat(10)}`,
      );
    });
  }
});
