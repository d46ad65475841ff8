import { expect } from 'chai';
import { create, importing, library, listing, read } from '../cli/command.js';
import { asCommonJs, inApps, node, pricing, schema, validating, watching } from './app.js';

function registered(options) {
  create({ 'package.json': '{ "type": "module" }' });
  return node(['--import', 'xqup/register', 'app.js'], { XQUP_OPTIONS: options ?? '' });
}

const printing = "import { transform } from './q.xq'; console.log(transform(''));";

describe('xqup/register', () => {
  inApps();

  it('imports a query with its library, and maps a stack to the lines of both', () => {
    create(pricing);
    const { stdout, stderr } = registered();
    expect(stderr).to.equal('');
    expect(stdout).to.match(/^<a n="2" price="5"\/>\nlib é\/rates\.xqm 4 /);
    expect(stdout).to.match(/lib é\/rates\.xqm:4:5\b[^]*src\/price\.xq:4:12\b/);
    expect(listing('src')).to.eql(['price.xq']);
  });

  it('shares a schema, lets a library see typed nodes, and writes declarations on request', () => {
    create(validating);
    expect(registered('{ "declarations": true }')).to.eql({ status: 0, stdout: 'true 8\n', stderr: '' });
    expect(read('m.d.xq.ts')).to.contain('export function isInteger');
  });

  it('imports libraries that import each other, under names that a URL must escape, and shows warnings', () => {
    const recursive = (name, other, location) =>
      library(
        name,
        `declare function ${name}:f($n) { if ($n) then ${other}:f($n - 1) else "${name}" };`,
        importing(other, location),
      );
    create({
      'app.js': printing,
      'q.xq': `${importing('a', '100%25 %23a.xq')} if (a:f(0) = "b") then\n1 + "a" else a:f(3)`,
      '100% #a.xq': recursive('a', 'b', 'b%3F.lib'),
      'b?.lib': recursive('b', 'a', '100%25 %23a.xq'),
    });
    const { stdout, stderr } = registered();
    expect(stderr).to.match(/^xqup: warning: q\.xq:2:3: XPTY0004/);
    expect(stdout).to.equal('b\n');
  });

  it('shows a compile error at its place, without the stack of the compiler', () => {
    create({ 'app.js': printing, 'q.xq': '1,\n  cuont(1)' });
    const { status, stderr } = registered();
    expect(status).to.equal(1);
    expect(stderr)
      .to.contain('q.xq:2:3: XPST0017')
      .and.contain('2 |   cuont(1)')
      .and.not.match(/^\s+at /m);
  });

  it('works as --require too', () => {
    create({ ...validating, 'package.json': '{ "type": "module" }' });
    expect(node(['--require', 'xqup/register', 'app.js'])).to.eql({
      status: 0,
      stdout: 'true 8\n',
      stderr: '',
    });
  });

  it('lets CommonJS require a query, with typed libraries, schemas and its lines in a stack', () => {
    create({ ...validating, ...pricing, 'app.cjs': asCommonJs(validating['app.js'] + pricing['app.js']) });
    const { stdout, stderr } = node(['--require', 'xqup/register', 'app.cjs']);
    expect(stderr).to.equal('');
    expect(stdout).to.match(/^true 8\n<a n="2" price="5"\/>\n/);
    expect(stdout).to.match(/lib é\/rates\.xqm:4:5\b[^]*src\/price\.xq:4:12\b/);
  });

  it('can be required by the app itself, whose queries then throw the XQueryError that it knows', () => {
    create({
      'q.xq': `${importing('a', 'a.xq')} a:require(3)`,
      'a.xq': library(
        'a',
        'declare function a:require($n) { if ($n) then b:exports($n - 1) else error() };',
        importing('b', 'b.lib'),
      ),
      'b.lib': library('b', 'declare function b:exports($n) { a:require($n) };', importing('a', 'a.xq')),
      'app.cjs': `require('xqup/register');
        try { require('./q.xq').default(); } catch (error) {
          console.log(error.code, error instanceof require('xqup/runtime').XQueryError);
        }`,
    });
    expect(node(['app.cjs'])).to.eql({ status: 0, stdout: 'FOER0000 true\n', stderr: '' });
  });

  it('gives no compiled query to an import of its text', () => {
    create({ 'q.xq': '1', 'app.js': "import text from './q.xq' with { type: 'text' }; console.log(text);" });
    const { stdout, stderr } = registered();
    // Whether there is such an import depends on the version of Node.
    expect(stdout || stderr).to.match(/^1\n$|ERR_IMPORT_ATTRIBUTE_UNSUPPORTED|ERR_UNKNOWN_FILE_EXTENSION/);
  });

  it('restarts under --watch for an included schema, also after an error in it', async () => {
    const part = (type) => ({ 'part.xsd': schema(`<xs:element name="quantity" type="${type}"/>`) });
    create({ ...validating, ...part('none'), 'package.json': '{ "type": "module" }' });
    const { until, stop } = watching(['--import', 'xqup/register', 'app.js']);
    try {
      await until({}, 'part.xsd:1:');
      await until(part('xs:integer'), 'true 8');
      await until(part('xs:double'), 'false 8');
    } finally {
      await stop();
    }
  });

  it('refuses options that are not JSON', () => {
    create({ 'app.js': '' });
    expect(registered('declarations').stderr).to.contain('XQUP_OPTIONS must be JSON');
  });
});
