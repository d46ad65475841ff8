import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'chai';
import { chromium } from 'playwright-core';

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found =
    process.env.CHROMIUM ||
    names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
  if (!found) throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM to its executable.');
  return found;
}

function launchChromium() {
  return chromium.launch({
    executablePath: findChromium(),
    // The tests need no network but loopback.
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}

let browser;
const contexts = [];
const problems = [];

/** A page of its own profile. An uncaught error, or one on the console, fails the test. */
export async function openPage(url, options) {
  browser ??= await launchChromium();
  const context = await browser.newContext(options);
  contexts.push(context);
  context.setDefaultTimeout(90_000);
  const page = await context.newPage();
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  await page.goto(url);
  return page;
}

export async function closePages() {
  await Promise.all(contexts.splice(0).map((context) => context.close()));
}

afterEach(() => {
  expect(problems.splice(0), 'errors in the page').to.deep.equal([]);
});

after(() => browser?.close());
