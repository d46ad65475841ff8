import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { builtPackage } from '../built-package.js';

const library =
  'module namespace l = "urn:l";\ndeclare function l:old($n as node()) as element()* { $n//old };\n';
const query =
  'import module namespace l = "urn:l" at "lib.xq";\nfor $a (: é😀 :) in l:old(.)\nreturn delete nod $a\n';

describe('headless Neovim', () => {
  it('shows diagnostics, applies a fix, completes and renames through xqup lsp', async function () {
    if (!process.env.CI && spawnSync('nvim', ['--version']).error) this.skip();
    const { project, command } = await builtPackage();
    const cwd = join(project, 'neovim');
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'lib.xq'), library);
    writeFileSync(join(cwd, 'main.xq'), query);
    const homes = Object.fromEntries(
      ['CACHE', 'STATE', 'DATA'].map((kind) => [`XDG_${kind}_HOME`, join(project, 'home')]),
    );
    const env = {
      ...process.env,
      ...homes,
      NODE: process.execPath,
      XQUP: command,
      SCRIPT: join(import.meta.dirname, 'neovim.lua'),
    };
    const args = ['--headless', '--clean', '-n', '--cmd', 'set hidden', '-c', 'lua dofile(vim.env.SCRIPT)'];
    const { status, stdout, stderr, error } = spawnSync('nvim', args, {
      cwd,
      env,
      encoding: 'utf8',
      timeout: 120_000,
    });

    expect(status, error?.message ?? stdout + stderr).to.equal(0);
    expect(JSON.parse(stdout)).to.eql({
      opened: [['XPST0003', 2, 14]],
      hover: '```xquery\nl:old($n as node()) as element()*\n```',
      definition: 'lib.xq',
      typed: [['XPST0003', 2, 23]],
      completions: ['$a'],
    });
    const saved = (name) => readFileSync(join(cwd, name), 'utf8');
    expect(saved('main.xq')).to.equal(
      query.replace('l:old', 'l:stale').replace('nod $a', () => 'node $a[$a]'),
    );
    expect(saved('lib.xq')).to.equal(library.replace('l:old', 'l:stale'));
  });
});
