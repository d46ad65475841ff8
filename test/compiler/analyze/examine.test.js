import { expect } from 'chai';
import fc from 'fast-check';
import { examine } from '../../../compiler/analyze/examine.ts';
import { compile } from '../../../compiler/index.ts';

const files = {
  'lib.xq': 'module namespace l = "urn:l"; declare function l:f($a) { $a };',
  'broken.xq':
    'module namespace b = "urn:b";\ndeclare function b:f($a) { $a + };\ndeclare function b:g(1) { 2 };',
  'shop.xsd': `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:s="urn:s" targetNamespace="urn:s" elementFormDefault="qualified">
    <complexType name="item"><sequence><element name="price" type="decimal"/></sequence><attribute name="sku"/></complexType>
    <complexType name="book"><complexContent><extension base="s:item"><sequence><element name="title" type="string"/></sequence>
      </extension></complexContent></complexType>
    <element name="item" type="s:item"/><element name="gift" type="s:item" substitutionGroup="s:item"/>
    <element name="order"><complexType><sequence><element ref="s:item" maxOccurs="9"/>
      <element name="extra"><complexType><sequence><any namespace="urn:x"/></sequence></complexType></element></sequence></complexType></element></schema>`,
  'plain.xsd': `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="invoice"><complexType><sequence>
    <element name="total" type="decimal"/></sequence></complexType></element></schema>`,
};
const options = { readFile: (path) => files[path] };

/** Each diagnostic as its code and the text that it covers. */
function found(query, kind = 'errors') {
  return examine(query, options)[kind].map(({ code, file, span }) =>
    file === 'query.xq' ? `${code} ${query.slice(span.start, span.end)}`.trim() : `${code} in ${file}`,
  );
}

function eachFinds(kind, cases, prolog = '') {
  for (const [query, ...expected] of cases) {
    it(`are ${expected.join(', ') || 'none'} for ${JSON.stringify(query)}`, () => {
      expect(found(prolog + query, kind)).to.eql(expected);
      if (kind === 'warnings') expect(found(prolog + query)).to.eql([]);
    });
  }
}

describe('the errors of a whole module', () => {
  // prettier-ignore
  eachFinds('errors', [
    ['(1 +, $a, f($b), 2 * )', 'XPST0003 ,', 'XPST0008 $a', 'XPST0017 f', 'XPST0008 $b', 'XPST0003 )'],
    ['1 +, 2 3', 'XPST0003 ,', 'XPST0003 3'],
    ['if (1) than $a els 2', 'XPST0003 than', 'XPST0008 $a', 'XPST0003 els'],
    ['let $a as xs:strng := 2 return (1 + "a", $a, p:f(), p:*)', 'XPST0051 xs:strng', 'XPTY0004 1 + "a"', 'XPST0081 p:f', 'XPST0081 p:*'],
    ['<a b="1" b="2">&nbsp;</a>, <a b="1" b="2"/>', 'XQST0040 b', 'XPST0003 &nbsp;', 'XQST0040 b'],
    ['<a>{ $zz, cuont(1) }</b>', 'XPST0008 $zz', 'XPST0017 cuont', 'XQST0118 b'],
    ['<a><b>{ $x }</a>, $y', 'XPST0008 $x', 'XQST0118 a', 'XPST0008 $y'],
    ['<a><b></a></a>, $y', 'XQST0118 a', 'XPST0008 $y'],
    ['<a>{ <b> }</a>, $y', 'XPST0003 }', 'XPST0008 $y'],
    ['<a> } { $x }</a>', 'XPST0003 }', 'XPST0008 $x'],
    ['<a b="x<y" c="{ $x }"/>, $y', 'XPST0003 <', 'XPST0008 $x', 'XPST0008 $y'],
    ['<a b>{ $x }</a>', 'XPST0003 >', 'XPST0008 $x'],
    ['declare variable $a := 1; declare variable $a := 2; declare function f() { $b }; f()', 'XQST0049 $a', 'XQST0045 f', 'XPST0008 $b'],
    ['declare function local:f() { "a };\ndeclare function local:g() { "b" || $a };\nlocal:f()', 'XPST0003 "', 'XPST0008 $a'],
    ['declare function local:f() { <a> };\ndeclare function local:g() { <b>{ $a }</b> };\nlocal:f()', 'XPST0003 }', 'XPST0008 $a'],
    ['declare variable $a := 1\ndeclare variable $b := $c;\n$a, $b', 'XPST0003 declare', 'XPST0008 $c'],
    ['module namespace m = "m";\ndecl\ndeclare variable $m:a := $b;', 'XPST0003 decl', 'XPST0008 $b'],
    ['import module namespace b = "urn:b" at "broken.xq"; b:f(1), b:g(2), $a', 'XPST0008 $a', 'XPST0003 in broken.xq', 'XPST0003 in broken.xq'],
  ]);

  describe('without their consequences', () => {
    // prettier-ignore
    eachFinds('errors', [
      ['let $a := 1 $b := 2 return $a + $b', 'XPST0003 $'],
      ['let $a := count((1, 2) return $a', 'XPST0003 return'],
      ['let $a := 1 where $a true() return (count($a count(1)), $a)', 'XPST0003 true', 'XPST0003 count'],
      ['substring("a" 1)', 'XPST0003 1'],
      ['copy $a := <a/> modify nope() return $a', 'XPST0017 nope'],
      ['(delete node /a, $b)', 'XPST0008 $b'],
      ['xs:date($a) + 1, upper-case($a + 1)', 'XPST0008 $a', 'XPST0008 $a'],
      ['declare function local:f($a, 1) { $a }; local:f(1, 2)', 'XPST0003 1'],
      ['declare namespace p "u"; p:a', 'XPST0003 "u"'],
      ['import module namespace n = "urn:n" at "no.xq"; n:f($n:a)', 'XQST0059 import module namespace n = "urn:n" at "no.xq"'],
      ['import schema namespace n = "urn:n" at "no.xsd"; validate { <n:a/> } treat as schema-element(n:a), n:t(1)',
        'XQST0059 import schema namespace n = "urn:n" at "no.xsd"'],
    ]);
  });

  it('have an end, in lines and columns', () => {
    const [error] = examine('1,\n"a" +\n  2', options).errors;
    expect(error).to.include({ line: 2, column: 1, endLine: 3, endColumn: 4 });
  });

  it('are one where the text cannot be read, or nests too deeply', () => {
    for (const query of [new Uint8Array([0xff, 0x31]), '\u0001', '('.repeat(2000), 'module namespace = 1;'])
      expect(examine(query, options).errors).to.have.length(1);
  });

  it('are there exactly if the compiler refuses a damaged query', () => {
    const query = `import module namespace l = "urn:l" at "lib.xq";
declare variable $v as xs:integer := 1;
declare function local:f($a as map(*)?) { <a b="{$a?c}">&lt;<!--d-->{ for $e at $i in $a?f[@g = 1.5]
  order by $e return $e update { if ($i > 1) { rename node . as \`h{$v}\` } } }</a> };
declare updating function local:g($n) { typeswitch ($n) case $t as text() return delete node $t default return () };
try { local:f(map { 1: [2] }) => l:f() otherwise (some $x in //y satisfies $x) } catch * { $err:code } (: end :)`;
    const offset = fc.nat(query.length);
    const damaged = fc
      .tuple(offset, fc.nat(6), offset, fc.nat(6))
      .map(
        ([at, cut, from, added]) =>
          query.slice(0, at) + query.slice(from, from + added) + query.slice(at + cut),
      );
    const isRefused = (text) => {
      try {
        return !compile(text, { ...options, optimize: false });
      } catch (error) {
        return error.name === 'XQueryError';
      }
    };
    expect(found(query)).to.eql([]);
    const agrees = (text) => examine(text, options).errors.length > 0 === isRefused(text);
    fc.assert(fc.property(damaged, agrees), { seed: 1, numRuns: Number(process.env.SEEDS ?? 200) });
  });
});

