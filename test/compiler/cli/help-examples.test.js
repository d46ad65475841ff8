import { expect } from 'chai';
import { create, inEmptyFolders, xqup } from './command.js';

describe('the examples of --help', () => {
  inEmptyFolders();

  for (const command of [[], ['find'], ['run'], ['build'], ['check'], ['explain']]) {
    it(`of ${['xqup', ...command].join(' ')} run as they are written`, async () => {
      const xml = '<project xmlns="urn:pom"><version>1</version></project>';
      create({ 'pom.xml': xml, 'src/a.xml': '<a/>', 'src/a.csproj': '<a/>', 'src/a.xq': '1' });
      const { stdout } = await xqup([...command, '--help']);
      const examples = stdout.match(/(?<=^ {2}xqup ).*/gm).filter((line) => !line.includes('--watch'));
      expect(examples).not.to.eql([]);
      for (const line of examples) {
        const args = line.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'(.*)'$/, '$1'));
        expect((await xqup(args)).status, line).to.equal(0);
      }
    });
  }
});
