import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, mkdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { create, inEmptyFolders, listing, read, xqup } from './command.js';

const run = (query, ...args) => xqup(['run', '-e', query, ...args]);
const drop = 'delete node //b';

describe('xqup run --in-place', () => {
  inEmptyFolders();
  beforeEach(() => create({ 'a.xml': '<a><b/></a>\n', 'same.xml': '<a />' }));

  it('writes the changed files, and leaves the others alone', async () => {
    const { ino } = statSync('same.xml');
    const outcome = await run(drop, '.', '--in-place');
    expect(outcome).to.include({ status: 0, stdout: '', stderr: '2 inputs, 1 file changed, 0 failed\n' });
    expect(read('a.xml')).to.equal('<a></a>\n');
    expect(statSync('same.xml').ino).to.equal(ino);
    expect(listing()).to.eql(['a.xml', 'same.xml']);
  });

  it('does not rewrite a file for an update that writes what was there', async () => {
    const { ino } = statSync('a.xml');
    await run('rename node /a as "a"', 'a.xml', '--in-place', '--backup');
    expect(statSync('a.xml').ino).to.equal(ino);
    expect(listing()).to.eql(['a.xml', 'same.xml']);
  });

  it('never puts a copy of another document in the place of the input', async () => {
    for (const query of ['doc("same.xml")', 'doc("same.xml") update { insert node <c/> into a }']) {
      const { status, stderr } = await run(query, 'a.xml', '--in-place');
      expect(status).to.equal(1);
      expect(stderr).to.include('neither updates nor returns a copy of a.xml');
    }
    expect(read('a.xml')).to.equal('<a><b/></a>\n');
  });

  it('backs a file up as the batch found it, however many inputs change it', async () => {
    create({ 'log.txt': '<log/>' });
    await run('insert node <e/> into doc("log.txt")/log', 'a.xml', 'same.xml', '--in-place', '--backup');
    expect([read('log.txt'), read('log.txt.bak')]).to.eql(['<log><e/><e/></log>', '<log/>']);
  });

  it('is shown by --diff as it would happen, also where inputs change one file', async () => {
    create({ 'log.txt': '<log/>\n' });
    const { stdout } = await run('insert node <e/> into doc("log.txt")/log', 'a.xml', 'same.xml', '--diff');
    expect(stdout.match(/^[-+]<.*/gm)).to.eql([
      '-<log/>',
      '+<log><e/></log>',
      '-<log><e/></log>',
      '+<log><e/><e/></log>',
    ]);
    expect(read('log.txt')).to.equal('<log/>\n');
  });

  it('keeps the mode, also in the backup', async () => {
    chmodSync('a.xml', 0o751);
    await run(drop, 'a.xml', '--in-place', '--backup');
    expect(read('a.xml.bak')).to.equal('<a><b/></a>\n');
    expect(['a.xml', 'a.xml.bak'].map((path) => statSync(path).mode & 0o777)).to.eql([0o751, 0o751]);
  });

  it('follows a symbolic link, and updates its target once', async () => {
    symlinkSync('a.xml', 'link.xml');
    await run('insert node <c/> into /a', 'link.xml', 'a.xml', '--in-place');
    expect(lstatSync('link.xml').isSymbolicLink()).to.equal(true);
    expect(read('a.xml')).to.equal('<a><b/><c/></a>\n');
  });

  it('follows a link to a file that fn:put creates', async () => {
    symlinkSync('target.xml', 'link.xml');
    await run('put(<new/>, "link.xml")', '--in-place');
    expect(read('target.xml')).to.equal('<new/>\n');
  });

  it('takes ".." after a link as the system does', async () => {
    create({ 'real/sub/c.xml': '<c/>', 'real/a.xml': '<real><b/></real>', 'real/q.xq': drop });
    symlinkSync('real/sub', 'link', 'junction');
    expect(await xqup(['run', 'link/../q.xq', 'link/../a.xml', '--in-place'])).to.include({ status: 0 });
    expect([read('a.xml'), read('real/a.xml')]).to.eql(['<a><b/></a>\n', '<real></real>']);
  });

  it('does not put a file in the place of a pipe', async () => {
    execFileSync('mkfifo', ['pipe.xml']);
    const written = once(spawn('cp', ['a.xml', 'pipe.xml']), 'close');
    const outcome = await run(drop, 'pipe.xml', '--in-place');
    await written;
    expect(outcome).to.include({
      status: 1,
      stderr: 'xqup: cannot write pipe.xml: it is not a regular file\n',
    });
    expect(statSync('pipe.xml').isFIFO()).to.equal(true);
  });

  it('writes nothing if a file is saved while the query runs', async () => {
    // The query waits at the pipe, and the other process saves only once the query has opened it.
    execFileSync('mkfifo', ['wait']);
    const saved = once(spawn('sh', ['-c', '(printf "<saved/>" > a.xml; echo) > wait']), 'close');
    const query = 'insert node unparsed-text("wait") into /a, put(<new/>, "new.xml")';
    const { status, stderr } = await run(query, 'a.xml', '--in-place', '--backup');
    await saved;
    expect(status).to.equal(1);
    expect(stderr).to.include('cannot write a.xml: something else has changed it');
    expect(read('a.xml')).to.equal('<saved/>');
    expect(listing()).to.eql(['a.xml', 'same.xml', 'wait']);
  });

  it('writes a modified copy of the input', async () => {
    await run(`copy $c := . modify delete node $c//b return $c`, 'a.xml', '--in-place');
    expect(read('a.xml')).to.equal('<a></a>\n');
  });

  it('refuses to replace a file with any other result', async () => {
    for (const query of ['count(//b)', '//b', '()']) {
      const { status, stderr } = await run(query, 'a.xml', '--in-place');
      expect(status).to.equal(1);
      expect(stderr).to.include('neither updates nor returns a copy of a.xml');
    }
    expect(read('a.xml')).to.equal('<a><b/></a>\n');
  });

  it('prints the value of a mixed query', async () => {
    const { stdout } = await run(`${drop}, count(//b)`, 'a.xml', '--in-place', '--mixed-updates');
    expect(stdout).to.equal('1');
  });

  describe('other documents', () => {
    const query = 'delete node collection("d")//b, put(<new/>, "out/deep/new.xml")';
    const latin1 = (text) => Buffer.from(`<?xml version='1.0' encoding='ISO-8859-1'?>${text}`, 'latin1');
    beforeEach(() => create({ 'd/c.xml': latin1('<c>é<b/></c>') }));

    it('are written in their own encodings, and into new folders', async () => {
      expect(await run(query, '--in-place')).to.include({ status: 0, stderr: '' });
      expect(readFileSync('d/c.xml')).to.eql(latin1('<c>é</c>'));
      expect(read('out/deep/new.xml')).to.equal('<new/>\n');
    });

    it('are not written without the flag, which a warning names', async () => {
      const before = listing();
      const { status, stderr } = await run(query);
      expect(status).to.equal(0);
      expect(stderr).to.match(/2 files not written[^]*--in-place/);
      expect(listing()).to.eql(before);
      expect(readFileSync('d/c.xml')).to.eql(latin1('<c>é<b/></c>'));
    });

    for (const [cause, extra, message] of [
      ['the query fails', 'insert node <x/> after doc("same.xml")/a', 'XUDY0021'],
      ['a target is a folder', 'put(<x/>, "d")', 'cannot write d: it is not a regular file'],
      [
        'a folder cannot be made',
        'put(<x/>, "same.xml/x.xml")',
        'cannot write same.xml/x.xml: not a directory',
      ],
      ['a target is no file', 'put(<x/>, "urn:example:x")', 'only local files'],
      ['two documents go to one file', 'put(<x/>, "a.xml")', 'two different documents to a.xml'],
    ]) {
      it(`are all left as they were if ${cause}`, async () => {
        const before = listing();
        const { status, stderr } = await run(`${drop}, ${query}, ${extra}`, 'a.xml', '--in-place');
        expect(status).to.equal(1);
        expect(stderr).to.include(message);
        expect(listing()).to.eql(before);
        expect(read('a.xml')).to.equal('<a><b/></a>\n');
      });
    }

    it('are put back if a later one cannot be renamed into place', async () => {
      mkdirSync('d/c.xml.bak');
      const before = listing();
      const { status } = await run(`${drop}, ${query}`, 'a.xml', '--in-place', '--backup');
      expect(status).to.equal(1);
      expect(listing()).to.eql(before);
      expect(read('a.xml')).to.equal('<a><b/></a>\n');
    });

    it('may be the input, stored under its own name', async () => {
      expect((await run(`${drop}, put(., document-uri(.))`, 'a.xml', '--in-place')).status).to.equal(0);
      expect(read('a.xml')).to.equal('<a></a>\n');
    });
  });

  it('shows a progress bar on a terminal, and clears it for the summary', async () => {
    const { stderr } = await xqup(['run', '-e', drop, '.', '--in-place'], { terminal: ['stderr'] });
    expect(stderr).to.match(/0\/2 inputs[^]*2 inputs, 1 file changed, 0 failed\n$/);
  });
});

describe('xqup run --check', () => {
  inEmptyFolders();

  it('lists what would change, exits with 1 if anything would, and writes nothing', async () => {
    create({ 'a.xml': '<a><b/></a>', 'same.xml': '<a/>' });
    expect(await run(drop, '.', '--check')).to.include({ status: 1, stdout: 'would change a.xml\n' });
    expect(await run(drop, 'same.xml', '--check')).to.include({ status: 0, stdout: '', stderr: '' });
    expect(read('a.xml')).to.equal('<a><b/></a>');
  });
});
