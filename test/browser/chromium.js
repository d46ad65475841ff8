import { expect } from 'chai';
import { launchChromium } from './launch.js';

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
