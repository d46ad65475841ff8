import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { copiedExample } from './copied-example.js';

describe('the invoice editor', () => {
  let example;
  const read = (file) => readFileSync(join(example.folder, file), 'utf8');

  before(async () => {
    example = await copiedExample('invoices', 'edit.xq');
  });

  it('accepts the valid edits and rejects the others, as its README shows', () => {
    const { stdout, stderr } = example.node('app.js');
    expect(stdout.match(/^accepted|^REJECTED/gm)?.join(' '), stderr).to.equal(
      'accepted accepted REJECTED REJECTED REJECTED accepted',
    );
    expect(stdout).to.include('<total>62.97</total>');
    expect(read('README.md')).to.include(stdout.trimEnd());
  });

  it('leaves a DOM as it was after a rejected edit', () => {
    const script = `
      import { readFileSync } from 'node:fs';
      import { parseXml, serialize } from 'xqup/runtime';
      import edit from './edit.js';
      const invoice = parseXml(readFileSync('invoice.xml'));
      const remove = (sku) => edit(invoice, { action: 'remove', sku }, { validate: 'strict' });
      remove('LADDER-01');
      const before = serialize(invoice);
      try {
        remove('CHEESE-07');
      } catch ({ message }) {
        console.log(JSON.stringify({ before, message, after: serialize(invoice) }));
      }`;
    const { before, message, after } = JSON.parse(example.node('--input-type=module', '-e', script).stdout);
    expect(before).to.include('<total>1.20</total>');
    expect(message).to.match(/^XQDY0027: .*line/);
    expect(after).to.equal(before);
  });
});
