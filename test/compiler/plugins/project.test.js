import { statSync, utimesSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'chai';
import { checkOptions } from '../../../compiler/plugins/options.ts';
import { Project } from '../../../compiler/plugins/project.ts';
import { requestOf, splitId } from '../../../compiler/plugins/request.ts';
import { create, importing, inEmptyFolders, library, listing, read, xqup } from '../cli/command.js';
import { schema } from './app.js';

const load = (id, options = {}, project = new Project(resolve(), options)) =>
  project.load(requestOf(...splitId(id)));
const chain = {
  'q.xq': `${importing('a', 'a.xq')} a:f()`,
  'a.xq': library('a', 'declare function a:f() { b:f() };', importing('b', 'b.xq')),
  'b.xq': library('b', 'declare variable $b:v as xs:string external; declare function b:f() { $b:v };'),
};

describe('the modules of a project', () => {
  inEmptyFolders();

  it('depend on all that they import, directly or not, and on what is missing', () => {
    create({ 'q.xq': chain['q.xq'], 'a.xq': chain['a.xq'] });
    const { files, error } = load('q.xq');
    expect(files).to.eql(['q.xq', 'a.xq', 'b.xq'].map((name) => resolve(name)));
    expect(error).to.include({ file: resolve('a.xq'), line: 1 });
  });

  it('are compiled again after a change that leaves the time and the size of a file as they were', () => {
    const project = new Project(resolve(), {});
    for (const word of ['one', 'two']) {
      create({ 'q.xq': `"${word}"` });
      utimesSync('q.xq', 1, 1);
      expect(load('q.xq', {}, project).code).to.contain(word);
    }
  });

  it('are all typed where a library far down imports a schema', () => {
    create({
      ...chain,
      'q.xq': `${importing('a', 'a.xq')} ${importing('c', 'c.xq')} c:f(a:f())`,
      'b.xq': library('b', 'declare function b:f() { validate { <e/> } };', 'import schema "" at "s.xsd";'),
      'c.xq': library('c', 'declare function c:f($e) { $e };'),
      's.xsd': schema('<xs:element name="e"/>'),
    });
    expect(load('q.xq').code).to.contain('"./a.xq"').and.contain('"./c.xq?xqup=typed"');
  });

  it('name a file outside the root without the way to it', () => {
    create({ 'elsewhere/q.xq': '1' });
    expect(load('elsewhere/q.xq', {}, new Project(resolve('root'), {})).code).to.contain('file: "q.xq"');
  });

  it('have an error where a file is gone, is not in its encoding, or is no schema', () => {
    create({ 'latin.xq': Buffer.from('"é"', 'latin1'), 's.xsd': '<a/>' });
    expect(load('gone.xq').error.text).to.contain('gone.xq cannot be read');
    expect(load('latin.xq').error.text).to.match(/^latin\.xq.*XPST0003[^]*Save the query as UTF-8/);
    expect(load('s.xsd?xqup=schema').error).to.include({ file: resolve('s.xsd') });
  });

  it('are not the text of a query, its address, or the virtual module of another plugin', () => {
    for (const id of ['q.xq?raw', 'q.xq?url&x', '\0q.xq', 'q.xq.js', 's.xsd']) {
      expect(requestOf(...splitId(id)), id).to.equal(undefined);
    }
  });
});

describe('the declarations of an import', () => {
  inEmptyFolders();

  it('are the same from a plugin and from the command line, with the variables of libraries', async () => {
    create(chain);
    expect(await xqup(['build', 'q.xq', '--declarations-only'])).to.include({ status: 0, stderr: '' });
    expect(listing().filter((name) => !name.endsWith('.xq'))).to.eql(['a.d.xq.ts', 'b.d.xq.ts', 'q.d.xq.ts']);
    expect(read('q.d.xq.ts')).to.contain('readonly "b:v": string;');
    utimesSync('q.d.xq.ts', 1, 1);
    expect(load('q.xq', { declarations: true }).warnings).to.eql([]);
    expect(statSync('q.d.xq.ts').mtimeMs).to.equal(1000);
  });

  it('keep the extension of their query, and follow --out-dir', async () => {
    create({ 'src/q.xq': '1', 'src/q.xquery': '2' });
    await xqup(['build', 'src', '--declarations-only', '--out-dir', 'types']);
    expect(listing('types')).to.eql(['q.d.xq.ts', 'q.d.xquery.ts']);
  });

  it('leave the signals of the process to the tool', () => {
    create({ 'q.xq': '1' });
    const listened = [];
    const note = (event) => listened.push(event);
    process.on('newListener', note);
    load('q.xq', { declarations: true });
    process.off('newListener', note);
    expect(listing()).to.eql(['q.d.xq.ts', 'q.xq']);
    expect(listened).to.eql([]);
  });

  it('replace no file that was written by hand, and are not written into packages', () => {
    create({ 'q.xq': '1', 'q.d.xq.ts': 'mine', 'node_modules/p/q.xq': '1' });
    const { code, warnings } = load('q.xq', { declarations: true });
    expect(code).to.contain('export default');
    expect(warnings[0].text).to.contain('would overwrite q.d.xq.ts');
    expect(read('q.d.xq.ts')).to.equal('mine');
    load('node_modules/p/q.xq', { declarations: true });
    expect(listing('node_modules/p')).to.eql(['q.xq']);
  });
});

describe('the options of a plugin', () => {
  it('are refused by name where they are unknown or of the wrong kind', () => {
    expect(() => checkOptions({ declaration: true })).to.throw(/no option "declaration".*declarations/);
    expect(() => checkOptions({ modules: { 'urn:m': 1 } })).to.throw(/"modules" must be an object/);
    expect(() => checkOptions({ optimize: 'no' })).to.throw(/"optimize" must be true or false/);
    expect(() => checkOptions({ collations: 'urn:c' })).to.throw(/"collations" must be an array/);
    expect(() => checkOptions([])).to.throw(/must be an object/);
  });
});
