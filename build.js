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
    metafile: true,
  });
  for (const { path, contents } of outputFiles) write(path, contents);
  write(join(dist, 'node/LICENSES.txt'), licensesOf(Object.keys(metafile.inputs)));
}

/** Chunks of CommonJS, which compiler/cli/entry/launcher.ts loads as they are needed. */
export async function buildCommand(dist) {
  const folder = join(dist, 'command');
  const bundle = {
    ...common,
    platform: 'node',
    conditions: ['xqup-source'],
    bundle: true,
    minifySyntax: true,
  };
  const { outputFiles, metafile } = await esbuild.build({
    ...bundle,
    entryPoints: { main: 'compiler/cli/entry/bin.ts', worker: 'compiler/cli/run/worker.ts' },
    outdir: folder,
    mainFields: ['module', 'main'],
    external: ['slimdom'],
    splitting: true,
    metafile: true,
  });
  const hash = outputFiles.reduce((sum, { contents }) => sum.update(contents), createHash('sha256'));
  const define = { XQUP_BUILD: JSON.stringify(hash.digest('hex').slice(0, 32)) };
  const packs = packsOf(metafile);
  const members = new Map(Object.values(packs).map((pack) => [pack, '']));
  for (const { path, text } of outputFiles) {
    const specifier = `./${basename(path)}`;
    const member = `"${specifier}": function (module, exports, require, __dirname) {\n${await toCommonJs(text, define)}},\n`;
    members.set(packs[specifier], members.get(packs[specifier]) + member);
  }
  // Regular expressions and comments are all that esbuild leaves unescaped.
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  for (const [pack, text] of members)
    write(join(folder, pack), `'use strict';({\n${text.replace(/[\x80-\uffff]/g, escape)}});\n`);
  const launcher = async (name, entry) => {
    const built = await esbuild.build({
      ...bundle,
      entryPoints: ['compiler/cli/entry/launcher.ts'],
      format: 'cjs',
      define: { ...define, XQUP_ENTRY: JSON.stringify(entry), XQUP_PACKS: JSON.stringify(packs) },
    });
    write(join(folder, name), `#!/usr/bin/env node\n'use strict';\n${built.outputFiles[0].text}`, 0o755);
  };
  await Promise.all([launcher('xqup.cjs', './main.js'), launcher('thread.cjs', './worker.js')]);
  write(join(folder, 'LICENSES.txt'), licensesOf(Object.keys(metafile.inputs)));
  // Scripts may call the command by this path.
  write(join(dist, 'node/bin.js'), "#!/usr/bin/env node\nimport '../command/xqup.cjs';\n", 0o755);
}

/** The file for each chunk. Opening a file and its code cache costs more than holding a chunk that is not run. */
function packsOf({ outputs }) {
  const starts = {
    'run.js': /cli\/(entry\/bin|diagnostics|diff\/.*|run\/(?!compile-query).*)\.ts$/,
    'compiler.js': /cli\/(run\/compile-query|explain|build\/index)\.ts$/,
    'rest.js': /./,
  };
  const packs = {};
  for (const [pack, pattern] of Object.entries(starts)) {
    const reached = new Set(
      Object.keys(outputs).filter((path) => pattern.test(outputs[path].entryPoint ?? '')),
    );
    for (const path of reached) {
      packs[`./${basename(path)}`] ??= pack;
      for (const { kind, external, path: other } of outputs[path].imports)
        if (kind === 'import-statement' && !external) reached.add(other);
    }
  }
  return packs;
}

/** esbuild splits only ES modules. */
async function toCommonJs(chunk, define) {
  const { code } = await esbuild.transform(chunk, {
    format: 'cjs',
    target: common.target,
    supported: { 'dynamic-import': false },
    legalComments: 'none',
    define,
  });
  // Its helper would define each of a thousand exports a second time.
  return code.replace(
    /^module\.exports = __toCommonJS\d*\((\w+)\);$/m,
    'module.exports = Object.defineProperty($1, "__esModule", { value: true });',
  );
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
