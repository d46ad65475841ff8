import { nodeResolve } from '@rollup/plugin-node-resolve';
import { expect } from 'chai';
import { rollup } from 'rollup';
import { create, read } from '../compiler/cli/command.js';
import { inApps, node, pricing } from '../compiler/plugins/app.js';
import { bundlerSuite, watchSuite } from '../compiler/plugins/bundler-suite.js';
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
    await (await rollup({ input: 'app.js', plugins, onwarn: expect.fail })).write({ file: 'out/app.mjs' });
    expect(read('out/app.mjs')).not.to.match(/^import /m);
    expect(node(['out/app.mjs']).stdout).to.match(/^<a n="2" price="5"\/>\n/);
  });

  it('can be required by a CommonJS configuration', () => {
    const { stdout } = node(['-p', "typeof require('xqup/webpack').default().apply"]);
    expect(stdout).to.equal('function\n');
  });
});
