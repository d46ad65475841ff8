import { getEventListeners } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { DOMParser } from '@xmldom/xmldom';
import { expect } from 'chai';
import { compile } from '../../../compiler/index.ts';
import { loadXml, parseXml, serialize, XQueryError } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';

const prolog = 'declare %xqup:async function local:f($v as xs:string) as xs:string external;\n';
const xml = `<r><a id='1' k="x">p</a><a id="2" k="y">q</a><a id="3" k="x"/><b k="x"/><b k="z"/></r>`;
const update = 'for $a in //a return replace value of node $a with local:f($a/@id)';

const later = async (value) => `${await nextTurn(value)}!`;
const never = () => new Promise(() => {});
const withF = (f, options) => ({ functions: { f }, ...options });
const failure = (promise) =>
  promise.then(
    () => expect.fail('It succeeded.'),
    (error) => error,
  );

describe('an asynchronous query', () => {
  for (const query of [
    update,
    '//a[local:f(@k) = "x!"]/@id/string()',
    '//a[local:f(@k) = "x!"][1]/string()',
    'for $b in //b, $a in //a where local:f($a/@k) = local:f($b/@k) return string($a/@id)',
    'for $b in //b return count(//a[@k = substring(local:f($b/@k), 1, 1)])',
    'for $a in //a return count($a/preceding-sibling::a[local:f(@k) = "x!"])',
    'for $a in //a return $a/following-sibling::*[local:f(@k) = "z!"][1]/name()',
    'for $a in //a return max($a/../a/local:f(@id))',
    'for $i in 1 to 3 return local:f("same")',
    'let $unused := local:f("u") let $maybe := local:f("m") return if (//c) then ($maybe, $maybe) else 0',
    'local:f("a") || local:f("b") || (//c/local:f("c") otherwise local:f("d"))',
    'for $a in //a group by $k := local:f($a/@k) order by local:f($k) descending return <g k="{local:f($k)}"/>',
    'some $a in //a satisfies local:f($a/@id) = "2!"',
    'try { local:f("a"), xs:integer(local:f("b")) } catch err:FORG0001 { local:f("caught") }',
    'copy $c := /r modify (for $a in $c/a return rename node $a as "n" || string-length(local:f($a))) return $c',
    'fold-left(//a/local:f(@id), local:f(""), function($all, $each) { $all || $each })',
    'for tumbling window $w in //a/local:f(@id) start at $i when $i mod 2 return local:f($w[1])',
    'declare variable $v := local:f("v"); for-each(1 to 2, function($i) { $v || $i })',
    'declare variable $v := local:f("v"); declare function local:g($n) { if ($n) then (local:g($n - 1), $v) else () }; for $a in //a return local:g(2)',
    `declare function local:even($n) { if ($n = 0) then local:f("even") else local:odd($n - 1) };
     declare function local:odd($n) { if ($n = 0) then "odd" else local:even($n - 1) }; local:odd(99)`,
    'declare updating function local:g($a) { insert node local:f($a) into $a }; for $a in //a return local:g($a)',
  ]) {
    it(`makes the calls, and has the result, of the synchronous ${query}`, async () => {
      const observe = async (source, optimize, answer) => {
        const calls = [];
        const { transform } = await loadQuery(source + query, { optimize });
        const output = await transform(
          xml,
          null,
          withF((value) => (calls.push(value), answer(value))),
        );
        return { output, calls };
      };
      const expected = await observe(prolog.replace('%xqup:async', ''), false, (value) => `${value}!`);
      expect(expected.calls).not.to.eql([]);
      for (const optimize of [true, false]) expect(await observe(prolog, optimize, later)).to.eql(expected);
    });
  }

  it('returns a promise from each export, whether or not it had to wait or failed at once', async () => {
    const module = await loadQuery(prolog + 'local:f("a")');
    for (const f of [later, (value) => `${value}!`]) {
      const results = [module.default, module.prepare, module.transform].map((run) =>
        run(null, null, withF(f)),
      );
      for (const result of results) expect(result).to.be.instanceOf(Promise);
      const [items, prepared, text] = await Promise.all(results);
      expect([items, prepared.result, text]).to.eql([['a!'], ['a!'], 'a!']);
    }
    expect((await failure(module.default())).code).to.equal('XPDY0002');
  });

  it('is synchronous if it cannot reach the function', async () => {
    expect((await loadQuery(prolog + '1')).default()).to.eql([1]);
  });

  it('applies its updates only at the end', async () => {
    const document = parseXml(xml);
    const before = serialize(document);
    const f = (id) => (expect(serialize(document)).to.equal(before), later(id));
    expect(await (await loadQuery(prolog + update)).default(document, null, withF(f))).to.eql([]);
    expect(document.documentElement.textContent).to.equal('1!2!3!');
  });

  it('gives a stream at once, whose output is that of transform', async () => {
    const { stream, transform } = await loadQuery(prolog + update);
    const piped = (f) => new Response(new Blob([xml]).stream().pipeThrough(stream(null, withF(f)))).text();
    expect(await piped(later)).to.equal(await transform(xml, null, withF(later)));
    expect((await failure(piped(() => Promise.reject(new Error('down'))))).message).to.equal('down');
  });

  it('keeps calls that overlap apart', async () => {
    const { transform } = await loadQuery(prolog + update);
    const document = loadXml(xml);
    const outputs = await Promise.all(
      ['m', 'n'].map((mark) =>
        transform(
          document,
          null,
          withF(() => later(mark)),
        ),
      ),
    );
    expect(outputs.map((output) => parseXml(output).documentElement.textContent)).to.eql([
      'm!m!m!',
      'n!n!n!',
    ]);
    expect(document.toString()).to.equal(xml);
  });

  it('has the variables as they were when it was called', async () => {
    const module = await loadQuery(`${prolog} declare variable $v external; declare variable $lazy external;
      declare function local:lazy() { $lazy }; local:f("a"), $v, local:lazy()`);
    const variables = {};
    const calls = [1, 2].map((v) =>
      module.transform('', Object.assign(variables, { v, lazy: -v }), withF(later)),
    );
    expect(await Promise.all(calls)).to.eql(['a! 1 -1', 'a! 2 -2']);
  });

  it('passes a rejection to the caller past any try, and places a wrong value in the query', async () => {
    const module = await loadQuery(prolog + 'try { local:f("a") } catch err:FOAR0001 { "caught" }');
    const reason = new Error('down');
    const rejecting = (error) =>
      module.default(
        null,
        null,
        withF(() => Promise.reject(error)),
      );
    expect(await failure(rejecting(reason))).to.equal(reason);
    expect(await rejecting(new XQueryError('FOAR0001', 'from another query'))).to.eql(['caught']);
    const error = await failure(
      module.default(
        null,
        null,
        withF(async () => 1),
      ),
    );
    expect(error).to.include({ code: 'XPTY0004', file: 'query.xq', line: 1 });
  });

  it('is what the error for a promise from an unmarked function asks for', async () => {
    const module = await loadQuery(prolog.replace('%xqup:async', '') + 'local:f("a")');
    expect(() => module.default(null, null, withF(later))).to.throw('Declare it as %xqup:async');
  });

  for (const [kind, read] of Object.entries({
    slimdom: parseXml,
    xmldom: (text) => new DOMParser().parseFromString(text, 'text/xml'),
    'a loaded document': loadXml,
  })) {
    for (const change of ['delete node //a[2]', 'replace value of node //b[2]/@k with "w"']) {
      it(`updates nothing on ${kind} after someone's ${change}`, async () => {
        const [module, other] = await Promise.all([loadQuery(prolog + update), loadQuery(change)]);
        const document = read(xml);
        const call = module.default(document, null, withF(later));
        other.default(document);
        const changed = serialize(document);
        expect((await failure(call)).code).to.equal('XQUP0001');
        expect(serialize(document)).to.equal(changed);
      });
    }
  }

  it('also watches the documents of its variables and of fn:doc', async () => {
    for (const source of ['$d', 'doc("d.xml")']) {
      const module = await loadQuery(`${prolog} declare variable $d external; ${source}//a/local:f(@id)`);
      const d = parseXml(xml);
      const call = module.default(
        null,
        { d: source === '$d' ? [d] : [] },
        withF(later, { documents: { 'd.xml': d } }),
      );
      d.documentElement.setAttribute('new', '');
      expect((await failure(call)).code).to.equal('XQUP0001');
    }
  });

  for (const [type, path, wrap] of [
    ['record(n as node())', '$v?n', (n) => ({ n })],
    ['map(*)', '$v?a?1', (n) => ({ a: [n] })],
    ['node()*', '$v', (n) => new Set([n])],
    ['item()*', '$v[2]', (n) => [1, n]],
  ]) {
    it(`watches a document that is given within ${type}`, async () => {
      const module = await loadQuery(`${prolog} declare variable $v as ${type} external;
        for $a in ${path}//a return replace value of node $a with local:f($a)`);
      const other = await loadQuery('replace value of node //a[1] with "theirs"');
      for (const read of [parseXml, loadXml]) {
        const document = read(xml);
        const call = module.default(null, { v: wrap(document) }, withF(later));
        other.default(document);
        expect((await failure(call)).code).to.equal('XQUP0001');
        expect(serialize(document)).to.contain('theirs');
      }
    });
  }

  it('stops at its timeout while it waits, and at its maxSteps', async () => {
    const module = await loadQuery(`${prolog} try { (1 to 100) ! local:f("a") } catch * { }`);
    for (const options of [withF(never, { timeout: 5 }), withF(later, { maxSteps: 10 })])
      expect((await failure(module.default(null, null, options))).code).to.equal('XPDY0130');
  });

  it('is cancelled by its signal, before it starts, while it waits and by its last call', async () => {
    const module = await loadQuery(prolog + update);
    const document = loadXml(xml);
    for (const [abortsAt, expected] of [
      [null, []],
      ['2', ['1', '2']],
      ['3', ['1', '2', '3']],
    ]) {
      const controller = new AbortController();
      const abort = () => controller.abort('stop');
      const calls = [];
      const f = (id) => {
        calls.push(id);
        if (id !== abortsAt) return later(id);
        return id === '3' ? (abort(), id) : nextTurn().then(abort).then(never);
      };
      if (!abortsAt) abort();
      const { signal } = controller;
      expect(await failure(module.default(document, null, withF(f, { signal })))).to.equal('stop');
      expect([calls, document.toString(), getEventListeners(signal, 'abort')]).to.eql([expected, xml, []]);
    }
    const error = await failure(
      module.default(document, null, withF(later, { signal: new AbortController() })),
    );
    expect(error.message).to.include('Expected an AbortSignal');
  });

  it('validates text, but not nodes that others can see', async () => {
    const readFile = () =>
      '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="n" type="int"/></schema>';
    const query = `import schema "" at "n.xsd"; ${prolog} local:f("a"), data(/n) instance of xs:int`;
    const module = await loadQuery(query, { readFile });
    const options = withF(later, { validate: 'strict' });
    expect(await module.transform('<n>1</n>', null, options)).to.equal('a! true');
    expect((await failure(module.default(parseXml('<n>1</n>'), null, options))).message).to.include(
      'validate',
    );
  });
});

