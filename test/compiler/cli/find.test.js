import { stripVTControlCharacters } from 'node:util';
import { expect } from 'chai';
import { create, inEmptyFolders, xqup } from './command.js';

const find = (query, ...args) => xqup(['find', '-e', query, ...args]);
const lines = async (...args) => {
  const { status, stdout, stderr } = await find(...args);
  expect({ status, stderr }).to.eql({ status: 0, stderr: '' });
  return stdout.split('\n').slice(0, -1);
};
const records = async (...args) => (await lines(...args, '--format', 'json')).map((line) => JSON.parse(line));
const rule = (path, message) => `${path} ! map { "node": ., "message": ${message} }`;

describe('xqup find', () => {
  inEmptyFolders();
  beforeEach(() =>
    create({ 'a.xml': "\ufeff<a>\r\n  <b  k='1'>é&amp;\r\n  y</b><!--c-->\r\n</a>", 'z.xml': '<z/>' }),
  );

  it('prints the place of each node and its first line as it is written', async () => {
    expect(await lines('/, //b, //@k, //b/text(), //comment(), doc("z.xml")/z', 'a.xml')).to.eql([
      'a.xml:1:1: <a>',
      "a.xml:2:3: <b  k='1'>é&amp;",
      "a.xml:2:7: k='1'",
      'a.xml:2:13: é&amp;',
      'a.xml:3:8: <!--c-->',
      'z.xml:1:1: <z/>',
    ]);
  });

  it('prints a message at its node, and anything else after the name of the file', async () => {
    const query = `${rule('//b', '("k is", @k)')}, map { "node": (), "message": "none" }, 1.50, <n>&lt;</n>, [1], map { "node": 1 }`;
    expect(await lines(query, 'a.xml')).to.eql([
      'a.xml:2:3: k is 1',
      'a.xml: none',
      'a.xml: 1.5',
      'a.xml: <n>&lt;</n>',
      'a.xml: [1]',
      'a.xml: map{"node":1}',
    ]);
    expect(await lines('"no input", collection(".")/z')).to.eql(['no input', 'z.xml:1:1: <z/>']);
  });

  it('places what a DTD supplies at the element or the reference', async () => {
    const stdin = '<!DOCTYPE a [<!ATTLIST a k CDATA "v"><!ENTITY e "<b/>">]>\n<a>&e;</a>';
    const { stdout } = await xqup(['find', '-e', '//@k, //b', '-'], { stdin });
    expect(stdout).to.match(/^<stdin>:2:1: k="v"\n<stdin>:2:4: /);
  });

  it('prints exact string values', async () => {
    expect((await find(`//@k, ${rule('//b', '"m"')}, "", 2`, 'a.xml', '--format', 'values')).stdout).to.equal(
      '1\né&\n  y\n\n2\n',
    );
  });

  it('prints JSON with the same keys for every item', async () => {
    expect(await records(`//@k, ${rule('//b', '"m"')}, 7`, 'a.xml')).to.eql([
      { file: 'a.xml', line: 2, column: 7, endLine: 2, endColumn: 12, value: '1', message: null },
      { file: 'a.xml', line: 2, column: 3, endLine: 3, endColumn: 8, value: 'é&\n  y', message: 'm' },
      { file: 'a.xml', line: null, column: null, endLine: null, endColumn: null, value: '7', message: null },
    ]);
  });

  it('prints annotations, which are errors with --check', async () => {
    expect(await lines('//@k', 'a.xml', '--format', 'github')).to.eql([
      "::warning file=a.xml,line=2,endLine=2,col=7,endColumn=12::k='1'",
    ]);
    const { stdout } = await find(rule('//b', '"m"'), 'a.xml', '--format', 'github', '--check');
    expect(stdout).to.equal('::error file=a.xml,line=2,endLine=3::m\n');
  });

  it('exits with 1 for --check only if anything is found, or an input is bad', async () => {
    expect(await find('//z', '.', '--check')).to.include({
      status: 1,
      stdout: 'z.xml:1:1: <z/>\n',
      stderr: '',
    });
    expect(await find('""', 'z.xml', '--check', '--format', 'values')).to.include({ status: 1 });
    expect(await find('//none', '.', '--check')).to.include({ status: 0, stdout: '' });
    create({ 'm.xml': '<m>' });
    expect(await find('//z', '.')).to.include({ status: 1, stdout: 'z.xml:1:1: <z/>\n' });
  });

  describe('with text that could drive its reader', () => {
    const name = 'x,\x1b[2J\n::y.xml';
    const text = '100%\n::error::no\r\x9b2J\u202e';
    beforeEach(() => create({ [name]: `<a>${text.replace('\r', '&#13;')}</a>` }));

    it('keeps it on one line, without control characters', async () => {
      for (const format of ['text', 'json', 'github']) {
        const printed = await lines(rule('/a', '.'), name, '--format', format);
        expect(printed).to.have.length(1);
        expect(printed[0]).to.match(/^[ -~]+$/);
      }
      expect((await records('/a', name))[0]).to.include({ file: name, value: text });
      const [annotation] = await lines(rule('/a', '.'), name, '--format', 'github');
      expect(annotation).to.match(/^::warning file=x%2C.*%0A%3A%3Ay\.xml,.*::100%25%0A::error::no%0D/);
    });

    it('sends none to a terminal in values, diffs or errors', async () => {
      for (const args of [
        ['find', '-e', '/a', '--format', 'values'],
        ['run', '-e', 'rename node /a as "b"', '--diff'],
        ['find', '-e', 'error((), /a)'],
      ]) {
        const { stdout, stderr } = await xqup([...args, name], { terminal: ['stdout', 'stderr'] });
        expect(stdout + stderr)
          .to.include('100%')
          .and.not.to.include('\x1b[2J')
          .and.not.to.match(/[\r\x9b\u202e]/);
      }
    });
  });

  it('cuts long lines on a terminal, where it has colour', async () => {
    create({ 'long.xml': `<a>${'x'.repeat(999)}</a>` });
    const { stdout } = await xqup(['find', '-e', '/a', 'long.xml'], { terminal: ['stdout'] });
    expect(stripVTControlCharacters(stdout)).to.match(/^long\.xml:1:1: <a>x{157}…\n$/);
    expect(stdout.includes('\x1b[35mlong.xml')).to.equal(
      !process.env.NO_COLOR && process.env.TERM !== 'dumb',
    );
    expect((await lines('/a', 'long.xml'))[0]).to.match(/<\/a>$/);
  });

  it('tells a person who found nothing of the XML files that were not searched', async () => {
    create({ 'p.csproj': '<wanted/>' });
    const said = async (...args) =>
      (await xqup(['find', '-e', ...args], { terminal: ['stdout', 'stderr'] })).stderr;
    expect(await said('//wanted', '.')).to.match(/only the \.xml files[^]*add: --include '\*\.csproj'\n$/);
    expect([await said('//z', '.'), await said('//wanted', '.', '--check')]).to.eql(['', '']);
    expect(await find('//wanted', '--include', '*.csproj')).to.include({ status: 2 });
  });

  it('names the first input of a batch that a warning is about', async () => {
    create({ 'm.xml': '<z xmlns="urn:z"/>', 'n.xml': '<z xmlns="urn:z"/>' });
    expect((await find('//z', '.')).stderr.match(/first in: .*/g)).to.eql(['first in: m.xml']);
  });

  it('gives a message to each of its nodes', async () => {
    expect(await lines('map { "node": (/a, //b), "message": "m" }', 'a.xml')).to.eql([
      'a.xml:1:1: m',
      'a.xml:2:3: m',
    ]);
  });

  it('tells programs of an input that failed', async () => {
    create({ 'm.xml': '<m>\n</x>' });
    expect((await find('()', 'm.xml', '--format', 'github')).stdout).to.match(
      /^::error file=m\.xml,line=2,col=1::FODC0006: .*\n$/,
    );
    const { stdout } = await find('()', 'gone.xml', '--format', 'json');
    expect(JSON.parse(stdout)).to.include({ file: 'gone.xml', line: null, value: null });
  });

  it('refuses an update, and a second query', async () => {
    expect((await find('delete node /a', 'a.xml')).stderr).to.include('use xqup run --diff');
    expect(await find('/a', '-e', '/b', 'a.xml')).to.include({ status: 2 });
  });

  it('is what run names for a result that it cannot print', async () => {
    for (const query of ['//@k', 'map {}'])
      expect((await xqup(['run', '-e', query, 'a.xml'])).stderr).to.include('hint: xqup find');
  });
});
