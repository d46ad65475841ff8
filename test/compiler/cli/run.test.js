import { expect } from 'chai';
import { create, importing, inEmptyFolders, library, read, xqup } from './command.js';

const run = (query, ...args) => xqup(['run', '-e', query, ...args]);
const output = async (...args) => {
  const { status, stdout, stderr } = await run(...args);
  expect({ status, stderr }).to.eql({ status: 0, stderr: '' });
  return stdout;
};
const latin1 = (text) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>\r\n${text}`, 'latin1');
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

describe('xqup run', () => {
  inEmptyFolders();

  describe('output', () => {
    it('is the serialized result, also without an input', async () => {
      expect(await output('1 + 1, <a>é</a>')).to.equal('2<a>é</a>');
    });

    it('is the edited document in its own encoding, and the file stays', async () => {
      for (const encode of [latin1, utf16, Buffer.from]) {
        create({ 'a.xml': encode("<a  b='é'><c /></a>") });
        const { bytes } = await run('insert node "à" into /a', 'a.xml');
        expect(bytes).to.eql(encode("<a  b='é'><c />à</a>"));
        expect((await run('doc("a.xml")')).bytes).to.eql(encode("<a  b='é'><c /></a>"));
      }
    });

    it('has the encoding that the query declares', async () => {
      const prolog = 'declare namespace o = "http://www.w3.org/2010/xslt-xquery-serialization";';
      const options = 'declare option o:method "text"; declare option o:encoding "ISO-8859-1";';
      expect([...(await run(`${prolog} ${options} "é"`)).bytes]).to.eql([0xe9]);
    });

    it('gets a final newline only on a terminal, and never after a document', async () => {
      create({ 'a.xml': '<a/>' });
      const onTerminal = async (query) =>
        (await xqup(['run', '-e', query, 'a.xml'], { terminal: ['stdout'] })).stdout;
      expect(await onTerminal('count(/a)')).to.equal('1\n');
      expect(await onTerminal('/b')).to.equal('');
      expect(await onTerminal('rename node /a as "b"')).to.equal('<b/>');
      expect(await onTerminal('. update { rename node a as "b" }')).to.equal('<b/>');
    });

    it('follows the indentation with --match-indent', async () => {
      create({ 'a.xml': '<a>\n  <b/>\n</a>' });
      expect(await output('insert node <c/> into /a', 'a.xml', '--match-indent')).to.equal(
        '<a>\n  <b/>\n  <c/>\n</a>',
      );
    });
  });

  describe('inputs', () => {
    beforeEach(() => {
      const names = ['d/b.xml', 'd/a.xml', 'd/sub/c.XML', 'd/e.svg', 'd/.hidden/f.xml', 'x [1]/g é.xml'];
      create(Object.fromEntries(names.map((name) => [name, `<n>${name}</n>`])));
    });

    it('are folders of .xml files, and each result starts a line', async () => {
      expect(await output('string(.)', 'd')).to.equal('d/a.xml\nd/b.xml\nd/sub/c.XML');
    });

    it('are globs, under a folder of any name', async () => {
      expect(await output('string(.)', '**/*.svg', 'x [1]/*.xml')).to.equal('d/e.svg\nx [1]/g é.xml');
    });

    it('are taken once, however often they are named', async () => {
      expect(await output('string(.)', 'd/b.xml', 'd/?.xml', './d/b.xml')).to.equal('d/b.xml\nd/a.xml');
    });

    it('include standard input', async () => {
      const { stdout } = await xqup(['run', '-e', 'string(.)', 'd/a.xml', '-'], { stdin: '<n>piped</n>' });
      expect(stdout).to.equal('d/a.xml\npiped');
    });

    it('go on after a bad one, and the status is 1', async () => {
      create({ 'd/b.xml': '<n>' });
      const { status, stdout, stderr } = await run('string(.)', 'd', 'missing.xml');
      expect({ status, stdout }).to.eql({ status: 1, stdout: 'd/a.xml\nd/sub/c.XML' });
      expect(stderr).to.match(
        /cannot read missing\.xml[^]*d\/b\.xml:1:\d+: FODC0006[^]*\n4 inputs, 2 failed\n$/,
      );
    });
  });

  describe('--var', () => {
    it('is cast to the declared type, and otherwise untyped', async () => {
      create({
        'q.xq': `declare variable $d as xs:date external; declare variable $n external; declare variable $s external;
          year-from-date($d), $n + 1, $s`,
      });
      const { stdout } = await xqup([
        'run',
        'q.xq',
        '--var',
        'd=2024-02-29',
        '--var',
        'n=41',
        '--var',
        's=a=<b>',
      ]);
      expect(stdout).to.equal('2024 42 a=&lt;b&gt;');
    });

    it('gives a sequence when it is repeated', async () => {
      const twice = ['--var', 'n=1', '--var', 'n=2'];
      expect(await output('declare variable $n as xs:integer+ external; sum($n)', ...twice)).to.equal('3');
      expect(await output('count($n), sum($n)', ...twice)).to.equal('2 3');
    });

    it('takes names in a namespace, and __proto__', async () => {
      const query = 'declare variable $Q{urn:a?b=c}v external; $Q{urn:a?b=c}v, $__proto__';
      expect(await output(query, '--var', 'Q{urn:a?b=c}v=1', '--var', '__proto__=2')).to.equal('1 2');
    });

    it('refuses a misspelt name, and warns of any other unknown one', async () => {
      create({ 'q.xq': 'declare variable $version external := "1"; $version' });
      const slip = await xqup(['run', 'q.xq', '--var', 'verison=2']);
      expect(slip).to.include({ status: 2, stdout: '' });
      expect(slip.stderr).to.include('--var version=');
      const other = await xqup(['run', 'q.xq', '--var', 'other=2']);
      expect(other).to.include({ status: 0, stdout: '1' });
      expect(other.stderr).to.include('warning: the query declares no external variable $other');
    });

    it('is what a missing variable asks for', async () => {
      expect((await run('declare variable $v external; $v')).stderr).to.include('--var v=VALUE');
    });
  });

  describe('local files', () => {
    it('are found from the query, and from the current folder for an expression', async () => {
      const query = 'string(doc("data é.xml")), unparsed-text("t.txt"), json-doc("j.json")?a';
      for (const [folder, mark] of [
        ['q [x]/', 'inner'],
        ['', 'outer'],
      ]) {
        create({
          [`${folder}data é.xml`]: `<a>${mark}</a>`,
          [`${folder}t.txt`]: mark,
          [`${folder}j.json`]: `{"a":"${mark}"}`,
        });
      }
      create({ 'q [x]/q.xq': query });
      expect((await xqup(['run', 'q [x]/q.xq'])).stdout).to.equal('inner inner inner');
      expect(await output(query)).to.equal('outer outer outer');
    });

    it("are found from a library's own file", async () => {
      create({
        'lib/m.xqm': library('m', 'declare function m:f() { unparsed-text("t.txt") };'),
        'lib/t.txt': 'lib',
      });
      expect(await output(`${importing('m', 'lib/m.xqm')} m:f()`)).to.equal('lib');
      expect(await output(`${importing('m')} m:f()`, '--module', 'urn:m=lib/m.xqm')).to.equal('lib');
    });

    it('make collections of a folder or a glob', async () => {
      create({ 'd/b.xml': '<b/>', 'd/a.xml': '<a/>', 'd/sub/c.xml': '<c/>', 'd/e1.svg': '<e/>' });
      expect(await output('collection("d") ! name(*)')).to.equal('a b c');
      expect(await output('collection("d/e?.{svg,png}") ! name(*), count(collection("d/*.png"))')).to.equal(
        'e 0',
      );
      expect((await run('collection("nowhere")')).stderr).to.match(/FODC0002.*no such file/);
      expect((await run('collection()')).stderr).to.include('no default collection');
    });

    it('do not include other URLs', async () => {
      expect((await run('doc("urn:example:a")')).stderr).to.match(/FODC0002.*only local files/);
      expect(await output('doc-available("missing.xml")')).to.equal('false');
    });

    it('come with the environment', async () => {
      expect(await output('string-length(environment-variable("PATH"))')).to.equal(
        `${process.env.PATH.length}`,
      );
    });

    it('include a DTD only with --local-dtd', async () => {
      create({
        'd/a.xml': '<!DOCTYPE a SYSTEM "dtd/a.dtd"><a>&co;</a>',
        'd/dtd/a.dtd': '<!ENTITY co "Acme">',
      });
      expect((await run('string(.)', 'd/a.xml')).stderr).to.include(
        '--local-dtd to read the DTD, or --entity co=TEXT',
      );
      expect(await output('string(.)', 'd/a.xml', '--local-dtd')).to.equal('Acme');
    });

    it('need no DTD for the entities of --entity', async () => {
      create({ 'a.xml': '<a>1&nbsp;2</a>' });
      expect((await run('string(.)', 'a.xml')).stderr).to.include('--entity nbsp=TEXT');
      expect(await output('string(.)', 'a.xml', '--entity', 'nbsp=&#xA0;&#160;')).to.equal('1\u00a0\u00a02');
    });
  });

  describe('a diagnostic', () => {
    it('shows the line of a dynamic error in a library, and names the input', async () => {
      create({
        'q.xq': `${importing('m', 'lib/m.xqm')} m:f(/a)`,
        'lib/m.xqm': library('m', '\ndeclare function m:f($a) { xs:integer($a) };'),
        'a.xml': '<a>x</a>',
      });
      const { status, stderr } = await xqup(['run', 'q.xq', 'a.xml']);
      expect(status).to.equal(1);
      expect(stderr).to.match(
        /^lib\/m\.xqm:2:\d+: FORG0001: .*\n {2}2 \| declare function[^]*\n {2}input: a\.xml\n$/,
      );
    });

    it('shows the line of a malformed input, in any encoding or from a pipe', async () => {
      const xml = '<a>\n<é></a>';
      create({ 'my é.xml': utf16(xml) });
      expect((await run('.', 'my é.xml')).stderr).to.match(
        /^my é\.xml:2:\d+: FODC0006: .*\n {2}2 \| <é><\/a>\n/,
      );
      const piped = await xqup(['run', '-e', '.', '-'], { stdin: xml });
      expect(piped.stderr).to.match(/^<stdin>:2:\d+: FODC0006: .*\n {2}2 \| <é><\/a>\n/);
    });

    it('shows where bytes do not fit the encoding', async () => {
      create({ 'a.xml': Buffer.from('<a>café</a>', 'latin1') });
      expect((await run('.', 'a.xml')).stderr).to.match(
        /^a\.xml:1:7: FODC0006: The byte 0xE9.*\n {2}1 \| <a>caf/,
      );
    });

    it('asks for an input where the query needs one', async () => {
      expect((await run('//a')).stderr).to.match(/XPDY0002[^]*hint: Name an input file/);
    });

    it('suggests -e for a query in the place of a file', async () => {
      expect((await xqup(['run', 'count(//a)'])).stderr).to.include('put -e before it');
      expect((await xqup(['run', '.'])).stderr).to.equal('xqup: cannot read .: it is a folder\n');
    });

    it('says that a library cannot be run', async () => {
      create({ 'm.xqm': library('m', '') });
      expect((await xqup(['run', 'm.xqm'])).stderr).to.include('m.xqm is a library module');
    });
  });

  describe('the hint about a default namespace', () => {
    const hint = 'declare default element namespace "urn:pom";';
    const xml = '<project xmlns="urn:pom"><version>1</version></project>';
    beforeEach(() => create({ 'a.xml': xml, 'b.xml': xml, 'nested.xml': `<wrapper>${xml}</wrapper>` }));

    for (const query of [
      'delete node //version',
      'replace value of node //version with "2"',
      '. update { delete node .//version }',
      'declare namespace p = "urn:pom"; delete node //p:project/version',
      '//version',
    ]) {
      it(`is given for ${query}`, async () => {
        expect((await run(query, 'a.xml')).stderr).to.include(hint);
        expect((await run(query, 'nested.xml')).stderr).to.include(hint);
      });
    }

    it('is given once for a batch, and for fn:doc', async () => {
      const { status, stderr } = await run('delete node //version', 'a.xml', 'b.xml', '--in-place');
      expect(status).to.equal(0);
      expect(stderr.split(hint)).to.have.length(2);
      expect(read('a.xml')).to.equal(xml);
      expect((await run('delete node doc("a.xml")//version')).stderr).to.include(hint);
    });

    it('is not given where the namespace is not the cause', async () => {
      for (const query of [`${hint} delete node //other`, 'delete node //*:other', 'delete node //other']) {
        expect(await output(query, 'a.xml')).to.equal(xml);
      }
    });
  });
});
