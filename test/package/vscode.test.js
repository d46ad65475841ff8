import { execSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { expect } from 'chai';
import { queryExtensions } from '../../compiler/query-extensions.ts';
import { installedCommand } from '../../examples/vscode/installed-command.js';
import { builtPackage } from '../built-package.js';

const example = join(import.meta.dirname, '../../examples/vscode');

describe('the VS Code extension', () => {
  let project;
  let cwd;

  before(async () => {
    ({ project } = await builtPackage());
    cwd = join(project, 'vscode');
    cpSync(example, cwd, { recursive: true, filter: (path) => basename(path) !== 'node_modules' });
    // An earlier test's Vite build sets NODE_ENV, under which npm leaves out what is for development.
    execSync('npm install --include=dev --ignore-scripts --no-audit --no-fund --prefer-offline', {
      cwd,
      stdio: 'pipe',
    });
  });

  it('packs to a .vsix with every file that its manifest names', () => {
    execSync('npm run package', { cwd, stdio: 'pipe' });
    const { main, contributes } = JSON.parse(readFileSync(join(cwd, 'package.json')));
    const [language] = contributes.languages;
    const archive = readFileSync(join(cwd, 'xqup.vsix'), 'latin1');
    for (const path of [main, language.configuration, contributes.grammars[0].path])
      expect(archive.includes(`extension/${path.slice(2)}`), path).to.equal(true);
    expect(language.extensions).to.eql(queryExtensions);
  });

  it("finds the project's own xqup from a folder within it", () => {
    const usage = execSync(`"${process.execPath}" "${installedCommand(cwd)}" lsp --help`, {
      encoding: 'utf8',
    });
    expect(usage).to.contain('--stdio');
  });

  it('colours a query', async () => {
    const require = createRequire(join(cwd, 'package.json'));
    const [textmate, oniguruma] = [require('vscode-textmate'), require('vscode-oniguruma')];
    await oniguruma.loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
    const loadGrammar = async () => JSON.parse(readFileSync(join(cwd, 'xquery.tmLanguage.json')));
    const grammar = await new textmate.Registry({
      onigLib: Promise.resolve(oniguruma),
      loadGrammar,
    }).loadGrammar('source.xquery');
    const line = `(: a (: b :) c :) for $p in //for[@id < 12] return replace node $p with <p n="{ replace(., 'x', \`{$q}\`) }">it's <br/></p>, xs:date`;
    const scopes = grammar
      .tokenizeLine(line, textmate.INITIAL)
      .tokens.map(
        ({ startIndex, endIndex, scopes }) =>
          `${line.slice(startIndex, endIndex).trim()} ${scopes.at(-1).replace('.xquery', '')}`,
      );
    // prettier-ignore
    expect(scopes).to.include.members([
      'c comment.block', 'for keyword.control', '$p variable.other', 'for entity.name.tag', '@id entity.other.attribute-name',
      '< keyword.operator', '12 constant.numeric', 'replace keyword.control', 'p entity.name.tag', 'n entity.other.attribute-name',
      'replace entity.name.function', 'x string.quoted.single', '$q variable.other', "it's source", 'br entity.name.tag', 'xs:date support.type',
    ]);
  });
});
