import { spawn, spawnSync } from 'node:child_process';
import { on, once } from 'node:events';
import { readdirSync, renameSync, rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { expect } from 'chai';
import { builtPackage } from '../../built-package.js';
import { create, importing, inEmptyFolders, library, listing, read } from './command.js';

describe('the xqup process', () => {
  inEmptyFolders();
  let command;
  before(async () => ({ command } = await builtPackage()));
  const xqup = (...args) => spawnSync(process.execPath, [command, ...args], { encoding: 'utf8' });
  const names = Array.from({ length: 20 }, (_, index) => `${index + 10}`);
  const createInputs = () =>
    create(Object.fromEntries(names.map((name) => [`d/${name}.xml`, `<a>${name}</a>`])));

  it('ends quietly when the reader of its output goes away', async () => {
    const child = spawn(process.execPath, [command, 'run', '-e', '1 to 1000000']);
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    const [status] = await once(child, 'close');
    expect({ status, stderr }).to.eql({ status: 0, stderr: '' });
  });

  it('leaves the old file and nothing else when a write stops short', () => {
    create({ 'a.xml': '<a/>' });
    const args = [
      process.execPath,
      command,
      'run',
      '-e',
      'insert node (1 to 9999) into /a',
      'a.xml',
      '--in-place',
    ];
    const limited = spawnSync('sh', ['-c', 'ulimit -f 8 && exec "$@"', 'sh', ...args], { encoding: 'utf8' });
    expect(limited).to.include({ status: 1, stderr: 'xqup: cannot write a.xml: file too large\n' });
    expect(listing()).to.eql(['a.xml']);
    expect(read('a.xml')).to.equal('<a/>');
  });

  for (const flags of [[], ['--diff']]) {
    it(`fails when the output of run ${flags} stops short`, () => {
      create({ 'a.xml': '<a/>' });
      const args = [
        process.execPath,
        command,
        'run',
        '-e',
        'insert node (1 to 9999) into /a',
        'a.xml',
        ...flags,
      ];
      const limited = spawnSync('sh', ['-c', 'ulimit -f 8 && exec "$@" > out', 'sh', ...args], {
        encoding: 'utf8',
      });
      expect(limited).to.include({ status: 1, stderr: 'xqup: cannot write the output: file too large\n' });
    });
  }

  it('fails when its help or a warning cannot be written', () => {
    const limited = (redirection, ...args) =>
      spawnSync('sh', [
        '-c',
        `ulimit -f 0 && exec "$@" ${redirection}`,
        'sh',
        process.execPath,
        command,
        ...args,
      ]);
    expect(limited('> out', '--help').status).to.equal(1);
    create({ 'q.xq': '1' });
    expect(limited('2> out', 'run', 'q.xq', '--var', 'unknown=1').status).to.equal(1);
  });

  it('has a command for its help', () => {
    const { status, stdout } = xqup('help', 'run');
    expect(status).to.equal(0);
    expect(stdout).to.include('--in-place');
  });

  it("starts no line of its diagnostics with a document's text", () => {
    create({ 'a\n::b.xml': '<a>x&#10;::error::y&#x9b;</a>' });
    const { stderr } = xqup('run', '-e', 'error((), trace(string(/a)))', 'a\n::b.xml');
    expect(stderr.match(/x\\n::error::y\\u009b/g)).to.have.length(2);
    expect(stderr).not.to.match(/^\s*::|\x9b/m);
  });

  it('loads the parts of the compiler and the runtime that few queries need', () => {
    create({
      'a.xsd': '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="int"/></schema>',
    });
    const query = `import schema "" at "a.xsd"; declare decimal-format f grouping-separator = "_";
      format-number(validate { <a>1000</a> }, "0_000", "f"), replace("ab", "a+", "c"), parse-json("[2]")?1,
      compare("a", "B", "http://www.w3.org/2013/collation/UCA")`;
    expect(xqup('run', '-e', query)).to.include({ stdout: '1_000 cb 2 -1', stderr: '' });
    expect(xqup('run', '-e', 'for $a in 1 retrun $a').stderr).to.include('expected `return` but found');
  });

  it('keeps results and diagnostics in order where they go to one place', () => {
    createInputs();
    create({ 'd/12.xml': '<a>' });
    const args = [process.execPath, command, 'find', '--format', 'values', '-e', '/a', 'd'];
    const { stdout } = spawnSync('sh', ['-c', 'exec "$@" 2>&1', 'sh', ...args], { encoding: 'utf8' });
    expect(stdout).to.match(/^10\n11\nd\/12\.xml:[^]*\n13\n14\n/);
  });

  it('edits more files than it may have open', () => {
    const paths = Array.from({ length: 300 }, (_, index) => `${index}.xml`);
    create(Object.fromEntries(paths.map((path) => [path, '<a/>'])));
    const args = [process.execPath, command, 'run', '-e', 'rename node /a as "b"', '.', '--in-place'];
    const limited = spawnSync('sh', ['-c', 'ulimit -n 128 && exec "$@"', 'sh', ...args], {
      encoding: 'utf8',
    });
    expect(limited.stderr).to.equal('300 inputs, 300 files changed, 0 failed\n');
    expect(listing().map(read)).to.eql(paths.map(() => '<b/>'));
  });

  describe('without --jobs', () => {
    /** Each look at the clock takes `step` milliseconds, and each thread leaves a mark before it does `inThread`. */
    function runAtPace(step, query, inThread = '') {
      createInputs();
      create({
        'pace.cjs': `let now = 0;
          Date.now = () => (now += ${step});
          require('os').availableParallelism = () => 2;
          if (!require('worker_threads').isMainThread) { require('fs').writeFileSync('thread', ''); ${inThread} }`,
      });
      const args = ['--require', './pace.cjs', command, 'run', '-e', query, 'd'];
      const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
      expect({ status, stdout }).to.eql({ status: 0, stdout: names.join('\n') });
      return { usedThreads: listing().includes('thread') };
    }

    it('takes threads for a long batch only', () => {
      expect(runAtPace(20, 'string(.)').usedThreads).to.equal(false);
      expect(runAtPace(200, 'string(.)').usedThreads).to.equal(true);
    });

    it('stays on one thread for a query that traces or uses other files', () => {
      for (const query of ['trace(string(.), "a")', 'string(doc(document-uri(/)))'])
        expect(runAtPace(200, query).usedThreads).to.equal(false);
    });

    it('goes on alone if its threads cannot start', () => {
      expect(runAtPace(200, 'string(.)', "throw new Error('no room');").usedThreads).to.equal(true);
    });
  });

  describe('with --jobs', () => {
    it('prints the results in order, and goes on after a bad file', () => {
      createInputs();
      create({ 'd/15.xml': '<a>', 'm.xqm': library('m', 'declare function m:f($a) { string($a) };') });
      const { status, stdout, stderr } = xqup(
        'run',
        '-e',
        `${importing('m', 'm.xqm')} m:f(.)`,
        'd',
        '--jobs',
        '2',
      );
      expect(status).to.equal(1);
      expect(stdout.split('\n')).to.eql(names.filter((name) => name !== '15'));
      expect(stderr).to.match(/^d\/15\.xml:1:\d+: FODC0006[^]*\n20 inputs, 1 failed\n$/);
    });

    it('ends with a message if its threads cannot start', () => {
      createInputs();
      create({ 'fail.cjs': "if (!require('worker_threads').isMainThread) throw new Error('no room');" });
      const args = ['--require', './fail.cjs', command, 'run', '-e', '1', 'd', '--jobs', '2'];
      const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
      expect(status).to.equal(1);
      expect(stderr).to.match(/xqup: cannot run 2 threads: no room\n {2}hint: Lower --jobs.\n$/);
    });

    it('loses only the input on which a thread runs out of memory', () => {
      createInputs();
      const query =
        'if (/a = 25) then fold-left(1 to 99999999, [], function ($all, $next) { [$all, $next] }) else string(.)';
      const args = ['--max-old-space-size=40', command, 'run', '-e', query, 'd', '--jobs', '2'];
      const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
      expect(stdout.split('\n')).to.eql(names.filter((name) => name !== '25'));
      expect(stderr).to.match(/^xqup: cannot process d\/25\.xml: .*memory.*\n20 inputs, 1 failed\n$/);
    });

    it('loses no update to a document that all inputs share', () => {
      createInputs();
      create({ 'log.xml': '<log/>' });
      const query = 'rename node /a as "b", insert node /a into doc("log.xml")/log';
      const { stderr } = xqup('run', '-e', query, 'd', '--in-place', '--jobs', '2');
      expect(stderr).to.equal('20 inputs, 21 files changed, 0 failed\n');
      expect(read('log.xml')).to.equal(`<log>${names.map((name) => `<a>${name}</a>`).join('')}</log>`);
      expect(names.map((name) => read(`d/${name}.xml`))).to.eql(names.map((name) => `<b>${name}</b>`));
    });

    it('shows each input the files that earlier ones created', () => {
      createInputs();
      xqup(
        'run',
        '-e',
        'put(., "out/" || count(uri-collection("out/*.xml")) || ".xml")',
        'd',
        '-i',
        '-j',
        '2',
      );
      expect(readdirSync('out')).to.have.length(names.length);
    });
  });

  it('builds again with --watch whenever a source changes, and survives errors', async () => {
    const answering = (value) => library('m', `declare function m:f() { ${value} };`);
    create({ 'src/q.xq': `${importing('m', '../lib/deep/m.xqm')} m:f()` });
    const child = spawn(process.execPath, [command, 'build', 'src', '--watch', '--out-dir', 'out']);
    const lines = on(createInterface(child.stderr), 'line', { close: ['close'] });
    const expectRound = async (result) => {
      let line;
      do [line] = (await lines.next()).value;
      while (!line.endsWith('Watching for changes.'));
      expect(line).to.include(result);
    };
    try {
      await expectRound('Found 1 error');
      create({ 'lib/deep/m.xqm': answering('"first"') });
      await expectRound('Built 2 modules');
      create({ 'lib/deep/m.xqm': answering('(') });
      await expectRound('Found 1 error');
      create({ 'saved.tmp': answering('"second"') });
      renameSync('saved.tmp', 'lib/deep/m.xqm');
      await expectRound('Built 2 modules');
      expect(read('out/_.._/lib/deep/m.js')).to.include('"second"');
      create({ 'src/new/r.xq': '1' });
      await expectRound('Built 3 modules');
      rmSync('src/q.xq');
      await expectRound('Built 1 module.');
    } finally {
      child.kill();
      await once(child, 'close');
    }
  });
});
