import { EventEmitter, on } from 'node:events';
import { basename, resolve } from 'node:path';
import { expect } from 'chai';
import { create, importing, library, listing, read } from '../cli/command.js';
import { inApps, node, pricing, rates, schema, validating } from './app.js';
import { bundlers } from './bundlers.js';

const printing = "import { transform } from './q.xq'; console.log(transform(''));";
const output = () => node(['--enable-source-maps', 'out/app.mjs']).stdout;

/** What every bundler must do with its plugin, which `load` imports. */
export function bundlerSuite(name, load) {
  const { build, placeOf, textOf } = bundlers[name];
  const bundle = async (options, settings) => build((await load())(options), settings);
  const bundleWell = async (...args) => expect((await bundle(...args)).errors).to.eql([]);
  inApps();

  it('bundles a query with its library, and maps a stack to the lines of both', async () => {
    create(pricing);
    await bundleWell();
    const [edited, ...stack] = output().split('\n');
    expect(edited).to.equal('<a n="2" price="5"/>');
    expect(stack[0]).to.match(/^lib é\/rates\.xqm 4 /);
    expect(decodeURI(stack.join('\n'))).to.match(/lib é\/rates\.xqm:4:5\b[^]*src\/price\.xq:4:12\b/);
  });

  it('leaves no path of this machine in a bundle or its map', async () => {
    const absolute = `${importing('m', resolve('m.xq'))} m:is-integer(<a/>)`;
    create({ ...validating, 'app.js': validating['app.js'] + printing, 'q.xq': absolute });
    await bundleWell({}, { minify: false });
    expect(read('out/app.mjs')).not.to.contain(basename(resolve()));
    expect(JSON.parse(read('out/app.mjs.map')).sources.join()).not.to.contain(basename(resolve()));
  });

  it('shares the tables of a schema, and lets a library see typed nodes', async () => {
    create(validating);
    await bundleWell();
    expect(output()).to.equal('true 8\n');
    create({ 'app.js': validating['app.js'].replace(/b\(.*?\)/, '').replace(/import.*b\.xq';/, '') });
    const copies = read('out/app.mjs').split('inTheTables').length;
    await bundleWell();
    expect(read('out/app.mjs').split('inTheTables')).to.have.length(copies);
  });

  it('shows an error at its place, with the line and the hint', async () => {
    create({ 'app.js': printing, 'q.xq': '1,\n  cuont(1)' });
    const { errors } = await bundle();
    expect(errors.map(placeOf)).to.eql(['q.xq:2:3']);
    expect(textOf(errors[0]))
      .to.contain('XPST0017')
      .and.contain('  cuont(1)')
      .and.match(/did you mean/i);
    expect(textOf(errors[0])).not.to.match(/^\s+at /m);
  });

  it('shows an error in a library or a schema in that file', async () => {
    create({ ...pricing, 'lib é/rates.xqm': rates('$nothing') });
    expect(textOf((await bundle()).errors[0]))
      .to.contain('XPST0008')
      .and.contain('  $nothing');
    create({ ...validating, 'part.xsd': schema('\n<xs:element name="quantity" type="none"/>') });
    expect(placeOf((await bundle()).errors[0])).to.match(/^part\.xsd:2:/);
  });

  it('shows a warning at its place, and goes on', async () => {
    create({
      'app.js': printing,
      'q.xq': 'if (current-date() lt xs:date("2000-01-01")) then\n  1 + "a" else "well"',
    });
    const { errors, warnings } = await bundle();
    expect(errors).to.eql([]);
    expect(warnings.map(placeOf).join()).to.match(/^q\.xq:2:\d+$/);
    expect(textOf(warnings[0])).to.contain('XPTY0004');
    expect(output()).to.equal('well\n');
  });

  it('gives the text or the bytes of a query to an import that asks for them', async () => {
    create({
      'app.js': `${printing}
        import text from './q.xq' with {
          type: 'text' };
        import { bytes } from './more.js';
        console.log(text, [...bytes].join(), "import a from './q.xq' with { type: 'text' }");`,
      'more.js': "export { default as bytes } from './q.xq' with { 'type': 'bytes' };",
      'q.xq': '1+1',
    });
    await bundleWell();
    expect(output()).to.equal("2\n1+1 49,43,49 import a from './q.xq' with { type: 'text' }\n");
  });

  it('takes options, and reads libraries of any extension and encoding', async () => {
    const text = library('m', 'declare function m:f() { "é" };');
    create({
      'app.js': "import update from './src/q.xq'; console.log(update()[0]);",
      'src/q.xq': `${importing('m')} (delete node (), m:f() || static-base-uri())`,
      'shared/m.txt': Buffer.from(`\uFEFF${text}`, 'utf16le'),
    });
    await bundleWell({
      mixedUpdates: true,
      modules: { 'urn:m': 'shared/m.txt' },
      baseUri: 'urn:b',
      declarations: true,
    });
    expect(output()).to.equal('éurn:b\n');
    expect(listing('src')).to.eql(['q.d.xq.ts', 'q.xq']);
  });
}

export function watchSuite(name, load) {
  const { watch, seesNewFiles = true } = bundlers[name];
  let close;
  let repeat;
  afterEach(() => {
    clearInterval(repeat);
    return close();
  });
  inApps();

  it('builds again as a library is created, broken and mended, and as a schema changes', async () => {
    const m = (body) => library('m', `declare function m:f() { ${body} };`);
    const part = (type) => schema(`<xs:element name="a" type="xs:${type}"/>`);
    create({
      'app.js': printing,
      'q.xq': `import schema "" at "main.xsd"; ${importing('m', 'm.xq')} m:f(), data(validate { <a>07</a> })`,
      'main.xsd': schema('<xs:include schemaLocation="part.xsd"/>'),
      'part.xsd': part('string'),
    });
    if (!seesNewFiles) create({ 'm.xq': '1' });
    const reports = new EventEmitter();
    const queue = on(reports, 'report');
    close = await watch((await load())(), (report) => void reports.emit('report', report));
    // A tool may build more than once for a change, and may begin to watch only after it has reported.
    const until = async (changes, holds) => {
      repeat = setInterval(() => create(changes), 5000);
      create(changes);
      while (!holds((await queue.next()).value[0].errors));
      clearInterval(repeat);
    };
    const fails = (code) => (errors) => errors.some(({ message, text }) => (message ?? text).includes(code));
    const prints = (text) => (errors) => errors.length === 0 && output() === `${text}\n`;
    await until({}, fails('XQST0059'));
    await until({ 'm.xq': m('1') }, prints('1 07'));
    // Only the importer has an error now.
    await until({ 'm.xq': library('m', '') }, fails('XPST0017'));
    await until({ 'm.xq': m('"two"') }, prints('two 07'));
    await until({ 'part.xsd': part('integer') }, prints('two 7'));
  });
}
