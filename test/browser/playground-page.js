import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { examples } from '../examples/copied-example.js';
import { openPage } from './chromium.js';
import { serveFolder } from './site.js';

export const root = join(examples, 'playground');
export const scratch = mkdtempSync(join(tmpdir(), 'xqup-playground-'));

/** It backtracks for ever within one step, so only the end of its worker stops it. */
export const stuck = 'matches(string-join((1 to 60) ! "a") || /*/@name, "^(a|aa)+(a+)+$")';

let site;

/** The page that `visit` opened last. */
export let page;

export async function visit(url, options) {
  page = await openPage(url, { permissions: ['clipboard-read', 'clipboard-write'], ...options });
  await settled();
}

/** Opens the built playground. It is built once. */
export async function open(fragment = '', options) {
  if (!site) {
    await build({ root, logLevel: 'error', build: { outDir: join(scratch, 'site/any/path') } });
    site = await serveFolder(join(scratch, 'site'), { policy: null });
  }
  await visit(`${site.url}any/path/${fragment}`, options);
}

export const settled = () => page.waitForSelector('[data-state=done], [data-state=failed]');
export const editor = (name) => page.getByRole('textbox', { name });
export const texts = (selector) => page.locator(selector).allTextContents();
export const tab = (name) => page.getByRole('tab', { name });
export const clipboard = () => page.evaluate(() => navigator.clipboard.readText());

export async function write(name, text) {
  await editor(name).fill(text);
  await settled();
}

after(() => {
  site?.close();
  rmSync(scratch, { recursive: true, force: true });
});
