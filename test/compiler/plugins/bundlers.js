// Each bundler, set up to make out/app.mjs and its map from app.js in the current folder. `build` gives a report,
// and `watch` calls back with one after each build. A report has `errors` and `warnings` as the tool has them.

import { resolve } from 'node:path';

function esbuildOptions(plugins, minify) {
  const output = { outfile: 'out/app.mjs', format: 'esm', target: 'es2022', sourcemap: true, minify };
  return {
    absWorkingDir: resolve(),
    entryPoints: ['app.js'],
    bundle: true,
    logLevel: 'silent',
    plugins,
    ...output,
  };
}

const esbuild = {
  async build(plugin, { minify = true } = {}) {
    const { build } = await import('esbuild');
    return build(esbuildOptions([plugin], minify)).catch((failure) => failure);
  },
  async watch(plugin, report) {
    const { context } = await import('esbuild');
    const watcher = await context(
      esbuildOptions([plugin, { name: 'report', setup: (build) => build.onEnd(report) }]),
    );
    await watcher.watch();
    return () => watcher.dispose();
  },
  placeOf: ({ location: { file, line, column } }) => `${file}:${line}:${column + 1}`,
  textOf: ({ text, location, notes }) =>
    [text, location.lineText, ...notes.map((note) => note.text)].join('\n'),
};

const rollupOutput = { file: 'out/app.mjs', sourcemap: true };
const rollupLogs = {
  placeOf: ({ loc: { file, line, column } }) => `${file.slice(resolve().length + 1)}:${line}:${column + 1}`,
  textOf: ({ message, frame }) => `${message}\n${frame}`,
};

/** The runtime stays outside, since Rollup needs another plugin to find packages. */
function rollupOptions(plugin, warnings) {
  const onwarn = (warning) => warning.plugin && warnings.push(warning);
  return { input: 'app.js', external: [/^xqup\//], plugins: [plugin], onwarn };
}

async function watchEvents(watcher, report, errorsOf = (error) => [error]) {
  let errors = [];
  watcher.on('event', async (event) => {
    await event.result?.close();
    if (event.code === 'START') errors = [];
    if (event.code === 'ERROR') errors = errorsOf(event.error);
    if (event.code === 'END') report({ errors });
  });
  return () => watcher.close();
}

const rollup = {
  async build(plugin) {
    const warnings = [];
    try {
      const bundle = await (await import('rollup')).rollup(rollupOptions(plugin, warnings));
      await bundle.write(rollupOutput);
      return { errors: [], warnings };
    } catch (error) {
      return { errors: [error], warnings };
    }
  },
  async watch(plugin, report) {
    const { watch } = await import('rollup');
    return watchEvents(watch({ ...rollupOptions(plugin, []), output: rollupOutput }), report);
  },
  ...rollupLogs,
};

async function viteBuild(plugin, warnings, settings) {
  const rolldownOptions = {
    input: 'app.js',
    output: { entryFileNames: 'app.mjs' },
    onwarn: (warning) => warning.plugin === 'xqup' && warnings.push(warning),
  };
  const build = { outDir: 'out', sourcemap: true, rolldownOptions, ...settings };
  return (await import('vite')).build({ configFile: false, logLevel: 'silent', plugins: [plugin], build });
}

const vite = {
  // Rolldown cannot watch a file that is not there, and watching its folder would see the output too.
  seesNewFiles: false,
  async build(plugin, { minify = true } = {}) {
    const warnings = [];
    const errors = await viteBuild(plugin, warnings, { minify }).then(
      () => [],
      (failure) => failure.errors ?? [failure],
    );
    return { errors, warnings };
  },
  async watch(plugin, report) {
    return watchEvents(await viteBuild(plugin, [], { watch: {} }), report, (failure) => failure.errors);
  },
  ...rollupLogs,
};

async function webpackCompiler(plugin) {
  const { default: webpack } = await import('webpack');
  return webpack({
    mode: 'production',
    entry: './app.js',
    output: {
      path: resolve('out'),
      filename: 'app.mjs',
      iife: true,
      chunkFormat: 'array-push',
      publicPath: '',
    },
    devtool: 'source-map',
    // The minifier of webpack 5.114 leaves a function out of the map once it has inlined it.
    optimization: { minimize: false },
    performance: false,
    plugins: [plugin],
  });
}

const webpackReport = (stats) => stats.toJson({ all: false, errors: true, warnings: true });

const webpack = {
  async build(plugin) {
    const compiler = await webpackCompiler(plugin);
    const stats = await new Promise((done, fail) =>
      compiler.run((error, made) => (error ? fail(error) : done(made))),
    );
    await new Promise((closed) => compiler.close(closed));
    return webpackReport(stats);
  },
  async watch(plugin, report) {
    const compiler = await webpackCompiler(plugin);
    const watching = compiler.watch({}, (error, stats) =>
      report(error ? { errors: [error] } : webpackReport(stats)),
    );
    return () => new Promise((closed) => watching.close(closed));
  },
  placeOf: ({ message }) => /\S+:\d+:\d+(?=: )/.exec(message)[0],
  textOf: ({ message }) => message,
};

export const bundlers = { esbuild, rollup, vite, webpack };
