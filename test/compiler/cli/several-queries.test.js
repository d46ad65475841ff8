import { expect } from 'chai';
import { LocalResources } from '../../../compiler/cli/run/local-resources.ts';
import { SharedDocuments } from '../../../compiler/cli/run/shared-documents.ts';
import { create, inEmptyFolders, listing, read, xqup } from './command.js';

const run = (queries, ...args) => xqup(['run', ...queries.flatMap((query) => ['-e', query]), ...args]);

describe('several queries in one run', () => {
  inEmptyFolders();
  const original = '<a>\n<list><old/></list>\n</a>\n';
  const steps = ['delete nodes //old', '. update { delete nodes .//list[not(*)] }'];
  beforeEach(() => create({ 'a.xml': original }));

  it('each see the result of the one before, and the last may return anything', async () => {
    expect((await run(steps, 'a.xml')).stdout).to.equal('<a>\n\n</a>\n');
    expect(await run([...steps, 'count(//*)'], 'a.xml')).to.include({ stdout: '1', stderr: '' });
  });

  it('may be files, and write, back up and show each file once', async () => {
    create({ '1.xq': steps[0], '2.xq': steps[1] });
    const { stdout } = await xqup(['run', '1.xq', '2.xq', 'a.xml', '--in-place', '--backup', '--diff']);
    expect(stdout.match(/^[-+](?![-+]).*/gm)).to.eql(['-<list><old/></list>', '+']);
    expect([read('a.xml'), read('a.xml.bak')]).to.eql(['<a>\n\n</a>\n', original]);
  });

  it('see what earlier ones did to other files', async () => {
    const queries = [
      'put(<log/>, "out/log.xml")',
      'insert node name(/*) into collection("out")/log',
      'insert node doc("out/log.xml")/log into //old',
    ];
    expect(await run(queries, 'a.xml', '--in-place')).to.include({ status: 0, stderr: '' });
    expect(read('out/log.xml')).to.equal('<log>a</log>\n');
    expect(read('a.xml')).to.include('<old><log>a</log></old>');
  });

  it('write nothing if a later one fails, which the error names', async () => {
    const { status, stderr } = await run(
      [`${steps[0]}, put(<n/>, "n.xml")`, 'rename node //old as "new"'],
      'a.xml',
      '-i',
    );
    expect(status).to.equal(1);
    expect(stderr).to.match(/^<expression 2>:1:\d+: XUDY0027/);
    expect([listing(), read('a.xml')]).to.eql([['a.xml'], original]);
  });

  it('change nothing if they cancel out', async () => {
    expect(await run(['rename node /a as "b"', 'rename node /b as "a"'], 'a.xml', '--check')).to.include({
      status: 0,
      stdout: '',
    });
  });

  it('do not drop a result in silence', async () => {
    const { status, stderr } = await run(['count(//old)', steps[0]], 'a.xml');
    expect(status).to.equal(1);
    expect(stderr).to.match(/<expression 1> neither updates[^]*Only the last query/);
  });

  it('share variables, each with its own type', async () => {
    create({
      '1.xq': 'declare variable $n as xs:integer external; insert node $n into //old',
      '2.xq': 'string(//old)',
    });
    expect(await xqup(['run', '1.xq', '2.xq', 'a.xml', '--var', 'n=007'])).to.include({
      stdout: '7',
      stderr: '',
    });
  });

  it('do not take in an XML document that is named like one', async () => {
    create({ '1.xq': steps[0], 'in.xq': '<a><old/></a>' });
    for (const query of [['1.xq'], ['-e', steps[0]]])
      expect(await xqup(['run', ...query, 'in.xq'])).to.include({ status: 0, stdout: '<a></a>' });
  });

  it('are refused before any edit where one has the name of an input', async () => {
    create({ '1.xq': steps[0], '2.xqu': steps[1] });
    expect((await xqup(['run', '1.xq', '2.xqu', 'a.xml', '-i'])).stderr).to.include(
      '2.xqu looks like a query',
    );
    expect(read('a.xml')).to.equal(original);
  });

  it('are refused among the inputs, and beside -e', async () => {
    create({ '1.xq': steps[0], '2.xq': steps[1] });
    for (const args of [
      ['1.xq', 'a.xml', '2.xq'],
      ['-e', steps[0], '2.xq', 'a.xml'],
    ])
      expect(await xqup(['run', ...args, '-i'])).to.include({ status: 2 });
    expect(read('a.xml')).to.equal(original);
  });
});

describe('a document that the inputs of a batch share', () => {
  inEmptyFolders();
  beforeEach(() => create({ 'd/a.xml': '<a/>', 'd/b.xml': '<b/>', 'd/c.xml': '<c/>', 'log.xml': '<log/>' }));

  it('is scanned once', () => {
    const shared = new SharedDocuments();
    const [first, second] = [1, 2].map(() =>
      new LocalResources({}, undefined, shared).options.documents('log.xml'),
    );
    expect(first.documentElement.localName).to.equal('log');
    expect(second).to.equal(first);
  });

  it('does not keep the updates that are not written', async () => {
    const { stdout } = await run(
      ['insert node <e/> into doc("log.xml")/log, insert node count(doc("log.xml")//e) into /*'],
      'd',
    );
    expect(stdout).to.equal('<a>0</a>\n<b>0</b>\n<c>0</c>');
  });

  it('is read again once an input has changed it', async () => {
    await run(['insert node count(doc("d/b.xml")/b/node()) into /*'], 'd', '--in-place');
    expect(['a', 'b', 'c'].map((name) => read(`d/${name}.xml`))).to.eql(['<a>0</a>', '<b>0</b>', '<c>1</c>']);
  });

  it('is reported for each input if it is malformed', async () => {
    create({ 'log.xml': '<log>' });
    expect((await run(['doc("log.xml")'], 'd')).stderr.match(/FODC0002: Cannot parse/g)).to.have.length(3);
  });
});
