// test/package runs these suites and more for every bundler, against the built plugins.

import { bundlerSuite } from './bundler-suite.js';

for (const name of ['esbuild', 'rollup']) {
  describe(`xqup/${name}`, () => bundlerSuite(name, async () => (await import(`xqup/${name}`)).default));
}