describe('the warnings of what is unused', () => {
  // prettier-ignore
  eachFinds('warnings', [
    ['let $a := 1, $b := 2 for $c in /c, $d at $i in /d return $b', 'unused-variable a', 'unused-variable c', 'unused-variable i'],
    ['let $a := 1 let $a := 2 return $a', 'unused-variable a'],
    ['declare variable $a external; declare function local:f($b) { local:f(1) }; 1', 'unused-variable a', 'unused-function local:f', 'unused-variable b'],
    ['module namespace m = "m"; declare function m:f() { 1 }; declare %private function m:g() { 1 };', 'unused-function m:g'],
    ['import module namespace l = "urn:l" at "lib.xq"; 1', 'unused-import import module namespace l = "urn:l" at "lib.xq"'],
    ['declare function local:f() { 1 + "a" }; 1', 'unused-function local:f', 'XPTY0004 1 + "a"'],
    ['let $_a := 1 for $i in 1 to 3 return function($b) { 1 }'],
    ['for $a in /a let $b := $a group by $k := $a/@k order by 1 return $b'],
    ['copy $a := <a/> modify () return $a'],
    ['declare function local:f() { 1 }; function-lookup(xs:QName("local:f"), 0)'],
    ['import module namespace l = "urn:l" at "lib.xq"; <l:a/>'],
    ['import module "urn:l" at "lib.xq"; load-xquery-module("urn:l")'],
  ]);

  it('are not among those of compile', () => {
    expect(compile('let $a := 1 return 2').warnings).to.eql([]);
  });
});

describe('the warnings of paths that the schema rules out', () => {
  const shop = 'import schema namespace s = "urn:s" at "shop.xsd"; ';
  const plain = 'import schema "" at "plain.xsd"; ';
  // prettier-ignore
  eachFinds('warnings', [
    ['/s:order/s:itme/s:prize', 'XPST0005 s:itme'],
    ['/s:price, //s:prise, //@skew', 'XPST0005 s:price', 'XPST0005 s:prise', 'XPST0005 skew'],
    ['for $i in //s:item[@sku][s:cost > 1] order by $i/@id return $i//s:order', 'XPST0005 s:cost', 'XPST0005 id', 'XPST0005 s:order'],
    ['declare variable $o := /s:order; $o/s:price, ($o/*)[1]/s:gift', 'XPST0005 s:price', 'XPST0005 s:gift'],
    ['function($o as schema-element(s:order)) { $o/item }', 'XPST0005 item'],
    ['/s:order/s:gift/s:title, //s:item/@xsi:type, //s:price/../@sku, /s:order//s:price[1]/text()'],
    ['/s:order/s:extra/Q{urn:x}a/b, doc("other.xml")/a/b, <s:order><s:a/></s:order>/s:a'],
    ['(copy $o := /s:order modify insert node <s:new/> into $o return $o)/s:new'],
  ], shop);
  // prettier-ignore
  eachFinds('warnings', [
    ['/invoice/totl, //sum', 'XPST0005 totl', 'XPST0005 sum'],
    ['validate { <invoice><total>{ sum(/order/price) }</total></invoice> }'],
  ], plain);

  it('name the nearest that it allows', () => {
    const hints = (query) => examine(shop + query, options).warnings.map(({ hint }) => hint);
    expect(hints('/s:order/s:itme, /order, //s:item/s:weight')).to.eql([
      'Did you mean s:item?',
      'Did you mean s:order?',
      'It allows s:price, s:title here.',
    ]);
  });
});
