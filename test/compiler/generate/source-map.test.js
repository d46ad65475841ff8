import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { expect } from 'chai';
import { compile } from '../../../compiler/index.ts';
import { create, xqup } from '../cli/command.js';
import { inApps, node, pricing } from '../plugins/app.js';

const query = `for $item in //item
let $price := xs:decimal($item/@price)
where $price > 3
return array:for-each([1, 2], function($count) {
  $count * $price
})`;

/** Sets a breakpoint on a line of a query as a debugger does, and prints where it stops and what it sees there. */
const debugging = (module, line) => `
  import { readFileSync } from 'node:fs';
  import { Session } from 'node:inspector';
  import { parseXml } from 'xqup/runtime';
  import { generatedPositionFor, originalPositionFor, TraceMap, LEAST_UPPER_BOUND as bias } from '${import.meta.resolve('@jridgewell/trace-mapping')}';
  import run from './${module}';

  const session = new Session();
  let script;
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => params.url.endsWith('/${module}') && (script = params));
  session.post('Debugger.enable');
  const address = new URL(script.sourceMapURL, script.url);
  const map = new TraceMap(address.protocol === 'data:' ? atob(address.href.split(',')[1]) : readFileSync(address, 'utf8'), script.url);
  const source = new URL('q.xq', import.meta.url).href;
  const { line, column } = generatedPositionFor(map, { source, line: ${line}, column: 0, bias });
  session.post('Debugger.setBreakpoint', { location: { scriptId: script.scriptId, lineNumber: line - 1, columnNumber: column } });
  session.on('Debugger.paused', ({ params: { callFrames: [{ location, callFrameId }] } }) => {
    const stop = originalPositionFor(map, { line: location.lineNumber + 1, column: location.columnNumber });
    session.post('Debugger.evaluateOnCallFrame', { callFrameId, expression: 'String(count)' }, (_, { result }) =>
      console.log(stop.source === source, stop.line, result.value),
    );
  });
  run(parseXml('<a><item price="1"/><item price="5"/></a>'));`;

describe('source maps', () => {
  inApps();
  beforeEach(() => create({ 'package.json': '{ "type": "module" }' }));

  function linesOf(source, text) {
    const { code, map } = compile(source);
    const lines = code.split(/[\n\u2028\u2029]/).flatMap((line, index) => {
      const column = line.indexOf(text);
      return column < 0 ? [] : originalPositionFor(new TraceMap(map), { line: index + 1, column }).line;
    });
    return [...new Set(lines)];
  }

  it('map a statement inside another, and what follows a function, on their own lines', () => {
    expect(linesOf(query, '"$action of array:for-each()"')).to.eql([4]);
    expect(linesOf(query, 'asDecimal(')).to.eql([2]);
  });

  it('count lines as an engine does, whatever the strings hold', () => {
    expect(linesOf('"a&#x2028;b&#x2029;",\r\n1 idiv count(//a)', 'idivIntegers(')).to.eql([2]);
  });

  it('lead from a stack through built files to the queries', async () => {
    create({ ...pricing, 'app.js': pricing['app.js'].replace('./src/price.xq', './out/price.js') });
    await xqup(['build', 'src', '--out-dir', 'out']);
    expect(node(['--enable-source-maps', 'app.js']).stdout).to.match(
      /lib é\/rates\.xqm:4:5\b[^]*src\/price\.xq:4:12\b/,
    );
  });

  it('let a breakpoint stop on its line, in built files and under xqup/register', async () => {
    create({ 'q.xq': query, 'built.js': debugging('q.js', 5), 'direct.js': debugging('q.xq', 5) });
    await xqup(['build', 'q.xq']);
    const stops = { status: 0, stdout: 'true 5 1\ntrue 5 2\n', stderr: '' };
    expect(node(['built.js'])).to.eql(stops);
    expect(node(['--import', 'xqup/register', 'direct.js'])).to.eql(stops);
  });
});
