import { readdirSync, readFileSync, symlinkSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { copiedExample } from '../examples/copied-example.js';
import { closePages, openPage } from './chromium.js';
import { serveFolder } from './site.js';

describe('the outline editor, built by Vite', () => {
  let dist, site, page;

  before(async () => {
    const { folder, node } = await copiedExample('outline-editor');
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(
      join(import.meta.dirname, '../../node_modules/vite'),
      join(folder, 'node_modules/vite'),
      'junction',
    );
    const { status, stderr } = node('node_modules/vite/bin/vite.js', 'build');
    expect(status, stderr).to.equal(0);
    dist = join(folder, 'dist');
    site = await serveFolder(dist, { policy: "default-src 'self'" });
    page = await openPage(site.url);
  });

  beforeEach(() => page.reload());

  after(async () => {
    await closePages();
    site?.close();
  });

  const source = () => page.inputValue('#source');
  const click = (name) => page.getByRole('button', { name, exact: true }).click();

  async function add(text) {
    await page.getByLabel('New task').fill(text);
    await click('Add');
  }

  it('edits the document, and undoes each edit in turn', async () => {
    const edits = [
      () => add('Pack a lunch'),
      () => page.getByLabel('Count the rungs', { exact: true }).click(),
      () => click('Move up: Pack a lunch'),
      () => click('Clear finished'),
      () => click('Remove: Find a tall enough wall'),
    ];
    const states = [];
    for (const edit of edits) {
      states.push(await source());
      await edit();
    }
    expect(new Set(states).size).to.equal(edits.length);
    expect(await source()).to.equal(
      '<outline>\n  <!-- Edit this text too. Its spelling stays. -->\n  <task id="4">Pack a lunch</task>\n</outline>\n',
    );
    const last = await source();
    for (const state of states.reverse()) {
      await click('Undo');
      expect(await source()).to.equal(state);
    }
    for (let count = 0; count < edits.length; count++) await click('Redo');
    expect(await source()).to.equal(last);
  });

  it('follows typing in the source, keeps its spelling, and loses none while it is malformed', async () => {
    const typed = "<outline><task  id='7'>&#65;</task></outline>";
    await page.fill('#source', typed.slice(0, -1));
    await click('Clear finished');
    expect([await source(), await page.textContent('#problem')].join()).to.include(
      `${typed.slice(0, -1)},FODC0006`,
    );
    await page.fill('#source', typed);
    await page.getByLabel('A', { exact: true }).click();
    expect(await source()).to.match(/^<outline><task {2}id='7' done=.true.>&#65;<\/task><\/outline>$/);
  });

  it('selects a task in the source', async () => {
    await click('Clear finished');
    await click('Show in the source: Count the rungs');
    const selected = await page.$eval('#source', (area) =>
      area.value.slice(area.selectionStart, area.selectionEnd),
    );
    expect(selected).to.equal("<task id='2'>Count the rungs</task>");
  });

  it('works from the keyboard', async () => {
    await page.getByRole('checkbox').nth(1).press('Space');
    expect(await page.locator(':checked').count()).to.equal(2);
    await page.keyboard.press('Control+z');
    expect(await page.locator(':checked').count()).to.equal(1);
  });

  it('keeps text as text', async () => {
    await add('<b>bold</b> & ]]>');
    expect(await page.locator('li span').last().textContent()).to.equal('<b>bold</b> & ]]>');
  });

  it('ships no compiler', () => {
    const [script] = readdirSync(dist, { recursive: true }).filter((file) => file.endsWith('.js'));
    expect(readFileSync(join(dist, script), 'utf8'))
      .to.include('XUDY')
      .and.not.include('XPST0003');
  });
});
