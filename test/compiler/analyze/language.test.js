import { expect } from 'chai';
import { run, errorOf, text } from '../../query.js';

const xml = '<r xmlns:p="urn:p"><a n="2">x<b/>y</a><!--c--><a n="1" p:m="3"><?pi d?><b><c/></b></a></r>';

const results = {
  paths: [
    ['//c/ancestor::* ! name()', 'r a b'],
    ['//c/ancestor-or-self::*[2] ! name()', 'b'],
    [
      '//c/preceding::node()[1] ! name(), count(//c/preceding::*), count((//b)[1]/following::node())',
      'pi 2 6',
    ],
    ['/r/a[2]/preceding-sibling::node()[1], /r/a[1]/following-sibling::*/string(@n)', '<!--c-->1'],
    ['count(//@*), count(//@*:m), count(//@n/..), count(//text()/self::text())', '3 1 2 2'],
    [
      '//processing-instruction(pi), //a[last()]/descendant-or-self::b',
      '<?pi d?><b xmlns:p="urn:p"><c/></b>',
    ],
    ['(//b | //a)[2] ! name(), (//* except //a) ! name(), (//* intersect //c) ! name()', 'b r b b c c'],
    [
      '//a/(position() * last()), (5, 6, 7)[last() - 1], (5, 6)[. - 4], (//a)[@n + 0]/string(@n)',
      '2 4 6 5 6',
    ],
    ['//a[1] << //a[2], //a[1] >> //a[2], //c is //b/c, count(//none is /)', 'true false true 0'],
  ],
  'FLWOR expressions': [
    ['for $a allowing empty at $i in () return ($i, count($a))', '0 0'],
    ['for $a in (3, 1, 2) order by $a descending count $n where $n < 3 return $a * $n', '3 4'],
    ['for $a in (1, 2, 3) order by $a[. > 1] empty greatest return $a', '2 3 1'],
    ['for $n in 1 to 5 let $s := string($n) group by $odd := $n mod 2 return string-join($s)', '135 24'],
    ['for tumbling window $w in 1 to 5 start $s when $s mod 2 return sum($w)', '3 7 5'],
    [
      'for sliding window $w in 1 to 4 start at $i previous $p when true() only end at $j next $n when $j = $i + 1 return $p || "-" || $n',
      '-3 1-4 2-',
    ],
    [
      'some $a in (1, 2), $b in (2, 3) satisfies $a = $b, every $a as xs:integer in (1, 2) satisfies $a < 2',
      'true false',
    ],
  ],
  choices: [
    ['(1, "a", 2) ! (switch (.) case 1 case "a" return "x" default return "y")', 'x x y'],
    [
      '(1, 1.5, <a/>) ! (typeswitch (.) case $i as xs:integer return $i + 1 case xs:string | node() return "n" default $d return $d)',
      '2 1.5 n',
    ],
    [
      'try { error(xs:QName("local:e"), "why", 4) } catch err:* { 0 } catch *:e { $err:description, $err:value, $err:line-number }',
      'why 4 1',
    ],
  ],
  'operators and casts': [
    [
      '0.1 + 0.2, 1 div 4, 7 idiv 2, -7 mod 2, 1e0 div 0, xs:float(1) + 1, -(//a[1]/@n), +2',
      '0.3 0.25 3 -1 INF 2 -2 2',
    ],
    [
      '9007199254740992 + 1, 5e0 idiv 2, xs:date("2020-02-28") + xs:dayTimeDuration("P2D")',
      '9007199254740993 2 2020-03-01',
    ],
    [
      '//@n = 1, //@n != //@n, "a" lt "b", 1.5 > 1, (1, 2) = (), count(1 eq ())',
      'true true true true false 0',
    ],
    [
      '"1" castable as xs:int, () castable as xs:int?, xs:NMTOKENS("a b"), "5" cast as xs:numeric, 2.7e0 cast as xs:integer',
      'true true a b 5 2',
    ],
    [
      'xs:int(1) instance of xs:int, (1, 2) instance of xs:integer?, //a instance of element(a)+, 1 treat as xs:decimal',
      'true false true 1',
    ],
    [
      'floor(//a[1]/@n div 3), abs(-2), round(2.5e0), ceiling(1), sum(()), "a" => upper-case()',
      '0 2 3 1 0 A',
    ],
    ['not(not(string(/r))), not(not(count(//a))), boolean(number(/r))', 'true true false'],
    ['``[a `{ 1, 2 }` b]``, 1 || () || 2.50', 'a 1 2 b 12.5'],
  ],
  constructors: [
    ['<a b="x{1, 2}">{1, 2}{3} t </a>', '<a b="x1 2">1 23 t </a>'],
    ['declare boundary-space preserve; <a> {1} </a>', '<a> 1 </a>'],
    [
      'element { "e" } { attribute { "a" } { 1 }, namespace p { "urn:p" }, comment { "c" }, processing-instruction t { "d" }, text { () } }',
      '<e xmlns:p="urn:p" a="1"><!--c--><?t d?></e>',
    ],
    [
      '<a xmlns="urn:a">{ element { QName("urn:b", "b") } {}, <c xmlns=""/> }</a>',
      '<a xmlns="urn:a"><b xmlns="urn:b"/><c xmlns=""/></a>',
    ],
    ['declare copy-namespaces no-preserve, inherit; <x>{ //c, <y xmlns:q="urn:q"/> }</x>', '<x><c/><y/></x>'],
    ['count(document { <a/>, "t", <b/> }/node()), <!--c-->, <?p d?>', '3<!--c--><?p d?>'],
  ],
  'functions, maps and arrays': [
    ['let $add := function($a as xs:integer, $b) { $a + $b } return $add(1, ?)(2)', '3'],
    ['concat#3("a", ?, "c")("b"), substring(?, 2)("abc"), //c/name#0(), xs:integer#1("4")', 'abc bc c 4'],
    [
      'function-lookup(xs:QName("fn:abs"), 1)(-1), function-lookup(QName("http://www.w3.org/2005/xpath-functions", string(//c) || "pi"), 0)',
      '1',
    ],
    ['map { "a": 1, 2: (3, 4) } ! (?a, ?2), [5, (6, 7)]?*, array { 8, 9 }(2)', '1 3 4 5 6 7 9'],
  ],
  prologs: [
    [
      'declare variable $a := $b + local:f(); declare variable $b := 1; declare function local:f() { $b }; $a',
      '2',
    ],
    ['declare variable $a external := 3; declare context item := 4; $a + .', '7'],
    [
      'declare base-uri "urn:a:b"; declare default element namespace "urn:e"; static-base-uri(), namespace-uri(<a/>)',
      'urn:a:b urn:e',
    ],
    [
      'declare default collation "http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive"; "A" = "a", contains("A", "a"), for $s in ("a", "A") group by $s return $s',
      'true true a',
    ],
    [
      'declare decimal-format local:de decimal-separator = "," grouping-separator = "."; format-number(1234.5, "#.##0,00", "local:de")',
      '1.234,50',
    ],
    ['declare option output:method "json"; map { "a": [1] }', '{"a":[1]}'],
  ],
};

