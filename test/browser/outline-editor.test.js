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

  const source = () => page.textContent('#source');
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
    expect(await source()).to.equal('<outline>\n  <task id="4">Pack a lunch</task>\n</outline>');
    for (const state of states.reverse()) {
      await click('Undo');
      expect(await source()).to.equal(state);
    }
    expect(await page.isDisabled('#undo')).to.equal(true);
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
