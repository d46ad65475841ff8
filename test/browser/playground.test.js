/* global document, getComputedStyle */
import { join } from 'node:path';
import { expect } from 'chai';
import { createServer } from 'vite';
import { closePages } from './chromium.js';
import {
  clipboard,
  editor,
  open,
  page,
  root,
  scratch,
  settled,
  stuck,
  tab,
  texts,
  visit,
  write,
} from './playground-page.js';

describe('the playground', () => {
  afterEach(closePages);

  it('shows the diff, the updates, the JavaScript and the rewrites of its first example', async () => {
    await open();
    expect(await texts('#result del .changed')).to.include('149.90');
    expect(await texts('#result ins')).to.include('    <badge>Only 3 left</badge>');
    expect((await texts('#result del')).at(-1)).to.equal('  </item>');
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

  it("completes the schema's names, shows a type on hover, and applies a fix", async () => {
    await open('#example=typed');
    await write('Query', 'import schema "" at "schema.xsd";\nlet $n := 1 to 3 return (cuont($n), /invoice');
    await page.keyboard.type('/to');
    await page
      .locator('.cm-tooltip-autocomplete')
      .getByRole('option', { name: 'total', exact: true })
      .click();
    await page.keyboard.type(')');
    await settled();
    expect(await editor('Query').innerText()).to.include('/invoice/total)');

    await page.locator('#query').getByText('$n').first().hover();
    expect(await page.innerText('.type-hover')).to.equal('$n as xs:integer*');

    await page.hover('#query .cm-lintRange');
    await page.getByRole('button', { name: 'Change cuont to count' }).click();
    await settled();
    expect(await page.innerText('#result')).to.include('<total>');
  });

  it('shows an edit that the schema rejects', async () => {
    await open('#example=rejected');
    expect(await page.innerText('#problems')).to.match(/XQDY0027.*discount/s);
    expect(await page.locator('#result .row').count()).to.equal(0);
  });

  it('offers the lines that validation needs, and names an invalid input', async () => {
    const add = async (line) => {
      expect(await texts('.fix code')).to.deep.equal([line]);
      await page.getByRole('button', { name: 'Add to the query' }).click();
      await settled();
    };
    const light = () =>
      page.evaluate(() => getComputedStyle(document.getElementById('status'), '::before').backgroundColor);
    await open('#example=typed');
    const green = await light();
    await write('Query', 'xquery version "3.1"; replace value of node /invoice/total with "abc"');
    await add('import schema "" at "schema.xsd";');
    expect(await page.innerText('#problems')).to.include('unchecked');
    expect(await light()).not.to.equal(green);
    await add('declare revalidation strict;');
    expect(await page.innerText('#problems')).to.match(/XQDY0027.*\ninvalid at \/invoice\/total/s);
    await write('Document', '<invoice due="soon"/>');
    expect(await page.innerText('#problems')).to.include('the input is invalid at /invoice/@due');
  });

  it("shows a selection as it is, a mixed query's value, and the trace of a failure", async () => {
    await open();
    await write('Query', '/shop/item');
    expect(await texts('#result del, #result ins')).to.deep.equal([]);
    expect(await page.innerText('#result')).to.include('Very long ladder');

    await page.getByLabel('Mixed updates').check();
    await write('Query', 'delete node //note, count(//item)');
    expect(await texts('#result h3:first-child + .listing code')).to.deep.equal(['3']);
    expect(await texts('#result del')).to.have.length(1);

    await write('Query', 'trace(count(//item), "items") idiv 0');
    expect(await texts('#trace code')).to.deep.equal(['items 3']);
  });

  it('shows a change late in a long line, without the rest of the line', async () => {
    await open();
    await write('Query', 'replace value of node (//v)[last() - 20] with "new"');
    await write('Document', `<a>${'<v>old</v>'.repeat(25_000)}</a>`);
    expect(await texts('#result del, #result ins')).to.deep.equal(['<v>old</v>', '<v>new</v>']);
    expect(await texts('#result .changed')).to.deep.equal(['old', 'new']);
    expect(await texts('#result .gap')).to.include('249,753 unchanged characters');
  });

  it('shares the sources and the switches in a link', async () => {
    await open();
    await page.getByLabel('Mixed updates').check();
    await write('Document', '<größe>𝄞</größe>');
    await write('Query', 'rename node /* as "b", 1');
    await page.getByRole('button', { name: 'Copy link' }).click();
    await page.getByText('Link copied').waitFor();
    await open(new URL(await clipboard()).hash);
    expect(await texts('#result ins')).to.deep.equal(['<b>𝄞</b>']);
    expect(await page.getByLabel('Example').inputValue()).to.equal('');
  });

  it('says that a link is damaged, and opens the first example', async () => {
    await open('#code=eJyrVips');
    expect(await page.innerText('#notice')).to.include('That link is damaged');
    expect(await page.getByLabel('Example').inputValue()).to.equal('edit');
  });

  it('stops a query that does not end, by its timeout, by the button or by the clock', async () => {
    await open('#example=endless');
    expect(await page.innerText('#problems')).to.include('XPDY0130');

    await write('Document', '<a name="!"/>');
    await editor('Query').fill(`trace(1, "before"), ${stuck}`);
    await page.locator('#stop').click();
    expect(await texts('#trace code')).to.deep.equal(['before 1']);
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
    for (let step = 0; step < 16; step++) {
      await page.keyboard.press('Tab');
      visited.push(await page.evaluate(() => document.activeElement.id || document.activeElement.ariaLabel));
    }
    expect(visited.join(' ')).to.equal(
      'menu share optimize mixedUpdates open-query Query document-tab matchIndent validate open-input Document result-tab copy download result diff',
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
      await visit(server.resolvedUrls.local[0]);
      expect(await texts('#result ins')).to.include('    <badge>Only 3 left</badge>');
    } finally {
      await closePages();
      await server.close();
    }
  });
});
