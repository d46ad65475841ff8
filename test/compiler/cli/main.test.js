import { expect } from 'chai';
import { create, importing, inEmptyFolders, library, listing, xqup } from './command.js';

describe('xqup', () => {
  inEmptyFolders();

  it('prints its help and its version', async () => {
    const help = await xqup(['--help']);
    expect(help.status).to.equal(0);
    expect(help.stdout).to.match(/build[^]*check[^]*explain[^]*run/);
    expect((await xqup(['--version'])).stdout).to.match(/^\d+\.\d+\.\d+/);
  });

  for (const [args, message] of [
    [[], 'Usage'],
    [['biuld', 'a.xq'], 'Did you mean build'],
    [['build'], 'missing required argument'],
    [['run'], 'either as a file or with -e'],
    [['explain', 'a.xq', '-e', '1'], 'either as a file or with -e'],
    [['run', '-e', '1', '--var', 'x'], 'needs an "="'],
    [['check', 'a.xq', '--module', 'urn:a='], 'needs an "="'],
    [['run', '-e', '1', '--jobs', '0'], 'whole number'],
    [['run', '-e', '1', '--backup'], '--backup needs --in-place'],
    [['run', '-e', '1', '--check', '--in-place'], 'cannot be used with'],
    [['run', '-e', '1', '-', '--in-place'], 'cannot write standard input'],
    [['run', '-e', '1', '--entity', '&a;=b'], 'not the name of an entity'],
    [['run', '-e', '1', '--entity', 'a=&#0;'], 'no character &#0;'],
  ]) {
    it(`exits with 2 for: xqup ${args.join(' ')}`, async () => {
      const { status, stdout, stderr } = await xqup(args);
      expect({ status, stdout }).to.eql({ status: 2, stdout: '' });
      expect(stderr).to.include(message);
    });
  }

  it('takes the same compiler flags in every command', async () => {
    create({
      'q.xq': `${importing('m')} m:one(), delete node <a/>/b`,
      'lib/m.xqm': library('m', 'declare function m:one() { 1 };'),
    });
    for (const command of ['build', 'check', 'explain', 'run']) {
      const args = [command, 'q.xq', '--no-optimize', '--module', 'urn:m=lib/m.xqm'];
      expect((await xqup(args)).stderr).to.include('XUST0001');
      expect(await xqup([...args, '--mixed-updates'])).to.include({ status: 0, stderr: '' });
    }
  });

  describe('check', () => {
    it('reports the errors of all files with their lines, and writes nothing', async () => {
      create({
        'src/a.xq': '1 +\n  $nope',
        'src/b.xquery': 'count(',
        'src/good.xq': '1',
        'src/notes.txt': '(',
      });
      const before = listing();
      const { status, stderr } = await xqup(['check', 'src']);
      expect(status).to.equal(1);
      expect(stderr).to.match(/^src\/a\.xq:2:3: XPST0008: .*\n {2}2 \| {3}\$nope\n {4}\| {3}\^\n {2}hint: /);
      expect(stderr).to.include('src/b.xquery:1:7: XPST0003');
      expect(listing()).to.eql(before);
    });

    it('reports an error in a library once, at its place', async () => {
      const user = `${importing('m', 'lib/m.xqm')} m:f()`;
      create({ 'a.xq': user, 'b.xq': user, 'lib/m.xqm': library('m', '\ndeclare function m:f() { 1 + };') });
      const { stderr } = await xqup(['check', '.']);
      expect(stderr.match(/^\S+ XPST0003/gm)).to.eql(['lib/m.xqm:2:30: XPST0003']);
      expect(stderr).to.include('2 | declare function m:f()');
    });

    it('prints warnings, and still succeeds', async () => {
      create({ 'q.xq': 'if (//a) then "a" + 1 else 0' });
      for (const command of ['check', 'build', 'explain']) {
        const { status, stderr } = await xqup([command, 'q.xq']);
        expect(status).to.equal(0);
        expect(stderr).to.match(/^q\.xq:1:\d+: XPTY0004: warning: /);
      }
    });

    it('names the flag for a module that has no location', async () => {
      create({ 'q.xq': `${importing('m')} 1` });
      expect((await xqup(['check', 'q.xq'])).stderr).to.include('--module urn:m=FILE');
    });

    it('fails for a name that stands for no query', async () => {
      create({ 'empty/readme.txt': '' });
      const { status, stderr } = await xqup(['check', 'missing.xq', 'empty', '*.xq']);
      expect(status).to.equal(1);
      expect(stderr).to.match(
        /cannot read missing\.xq: no such file[^]*file in empty[^]*no file matches \*\.xq/,
      );
    });
  });

  describe('explain', () => {
    const query = 'let $a := 1 + 2 return count(//b) + $a';

    it('shows the tree after each phase, and lists the rewrites', async () => {
      const { stdout } = await xqup(['explain', '-e', query]);
      const [first, ...rewrites] = Array.from(stdout.matchAll(/^== after (.*) ==$/gm), (match) => match[1]);
      expect(first).to.equal('analyze');
      expect(stdout).to.include('let $a');
      expect(rewrites).not.to.eql([]);
      for (const name of rewrites) expect(stdout.split('== rewrites ==')[1]).to.include(name);
      expect(stdout).not.to.include('export default');
    });

    it('shows no rewrite with --no-optimize, and the code with --js', async () => {
      const { stdout } = await xqup(['explain', '-e', query, '--no-optimize', '--js']);
      expect(stdout).to.match(/== rewrites ==\nnone\n\n== JavaScript ==\nimport [^]*export default/);
    });

    it('reports an error in an expression with its line', async () => {
      const { status, stderr } = await xqup(['explain', '-e', '1 + $x']);
      expect(status).to.equal(1);
      expect(stderr).to.match(/^<expression>:1:5: XPST0008.*\n {2}1 \| 1 \+ \$x\n/);
    });
  });
});
