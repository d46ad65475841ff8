// Cuts the `xqup` command into small chunks of CommonJS, so that a start runs, and keeps in V8's code cache, only the
// code that it uses. compiler/cli/entry/launcher.ts loads them.

import { readFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import * as esbuild from 'esbuild';

/** What generated code imports. Each module behind it is loaded when one of its names is first asked for. */
const internal = 'runtime/internal.ts';

/** These too are loaded when one of their names is first used, although they are imported in the usual way. */
const deferredSources = [
  'compiler/generate/declarations.ts',
  'compiler/schema/index.ts',
  'compiler/schema/vocabulary.ts',
  'compiler/stream/index.ts',
  'runtime/collations/uca.ts',
  'runtime/functions/format/index.ts',
  'runtime/operators/schema.ts',
  'runtime/regex/index.ts',
  'runtime/schema/index.ts',
];
const deferredPackages = ['node:child_process', 'node:zlib', 'slimdom'];

/**
 * The file for the chunks that these sources need, unless an earlier one has them. Opening a file and its code cache
 * costs more than holding a few chunks that are not run.
 */
const packStarts = {
  'run.js': [
    /cli\/(entry\/bin|diagnostics|diff\/.*|run\/(?!compile-query|large-input).*)\.ts$/,
    /^runtime\/(?!.*(schema|stream|format|json|uca|regex|analyze-string))/,
  ],
  'compiler.js': [/cli\/run\/compile-query\.ts$/],
  'rest.js': [/^(?!compiler\/cli\/lsp)./],
  'editor.js': [/./],
};

const nameOf = (source) => source.replace(/\.ts$/, '').replaceAll('/', '-');
const specifierOf = (source) => `./${nameOf(source)}.js`;

export const deferredSpecifiers = [...deferredPackages, ...deferredSources.map(specifierOf)];

/** Gives the `chunks`, each with its `specifier`, `pack` and `code`, and the bundled `inputs`. */
export async function commandChunks(options) {
  const root = options.absWorkingDir;
  const reexports = reexportsOf(root);
  const deferred = [internal, ...deferredSources];
  const sources = new Set([...deferredSources, ...reexports.map(({ source }) => source)]);
  const deferring = {
    name: 'deferring',
    setup(build) {
      const filter = new RegExp(`/(${deferred.map((source) => basename(source, '.ts')).join('|')})\\.ts$`);
      build.onResolve({ filter }, ({ path, resolveDir, kind }) => {
        const source = relative(root, join(resolveDir, path)).replaceAll('\\', '/');
        const isDeferred = kind === 'import-statement' && deferred.includes(source);
        return isDeferred ? { path: specifierOf(source), external: true, sideEffects: false } : undefined;
      });
    },
  };
  const { outputFiles, metafile } = await esbuild.build({
    ...options,
    entryPoints: {
      main: 'compiler/cli/entry/bin.ts',
      worker: 'compiler/cli/run/worker.ts',
      ...Object.fromEntries([...sources].map((source) => [nameOf(source), source])),
    },
    outdir: root,
    mainFields: ['module', 'main'],
    external: deferredPackages,
    plugins: [deferring],
    splitting: true,
    legalComments: 'none',
    metafile: true,
  });
  const chunks = new Map();
  const converting = outputFiles.map(async ({ path, text }) => {
    const specifier = `./${basename(path)}`;
    const { entryPoint = '', imports } = metafile.outputs[basename(path)];
    const chunk = { specifier, entryPoint };
    chunks.set(specifier, chunk);
    Object.assign(chunk, await toCommonJs(text, imports, options.target));
  });
  await Promise.all(converting);
  chunks.set(specifierOf(internal), {
    specifier: specifierOf(internal),
    entryPoint: internal,
    code: lazyNamespace(reexports, metafile),
    needs: [],
  });
  assignPacks(chunks);
  return { chunks: [...chunks.values()].filter(({ pack }) => pack), inputs: Object.keys(metafile.inputs) };
}

/** The `names` are absent for `export *`. */
function reexportsOf(root) {
  const statements = readFileSync(join(root, internal), 'utf8')
    .replace(/^\/\/.*/gm, '')
    .split(';');
  return statements.slice(0, -1).map((statement) => {
    const match = /^\s*export (?:\*|\{((?:\s*\w+,?)+)\s*\}) from '\.\/(.*)'$/.exec(statement);
    if (!match) throw new Error(`${internal} may only pass names on as they are: ${statement.trim()}`);
    return { source: `${dirname(internal)}/${match[2]}`, names: match[1]?.match(/\w+/g) };
  });
}

function lazyNamespace(reexports, { outputs }) {
  const homes = reexports.flatMap(({ source, names = outputs[`${nameOf(source)}.js`].exports }) =>
    names.map((name) => [name, specifierOf(source)]),
  );
  return `const homes = ${JSON.stringify(Object.fromEntries(homes))};
module.exports = new Proxy(homes, { get: (_, name) => Object.hasOwn(homes, name) ? require(homes[name])[name] : undefined });
`;
}

/** A chunk that gets none is not used. */
function assignPacks(chunks) {
  for (const [pack, patterns] of Object.entries(packStarts)) {
    const reached = new Set(
      [...chunks.values()].filter(({ entryPoint }) => patterns.some((pattern) => pattern.test(entryPoint))),
    );
    for (const chunk of reached) {
      chunk.pack ??= pack;
      for (const specifier of chunk.needs) if (chunks.has(specifier)) reached.add(chunks.get(specifier));
    }
  }
}

/**
 * esbuild splits only ES modules, and would turn each name that crosses chunks into a getter, which is slow to define
 * and to call. No chunks import each other in a circle, and no exported variable changes, so plain values do. Nor has
 * any module an effect on another by merely being loaded.
 */
async function toCommonJs(chunk, imports, target) {
  const needs = [];
  let unseen = imports.filter(({ kind }) => kind === 'import-statement').length;
  const linked = chunk
    .replace(
      /^import (?:(\* as [\w$]+|\{[^}]*\}|[\w$]+) from )?"(.*)";$/gm,
      (statement, clause, specifier) => {
        unseen--;
        if (clause === undefined) return '';
        const isDeferred = deferredSpecifiers.includes(specifier);
        // esbuild then reads each name where it is used.
        if (isDeferred && clause.startsWith('{')) return statement;
        if (!isDeferred) needs.push(specifier);
        return `const ${clause.replace('* as ', '').replaceAll(' as ', ': ')} = require("${specifier}");`;
      },
    )
    .replace(/\nexport default (.*);\n$/, '\nmodule.exports = { default: $1 };')
    .replace(
      /\nexport (\{[^}]*\});\n$/,
      (_, names) => `\nmodule.exports = ${names.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1')};`,
    )
    .replace(/\bimport\(("\.\/[\w-]+\.js")\)/g, 'Promise.resolve().then(() => require($1))');
  if (unseen !== 0) throw new Error(`An import was missed, or a string was taken for one, in:\n${chunk}`);
  const { code } = await esbuild.transform(linked, {
    format: 'cjs',
    target,
    supported: { 'dynamic-import': false },
    minifyWhitespace: true,
    // Node prints the whole line of an uncaught error.
    lineLimit: 500,
  });
  return { needs, code };
}
