import { expect } from 'chai';
import { compileModule } from '../../../compiler/pipeline.ts';

const libraries = {
  'm.xqm': `module namespace m = "urn:m";
    import module namespace n = "urn:n" at "n.xqm";
    declare variable $m:rate := 2;
    declare function m:gross($entry) { n:price($entry) * $m:rate };
    declare function m:previous($entry) { $entry/preceding-sibling::*[1] };
    declare function m:share($entry) { m:gross($entry) div $n:total };
    declare function m:peers() { function($entry) { count($entry/../*) } };
    declare %updating function m:strip($entries) { delete nodes $entries/note };`,
  'n.xqm': `module namespace n = "urn:n";
    declare variable $n:total := sum(//price);
    declare function n:price($entry) { $entry/price };`,
  'broken.xqm': 'module namespace m = "urn:m"; declare function m:f($x) { $y };',
};
const readFile = (file) => libraries[file];
const importing = 'import module namespace m = "urn:m" at "m.xqm";';
const verdictOn = (query) => compileModule(query, { readFile }).streaming;

describe('the analysis of what a query reads', () => {
  const streaming = [
    ['delete nodes //entry[@state = "void"]', []],
    ['delete nodes /feed/entry[price > 3]', ['/feed/entry']],
    [
      'for $e in /feed/entry return (insert node <a/> after $e, replace value of node $e/b with $e/../@c)',
      ['/feed/entry'],
    ],
    ['delete nodes //a, for $b in //b return rename node $b as "c"', ['//b']],
    ['let $all := //entry return for $e at $i in $all return insert node attribute n { $i } into $e', []],
    [
      'declare %updating function local:f($all) { for $e in $all return delete node $e[a] }; local:f(//e)',
      ['//e'],
    ],
    ['replace value of node //entry[@id = 7]/price with 1', ['//entry/price']],
    ['insert node <entry/> into /feed', []],
    ['. update { delete nodes .//note }', []],
    ['for $e in //entry return put($e, $e/@id || ".xml")', ['//entry']],
    [
      '<all>{ /feed/@v, /feed/entry ! (. update { delete node a }) }<n>{ count(//b) }</n></all>',
      ['/feed/entry'],
    ],
    ['let $prices := doc("p.xml") return //entry ! string($prices//p[@id = 1])', []],
    ['sum(//price), min(//a/@b), avg(//c), exists(//d), distinct-values(//e/@f)', ['//price', '//c']],
    ['for $e in //* group by $n := name($e) order by count($e) return $n', []],
    ['declare variable $names external; //entry ! $names(@id)', []],
    [`${importing} sum(//entry ! m:gross(.)) * $m:rate`, ['//entry']],
    [`${importing} for $e in /feed/entry return m:strip($e)`, ['/feed/entry']],
    ['//entry/@id = ("a", "b"), 3 < //price', ['//price']],
    ['declare function local:row($e) { <row>{ $e/@id }</row> }; //entry/local:row(.)', []],
    ['for $f in /feed return <o>{ $f/@v, $f/entry[price > 9] }</o>', ['/feed/entry']],
    ['//entry ! xqup:drop-unused-namespaces(.)', ['//entry']],
    ['(//entry)[1]', ['//entry']],
    ['declare namespace a = "urn:a"; /a:feed/*:entry[2]', ['/a:feed/*:entry']],
  ];
  for (const [query, records] of streaming) {
    it(`finds the records of ${query}`, () => {
      const verdict = verdictOn(query);
      expect(verdict.obstacle?.message).to.equal(undefined);
      expect(verdict.records).to.have.members(records);
    });
  }

  const obstructed = [
    ['for $e in //entry return $e/following-sibling::*[1]', 'following-sibling::', 'leads to other records'],
    ['for $e in /feed/entry return string(/feed/title)', 'title', 'outside the present record'],
    ['for $e in //entry order by $e/@k return $e', 'order by', 'order by needs all the records'],
    ['string-join(//entry/@id)', 'string-join', 'fn:string-join needs all the records'],
    ['<r>{ //a }{ //b }</r>', 'b }', 'needs the records again'],
    ['count(//entry/..)', 'entry', 'may lead to the same node'],
    ['for $e in //entry return path($e)', 'path', 'fn:path may look beyond a record'],
    ['for $e in //entry return insert node attribute a { 1 } before $e', 'insert', 'adds an attribute'],
    ['for $e in //entry return insert node $e into doc("log.xml")/log', 'doc', 'another document'],
    ['for $e in //entry group by $k := $e/@k return $e[1]', '$e[1]', 'can only be counted'],
    ['rename node /feed as "list"', 'feed', 'all that is in the document element'],
    ['declare option output:indent "yes"; //entry', 'entry', 'output declarations'],
    [`${importing} //entry ! m:previous(.)`, 'm:previous', 'in m:previous, the preceding-sibling axis'],
    [`${importing} //entry ! m:share(.)`, 'm:share', 'may read the input by itself'],
    [`${importing} //entry ! m:peers()(.)`, 'm:peers', 'may look beyond'],
    [`${importing} m:strip(//entry)`, 'm:strip', 'given all the records'],
    ['import module namespace m = "urn:m" at "broken.xqm"; //entry ! m:f(.)', 'm:f', 'has an error'],
    ['let $f := function($n) { count($n/../*) } return //entry ! $f(.)', '$f(.)', 'may look beyond'],
    ['copy $c := (/) modify () return string(base-uri($c))', '/)', 'copies all the records'],
    ['count(/feed/entry[last()])', 'last()', 'last() needs all the records'],
    ['/feed/entry[last()]', 'last()', 'last() needs all the records'],
    ['1 + 1', '+', 'does not read its input'],
  ];
  for (const [query, culprit, reason] of obstructed) {
    it(`says what keeps ${query} from streaming`, () => {
      const { obstacle } = verdictOn(query);
      expect(obstacle.description).to.contain(reason);
      expect(query.slice(obstacle.column - 1, obstacle.column - 1 + culprit.length)).to.equal(culprit);
    });
  }
});
