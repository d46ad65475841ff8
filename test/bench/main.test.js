import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { findWorkloads } from './workloads.js';

describe('the benchmark command', () => {
  const files = {
    'site.xml': '<site><mail/><note/></site>',
    // The version by hand of this name deletes `mail`.
    'updates/delete-subtrees.xq': 'delete nodes //note',
    'messages/ping.xq': '/ping',
    'messages/ping.xml': '<ping/>',
  };
  let folder;

  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'xqup-bench-test-'));
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
  });
  after(() => rmSync(folder, { recursive: true }));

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
