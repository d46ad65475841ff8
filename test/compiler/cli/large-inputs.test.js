import { readFileSync, statSync, truncateSync, utimesSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { applyPatch } from 'diff';
import { create, inEmptyFolders, listing, read, xqup } from './command.js';

/** Each record has 10 KB. */
const feed = (count, mark = '<old/>') =>
  `<feed>\n${Array.from({ length: count }, (_, id) => `<e id="${id}">\n${id % 50 ? '' : mark}\n<t>${'x'.repeat(10000)}</t></e>\n`).join('')}</feed>\n`;
const drop = 'delete nodes /feed/e/old';

describe('a long pipe', () => {
  inEmptyFolders();
  const stdin = feed(200);
  const piped = (command, query, ...args) => xqup([command, '-e', query, '-', ...args], { stdin });

  it('is printed as it comes, so that a late error leaves a part of the output', async () => {
    expect((await piped('run', drop)).stdout === feed(200, '')).to.equal(true);
    const { status, stdout, stderr } = await xqup(['run', '-e', drop, '-'], { stdin: `${stdin}<late/>` });
    expect(status).to.equal(1);
    expect(stdout.length).to.be.above(10 ** 6);
    expect(stderr).to.match(/^<stdin>:603:1: FODC0006/);
    expect(await xqup(['run', '-e', drop, '-'], { stdin: `${feed(50)}<late/>` })).to.include({
      status: 1,
      stdout: '',
    });
  });

  it('has the places of the whole input', async () => {
    expect((await piped('find', '/feed/e/old')).stdout).to.equal(
      [3, 153, 303, 453].map((line) => `<stdin>:${line}:1: <old/>\n`).join(''),
    );
  });

  it('goes through several queries, also for a diff and a check', async () => {
    const steps = [
      'for $o in /feed/e/old return rename node $o as "mid"',
      '-e',
      'for $m in /feed/e/mid return rename node $m as "new"',
    ];
    const { stdout } = await piped('run', ...steps, '--diff');
    expect(stdout.match(/^[-+]<.*/gm).join('')).to.equal('-<old/>+<new/>'.repeat(4));
    expect(applyPatch(stdin, stdout) === feed(200, '<new/>')).to.equal(true);
    expect(await piped('run', ...steps, '--check')).to.include({
      status: 1,
      stdout: 'would change <stdin>\n',
    });
    expect(await piped('run', 'delete nodes /feed/e/none', '--check')).to.include({ status: 0, stdout: '' });
    expect(await piped('run', drop, '-e', 'count(/feed/e/*)')).to.include({ stdout: '200' });
  });

  it('is left unread once the last of several queries has its answer', async () => {
    expect(await piped('run', drop, '-e', '(/feed/e)[1]/*/name()')).to.include({
      status: 0,
      stdout: 't',
      stderr: '',
    });
  });

  it('is reported if its gzip data is damaged from the start', async () => {
    const packed = gzipSync(stdin, { level: 0 }).fill(0xff, 10, 20);
    expect(await xqup(['run', '-e', drop, '-'], { stdin: packed })).to.include({
      status: 1,
      stderr: 'xqup: cannot read <stdin>: its gzip data is damaged: invalid block type\n',
    });
  });

  it('is read whole by a query that does not stream', async () => {
    expect(await piped('run', 'string((/feed/e[last()]/preceding-sibling::e[1])/@id)')).to.include({
      stdout: '198',
    });
  });

  it('takes the namespaces of its root, or gets the hint', async () => {
    const named = { stdin: gzipSync(feed(1700).replace('<feed>', '<feed xmlns="urn:f">')) };
    const args = ['find', '-e', '/feed/e[@id = 7]/@id', '-'];
    expect((await xqup([...args, '--input-namespaces'], named)).stdout).to.equal('<stdin>:23:4: id="7"\n');
    expect((await xqup(args, named)).stderr).to.include('--input-namespaces');
  });
});

describe('a large file', () => {
  inEmptyFolders();
  const [before, after] = [feed(1700), feed(1700, '')];
  const edit = (query, ...args) => xqup(['run', '-e', query, '--in-place', ...args]);

  it('is edited in place with a backup, in its turn among others', async () => {
    create({ 'a.xml': feed(1), 'b.xml': before, 'c.xml': feed(1) });
    expect(await edit(drop, '.', '--backup')).to.include({
      status: 0,
      stderr: '3 inputs, 3 files changed, 0 failed\n',
    });
    expect([read('b.xml') === after, read('b.xml.bak') === before]).to.eql([true, true]);
    const { ino } = statSync('b.xml');
    await edit(drop, 'b.xml', '--backup');
    expect([statSync('b.xml').ino, read('b.xml.bak') === before]).to.eql([ino, true]);
  });

  it('is split into files, or leaves none if its last record fails', async () => {
    const split = `for $e in /feed/e[old] return put($e, "out/" || $e/@id || ".xml")`;
    create({ 'a.xml': `${before}<late/>` });
    expect(await edit(`${drop}, ${split}`, 'a.xml')).to.include({ status: 1 });
    expect([listing(), read('a.xml') === `${before}<late/>`]).to.eql([['a.xml'], true]);
    create({ 'a.xml': before });
    expect(await edit(split, 'a.xml')).to.include({ status: 0, stderr: '' });
    expect(listing('out')).to.have.length(34);
    expect(read('out/50.xml')).to.match(/^<e id="50">/);
  });

  it('is not replaced if it is touched meanwhile', async () => {
    create({ 'a.xml': before });
    const toucher = setInterval(() => utimesSync('a.xml', new Date(), new Date()));
    const { stderr } = await edit(drop, 'a.xml').finally(() => clearInterval(toucher));
    expect(stderr).to.include('something else has changed it');
    expect(listing()).to.eql(['a.xml']);
  });

  it('shows its progress in bytes on a terminal', async () => {
    create({ 'a.xml': before });
    const { stdout, stderr } = await xqup(['run', '-e', 'count(/feed/e)', 'a.xml'], { terminal: ['stderr'] });
    expect(stdout).to.equal('1700');
    expect(stderr).to.match(/\d+\/18 MB/);
  });

  it('is refused unread, with the reason, where it cannot fit', async () => {
    create({ 'a.xml': '<feed>' });
    truncateSync('a.xml', 2 ** 30);
    const { status, stderr } = await xqup(['run', '-e', '/feed/e/preceding-sibling::e', 'a.xml']);
    expect(status).to.equal(1);
    expect(stderr).to.match(/^xqup: a\.xml is larger than .*\n<expression>:1:\d+: /);
  });

  for (const count of [3, 1700]) {
    it(`of ${count} records stays compressed, and is reported if it is cut short`, async () => {
      const packed = gzipSync(feed(count), { level: 1 });
      create({ 'a.xml.gz': packed, 'cut.xml.gz': packed.subarray(0, -4) });
      await edit('delete nodes /feed/e/none', 'a.xml.gz');
      expect(readFileSync('a.xml.gz').equals(packed)).to.equal(true);
      expect((await edit(drop, 'a.xml.gz', '--backup', '--diff')).stdout).to.include('\n-<old/>\n');
      expect(gunzipSync(readFileSync('a.xml.gz')).toString() === feed(count, '')).to.equal(true);
      expect(readFileSync('a.xml.gz.bak').equals(packed)).to.equal(true);
      expect((await edit(drop, 'cut.xml.gz')).stderr).to.match(
        /^xqup: cannot read cut\.xml\.gz: its gzip data is damaged/,
      );
    });
  }

  it('is compressed by fn:put for its name, and read by fn:doc', async () => {
    await edit('put(<a>1</a>, "a.xml.gz")');
    expect(gunzipSync(readFileSync('a.xml.gz')).toString()).to.equal('<a>1</a>\n');
    expect((await xqup(['run', '-e', 'string(doc("a.xml.gz"))'])).stdout).to.equal('1');
  });
});

describe('xqup explain', () => {
  it('says that a query streams, or points at what prevents it', async () => {
    expect((await xqup(['explain', '-e', 'sum(/feed/e)'])).stdout).to.include(
      'The query streams, with these records: /feed/e',
    );
    expect((await xqup(['explain', '-e', '/feed/e/preceding-sibling::e'])).stdout).to.match(
      /does not stream\.\n<expression>:1:\d+: /,
    );
  });
});
