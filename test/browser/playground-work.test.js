// How work gets into the playground, stays there and comes out.

import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { compile } from '../../compiler/index.ts';
import { closePages } from './chromium.js';
import { clipboard, editor, open, page, settled, tab, texts, write } from './playground-page.js';

async function choose(button, name, buffer) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click(button)]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer });
}

async function openDocument(name, buffer) {
  await choose('#open-input', name, buffer);
  await page.locator('#file', { hasText: name }).waitFor();
  await settled();
}

async function download() {
  const [file] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

async function copy(notice) {
  await page.click('#copy');
  await page.getByText(notice).waitFor();
  return clipboard();
}

async function queryBecomes(text) {
  await editor('Query').filter({ hasText: text }).waitFor();
  await settled();
}

describe("the playground's files", () => {
  afterEach(closePages);

  it('come out by Copy, by Download and by a selection, with their blank lines', async () => {
    const query = 'delete node //b';
    await open();
    await write('Document', '<a>\n\n\n  <c/><b/>\n</a>\n');
    await write('Query', query);
    expect(await copy('Copied the result')).to.equal('<a>\n\n\n  <c/>\n</a>\n');
    expect(await download()).to.eql({ name: 'document.xml', bytes: Buffer.from('<a>\n\n\n  <c/>\n</a>\n') });

    await page.getByLabel('Show as diff').uncheck();
    await page.locator('#result .listing').selectText();
    await page.keyboard.press('ControlOrMeta+c');
    expect((await clipboard()).trimEnd()).to.equal('<a>\n\n\n  <c/>\n</a>');

    await tab('JavaScript').click();
    const { code } = compile(query);
    expect(await copy('Copied the JavaScript')).to.equal(code);
    expect(await download()).to.eql({ name: 'query.js', bytes: Buffer.from(code) });

    await write('Query', 'error()');
    expect(await page.isEnabled('#download')).to.equal(true);
    await tab('Result').click();
    expect(await page.isEnabled('#download')).to.equal(false);
  });

  it('keep their encoding and each line end, through typing, undo, a reload and a link', async () => {
    const fileWith = (n, typed = '') =>
      Buffer.from(`\ufeff<a n="${n}">${typed}\r\n é\n\r\n <b/>\r\n</a>\r`, 'utf16le');
    await open();
    await write('Query', 'replace value of node /a/@n with 2');
    await openDocument('own.xml', fileWith(1));
    expect(await texts('#result ins')).to.eql(['<a n="2">']);
    expect(await download()).to.eql({ name: 'own.xml', bytes: fileWith(2) });

    await editor('Document').press('End');
    await page.keyboard.insertText('x\ny');
    await settled();
    const typed = { name: 'own.xml', bytes: fileWith(2, 'x\r\ny') };
    expect(await download()).to.eql(typed);

    await openDocument('other.xml', Buffer.from('<a n="1"/>'));
    await editor('Document').press('ControlOrMeta+z');
    await settled();
    await page.reload();
    await settled();
    expect(await download()).to.eql(typed);

    await page.click('#share');
    await page.getByText('Link copied').waitFor();
    await open(new URL(await clipboard()).hash);
    expect(await download()).to.eql(typed);
  });

  it('open in the pane that shows or that they are dropped on, unless their bytes are wrong', async () => {
    await open();
    await choose('#open-input', 'bad.xml', Buffer.from('<a>\xe9</a>', 'latin1'));
    await page.getByText('Cannot open bad.xml. The byte 0xE9').waitFor();
    expect(await page.getByLabel('Example').inputValue()).to.equal('edit');

    await choose('#open-query', 'q.xq', Buffer.from('xquery encoding "ISO-8859-1"; "\xe9"', 'latin1'));
    await queryBecomes('"é"');
    await tab('Schema').click();
    await choose('#open-input', 's.xsd', Buffer.from('<schema/>'));
    await editor('Schema').filter({ hasText: '<schema/>' }).waitFor();

    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new globalThis.DataTransfer();
      transfer.items.add(new File(['6 * 7'], 'dropped.xq'));
      return transfer;
    });
    await editor('Query').dispatchEvent('drop', { dataTransfer });
    await queryBecomes(/^6 \* 7$/);
    expect(await texts('#result code')).to.eql(['42']);
  });

  it('outlast a reload even if they are too large for a link', async () => {
    const text = randomBytes(900_000)
      .toString('base64')
      .replace(/.{100}/g, '$&\n');
    await open();
    await write('Query', 'string-length(/a)');
    await openDocument('large.xml', Buffer.from(`<a>${text}</a>`));
    await page.click('#share');
    await page.getByText('too large for a link').waitFor();
    await page.reload();
    await settled();
    expect(await texts('#result code')).to.eql([String(text.length)]);
  });
});

describe('the work in the playground', () => {
  afterEach(closePages);

  it('comes back from examples by Back, and by the menu', async () => {
    await open();
    await editor('Query').fill('"mine"');
    const menu = page.getByLabel('Example');
    await menu.selectOption('bump');
    await menu.press('ArrowDown');
    await queryBecomes('//Card');
    await page.goBack();
    await queryBecomes('"mine"');
    expect(await texts('#result code')).to.eql(['mine']);

    await menu.press('ArrowDown');
    await queryBecomes('/shop/item');
    await page.reload();
    await settled();
    await menu.press('ArrowUp');
    await queryBecomes('"mine"');
  });

  it('has the last typing after a reload, and after Back and Forward', async () => {
    await open();
    await write('Query', '"first"');
    await page.getByLabel('Example').selectOption('bump');
    await settled();
    // The pause after typing never ends.
    const stopTimers = () => page.evaluate(() => void (globalThis.setTimeout = () => 0));
    await stopTimers();
    await editor('Query').fill('"reloaded"');
    await page.reload();
    await queryBecomes('"reloaded"');

    await stopTimers();
    await editor('Query').fill('"left"');
    await page.goBack();
    await queryBecomes('"first"');
    await page.goForward();
    await queryBecomes('"left"');
  });
});
