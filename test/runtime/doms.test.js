import * as xmldom from '@xmldom/xmldom';
import { expect } from 'chai';
import { JSDOM } from 'jsdom';
import * as slimdom from 'slimdom';
import { compile } from '../../compiler/index.ts';
import { loadQuery } from '../load-query.js';
import { cases } from './doms/cases.js';
import { observe, parserFor } from './doms/observe.js';

const { window } = new JSDOM();

// test/browser/doms.test.js holds Chromium to the same table.
describe('one module on slimdom, jsdom and xmldom', () => {
  for (const each of cases) {
    it(each.title, async () => {
      const module = await loadQuery(each.query, { optimize: each.optimize });
      const onJsdom = observe(module, parserFor(window.DOMParser, each));
      expect(onJsdom).to.include({ text: each.expected, byDefaultExport: each.expected, isRestored: true });
      // The others have no parser that follows the HTML standard.
      if (each.type === 'text/html') return;
      const onSlimdom = observe(module, () => slimdom.parseXmlDocument(each.source));
      expect(onSlimdom, 'slimdom').to.deep.equal(onJsdom);
      expect(observe(module, parserFor(xmldom.DOMParser, each)), 'xmldom').to.deep.equal(onJsdom);
    });
  }

  it('is tried on copies that are fused with their updates, and on others', () => {
    const copies = cases.filter(({ title, optimize }) => title.startsWith('copy-modify') && optimize);
    const areFused = copies.map(({ query }) => compile(query).code.includes('finishCopy'));
    expect(areFused).to.include.members([true, false]);
  });
});
