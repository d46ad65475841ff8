import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { copiedExample, examples } from './copied-example.js';

const feed = readFileSync(join(examples, 'product-feed/feed.xml'), 'utf8');

/** A product's ID tells this warehouse what to do. */
const warehouse = `
  import { appendFileSync } from 'node:fs';
  import { stock as usual } from './usual.js';
  export async function stock(id) {
    if (id === 'fail') throw new Error('down');
    if (id === 'edit') appendFileSync('feed.xml', '<!-- new -->');
    return usual(id);
  }`;

describe('the product feed service', () => {
  let file, child, url;

  async function ask(method, path) {
    const response = await fetch(new URL(path, url), { method });
    return [response.status, await response.json()];
  }

  before(async () => {
    const { folder } = await copiedExample('product-feed', 'feed.xq');
    file = join(folder, 'feed.xml');
    renameSync(join(folder, 'warehouse.js'), join(folder, 'usual.js'));
    writeFileSync(join(folder, 'warehouse.js'), warehouse);
    child = spawn(process.execPath, ['main.js', 'feed.xml', '0'], {
      cwd: folder,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    [url] = /http:\S+/.exec(await once(child.stdout, 'data'));
  });
  after(() => child?.kill());

  it('serves the products as JSON', async () => {
    writeFileSync(file, feed);
    const [, products] = await ask('GET', '/products');
    expect(products.map(({ due }) => due)).to.eql([undefined, undefined, '2030-01-15']);
    expect(products[1]).to.eql({
      id: 'KT-220',
      title: 'Café kettle',
      price: { amount: 58, currency: 'EUR' },
      availability: 'in_stock',
      categories: ['Kitchen'],
    });
  });

  it('changes only the availability, and only once', async () => {
    writeFileSync(file, feed);
    const backorder = (date) =>
      `backorder</g:availability>\n      <g:availability_date>${date}</g:availability_date>`;
    const expected = feed
      .replace(/(58.00[^]*?)in_stock<\/g:availability>/, `$1${backorder('2030-03-01Z')}`)
      .replace(backorder('2030-01-15'), 'in_stock</g:availability>');
    const replies = await Promise.all([ask('POST', '/refresh'), ask('POST', '/refresh')]);
    expect(replies.map(([, { edits }]) => edits > 0)).to.have.members([true, false]);
    expect(readFileSync(file, 'utf8')).to.equal(expected);
  });

  it('writes nothing if the warehouse fails on the last product', async () => {
    const given = feed.replace('RP-310', 'fail');
    writeFileSync(file, given);
    expect(await ask('POST', '/refresh')).to.eql([500, { error: 'down' }]);
    expect(readFileSync(file, 'utf8')).to.equal(given);
  });

  it("keeps someone's edit that came while it waited", async () => {
    const given = feed.replace('RP-310', 'edit');
    writeFileSync(file, given);
    expect(await ask('POST', '/refresh')).to.eql([500, { error: 'The feed was edited meanwhile.' }]);
    expect(readFileSync(file, 'utf8')).to.equal(`${given}<!-- new -->`);
  });
});
