import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { loadQuery } from './load-query.js';

// Whatever is exported stays for good, so an addition to these lists is a decision.
const exported = {
  '.': ['compile', 'load'],
  './runtime': ['TypedValue', 'XQueryError', 'loadXml', 'parseXml', 'serialize', 'typedValue'],
  './vite': ['default'],
  './rollup': ['default'],
  './esbuild': ['default'],
  './webpack': ['default'],
  './jest': ['default'],
};

describe('the public exports', () => {
  it('are in these entry points', () => {
    const { exports } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url)));
    expect(Object.keys(exports)).to.have.members([...Object.keys(exported), './register', './internal']);
  });

  for (const [entry, names] of Object.entries(exported)) {
    it(`of xqup${entry.slice(1)} are ${names.join(', ')}`, async () => {
      expect(Object.keys(await import(`xqup${entry.slice(1)}`))).to.have.members(names);
    });
  }

  it('of a main module are its three entry points', async () => {
    expect(Object.keys(await loadQuery('1'))).to.have.members(['default', 'prepare', 'transform', 'stream']);
  });
});
