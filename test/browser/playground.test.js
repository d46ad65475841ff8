/* global document, getComputedStyle */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { build, createServer } from 'vite';
import { examples } from '../examples/copied-example.js';
import { closePages, openPage } from './chromium.js';
import { serveFolder } from './site.js';

const root = join(examples, 'playground');

/** It backtracks for ever within one step, so only the end of its worker stops it. */
const stuck = 'matches(string-join((1 to 60) ! "a") || /*/@name, "^(a|aa)+(a+)+$")';

describe('the playground', () => {
  let scratch, site, page;

  before(async () => {
    scratch = mkdtempSync(join(tmpdir(), 'xqup-playground-'));
    await build({ root, logLevel: 'error', build: { outDir: join(scratch, 'site/any/path') } });
    site = await serveFolder(join(scratch, 'site'), { policy: null });
  });

  afterEach(closePages);

  after(() => {
    site?.close();
    rmSync(scratch, { recursive: true, force: true });
  });

  const settled = () => page.waitForSelector('[data-state=done], [data-state=failed]');
  const editor = (name) => page.getByRole('textbox', { name });
  const texts = (selector) => page.locator(selector).allTextContents();
  const tab = (name) => page.getByRole('tab', { name });

  async function open(fragment = '', options) {
    page = await openPage(`${site.url}any/path/${fragment}`, options);
    await settled();
  }

  async function write(name, text) {
    await editor(name).fill(text);
    await settled();
  }

  it('shows the diff, the updates, the JavaScript and the rewrites of its first example', async () => {
    await open();
    expect(await texts('#result del .changed')).to.include('149.90');
    expect(await texts('#result ins')).to.include('    <badge>Only 3 left</badge>');
    await page.getByLabel('Show as diff').uncheck();
    expect(await page.innerText('#result'))
      .to.include('<price>7.65</price>')
      .and.not.include('8.50');

    await tab('Updates').click();
    expect(await texts('#updates li'))
      .to.have.length(5)
      .and.include('delete/shop/item[3]');
    await tab('JavaScript').click();
    expect(await page.innerText('#javascript')).to.include('export default function');

    await page.getByLabel('Example').selectOption('join');
    await settled();
    await tab('Rewrites').click();
    await page.locator('#rewrites').getByText('index-joins').click();
    await page.locator('#rewrites ins', { hasText: 'op:probe' }).first().waitFor();
    await page.getByLabel('Optimize').uncheck();
    await settled();
    expect(await page.innerText('#rewrites')).to.include('The optimizer is off');
  });

  it('underlines errors in each editor, leads to them, and recovers', async () => {
    await open('#example=typed');
    await write('Document', '<invoice>\n<𝒳 a="1" a="2"/></invoice>');
    await write('Query', 'for $item in /*\nreturn $itme');
    expect(await texts('#query .cm-lintRange')).to.deep.equal(['$itme']);
    expect(await texts('#document .cm-lintRange')).to.deep.equal(['a']);
    expect(await page.innerText('#problems'))
      .to.include('XPST0008')
      .and.include('$item');

    await page.hover('#query .cm-lintRange');
    expect(await page.innerText('.cm-tooltip-lint')).to.include('Did you mean $item?');

    await write('Document', '<a/>');
    await tab('Schema').click();
    await write('Schema', '<schema xmlns="http://www.w3.org/2001/XMLSchema">\n<elemnt name="a"/></schema>');
    await tab('Document').click();
    await write('Query', 'import schema "" at "schema.xsd"; /a');
    await page.getByRole('button', { name: 'schema.xsd:2:1' }).click();
    expect((await texts('#schema .cm-lintRange')).join('')).to.equal('<elemnt');
    await page.keyboard.press('Shift+End');
    await page.keyboard.insertText('<element name="a"/></schema>');
    await settled();
    expect(await page.locator('.cm-lintRange, .problem').count()).to.equal(0);
    expect(await texts('#result code')).to.deep.equal(['<a/>']);
  });

  it('shows an edit that the schema rejects', async () => {
    await open('#example=rejected');
    expect(await page.innerText('#problems')).to.match(/XQDY0027.*discount/s);
    expect(await page.locator('#result .row').count()).to.equal(0);
  });

  it('shares the sources and the switches in a link', async () => {
    await open('', { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.getByLabel('Mixed updates').check();
    await write('Document', '<größe>𝄞</größe>');
    await write('Query', 'rename node /* as "b", 1');
    await page.getByRole('button', { name: 'Copy link' }).click();
    await page.getByText('Link copied').waitFor();
    await open(new URL(await page.evaluate(() => navigator.clipboard.readText())).hash);
    expect(await texts('#result ins')).to.deep.equal(['<b>𝄞</b>']);
    expect(await page.getByLabel('Example').inputValue()).to.equal('');
  });

  it('says that a link is damaged, and opens the first example', async () => {
    page = await openPage(`${site.url}any/path/#code=eJyrVips`);
    await page.getByText('That link is damaged').waitFor();
    await settled();
    expect(await page.getByLabel('Example').inputValue()).to.equal('edit');
  });

  it('stops a query that does not end, by its timeout, by the button or by the clock', async () => {
    await open('#example=endless');
    expect(await page.innerText('#problems')).to.include('XPDY0130');

    await write('Document', '<a name="!"/>');
    await editor('Query').fill(stuck);
    await page.getByRole('button', { name: 'Stop' }).click();
    expect(await page.innerText('#problems')).to.include('You stopped the query.');

    await write('Query', `${stuck}, 1`);
    expect(await page.innerText('#problems')).to.include('did not end within');

    await editor('Query').fill(stuck);
    await page.getByRole('button', { name: 'Stop' }).waitFor();
    await write('Query', '6 * 7');
    expect(await texts('#result code')).to.deep.equal(['42']);
  });

  it('can be crossed with the keyboard', async () => {
    await open();
    const visited = [];
    for (let step = 0; step < 12; step++) {
      await page.keyboard.press('Tab');
      visited.push(await page.evaluate(() => document.activeElement.id || document.activeElement.ariaLabel));
    }
    expect(visited.join(' ')).to.equal(
      'menu share optimize mixedUpdates Query document-tab matchIndent validate Document result-tab result diff',
    );
    await tab('Result').press('ArrowLeft');
    expect(await page.isVisible('#rewrites')).to.equal(true);
  });

  it('fits a phone, and follows a dark theme', async () => {
    await open('#example=redact', { viewport: { width: 340, height: 700 }, colorScheme: 'dark' });
    const { overflowing, background } = await page.evaluate(() => ({
      overflowing: Array.from(document.querySelectorAll('html, .pane, .pane > header, #result'))
        .filter((box) => box.scrollWidth > box.clientWidth)
        .map((box) => box.id || box.localName),
      background: getComputedStyle(document.body).backgroundColor,
    }));
    expect(overflowing).to.deep.equal([]);
    expect(Math.max(...background.match(/\d+/g))).to.be.below(64);
  });

  it("also runs on Vite's development server", async () => {
    const server = await createServer({
      root,
      logLevel: 'error',
      cacheDir: join(scratch, 'cache'),
      server: { host: '127.0.0.1', port: 0, watch: null },
    });
    try {
      await server.listen();
      page = await openPage(server.resolvedUrls.local[0]);
      await settled();
      expect(await texts('#result ins')).to.include('    <badge>Only 3 left</badge>');
    } finally {
      await closePages();
      await server.close();
    }
  });
});
