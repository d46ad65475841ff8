import { expect } from 'chai';
import { asCommonJs, inApps, node, pricing, validating } from '../plugins/app.js';
import { create, importing, library, listing, xqup } from './command.js';

const requiring = (app) => asCommonJs(app.replaceAll(".xq'", ".cjs'"));

describe('xqup build --commonjs', () => {
  inApps();

  it('writes files that are CommonJS in any package, and does not warn', async () => {
    create({ 'package.json': '{ "type": "commonjs" }', 'src/q.xq': '1' });
    expect(await xqup(['build', 'src', '--commonjs'])).to.include({ status: 0, stderr: '' });
    expect(listing('src')).to.eql(['q.cjs', 'q.cjs.map', 'q.d.cts', 'q.xq']);
  });

  it('links libraries and schemas, and maps a stack to the lines of the queries', async () => {
    create({ ...validating, ...pricing, 'app.cjs': requiring(validating['app.js'] + pricing['app.js']) });
    await xqup(['build', '.', '--commonjs']);
    const { stdout } = node(['--enable-source-maps', 'app.cjs']);
    expect(stdout).to.match(/^true 8\n<a n="2" price="5"\/>\n/);
    expect(stdout).to.match(/lib é\/rates\.xqm:4:5\b[^]*src\/price\.xq:4:12\b/);
  });

  it('requires a library whose name a URL must escape, and whose functions have the names of CommonJS', async () => {
    create({
      'q.xq': `${importing('m', '100%25 %23m.xq')} m:require(), m:exports()`,
      '100% #m.xq': library('m', 'declare function m:require() { 1 }; declare function m:exports() { 2 };'),
    });
    await xqup(['build', 'q.xq', '--commonjs']);
    expect(node(['-p', "require('./q.cjs').transform('')"]).stdout).to.equal('1 2\n');
  });
});
