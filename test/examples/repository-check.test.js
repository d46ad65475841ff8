import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { builtPackage } from '../built-package.js';
import { copiedExample } from './copied-example.js';

describe('the repository check', () => {
  let example;
  before(async () => (example = await copiedExample('repository-check')));
  const read = (file) => readFileSync(join(example.folder, file), 'utf8');

  it('prints what its README shows', () => {
    const [, command, output] = /^\$ npx xqup (.*)\n([^`]*)/m.exec(read('README.md'));
    expect(example.xqup(...command.split(' '))).to.include({ status: 1, stdout: output, stderr: '' });
  });

  it('annotates the lines in its workflow', () => {
    const { status, stdout } = example.xqup(
      .../npx xqup (.*)/.exec(read('workflow.yml'))[1].split(' '),
      'project',
    );
    expect(status).to.equal(1);
    expect(stdout.match(/^::error file=project\/\w+\/pom\.xml,line=\d+/gm)).to.have.length(3);
  });

  it('refuses a commit by what is staged', async function () {
    const { folder } = example;
    const env = { PATH: process.env.PATH, XQUP_CACHE: process.env.XQUP_CACHE };
    const git = (...args) =>
      spawnSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...args], {
        cwd: folder,
        env,
        encoding: 'utf8',
      });
    if (git('init').error) this.skip();
    copyFileSync(join(folder, 'pre-commit'), join(folder, '.git/hooks/pre-commit'));
    mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
    symlinkSync((await builtPackage()).command, join(folder, 'node_modules/.bin/xqup'));
    const commit = () => git('commit', '-m', 'Change');

    git('add', 'rules.xq');
    expect(commit().status).to.equal(0);
    git('add', 'project/web');
    writeFileSync(
      join(folder, 'project/web/pom.xml'),
      read('project/web/pom.xml').replace('http:', 'https:'),
    );
    expect(commit()).to.include({
      status: 1,
      stderr: 'project/web/pom.xml:9:7: a repository must be reached over HTTPS\n',
    });
    git('add', 'project/web');
    expect(commit().status).to.equal(0);
    mkdirSync(join(folder, '.mvn'));
    copyFileSync(join(folder, 'project/api/pom.xml'), join(folder, '.mvn/pom.xml'));
    git('add', '.mvn');
    expect(commit().stderr).to.match(/^\.mvn\/pom\.xml:11:7: /);
  });
});
