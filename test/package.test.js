// These tests install the package as a user would, which takes the npm registry and minutes: `make test-package`.

import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { asCommonJs, schema, validating } from './compiler/plugins/app.js';

const root = dirname(import.meta.dirname);
// What `npm run` says about this project must not reach the npm that installs it elsewhere.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package_|lifecycle_|config_local_prefix)/.test(name),
  ),
);

function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw error ?? new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

const tool = (name) => join(root, 'node_modules/.bin', name);

describe('the package', () => {
  let scratch;
  let tarball;
  before(() => {
    scratch = mkdtempSync(join(tmpdir(), 'xqup-package-'));
    run(root, 'npm', 'pack', '--pack-destination', scratch);
    tarball = join(scratch, readdirSync(scratch)[0]);
  });
  after(() => rmSync(scratch, { recursive: true, force: true }));

  function install(name, ...specifiers) {
    const project = join(scratch, name);
    mkdirSync(project);
    const write = (file, text) => writeFileSync(join(project, file), text);
    write('package.json', '{ "type": "module" }');
    run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...specifiers);
    write('bump.xq', 'declare variable $to as xs:string external; replace value of node //version with $to');
    write('a.xml', "<a  b='c'><version>1</version></a>");
    write('b.xml', '<version>1</version>');
    const xqup = (...args) => run(project, join(project, 'node_modules/.bin/xqup'), ...args);
    const node = (script) => run(project, process.execPath, '--input-type=module', '-e', script).trim();
    return { project, write, xqup, node };
  }

  function expectWorking({ xqup, node }) {
    expect(xqup('run', 'bump.xq', 'a.xml', '--var', 'to=2')).to.equal("<a  b='c'><version>2</version></a>");
    xqup('build', 'bump.xq');
    const app = `
      import { parseXml, serialize } from 'xqup/runtime';
      import bump from './bump.js';
      const document = parseXml('<version>1</version>');
      bump(document, { to: '3' });
      console.log(serialize(document));`;
    expect(node(app)).to.equal('<version>3</version>');
  }

  describe('installed from its tarball', () => {
    let installed;
    before(() => (installed = install('from-tarball', tarball)));

    it('builds and runs a query', () => expectWorking(installed));

    it('imports and requires a query through xqup/register', () => {
      const use = "console.log(transform('<version>1</version>', { to: '2' }));";
      installed.write('imports.js', `import { transform } from './bump.xq'; ${use}`);
      installed.write('requires.cjs', `const { transform } = require('./bump.xq'); ${use}`);
      for (const flag of ['--import', '--require']) {
        for (const app of ['imports.js', 'requires.cjs']) {
          const output = run(installed.project, process.execPath, flag, 'xqup/register', app);
          expect(output, `${flag} ${app}`).to.equal('<version>2</version>\n');
        }
      }
    });

    it('builds a query for a CommonJS app, with declarations', () => {
      installed.xqup('build', 'bump.xq', '--commonjs');
      const app = `
        import { parseXml, serialize, XQueryError } from 'xqup/runtime';
        import bump from './bump.cjs';
        const xml = parseXml('<version>1</version>');
        bump(xml, { to: '3' });
        try {
          // @ts-expect-error It lacks a variable.
          bump(xml, {});
        } catch (error) {
          console.log(serialize(xml), error instanceof XQueryError);
        }`;
      installed.write('common.cts', app);
      run(
        installed.project,
        tool('tsc'),
        '--strict',
        '--module',
        'node16',
        '--target',
        'es2022',
        'common.cts',
      );
      for (const flags of [[], ['--no-experimental-require-module']])
        expect(run(installed.project, process.execPath, ...flags, 'common.cjs')).to.equal(
          '<version>3</version> true\n',
        );
    });

    it('has the dependencies that are loaded on demand', () => {
      const diff = installed.xqup('run', 'bump.xq', '*.xml', '--var', 'to=2', '--diff', '--jobs', '2');
      expect(diff).to.include('\n+<version>2</version>\n');
    });

    it('has one XQueryError for all its entry points, and uses the slimdom of the app', () => {
      const script = `
        import { Document } from 'slimdom';
        import { compile } from 'xqup';
        import * as internal from 'xqup/internal';
        import { parseXml, XQueryError } from 'xqup/runtime';
        try { compile('1 +'); } catch (error) { console.log(error instanceof XQueryError); }
        console.log(internal.XQueryError === XQueryError, parseXml('<a/>') instanceof Document);`;
      expect(installed.node(script)).to.equal('true\ntrue true');
    });

    it('has declarations that pass a strict check', () => {
      installed.xqup('build', 'bump.xq');
      const app = `
        import { compile } from 'xqup';
        import { parseXml, XQueryError } from 'xqup/runtime';
        import bump, { transform } from './bump.js';
        export const warnings: XQueryError[] = compile('1').warnings;
        export const text: string = transform('<version/>', { to: '2' });
        bump(parseXml(text), { to: '3' });`;
      installed.write('app.ts', app);
      const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022'];
      expect(run(installed.project, tool('tsc'), ...flags, 'app.ts')).to.equal('');
    });
  });

  describe('under a test runner', () => {
    let installed;
    const part = (type) => schema(`<xs:element name="quantity" type="xs:${type}"/>`);
    const imports = `import { XQueryError } from 'xqup/runtime';
      import bump, { transform } from './bump.xq';
      import { transform as isInteger } from './a.xq';`;
    const tests = `
      test('edits', () => expect(transform('<version >1</version>', { to: '2' })).toBe('<version >2</version>'));
      test('validates', () => expect(isInteger('<quantity>1</quantity>')).toBe(process.env.IS_INTEGER));
      test('fails', () => {
        expect(() => bump()).toThrow(XQueryError);
        expect(() => transform(Uint8Array.of(60, 97, 233), { to: '' })).toThrow('FODC0006');
        expect(() => transform('<a/>', { to: '' })).toThrow(
          expect.objectContaining({ stack: expect.stringMatching(/bump\\.xq:1:(4\\d|6\\d)/) }),
        );
      });`;
    const passed = (name, variables, ...args) => {
      const assignments = Object.entries(variables).map((entry) => entry.join('='));
      const report = run(installed.project, 'env', ...assignments, `node_modules/.bin/${name}`, ...args);
      return JSON.parse(report).numPassedTests;
    };
    const jest = (variables, config) => {
      const settings = { transform: { '\\.xq$': 'xqup/jest' }, cacheDirectory: 'cache', ...config };
      return passed('jest', variables, '--json', '--config', JSON.stringify(settings));
    };

    before(() => {
      // They stay out of devDependencies, which every clone installs. Vitest 5 needs Node 22.
      installed = install('with-runners', tarball, 'jest@30.5.2', 'vitest@4.1.12');
      for (const name of ['a.xq', 'm.xq', 'main.xsd']) installed.write(name, validating[name]);
    });
    beforeEach(() => installed.write('part.xsd', part('integer')));

    it('imports queries in Vitest', () => {
      installed.write(
        'vitest.config.js',
        "import xqup from 'xqup/vite'; export default { plugins: [xqup()] };",
      );
      installed.write('vitest.spec.js', `import { expect, test } from 'vitest'; ${imports} ${tests}`);
      expect(passed('vitest', { IS_INTEGER: true }, 'run', 'vitest.spec', '--reporter=json')).to.equal(3);
    });

    it('requires queries in Jest, whose cache does not outlast a change to an included schema', () => {
      installed.write('common.test.cjs', asCommonJs(imports) + tests);
      const config = { testRegex: 'common.test' };
      expect(jest({ IS_INTEGER: true }, config)).to.equal(3);
      installed.write('part.xsd', part('double'));
      expect(jest({ IS_INTEGER: false }, config)).to.equal(3);
    });

    it('imports queries in Jest as ES modules', () => {
      installed.write('module.test.js', imports + tests);
      const variables = { IS_INTEGER: true, NODE_OPTIONS: '--experimental-vm-modules' };
      expect(jest(variables, { testRegex: 'module.test', extensionsToTreatAsEsm: ['.xq'] })).to.equal(3);
    });
  });

  it('builds and runs a query when it is installed from a git URL', () => {
    // A repository of the working tree, so that what is not yet committed is tested too.
    const repository = join(scratch, 'repository');
    for (const file of run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split(
      '\0',
    )) {
      if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
    }
    const git = (...args) =>
      run(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args);
    git('init', '--quiet');
    git('add', '--all');
    git('commit', '--quiet', '--no-gpg-sign', '--message', 'Snapshot');
    expectWorking(install('from-git', `git+${pathToFileURL(repository)}`));
  });

  it('gives publint nothing to say', () => {
    expect(run(root, tool('publint'), 'run', tarball, '--strict')).to.include('All good');
  });

  it('gives Are the Types Wrong nothing to say', () => {
    const report = run(root, tool('attw'), tarball, '--profile', 'esm-only', '--no-definitely-typed');
    expect(report).to.include('xqup/runtime');
  });
});
