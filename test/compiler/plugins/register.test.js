import { expect } from 'chai';
import { create, importing, library, listing, read } from '../cli/command.js';
import { inApps, node, pricing, validating } from './app.js';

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

  it('refuses options that are not JSON', () => {
    create({ 'app.js': '' });
    expect(registered('declarations').stderr).to.contain('XQUP_OPTIONS must be JSON');
  });
});
