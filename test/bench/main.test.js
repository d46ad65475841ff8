import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { chooseWorkloads, findWorkloads } from './workloads.js';

describe('the benchmark command', () => {
  const files = {
    'site.xml': '<site><mail/><note/></site>',
    // The version by hand of this name deletes `mail`.
    'updates/delete-subtrees.xq': 'delete nodes //note',
    'messages/ping.xq': '/ping',
    'messages/ping.xml': '<ping/>',
  };
  const suiteCase = (name, query) =>
    `<test-case name="${name}"><environment ref="auction"/><test>${query}</test><result><assert-true/></result></test-case>`;
  const suite = {
    'catalog.xml': '<catalog><test-set name="app-XMark" file="app/set.xml"/></catalog>',
    'app/set.xml': `<test-set><environment name="auction"><source role="." file="site.xml"/></environment>
      ${suiteCase('XMark-Q10', '10')}${suiteCase('XMark-Q2', '&lt;n>{count(//mail)}&lt;/n>')}${suiteCase('XMark-All', '0')}
    </test-set>`,
    'app/site.xml': '<site><mail/></site>',
  };
  let root, folder, qt3;

  function write(directory, contents) {
    for (const [name, content] of Object.entries(contents)) {
      mkdirSync(dirname(join(directory, name)), { recursive: true });
      writeFileSync(join(directory, name), content);
    }
    return directory;
  }

  beforeEach(() => {
    root = mkdtempSync(join(tmpdir(), 'xqup-bench-test-'));
    folder = write(join(root, 'shared/bench'), files);
    qt3 = write(join(root, 'qt3tests'), suite);
  });
  afterEach(() => rmSync(root, { recursive: true }));

  it("finds workloads by folder, each with its document, and adds the project's own", () => {
    const [update, message, ...own] = findWorkloads(folder);
    expect(update).to.include({
      name: 'updates/delete-subtrees',
      inPlace: true,
      document: join(folder, 'site.xml'),
    });
    expect(message).to.include({
      name: 'messages/ping',
      inPlace: false,
      document: join(folder, 'messages/ping.xml'),
    });
    expect(own.map(({ group }) => group)).to.deep.equal(Array(5).fill('own'));
  });

  it("takes the XMark queries and their document from a QT3 checkout, and adds the project's own", () => {
    const workloads = chooseWorkloads({ qt3, beside: root, scratch: root });
    const [second, tenth, ...own] = workloads;
    expect([second.name, tenth.name]).to.eql(['queries/xmark-02', 'queries/xmark-10']);
    expect(readFileSync(second.query, 'utf8')).to.equal('<n>{count(//mail)}</n>');
    expect(own.map(({ group }) => group)).to.eql(Array(5).fill('own'));
    for (const { document } of workloads) expect(document).to.equal(join(qt3, 'app/site.xml'));
  });

  it('looks beside the project for a folder of workloads, then for QT3, and then says what to clone', () => {
    const first = () => chooseWorkloads({ beside: root, scratch: root })[0].name;
    expect(first()).to.equal('updates/delete-subtrees');
    rmSync(folder, { recursive: true });
    expect(first()).to.equal('queries/xmark-02');
    rmSync(qt3, { recursive: true });
    expect(first).to.throw('Clone https://github.com/w3c/qt3tests');
  });

  it('refuses a QT3 checkout that is none, or that lacks the document', () => {
    expect(() => chooseWorkloads({ qt3: folder, scratch: root })).to.throw('is not a checkout');
    rmSync(join(qt3, 'app/site.xml'));
    expect(() => chooseWorkloads({ qt3, scratch: root })).to.throw('site.xml is missing');
  });

  it('exits with 1 and gives no ratio when outputs disagree', () => {
    const json = join(folder, 'figures.json');
    const flags = '--source --quick --filter ^updates/ --mode tree --engines xqup,hand'.split(' ');
    const command = [join(import.meta.dirname, 'main.js'), ...flags, '--dir', folder, '--json', json];
    const { status, stdout } = spawnSync(process.execPath, command, { encoding: 'utf8' });
    expect(stdout).to.include('FAILED: updates/delete-subtrees, tree: xqup differs from hand');
    expect(status).to.equal(1);
    expect(JSON.parse(readFileSync(json, 'utf8')).means).to.deep.equal([]);
  });
});