const errors = [
  ['XPTY0004', 'upper-case(//a)'],
  ['XPTY0018', '//a/(., 1)'],
  ['XPTY0020', '(1, .)[a]'],
  ['XPDY0050', '<a/>/(/)'],
  ['XPDY0050', '//a treat as empty-sequence()'],
  ['XPDY0002', 'declare function local:f() { . }; local:f()'],
  ['XPDY0002', 'declare variable $a external; $a'],
  ['XQDY0054', 'declare variable $a := local:f(); declare function local:f() { $a }; $a'],
  [
    'FOAR0001',
    'declare variable $a := 1 idiv 0; declare function local:f() { $a }; try { local:f() } catch * { 1 }',
  ],
  ['FORG0004', 'one-or-more(//none)'],
  ['FORG0005', 'exactly-one(//none)'],
  ['FORX0002', 'matches("a", "(")'],
  ['XQDY0044', 'attribute xmlns { 1 }'],
  ['XQTY0024', '<a>t{ //@n[. = 1] }</a>'],
];

for (const optimize of [true, false]) {
  describe(`the language, ${optimize ? 'with' : 'without'} the optimizer`, () => {
    for (const [topic, cases] of Object.entries(results)) {
      describe(topic, () => {
        for (const [query, result] of cases)
          it(query, async () => expect(await text(query, { xml, optimize })).to.equal(result));
      });
    }
    for (const [code, query] of errors) {
      it(`raises ${code} for ${query}`, async () =>
        expect((await errorOf(query, { xml, optimize })).code).to.equal(code));
    }
    it('gives a dynamic error the position of its expression', async () => {
      const query =
        'declare function local:f($n) {\n  1 +\n    xs:integer($n) };\nfor $a in //a return local:f($a)';
      expect(await errorOf(query, { xml, optimize, filename: 'q.xq' })).to.include({
        code: 'FORG0001',
        file: 'q.xq',
        line: 3,
        column: 5,
      });
    });
  });
}

describe('an untyped value beside a QName that the compiler does not know of', () => {
  it('is cast with the namespaces of the query', async () => {
    const names = '(xs:QName("xs:foo"), xs:QName("bar"), 1)[position() = $n]';
    const query = `declare default element namespace "urn:d"; declare variable $n external;
      <a>xs:foo</a> = ${names}, ${names} != <a>bar</a>`;
    expect(await run(query, { variables: { n: 1 } })).to.eql([true, true]);
    expect(await run(query, { variables: { n: 2 } })).to.eql([false, false]);
  });
});
