import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { compile } from '../../../compiler/index.ts';

const folder = new URL('./snapshots/', import.meta.url);

// After a change to the generator, run with UPDATE_SNAPSHOTS=1 and review the diff.
describe('generated code', () => {
  for (const filename of readdirSync(folder).filter((name) => name.endsWith('.xq'))) {
    it(`of ${filename} is as its snapshot shows`, () => {
      const optimize = !filename.includes('.unoptimized');
      const { code } = compile(readFileSync(new URL(filename, folder)), { filename, optimize });
      const snapshot = new URL(filename.replace(/xq$/, 'js'), folder);
      if (process.env.UPDATE_SNAPSHOTS) writeFileSync(snapshot, code);
      expect(code).to.equal(readFileSync(snapshot, 'utf8'));
    });
  }

  it('in the architecture page is that of the query above it', () => {
    const page = new URL('../../../docs/architecture.md', import.meta.url);
    const sample = /(?<=```xquery\n([^`]*)```\n\n<!-- prettier-ignore -->\n```js\n)[^`]*(?=```)/;
    const text = readFileSync(page, 'utf8');
    const { code } = compile(sample.exec(text)[1], { filename: 'clean.xq' });
    if (process.env.UPDATE_SNAPSHOTS)
      writeFileSync(
        page,
        text.replace(sample, () => code),
      );
    expect(code).to.equal(sample.exec(readFileSync(page, 'utf8'))[0]);
  });
});
