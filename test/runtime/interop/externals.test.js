import { expect } from 'chai';
import { loadXml, parseXml } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';
import { errorOf, run, text, updated } from '../../query.js';

const declare = (signature) => `declare function local:f${signature} external;`;
const bound = (f, more) => ({ options: { functions: { f }, ...more } });

for (const optimize of [true, false]) {
  describe(`an external function, ${optimize ? 'with' : 'without'} the optimizer`, () => {
    it('gets its arguments converted, in the shapes of their types', async () => {
      let given;
      const query = `${declare('($a as xs:double, $b as xs:string?, $c as xs:token*, $d as xs:date, $e)')}
        local:f(/a/@n, (), xs:token("t"), xs:date("2024-02-29"), /a)`;
      const context = parseXml('<a n="1.5"/>');
      await run(query, { optimize, context, ...bound((...args) => void (given = args)) });
      expect(given.slice(0, 3)).to.eql([1.5, null, ['t']]);
      expect(given[3]).to.include({ type: 'xs:date', lexical: '2024-02-29' });
      expect(given[4]).to.have.members([context.documentElement]);
    });

    it('has its result converted and checked', async () => {
      const query = `${declare('() as xs:decimal+')} sum(local:f())`;
      expect(await text(query, { optimize, ...bound(() => [0.1, '0.2']) })).to.equal('0.3');
      for (const wrong of [() => [], () => true, async () => 1]) {
        const error = await errorOf(query, { optimize, ...bound(wrong) });
        expect(error).to.include({ code: 'XPTY0004', line: 1 });
        expect(error.message).to.contain('the external function f');
      }
    });

    it('is called each time, and in order', async () => {
      let count = 0;
      const query = `${declare('() as xs:integer')} for $i in 1 to 2 return (local:f(), local:f())`;
      expect(await run(query, { optimize, ...bound(() => ++count) })).to.eql([1, 2, 3, 4]);
    });

    it('sees the document as it was, and may return nodes to insert', async () => {
      const query = `${declare('($e as element()) as element()')} delete node //b, insert node local:f(/a) into /a`;
      const f = (a) => a.ownerDocument.createElementNS(null, `had-${a.childNodes.length}`);
      expect(await updated(query, '<a><b/></a>', { optimize, ...bound(f) })).to.equal('<a><had-1/></a>');
    });

    it('throws past a try, and then nothing is changed', async () => {
      const context = parseXml('<a><b/></a>');
      const own = new Error('mine');
      const query = `${declare('()')} delete node //b, insert node try { local:f() } catch * { 1 } into /a`;
      const f = () => {
        throw own;
      };
      expect(await run(query, { optimize, context, ...bound(f) }).catch((error) => error)).to.equal(own);
      expect(context.documentElement.childNodes).to.have.length(1);
    });

    it('must be bound only if it is called', async () => {
      const query = `${declare('()')} if (/a/@call) then local:f() else 1`;
      expect(await run(query, { optimize, xml: '<a/>' })).to.eql([1]);
      expect((await errorOf(query, { optimize, xml: '<a call=""/>' })).code).to.equal('XPDY0002');
    });

    it('is bound through the options of a function of its library', async () => {
      const library = await loadQuery(
        'module namespace m = "urn:m"; declare function m:f($a as xs:int) as xs:int external; declare function m:g() as xs:integer { m:f(xs:int(2)) + 1 };',
        { optimize },
      );
      expect(library.g({ functions: { 'Q{urn:m}f': (a) => a * 10 } })).to.equal(21);
    });
  });

  describe(`fn:trace, ${optimize ? 'with' : 'without'} the optimizer`, () => {
    it('hands each value and its label to the logger, in order', async () => {
      const logged = [];
      const trace = (...args) => logged.push(args);
      const query = 'for $i in 1 to 2 return trace("same", "a") || count(trace(($i, 5)))';
      expect(await run(query, { optimize, options: { trace } })).to.eql(['same2', 'same2']);
      expect(logged).to.eql([
        [['same'], 'a'],
        [[1, 5], undefined],
        [['same'], 'a'],
        [[2, 5], undefined],
      ]);
    });

    it('shows the logger real nodes in transform', async () => {
      const logged = [];
      const trace = ([node]) => logged.push(node.outerHTML);
      expect(
        await text('delete node trace(//b)', { optimize, xml: '<a><b n="1"/></a>', options: { trace } }),
      ).to.equal('<a></a>');
      expect(logged).to.eql(['<b n="1"/>']);
    });

    it('writes to console.error without a logger', async () => {
      const { error } = console;
      const logged = [];
      console.error = (line) => logged.push(line);
      await run('trace((1, "a"), "found:")', { optimize }).finally(() => (console.error = error));
      expect(logged).to.eql(['found: (1, a)']);
    });
  });
}

describe('a callback that runs another query on the loaded document', () => {
  const xml = '<r><a id="1"/><a id="2"/></r>';
  const callers = {
    'an external function': async (f, document) =>
      (
        await loadQuery(
          'declare function local:f($id) external; try { //a/local:f(string(@id)) } catch * { }',
        )
      ).default(document, null, { functions: { f } }),
    'a variable': async (f, document) =>
      (await loadQuery('declare variable $f external; //a/$f(string(@id))')).default(document, { f }),
    'an argument': async (f, document) =>
      (
        await loadQuery(
          'module namespace m = "m"; declare function m:each($d, $f) { $d//a/$f(string(@id)) };',
        )
      ).each(document, f),
  };

  for (const [kind, call] of Object.entries(callers)) {
    it(`may transform it as ${kind}, but fails the call if it edits it`, async () => {
      const inner = await loadQuery('declare variable $id external; delete node //a[@id = $id]');
      const document = loadXml(xml);
      const transformed = await call((id) => inner.transform(document, { id }), document);
      expect(transformed).to.eql(['<r><a id="2"/></r>', '<r><a id="1"/></r>']);
      const error = await call((id) => inner.default(document, { id }), document).catch((thrown) => thrown);
      expect([error.code, document.toString()]).to.eql(['XQUP0001', '<r><a id="2"/></r>']);
    });
  }
});
