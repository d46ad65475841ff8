import { nodeResolve } from '@rollup/plugin-node-resolve';
import { expect } from 'chai';
import { rollup } from 'rollup';
import { create, listing, read } from '../compiler/cli/command.js';
import { inApps, node, pricing } from '../compiler/plugins/app.js';
import { bundlerSuite, watchSuite } from '../compiler/plugins/bundler-suite.js';
import { bundlers } from '../compiler/plugins/bundlers.js';
import { builtPlugin } from './built-plugin.js';

for (const name of ['esbuild', 'rollup', 'vite', 'webpack']) {
  describe(`the built xqup/${name}`, () => bundlerSuite(name, () => builtPlugin(name)));
  describe(`the built xqup/${name}, watching`, () => watchSuite(name, () => builtPlugin(name)));
}

describe('the built plugins', () => {
  inApps();

  it('let Rollup bundle the runtime, with the plugin that finds packages', async () => {
    create(pricing);
    const plugins = [nodeResolve({ browser: true }), (await builtPlugin('rollup'))()];
    await (
      await rollup({ input: 'app.js', plugins, onwarn: ({ message }) => expect.fail(message) })
    ).write({ file: 'out/app.mjs' });
    expect(read('out/app.mjs')).not.to.match(/^import /m);
    expect(node(['out/app.mjs']).stdout).to.match(/^<a n="2" price="5"\/>\n/);
  });

  const emitted = (pattern) =>
    listing('out')
      .filter((name) => pattern.test(name))
      .map((name) => read(`out/${name}`));

  it('let webpack copy a query that a URL names', async () => {
    create({
      'app.js': "import q from './q.xq'; console.log(q, new URL('./q.xq', import.meta.url));",
      'q.xq': '1+1',
    });
    expect((await bundlers.webpack.build((await builtPlugin('webpack'))())).errors).to.eql([]);
    expect(emitted(/\.xq$/)).to.eql(['1+1']);
  });

  it('let Vite build a web worker that imports a query, with the same options', async () => {
    create({
      'app.js': "new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });",
      'worker.js': "import { transform } from './q.xq'; console.log(transform(''));",
      'q.xq': 'static-base-uri()',
    });
    expect((await bundlers.vite.build((await builtPlugin('vite'))({ baseUri: 'urn:b' }))).errors).to.eql([]);
    create({ 'worker.mjs': emitted(/worker.*\.js$/)[0] });
    expect(node(['worker.mjs']).stdout).to.equal('urn:b\n');
  });

  it('can be required by a CommonJS configuration', () => {
    const { stdout } = node(['-p', "typeof require('xqup/webpack').default().apply"]);
    expect(stdout).to.equal('function\n');
  });
});
