import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, renameSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'chai';
import { modeFor } from '../../../compiler/cli/access-rights.ts';
import { SharedStaging } from '../../../compiler/cli/run/shared-staging.ts';
import { Replacement, rightsFor } from '../../../compiler/cli/write-files.ts';
import { create, inEmptyFolders, listing, read, xqup } from './command.js';

const edit = (...args) => xqup(['run', '-e', 'insert node <c/> into /a', '--in-place', ...args]);

describe('two runs that replace one file', () => {
  inEmptyFolders();
  beforeEach(() => create({ 'a.xml': '<a/>' }));

  /** `beforeRename` is called after the run's last look at the file. */
  function staged(content, beforeRename = () => {}) {
    const changes = [{ path: resolve('a.xml'), before: Buffer.from('<a/>'), after: Buffer.from(content) }];
    const staging = new SharedStaging();
    const replacement = new Replacement(staging, rightsFor(changes));
    replacement.stage(changes);
    const [file] = replacement.staged;
    const { isIntact } = file;
    file.isIntact = () => isIntact(file) && (beforeRename(), true);
    return replacement;
  }

  it('do not both succeed where one comes between the check and the rename of the other', () => {
    const first = staged('<first/>', () => staged('<second/>').commit());
    expect(() => first.commit()).to.throw('something else has changed it');
    expect(read('a.xml')).to.equal('<second/>');
  });

  it('do not both fail where both have staged', () => {
    const second = staged('<second/>');
    staged('<first/>', () => expect(() => second.commit()).to.throw('something else')).commit();
    expect(read('a.xml')).to.equal('<first/>');
  });

  it('conflict even if they make the same edit, which is then owed twice', () => {
    staged('<a><c/></a>').commit();
    expect(() => staged('<a><c/></a>').commit()).to.throw('something else has changed it');
  });

  it('are not held up by one that was killed, whose files they remove', async () => {
    await staged('<killed/>').flush();
    const [name] = readdirSync('.xqup-staged.tmp');
    const { pid } = spawnSync('true');
    const ofOtherFile = name.replace(/^\w+-\d+/, `other-${pid}`);
    create({ left: '' });
    renameSync('left', `.xqup-staged.tmp/${ofOtherFile}`);
    expect(await edit('a.xml')).to.include({ status: 0, stderr: '' });
    expect(read('a.xml')).to.equal('<a><c/></a>');
    expect(listing()).to.eql(['a.xml']);
  });
});

describe('the rights to an edited file', () => {
  inEmptyFolders();

  it('are those that both the group and the others had, where its group cannot be kept', () => {
    const withNewGroup = (mode) => modeFor({ uid: 2, gid: 2 }, { uid: 1, gid: 1, mode }, false);
    expect([0o664, 0o660, 0o606, 0o6755].map(withNewGroup)).to.eql([0o644, 0o600, 0o600, 0o755]);
  });

  describe('with access control lists', () => {
    const listOf = (path) => execFileSync('getfacl', ['-cn', path], { encoding: 'utf8' });
    beforeEach(function () {
      create({ 'd/listed.xml': '<a>long enough to be cut</a>', 'd/plain.xml': '<a/>' });
      chmodSync('d/listed.xml', 0o600);
      if (spawnSync('setfacl', ['-m', 'u:1234:rw', 'd/listed.xml']).status !== 0) this.skip();
    });

    it('stay as they were, also in the backup', async () => {
      const before = listOf('d/listed.xml');
      await xqup(['run', '-e', 'delete node //text()', 'd', '--in-place', '--backup']);
      expect(read('d/listed.xml')).to.equal('<a></a>');
      expect(['d/listed.xml', 'd/listed.xml.bak'].map(listOf)).to.eql([before, before]);
    });

    it("do not take on the folder's default", async () => {
      execFileSync('setfacl', ['-d', '-m', 'u:4321:rw', 'd']);
      const lists = () => ['d/listed.xml', 'd/plain.xml'].map(listOf);
      const before = lists();
      expect(await edit('d')).to.include({ status: 0 });
      expect(lists()).to.eql(before);
    });
  });
});
