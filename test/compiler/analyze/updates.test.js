import { expect } from 'chai';
import { parseXml, serialize } from '../../../runtime/index.ts';
import { errorOf, run, text, updated } from '../../query.js';

const xml = '<r><a k="2"/><b k="1"/><c k="2"/></r>';
const names = (document) => document.replace(/ k="\d"/g, '');

const withinForms = [
  [
    'order by',
    'for $e in /r/* order by $e/@k count $n where $n = 1 return delete node $e',
    '<r><a/><c/></r>',
  ],
  ['group by', 'for $e in /r/* group by $k := $e/@k return delete nodes tail($e)', '<r><a/><b/></r>'],
  [
    'a window',
    'for tumbling window $w in /r/* start at $i when $i mod 2 return delete node $w[1]',
    '<r><b/></r>',
  ],
  [
    'allowing empty',
    'for $e allowing empty in /r/d return if ($e) then () else insert node <d/> into /r',
    '<r><a/><b/><c/><d/></r>',
  ],
  [
    'switch',
    'for $e in /r/* return switch (name($e)) case "a" return rename node $e as "x" case "b" return () default return delete node $e',
    '<r><x/><b/></r>',
  ],
  [
    'typeswitch',
    'for $e in /r/* return typeswitch ($e) case element(a) return delete node $e default return ()',
    '<r><b/><c/></r>',
  ],
  [
    'try',
    'delete node //a, try { delete node //b, rename node //c as "1" } catch * { rename node //c as "x" }',
    '<r><b/><x/></r>',
  ],
  [
    'a try that has conflicting ones',
    'rename node //a as "x", try { rename node //b as "y", rename node //b as "z" } catch err:XUDY0015 { delete node //b }',
    '<r><x/><c/></r>',
  ],
  [
    'a try whose new names have conflicting namespaces',
    'let $r := /r return try { ("u", "v") ! (insert node attribute { QName(., "p:" || .) } {} into $r) } catch err:XUDY0024 { delete node //b }',
    '<r><a/><c/></r>',
  ],
  [
    'a sequence with a vacuous arrow or simple map',
    'delete node //a, //d ! (), if (//d) then node-name(//d) => error() else ()',
    '<r><b/><c/></r>',
  ],
  ['a simple map', '/r/*[@k = 2] ! (delete node .)', '<r><b/></r>'],
  [
    'an arrow',
    'declare updating function local:drop($e) { delete node $e }; //a => local:drop()',
    '<r><b/><c/></r>',
  ],
  ['an extension', '(# local:p #) { delete node //a }', '<r><b/><c/></r>'],
  [
    'an inline function',
    'let $f := %updating function($e) { delete node $e } return invoke updating $f(//a)',
    '<r><b/><c/></r>',
  ],
  [
    'a function in a map',
    'let $m := map { 1: function($e) { delete node $e } } return invoke updating ($m?1)(//b)',
    '<r><a/><c/></r>',
  ],
  [
    'a partial application',
    'declare %updating function local:name($e, $n) { rename node $e as $n }; invoke updating (local:name(?, "x"))(//a)',
    '<r><x/><b/><c/></r>',
  ],
];

for (const optimize of [true, false]) {
  describe(`updates, ${optimize ? 'with' : 'without'} the optimizer`, () => {
    for (const [form, query, result] of withinForms) {
      it(`work within ${form}`, async () => {
        expect(names(await updated(query, xml, { optimize }))).to.equal(result);
        expect(names(await text(query, { xml, optimize }))).to.equal(result);
      });
    }

    const resultOf = async (query) => names(serialize(await run(query, { xml, optimize })));

    it('copy several sources, each in the scope of those before it', async () => {
      const query =
        'copy $r := /r, $a := $r/a modify (delete node $r/b, rename node $a as "x") return ($r, $a)';
      expect(await resultOf(query)).to.equal('<r><a/><c/></r><x/>');
    });

    it('nest copies within a modify clause', async () => {
      const query =
        'copy $r := /r modify replace node $r/a with ($r/b transform with { rename node . as "x" }) return $r';
      expect(await resultOf(query)).to.equal('<r><x/><b/><c/></r>');
    });

    it('give the document back where none can happen', async () => {
      expect(await text('if (1 = 2) then delete node //a else ()', { xml, optimize })).to.equal(xml);
    });

    it('transform each node with update', async () => {
      expect(await resultOf('/r/* update { rename node . as "x" } update { insert node 1 into . }')).to.equal(
        '<x>1</x>'.repeat(3),
      );
    });

    for (const [code, query] of [
      ['XUTY0013', 'copy $c := /r/* modify () return $c'],
      ['XUDY0014', 'copy $c := /r modify delete node /r/a return $c'],
      ['XUDY0037', 'copy $c := /r modify put($c, "urn:a") return $c'],
      ['XUDY0015', 'rename node /r as "a", try { delete node //a, rename node /r as "b" } catch * { () }'],
      ['FOUP0002', 'try { put(/r, "urn:a"), put(/r, "urn:b") } catch * { () }'],
      ['XUTY0005', 'insert node <x/> into /r/*'],
      ['XUDY0027', 'rename node /none as "x"'],
      ['XUDY0038', '(function($e) { delete node $e })(/r)'],
    ]) {
      it(`raise ${code}`, async () => expect((await errorOf(query, { xml, optimize })).code).to.equal(code));
    }

    it('show in the stack of an error that comes as they are applied', async () => {
      const error = await errorOf('rename node /r as "a",\n rename node /r as "b"', {
        xml,
        optimize,
        filename: 'twice.xq',
      });
      expect(error.stack.split('\n')[1]).to.equal('    at twice.xq:2:2');
    });

    it('stand beside values with mixedUpdates, and none is skipped', async () => {
      const context = parseXml(xml);
      const query =
        'head((true(), delete node //a)), exists(for $e in /r/(b, c) return (rename node $e as "x", 1))';
      expect(await run(query, { context, optimize, mixedUpdates: true })).to.eql([true, true]);
      expect(names(serialize(context))).to.equal('<r><x/><x/></r>');
    });
  });
}

describe('with mixedUpdates, an update', () => {
  const within = (form) => form.replace('U', '(delete node //a, //b)');

  for (const form of [
    'count(U)',
    'count#1(U)',
    '<x y="{ U }"/>',
    'text { U }',
    'rename node U as "b"',
    'copy $c := U modify () return 1',
  ]) {
    it(`may stand in ${form}`, async () => {
      expect(names(await updated(within(form), xml, { mixedUpdates: true }))).to.equal('<r><b/><c/></r>');
    });
  }

  for (const form of [
    'let $x := U return 1',
    'if (U) then 1 else 2',
    'U = 1',
    'U/x',
    '/r[U]',
    '[U]',
    '``[`{ U }`]``',
  ]) {
    it(`must not stand in ${form}`, async () => {
      expect((await errorOf(within(form), { xml, mixedUpdates: true })).code).to.equal('XUST0001');
    });
  }
});