describe('asynchronous libraries', () => {
  const library = (name, imported, rest) =>
    `module namespace ${name} = "${name}"; ${imported ? `import module namespace ${imported} = "${imported}" at "${imported}.xq";` : ''} ${rest}`;
  const files = {
    'a.xq': library(
      'a',
      'b',
      `declare function a:far($n) { if ($n = 0) then $b:v else b:back($n) };
       declare function a:near() { b:plain() };
       declare function a:both() { 0 }; declare function a:both($x, $y) { a:far(0) };
       declare updating function a:mark($n as node()) { rename node $n as substring(a:far(0), 1, 1) };`,
    ),
    'b.xq': library(
      'b',
      'a',
      `import module namespace c = "c" at "c.xq"; declare variable $b:v := c:f("v");
       declare function b:back($n) { a:far($n - 1) }; declare function b:plain() { "plain" };`,
    ),
    'c.xq': library('c', '', 'declare %xqup:async function c:f($v) external;'),
  };
  const readFile = (file) => files[file];
  const importing = 'import module namespace a = "a" at "a.xq";';

  it('makes only the exports that can reach the function asynchronous, through imports in a circle', async () => {
    const a = await loadQuery(files['a.xq'], { filename: 'a.xq', readFile });
    expect(a.near()).to.eql(['plain']);
    expect(await a.far(2, withF(later))).to.eql(['v!']);
    expect(a.both()).to.be.instanceOf(Promise);
    const document = loadXml('<r/>');
    await a.mark(document.documentElement, withF(later));
    expect(document.toString()).to.equal('<v/>');
    expect((await loadQuery(`${importing} a:near()`, { readFile })).default()).to.eql(['plain']);
    const main = await loadQuery(`${importing} a:far(1)`, { readFile });
    expect(await main.default(null, null, withF(later))).to.eql(['v!']);
  });

  for (const [query, message] of [
    [
      `${prolog} for-each("a", local:f#1)`,
      'local:f() is asynchronous, and cannot be awaited within a function item',
    ],
    [`${prolog} local:f(?)`, 'within a function item'],
    [`${importing} function() { a:far(1) }`, 'a:far() needs an asynchronous function, and cannot be awaited'],
    [
      `${prolog} for tumbling window $w in "a" start $s when local:f($s) return $w`,
      'the condition of a window',
    ],
    [`${importing} load-xquery-module("a")`, 'fn:load-xquery-module'],
    ['declare %xqup:async function local:g() { 1 }; 1', 'only an external function'],
    ['declare %xqup:asnyc function local:g() external; 1', 'no annotation %xqup:asnyc'],
  ]) {
    it(`refuses to compile ${query.split(';').slice(-2).join(';').trim()}`, () => {
      expect(() => compile(query, { readFile })).to.throw(XQueryError, message);
    });
  }
});
