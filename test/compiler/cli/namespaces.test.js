import { expect } from 'chai';
import { create, inEmptyFolders, read, xqup } from './command.js';

const values = async (query, ...args) =>
  (await xqup(['find', '--format', 'values', '-e', query, ...args])).stdout;

describe('namespaces on the command line', () => {
  inEmptyFolders();
  beforeEach(() =>
    create({
      'a.xml': '<r><v>plain</v></r>',
      'b.xml':
        '<?xml version="1.0"?><!-- <x xmlns="urn:no"> -->\n<r a=">" xmlns="urn:b" xmlns:p="urn:p"><v p:k="1">b</v></r>',
      'c.xml': '<!DOCTYPE r [<!ENTITY n "urn:c">]><r xmlns="&n;"><v xmlns:q="urn:p" q:k="2">c</v></r>',
      'd.xml': Buffer.from('\ufeff<r xmlns="urn:d" xmlns:p="urn:other"><v p:k="3">d</v></r>', 'utf16le'),
    }),
  );

  it('are bound by -N, unless the prolog binds them', async () => {
    expect(await values('//x:v', '.', '-N', 'x=urn:b')).to.equal('b\n');
    expect(await values('//v', 'c.xml', '-N', '=urn:c')).to.equal('c\n');
    expect(await values('declare namespace x = "urn:d"; //x:v', '.', '-N', 'x=urn:b')).to.equal('d\n');
  });

  it('are refused by -N where XML has no such binding', async () => {
    for (const bindings of [
      ['a:b=urn:a'],
      ['p='],
      ['xml=urn:a'],
      ['xmlns=urn:a'],
      ['p=urn:a', 'p=urn:b'],
      ['p'],
    ])
      expect(await xqup(['run', '-e', '1', ...bindings.flatMap((each) => ['-N', each])])).to.include({
        status: 2,
      });
  });

  it("come from each input's root with --input-namespaces, unless -N binds them", async () => {
    expect(await values('/r/v', '.', '--input-namespaces')).to.equal('plain\nb\nc\nd\n');
    expect(await values('//@p:k', '.', '--input-namespaces', '-N', 'p=urn:other')).to.equal('3\n');
  });

  it('come from the first input to declare them where a root does not', async () => {
    expect(await values('//@p:k', '.', '--input-namespaces')).to.equal('1\n2\n3\n');
  });

  it('are an error, before anything is written, where no input declares them', async () => {
    const { status, stderr } = await xqup([
      'run',
      '-e',
      'delete nodes //v[not(@typo:k)]',
      '.',
      '--input-namespaces',
      '-i',
    ]);
    expect(status).to.equal(1);
    expect(stderr).to.match(/XPST0081[^]*-N PREFIX=URI\.\n$/);
    expect(read('a.xml')).to.include('plain');
  });

  it('leave their prefixes to the functions and types that the query names', async () => {
    create({ 'm.xml': '<r xmlns:math="urn:mathml" xmlns:xs="urn:x"><math:mi>1</math:mi></r>' });
    expect(await values('//math:mi cast as xs:integer', 'm.xml', '--input-namespaces')).to.equal('1\n');
    expect(await values('math:sqrt(4)', 'm.xml', '--input-namespaces')).to.equal('2\n');
  });

  it("are not suggested for another engine's module", async () => {
    expect((await xqup(['run', '-e', 'file:read-text("a")'])).stderr)
      .to.include('EXPath')
      .and.not.to.include('-N');
  });

  it('are those of new elements', async () => {
    const { stdout } = await xqup([
      'run',
      '-e',
      'insert node <w p:k="0"/> into /r',
      'b.xml',
      '--input-namespaces',
    ]);
    expect(stdout).to.include('</v><w p:k="0"/></r>');
  });

  it('are named by the warning about a default namespace, where they would help', async () => {
    const said = async (...args) => (await xqup(args)).stderr;
    expect(await said('find', '-e', '//v', 'b.xml')).to.include('--input-namespaces');
    expect(await said('run', '-e', 'rename node //v as "w"', 'b.xml')).to.include('--input-namespaces');
    create({ 'nested.xml': '<r><v xmlns="urn:v"/></r>' });
    expect(await said('find', '-e', '//v', 'nested.xml'))
      .to.include('urn:v')
      .and.not.to.include('--input-namespaces');
  });
});
