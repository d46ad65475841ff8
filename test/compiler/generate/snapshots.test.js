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
});
