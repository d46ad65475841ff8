// Makes dist/ from the entry points that package.json exports:
//   dist/command/  the `xqup` command with all that it needs, laid out for a fast start
//   dist/node/     bundles with shared chunks, which Node loads quickly
//   dist/modules/  a file for each source file, which bundlers shake well, and the type declarations
//   dist/commonjs/ the runtime, for a `require` that cannot load an ES module, such as Jest's

import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import * as esbuild from 'esbuild';
import { commandChunks, deferredSpecifiers } from './build-chunks.js';

const root = import.meta.dirname;
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const entries = Object.values(manifest.exports).filter((entry) => entry['xqup-source']);
const common = { absWorkingDir: root, format: 'esm', target: 'es2022', write: false, logLevel: 'warning' };

/**
 * Every compilation loads these, which is slow as separate files. The other dependencies stay outside: they are
 * loaded on demand or, like slimdom, shared with the app.
 */
const bundled = ['@jridgewell/gen-mapping', 'astring', 'estree-walker', 'fastest-levenshtein'];

function write(path, content, mode) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content, { mode });
}

function withJsExtensions(code) {
  return code.replace(/((?:from |import\(?) ?["']\.[^"']*)\.ts(?=["'])/g, '$1.js');
}

let definition;

/** Has Chevrotain work out the grammar's lookahead, so that no start has to. */
function grammarDefinition() {
  return (definition ??= esbuild
    .build({ ...common, entryPoints: ['compiler/parse/grammar/index.ts'], bundle: true })
    .then(({ outputFiles }) => import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`))
    .then(({ recordGrammar }) => ({
      XQUP_CHOICES: JSON.stringify(JSON.stringify(recordGrammar().choices)),
    })));
}

export async function buildForNode(dist) {
  const exported = entries.map((entry) => [
    basename(entry.node ?? entry.default, '.js'),
    entry['xqup-source'],
  ]);
  const { outputFiles, metafile } = await esbuild.build({
    ...common,
    entryPoints: {
      ...Object.fromEntries(exported),
      hooks: 'compiler/plugins/hooks.ts',
      'node-loader': 'compiler/plugins/node-loader.ts',
    },
    outdir: join(dist, 'node'),
    platform: 'node',
    conditions: ['xqup-source'],
    external: Object.keys(manifest.dependencies).filter((name) => !bundled.includes(name)),
    bundle: true,
    splitting: true,
    // Bundling turns `const` into `var`, which V8 cannot fold. This puts the numbers in place.
    minifySyntax: true,
    define: await grammarDefinition(),
    metafile: true,
  });
  for (const { path, contents } of outputFiles) write(path, contents);
  write(join(dist, 'node/LICENSES.txt'), licensesOf(Object.keys(metafile.inputs)));
}

/** A few files of chunks, and the scripts that load these as they are needed. */
export async function buildCommand(dist) {
  const folder = join(dist, 'command');
  const bundle = {
    ...common,
    platform: 'node',
    conditions: ['xqup-source'],
    bundle: true,
    minifySyntax: true,
  };
  const { chunks, inputs } = await commandChunks({ ...bundle, define: await grammarDefinition() });
  const hash = chunks.reduce((sum, { code }) => sum.update(code), createHash('sha256'));
  const build = JSON.stringify(hash.digest('hex').slice(0, 32));
  const packs = {};
  for (const chunk of chunks) (packs[chunk.pack] ??= []).push(chunk);
  // Regular expressions and comments are all that esbuild leaves unescaped.
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  for (const [pack, members] of Object.entries(packs)) {
    const text = members
      .map(({ specifier, code }) => `"${specifier}": function (module, require, __dirname) {\n${code}},\n`)
      .join('')
      .replace(/\bXQUP_BUILD\b/g, build)
      .replace(/[\x80-\uffff]/g, escape);
    write(join(folder, pack), `'use strict';({\n${text}});\n`);
  }
  const XQUP_PACKS = JSON.stringify(
    Object.fromEntries(chunks.map(({ specifier, pack }) => [specifier, pack])),
  );
  const launcher = async (name, entry) => {
    const built = await esbuild.build({
      ...bundle,
      entryPoints: ['compiler/cli/entry/launcher.ts'],
      format: 'cjs',
      define: {
        XQUP_BUILD: build,
        XQUP_ENTRY: JSON.stringify(entry),
        XQUP_PACKS,
        XQUP_DEFERRED: JSON.stringify(deferredSpecifiers),
      },
    });
    write(join(folder, name), `#!/usr/bin/env node\n'use strict';\n${built.outputFiles[0].text}`, 0o755);
  };
  await Promise.all([launcher('xqup.cjs', './main.js'), launcher('thread.cjs', './worker.js')]);
  write(join(folder, 'LICENSES.txt'), licensesOf(inputs));
  // Scripts may call the command by this path.
  write(join(dist, 'node/bin.js'), "#!/usr/bin/env node\nimport '../command/xqup.cjs';\n", 0o755);
}

/** The licences of the bundled packages ask that their text goes along. */
function licensesOf(inputs) {
  const folders = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const sections = [...new Set(folders)].sort().map((folder) => {
    const read = (file) => readFileSync(resolve(root, folder, file), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json'));
    const texts = readdirSync(resolve(root, folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return [`${name} ${version} (${license})`, ...texts.map(read)].join('\n\n');
  });
  return sections.join(`\n\n${'-'.repeat(80)}\n\n`);
}

export async function buildForBundlers(dist) {
  const sources = ['compiler', 'runtime']
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)),
    )
    .filter((file) => file.endsWith('.ts') && !/^compiler[/\\](cli|editor|lsp|plugins)[/\\]/.test(file));
  const { outputFiles } = await esbuild.build({
    ...common,
    entryPoints: sources,
    outbase: '.',
    outdir: join(dist, 'modules'),
    define: await grammarDefinition(),
  });
  // Chevrotain asks for Node 22, but only its checks of a grammar need that. So it is no dependency, and comes along.
  const chevrotain = join(dist, 'modules/chevrotain.js');
  const copy = await esbuild.build({
    ...common,
    entryPoints: ['chevrotain'],
    outfile: chevrotain,
    bundle: true,
    metafile: true,
  });
  write(chevrotain, copy.outputFiles[0].contents);
  write(join(dist, 'modules/LICENSES.txt'), licensesOf(Object.keys(copy.metafile.inputs)));
  for (const { path, text } of outputFiles) {
    const specifier = relative(dirname(path), chevrotain).replaceAll('\\', '/');
    write(path, withJsExtensions(text).replaceAll('from "chevrotain"', `from "${specifier}"`));
  }
}

/** One bundle for both entry points, which must share their classes. */
export async function buildCommonJs(dist) {
  const names = ['runtime', 'internal'];
  const exports = names.map(
    (name) => `export * as ${name} from '${manifest.exports[`./${name}`]['xqup-source']}';`,
  );
  const { outputFiles } = await esbuild.build({
    ...common,
    stdin: { contents: exports.join(''), resolveDir: root },
    format: 'cjs',
    conditions: ['xqup-source'],
    platform: 'node',
    external: ['slimdom'],
    bundle: true,
    minifySyntax: true,
  });
  write(join(dist, 'commonjs/package.json'), '{ "type": "commonjs" }\n');
  write(join(dist, 'commonjs/bundle.js'), `'use strict';\n${outputFiles[0].text}`);
  for (const name of names)
    write(join(dist, `commonjs/${name}.js`), `module.exports = require('./bundle.js').${name};\n`);
}

/** slimdom has declarations only as an ES module, which those of CommonJS must ask for. */
function forCommonJs(declarations) {
  return declarations.replaceAll("from 'slimdom';", "from 'slimdom' with { 'resolution-mode': 'import' };");
}

/** Emits only the declarations that those of the entry points reach. */
export async function buildDeclarations(dist) {
  const { default: ts } = await import('typescript');
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const options = {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, root).options,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    noCheck: true,
    outDir: join(dist, 'modules'),
  };
  const reached = new Set(entries.map((entry) => resolve(root, entry['xqup-source'])));
  const program = ts.createProgram([...reached], options);
  for (const file of reached) {
    const { emitSkipped } = program.emit(program.getSourceFile(file), (path, text) => {
      write(path, withJsExtensions(text));
      // TypeScript tells the two kinds of module apart by the folder's package.json.
      const name = relative(options.outDir, path);
      if (name.startsWith('runtime'))
        write(join(dist, 'commonjs/types', name), forCommonJs(withJsExtensions(text)));
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith('.')) reached.add(resolve(dirname(file), fileName));
      }
    });
    if (emitSkipped) throw new Error(`${relative(root, file)} has no declarations: run the type checker.`);
  }
}

// The tests import this file, and build elsewhere.
if (existsSync(process.argv[1]) && realpathSync(process.argv[1]) === import.meta.filename) {
  const dist = join(root, 'dist');
  rmSync(dist, { recursive: true, force: true });
  await Promise.all([
    buildCommand(dist),
    buildForNode(dist),
    buildForBundlers(dist),
    buildCommonJs(dist),
    buildDeclarations(dist),
  ]);
}
