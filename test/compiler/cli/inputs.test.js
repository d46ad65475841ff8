import { symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { create, inEmptyFolders, xqup } from './command.js';

const run = (...args) => xqup(['run', '-e', 'string(.)', ...args]);
const taken = async (...args) => (await run(...args)).stdout.split('\n');
const documents = (...paths) => create(Object.fromEntries(paths.map((path) => [path, `<a>${path}</a>`])));

describe('many files that are named', () => {
  inEmptyFolders();

  it('are told from the links, folders and missing files among them', async () => {
    const paths = Array.from({ length: 60 }, (_, index) => `d/${index}.xml`);
    documents(...paths, 'd/e.xml/in.xml', 'out.xml');
    symlinkSync('0.xml', 'd/again.xml');
    symlinkSync('../out.xml', 'd/link.xml');
    symlinkSync('d', 'alias');
    const others = ['d/again.xml', 'alias/1.xml', 'd/../d/2.xml', 'd/none.xml', 'd/e.xml', 'd/link.xml'];
    const { stdout, stderr } = await run(...paths, ...others);
    expect(stdout.split('\n')).to.eql([...paths, 'd/e.xml/in.xml', 'out.xml']);
    expect(stderr).to.include('cannot read d/none.xml: no such file');
  });

  it('are each read whole, whatever their sizes', async () => {
    const sizes = [100, 60_000, 2 ** 17, 50_000, 90_000, 2 ** 14, 300_000, 100];
    create(
      Object.fromEntries(
        sizes.map((size, index) => [`${index}.xml`, `<a>${`${index}`.repeat(size - 7)}</a>`]),
      ),
    );
    expect(await taken('.')).to.eql(sizes.map((size, index) => `${index}`.repeat(size - 7)));
  });
});

describe('the files of a folder', () => {
  inEmptyFolders();
  beforeEach(() =>
    documents(
      'd/a.xml',
      'd/b.svg',
      'd/.project',
      'd/.idea/c.xml',
      'd/gen/a.xml',
      'd/e/gen/b.svg',
      'd/e/gen/c.xml',
    ),
  );

  for (const [flags, expected] of [
    ['--include *.svg', ['d/b.svg', 'd/e/gen/b.svg']],
    ['--include /*.svg --include .project', ['d/.project', 'd/b.svg']],
    ['--include e/', ['d/e/gen/b.svg', 'd/e/gen/c.xml']],
    ['--include *.xml --include !a.*', ['d/e/gen/c.xml']],
    ['--include .idea/*.xml', ['d/.idea/c.xml']],
    ['--exclude gen', ['d/a.xml']],
    ['--exclude /gen/', ['d/a.xml', 'd/e/gen/c.xml']],
    ['--exclude d/gen', ['d/a.xml', 'd/e/gen/c.xml']],
    ['--exclude *.xml --exclude !c.*', ['d/e/gen/c.xml']],
    ['--include *.svg --exclude e/**/b.*', ['d/b.svg']],
  ]) {
    it(`are ${expected.join(' and ')} with ${flags}`, async () => {
      expect(await taken('d', ...flags.split(' '))).to.eql(expected);
    });
  }

  for (const line of [
    'HERE --exclude HERE/d/gen --exclude HERE/d/e/*/*.xml',
    'd/{gen,e,.}/**/*.xml --exclude gen',
    'd/{a,gen/a}.xml --exclude gen/',
    'd/a.xml d/gen d/e/gen/c.xml --exclude gen',
    'd/e d/gen d/a.xml --exclude d/{e,gen}/',
    'd --exclude */gen --exclude ./d/e',
    'd/* --include a.xml',
    'd/e d --include /a.xml',
  ]) {
    it(`are only d/a.xml for ${line}`, async () => {
      expect(await run(...line.replaceAll('HERE', process.cwd()).split(' '))).to.include({
        status: 0,
        stdout: 'd/a.xml',
      });
    });
  }

  it('are excluded outside the current folder too', async () => {
    process.chdir('d/.idea');
    expect(await taken('../gen', '../e/gen', '../a.xml', '--exclude', '../e', '--exclude', '../gen/')).to.eql(
      ['d/a.xml'],
    );
  });

  it('may all be excluded where each is named, but not where a folder is', async () => {
    expect(await run('d/a.xml', '--exclude', 'd')).to.include({
      status: 0,
      stderr: 'xqup: warning: every input is left out by --exclude\n',
    });
    expect(await run('d', '--exclude', 'd')).to.include({ status: 1 });
  });

  it("follow the repository's own exclusions in a linked worktree", async () => {
    create({
      'main/.git/info/exclude': 'gen/',
      'main/.git/worktrees/d/commondir': '../..\n',
      'd/.git': 'gitdir: ../main/.git/worktrees/d\n',
    });
    expect(await taken('d', '--gitignore')).to.eql(['d/a.xml']);
  });

  it('follow the nearest .gitignore, up to the top of the repository', async () => {
    create({
      '.git/info/exclude': '/d/a.xml',
      '.gitignore': '# built\r\ngen/\r\n',
      'd/e/.gitignore': '!gen/\n',
    });
    expect(await taken('d', '--gitignore')).to.eql(['d/e/gen/c.xml']);
    expect(await taken('d/gen', '--gitignore')).to.eql(['d/gen/a.xml']);
    create({ 'd/.git': 'gitdir: elsewhere' });
    expect(await taken('.', '--gitignore')).to.have.length(3);
  });

  it('are suggested where none is an .xml file', async () => {
    create({
      'p/a.csproj': '\ufeff<a/>',
      'p/b.csproj': '<a/>',
      'p/c.props': '<a/>',
      'p/d.cs': 'class D {}',
      'p/e.html': '<!DOCTYPE html>',
    });
    const { status, stderr } = await run('p');
    expect(status).to.equal(1);
    expect(stderr).to.match(/Add: --include '\*\.csproj' --include '\*\.props'\n$/);
    expect((await run('d', '--exclude', '*')).stderr).to.include('left out by --exclude');
  });
});

describe('an input that is not XML', () => {
  inEmptyFolders();

  for (const [kind, content] of Object.entries({
    'a zip archive': 'PK\x03\x04\x14\0\xe9',
    compressed: '\xfd7zXZ\0',
    HTML: '<!doctype html>\n<p>caf\xe9<br>',
    JSON: '{ "a": 1 }',
    'a binary file': '\x03\0\x08\0\xff',
  })) {
    it(`is named as ${kind}`, async () => {
      create({ 'a.xml': Buffer.from(content, 'latin1') });
      const message = `FODC0006: This is ${kind}, not XML.`;
      expect((await run('a.xml')).stderr).to.include(`a.xml: ${message}`);
    });
  }

  it('is named for fn:doc too, and where an entity is its first fault', async () => {
    create({ 'z.docx': 'PK\x03\x04', 'a.xml': '<html><body>a&nbsp;<br></body></html>' });
    expect((await xqup(['run', '-e', 'doc("z.docx")'])).stderr).to.match(/FODC0002: .*it is a zip archive/);
    expect((await run('a.xml')).stderr).to.include('This is HTML');
  });

  it('is not what XHTML with a fault is taken for', async () => {
    create({ 'a.xml': '<html xmlns="http://www.w3.org/1999/xhtml"><br></html>' });
    expect((await run('a.xml')).stderr).to.match(/^a\.xml:1:\d+: FODC0006/);
  });
});
