import { expect } from 'chai';
import { create, inEmptyFolders, xqup } from './command.js';

const run = (query, ...args) => xqup(['run', '-e', query, ...args]);

describe('the command line after a common slip', () => {
  inEmptyFolders();
  beforeEach(() => create({ 'a.xml': '<a v="1"><b/></a>', 'pom.xml': '<p xmlns="urn:m"/>' }));

  const slips = [
    ['delete without node', 'delete //b', 'Did you mean "delete nodes'],
    [
      'a comma after return',
      'for $p in //b return delete node $p, delete node $p/@x',
      'A comma ends a "return"',
    ],
    ['a subtraction without spaces', 'let $x := 2 return $x-1', 'write $x - 1'],
    [
      'xmlns as an attribute',
      'insert node attribute xmlns:x {"u"} into /a',
      'A namespace is not an attribute',
    ],
    [
      'an inserted namespace node',
      'insert node namespace x {"u"} into /a',
      'A namespace node cannot be inserted',
    ],
    ['replace without value of', 'replace node //@v with "2"', 'replace value of node'],
    ['a new name without quotes', 'rename node /a as c', 'needs quotes'],
    ['an attribute as the result', '//@v', '/string()'],
    [
      'a new name outside the default namespace',
      'rename node doc("pom.xml")/* as "q"',
      'declare default element namespace "urn:m";',
    ],
  ];
  for (const [slip, query, hint] of slips) {
    it(`gives a hint for ${slip}`, async () => expect((await run(query, 'a.xml')).stderr).to.include(hint));
  }

  it("suggests a library's function under the importer's prefix", async () => {
    create({ 'lib.xqm': 'module namespace own = "urn:l"; declare function own:money($n) { $n };' });
    const { stderr } = await run('import module namespace l = "urn:l" at "lib.xqm"; l:mony(1)');
    expect(stderr).to.include('Did you mean l:money?');
  });

  it('refuses two values for one, and a query after its input', async () => {
    const twice = await run('declare variable $m as xs:string external; $m', '--var', 'm=x', '--var', 'm=y');
    expect(twice.stderr).to.include('--var m is given 2 times');
    const swapped = await xqup(['run', 'a.xml', 'edit.xq']);
    expect(swapped.stderr).to.include('xqup run edit.xq a.xml');
    expect([twice.status, swapped.status]).to.eql([2, 2]);
  });

  it('warns of an external entity that was not read, and names a file that --local-dtd missed', async () => {
    create({ 'book.xml': '<!DOCTYPE b [<!ENTITY c SYSTEM "c.xml">]><b><c/>&c;</b>' });
    const unread = await run('count(//c)', 'book.xml');
    expect(unread).to.include({ status: 0, stdout: '1' });
    expect(unread.stderr).to.include('the external entity &c; was not read');
    expect((await run('string(/b)', 'book.xml', '--local-dtd')).stderr).to.include(
      'no local file for "c.xml"',
    );
    create({ 'c.xml': '<c/>' });
    expect(await run('count(//c)', 'book.xml', '--local-dtd')).to.include({ stdout: '2', stderr: '' });
  });

  it('warns where Node would take built modules for CommonJS', async () => {
    create({ 'package.json': '{ "type": "commonjs" }', 'src/q.xq': '1' });
    expect((await xqup(['build', 'src'])).stderr).to.include('package.json has "type": "commonjs"');
    create({ 'src/package.json': '{ "type": "module" }' });
    expect(await xqup(['build', 'src'])).to.include({ status: 0, stderr: '' });
  });
});
