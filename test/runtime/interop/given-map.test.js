import { expect } from 'chai';
import { loadQuery } from '../../load-query.js';

const entries = Array.from({ length: 1000 }, (_, i) => [`k${i}`, i]);

/** An object that counts how many of its values are read. */
function counting() {
  const counter = { reads: 0, table: {} };
  for (const [key, value] of entries)
    Object.defineProperty(counter.table, key, { enumerable: true, get: () => (counter.reads++, value) });
  return counter;
}

describe('a large table that is passed again', () => {
  for (const type of ['', 'as map(*)', 'as map(xs:string, xs:integer)']) {
    it(`has only the entries converted that the query reads, declared "${type}"`, async () => {
      const lookup = await loadQuery(
        `declare variable $table ${type} external; $table("k7"), $table?k7, $table("none"), $table("toString")`,
      );
      const counter = counting();
      expect(lookup.default(null, counter)).to.eql([7, 7]);
      counter.reads = 0;
      expect(lookup.default(null, counter)).to.eql([7, 7]);
      expect(counter.reads).to.equal(1);
    });
  }

  it('is seen as it is at each call', async () => {
    const query = `declare variable $table external; declare variable $key external;
      $table($key), map:size($table), count(map:keys(map:remove($table, "k1")))`;
    const { default: run } = await loadQuery(query);
    const table = new Map(entries);
    expect(run(null, { table, key: 'k7' })).to.eql([7, 1000, 999]);
    table.set('k7', 'seven').delete('k8');
    expect(run(null, { table, key: 'k7' })).to.eql(['seven', 999, 998]);
    expect(run(null, { table, key: 'k8' })).to.eql([999, 998]);
    table.set(5n, 'five');
    expect(run(null, { table, key: 5 })).to.eql(['five', 1000, 999]);
    expect(run(null, { table, key: 5 })).to.eql(['five', 1000, 999]);
  });

  it('fails on a value that has become wrong, once that is read', async () => {
    const { default: run } = await loadQuery(
      'declare variable $table as map(xs:string, xs:integer) external; $table?k7',
    );
    const table = new Map(entries);
    expect(run(null, { table })).to.eql([7]);
    table.set('k7', 'seven');
    expect(() => run(null, { table })).to.throw(/XPTY0004|FORG0001/);
  });
});
