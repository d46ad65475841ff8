import { expect } from 'chai';
import { JSDOM } from 'jsdom';
import { cases } from '../runtime/doms/cases.js';
import { observe, parserFor } from '../runtime/doms/observe.js';
import { loadQuery } from '../load-query.js';
import { closePages, openPage } from './chromium.js';
import { bundle, pageWith, serve } from './site.js';

const script = `
  import { observe, parserFor } from '../runtime/doms/observe.js';
  window.observeCase = (each) => observe(queries[each.title], parserFor(DOMParser, each));
`;

// test/runtime/doms.test.js holds slimdom and xmldom to jsdom.
describe("one module on Chromium's DOM and on jsdom", () => {
  const { DOMParser } = new JSDOM().window;
  let site, page;

  before(async () => {
    const queries = cases.map(({ title, query, optimize }) => [title, { query, optimize }]);
    const files = {
      'index.html': pageWith(''),
      'main.js': await bundle(script, Object.fromEntries(queries)),
    };
    site = await serve(new Map(Object.entries(files)));
    page = await openPage(site.url);
  });

  after(async () => {
    await closePages();
    site?.close();
  });

  for (const each of cases) {
    it(each.title, async () => {
      const onChromium = await page.evaluate((given) => globalThis.observeCase(given), each);
      expect(onChromium).to.include({ text: each.expected, isRestored: true });
      const module = await loadQuery(each.query, { optimize: each.optimize });
      expect(onChromium).to.deep.equal(observe(module, parserFor(DOMParser, each)));
    });
  }
});
