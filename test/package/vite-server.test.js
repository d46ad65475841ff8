import { EventEmitter, once } from 'node:events';
import { resolve } from 'node:path';
import { expect } from 'chai';
import { createServer } from 'vite';
import { create, importing, library, read } from '../compiler/cli/command.js';
import { inApps, node, pricing, rates, validating } from '../compiler/plugins/app.js';
import { builtPlugin } from './built-plugin.js';

describe("Vite's development server", () => {
  let server;
  let messages;
  let repeat;
  afterEach(() => {
    clearInterval(repeat);
    return server.close();
  });
  inApps();

  async function start(files, { options, optimizeDeps } = {}) {
    create(files);
    server = await createServer({
      configFile: false,
      logLevel: 'silent',
      cacheDir: 'cache',
      // Vite then bundles dependencies as it starts, and does not go on writing after it is closed.
      optimizeDeps: { noDiscovery: true, ...optimizeDeps },
      plugins: [(await builtPlugin('vite'))(options)],
      server: { middlewareMode: true, ws: false },
    });
    messages = new EventEmitter();
    server.environments.client.hot.send = (message) => messages.emit(message.type, message);
  }

  /** Requests a module and all of the app's own that it imports, as a page would. Gives their code by URL. */
  async function visit(url, visited = new Map()) {
    const { code } = await server.environments.client.transformRequest(
      url.replace(/\?import(&|$)/, (_, more) => more && '?'),
    );
    visited.set(url, code);
    for (const [, next] of code.matchAll(/from ["'](\/(?!cache|@)[^"']+)/g)) {
      if (!visited.has(next)) await visit(decodeURI(next), visited);
    }
    return visited;
  }

  async function reloadAfter(changes) {
    const reloaded = once(messages, 'full-reload');
    // The watcher may not be ready yet.
    repeat = setInterval(() => create(changes), 1000);
    create(changes);
    await reloaded;
    clearInterval(repeat);
  }

  const served = async (url) => [...(await visit(url)).values()].join('\n');

  it('serves a query with a library, and reloads the page when the library changes', async () => {
    await start(pricing);
    expect(await served('/app.js'))
      .to.contain('idivIntegers(10,')
      .and.contain('/deps/xqup_internal.js');
    await reloadAfter({ 'lib é/rates.xqm': rates(77) });
    expect(await served('/app.js')).to.contain('idivIntegers(77,');
  });

  it('gives the overlay the place of an error, and reloads once a library that never compiled is mended', async () => {
    await start({ ...pricing, 'lib é/rates.xqm': rates('$nothing') });
    const error = await served('/app.js').catch((thrown) => thrown);
    expect(error.loc).to.eql({ file: resolve('lib é/rates.xqm'), line: 3, column: 2 });
    expect(error.frame).to.contain('$nothing');
    await reloadAfter({ 'lib é/rates.xqm': rates(5) });
    expect(await served('/app.js')).to.contain('idivIntegers(5,');
  });

  it('reloads once a missing library is created', async () => {
    await start({ 'app.js': "import q from './q.xq'; q();", 'q.xq': `${importing('m', 'm.xq')} m:f()` });
    expect((await served('/app.js').catch((thrown) => thrown)).message).to.contain('XQST0059');
    await reloadAfter({ 'm.xq': library('m', 'declare function m:f() { "found" };') });
    expect(await served('/app.js')).to.contain('"found"');
  });

  it('serves the tables of a schema once', async () => {
    await start(validating);
    const modules = [...(await visit('/app.js')).values()];
    expect(modules.filter((code) => code.includes('inTheTables'))).to.have.length(1);
  });

  it('bundles a dependency that imports queries, and again once the options change', async () => {
    const files = {
      ...validating,
      'package.json': '{ "type": "module", "main": "app.js" }',
      'app.js': `${validating['app.js']} import base from './base.xq'; console.log(base()[0]);`,
      'base.xq': 'string(static-base-uri())',
    };
    const inPackage = Object.entries(files).map(([path, text]) => [`node_modules/dependency/${path}`, text]);
    for (const baseUri of ['urn:a', 'urn:b']) {
      await server?.close();
      const settings = { options: { baseUri }, optimizeDeps: { include: ['dependency'] } };
      await start({ ...Object.fromEntries(inPackage), 'app.js': "import 'dependency';" }, settings);
      expect(await served('/app.js')).to.contain('/deps/dependency.js');
      expect(node(['cache/deps/dependency.js']).stdout).to.equal(`true 8\n${baseUri}\n`);
    }
  });

  it('serves the text of a query to an import that asks for it, also in TypeScript', async () => {
    await start({
      'app.ts': `import a from './q.xq' with { type: 'text' };
        export const texts: string[] = [a, (await import('./q.xq', { with: { type: 'text' } })).default];`,
      'q.xq': '1+1',
    });
    expect(await served('/app.ts')).to.contain('export default "1+1"');
    expect((await server.ssrLoadModule('/app.ts')).texts).to.eql([read('q.xq'), read('q.xq')]);
  });

  it('runs queries on the server, as Vitest does, and leaves ?raw to Vite', async () => {
    const entry = "export { transform } from './a.xq'; export { default as text } from './m.xq?raw';";
    await start({ ...validating, 'entry.js': entry });
    const { transform, text } = await server.ssrLoadModule('/entry.js');
    expect(transform('<quantity>1</quantity>')).to.equal('true');
    expect(text).to.equal(validating['m.xq']);
  });
});
