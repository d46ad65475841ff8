import { expect } from 'chai';
import { create, inEmptyFolders, listing, read, xqup } from './command.js';

const schema = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="n" type="int"/></schema>`;
const query = (location) => `import schema "" at "${location}"; data(/n) instance of xs:int`;

describe('schemas on the command line', () => {
  inEmptyFolders();

  it('are built to one module that the queries share', async () => {
    create({ 'n.xsd': schema, 'a.xq': query('n.xsd'), 'sub/b.xq': query('../n.xsd') });
    expect(await xqup(['build', '.', '--out-dir', 'out'])).to.include({ status: 0, stderr: '' });
    expect(read('out/n.xsd.js')).to.include('linkSchema(');
    expect(read('out/a.js')).to.include('from "./n.xsd.js"');
    expect(read('out/sub/b.js')).to.include('from "../n.xsd.js"');
  });

  it('from outside the sources are built among them', async () => {
    create({ 'vendor/n.xsd': schema, 'src/a.xq': query('../vendor/n.xsd') });
    await xqup(['build', 'src']);
    const [name] = listing('src').filter((file) => file.endsWith('.xsd.js'));
    expect(read('src/a.js')).to.include(`from "./${name}"`);
    expect(listing('vendor')).to.eql(['n.xsd']);
  });

  it('validate each input with --validate', async () => {
    create({ 'n.xsd': schema, 'a.xq': query('n.xsd'), 'good.xml': '<n>1</n>', 'bad.xml': '<n>x</n>' });
    expect((await xqup(['run', 'a.xq', 'good.xml'])).stdout).to.equal('false');
    expect((await xqup(['run', 'a.xq', 'good.xml', '--validate', 'strict'])).stdout).to.equal('true');
    expect((await xqup(['run', 'a.xq', 'bad.xml', '--validate', 'strict'])).stderr).to.include('XQDY0027');
    expect((await xqup(['run', '-e', '1', 'good.xml', '--validate', 'lax'])).stderr).to.include(
      'import schema "NAMESPACE" at "FILE.xsd";',
    );
  });

  it('do not check the result of an update unasked, which --validate says', async () => {
    create({ 'n.xsd': schema, 'good.xml': '<n>1</n>' });
    const update = 'import schema "" at "n.xsd"; replace value of node /n with "abc"';
    const run = (text) => xqup(['run', '-e', text, 'good.xml', '--validate', 'strict']);
    const unchecked = await run(update);
    expect(unchecked).to.include({ status: 0, stdout: '<n>abc</n>' });
    expect(unchecked.stderr).to.match(/warning: .*unchecked\n.*declare revalidation strict;/);
    expect((await run(`declare revalidation strict; ${update}`)).stderr).to.include('XQDY0027');
    expect(await run(`declare revalidation skip; ${update}`)).to.include({ status: 0, stderr: '' });
  });
});
