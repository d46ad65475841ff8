// Mocha's default leaves a core free, and so runs in series on two.
const jobs = Math.min(require('node:os').availableParallelism(), 4);

module.exports = {
  spec: ['test/**/*.test.js'],
  ignore: ['test/browser/**', 'test/package.test.js', 'test/package/**'],
  // Mocha would `require` the tests, and tsx would then load each source twice: as CommonJS and as a module.
  'node-option': ['conditions=xqup-source', 'import=tsx', 'no-experimental-require-module'],
  reporter: 'dot',
  timeout: 60000,
  parallel: jobs > 1,
  jobs,
};
