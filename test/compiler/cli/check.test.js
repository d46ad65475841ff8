import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { expect } from 'chai';
import { builtPackage } from '../../built-package.js';
import { create, importing, inEmptyFolders, library, xqup } from './command.js';

describe('xqup check', () => {
  inEmptyFolders();

  it('prints every error and warning once, in the order of the files', async () => {
    create({
      'a.xq': `${importing('l', 'lib/l.xq')}\nl:f(), $x, 1 +`,
      'b.xq': `${importing('l', 'lib/l.xq')}\nlet $y := 1 return l:f()`,
      'lib/l.xq': library('l', '\ndeclare function l:f() { nope(), 2 * };'),
    });
    const { status, stdout, stderr } = await xqup(['check', 'a.xq', 'b.xq']);
    expect([status, stdout]).to.eql([1, '']);
    expect(stderr.match(/^\S+ \S+( warning)?/gm)).to.eql([
      'a.xq:2:8: XPST0008:',
      'a.xq:2:15: XPST0003:',
      'b.xq:2:6: unused-variable: warning',
      'lib/l.xq:2:26: XPST0017:',
      'lib/l.xq:2:38: XPST0003:',
    ]);
  });

  it('succeeds with warnings alone', async () => {
    create({ 'a.xq': 'let $y := 1 return 2' });
    expect((await xqup(['check', '.'])).status).to.equal(0);
  });

  it('prints JSON Lines with ends and hints', async () => {
    create({ 'a.xq': '1,\ncuont(1)' });
    const { status, stdout, stderr } = await xqup(['check', 'a.xq', 'missing.xq', '--format', 'json']);
    expect(status).to.equal(1);
    expect(stderr).to.contain('cannot read missing.xq');
    const [missing, found] = stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(missing).to.eql({
      file: 'missing.xq',
      severity: 'error',
      code: 'unreadable',
      message: 'cannot read missing.xq: no such file or directory',
    });
    expect(found).to.eql({
      file: 'a.xq',
      line: 2,
      column: 1,
      endLine: 2,
      endColumn: 6,
      severity: 'error',
      code: 'XPST0017',
      message: 'there is no function cuont()',
      hint: 'Did you mean count?',
    });
  });

  it('annotates a pattern that matches nothing', async () => {
    const { stdout } = await xqup(['check', '*.xqm', '--format', 'github']);
    expect(stdout).to.equal('::error file=*.xqm,title=unreadable::no file matches *.xqm\n');
  });

  it("prints GitHub's annotations, in which a query's text stays text", async () => {
    create({ 'a,b.xq': 'xquery version "1%\n::x"; let $y := 1 return 2' });
    const { stdout } = await xqup(['check', '.', '--format', 'github']);
    expect(stdout.split('\n')).to.eql([
      '::error file=a%2Cb.xq,line=1,endLine=2,title=XQST0031::XQuery version "1%25%0A::x" is not supported%0AUse "3.1".',
      '::warning file=a%2Cb.xq,line=2,endLine=2,col=12,endColumn=13,title=unused-variable::the variable $y is never used%0ARemove it, or start its name with _ to keep it.',
      '',
    ]);
  });

  it('checks again with --watch when a library changes', async () => {
    create({ 'src/a.xq': `${importing('l', '../l.xq')} $l:a`, 'l.xq': library('l', '') });
    const child = spawn(process.execPath, [(await builtPackage()).command, 'check', 'src', '--watch']);
    const lines = createInterface(child.stderr)[Symbol.asyncIterator]();
    const summary = async () => {
      const { value } = await lines.next();
      return value.endsWith('Watching for changes.') ? value : summary();
    };
    try {
      expect(await summary()).to.contain('Found 1 error and 0 warnings in 2 modules.');
      create({ 'l.xq': library('l', 'declare variable $l:a := 1;') });
      expect(await summary()).to.contain('Found 0 errors');
    } finally {
      child.kill();
      await once(child, 'exit');
    }
  });
});
