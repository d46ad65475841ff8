import { expect } from 'chai';
import { printModule } from '../../../compiler/core/print.ts';
import { compileModule } from '../../../compiler/pipeline.ts';
import { parseXml, serialize } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';
import { errorOf, run, text } from '../../query.js';

const xml = `<r><p id="1" max="5"/><p id="2" max="9"/><p id="3" max="x"/>
<o by="2" n="7"/><o by="1" n="4"/><o by="2" n="1"/><d><d><e/></d><e/></d></r>`;

function optimized(query) {
  const fired = [];
  const { core, code } = compileModule(query, { observe: (name) => fired.push(name) });
  return { fired, code, tree: printModule(core) };
}

/** The result, which must be the same on a DOM and on text, with and without the optimizer. */
async function resultOf(query) {
  const results = new Set();
  for (const optimize of [true, false]) {
    results.add(await text(query, { xml, optimize }));
    results.add(serialize(await run(query, { xml, optimize, options: { typed: true } })));
  }
  expect([...results]).to.have.length(1);
  return [...results][0];
}

function fires(rewrite, behaviour, query, result) {
  it(`${rewrite} ${behaviour}`, async () => {
    expect(optimized(query).fired).to.include(rewrite);
    expect(await resultOf(query)).to.equal(result);
  });
}

function holdsBack(rewrite, behaviour, query, result) {
  it(`${rewrite} leaves ${behaviour}`, async () => {
    expect(optimized(query).fired).not.to.include(rewrite);
    expect(await resultOf(query)).to.equal(result);
  });
}

describe('rewrites', () => {
  fires(
    'fold-constants',
    'computes literals',
    '2 * 3 + string-length("abc"), 0.1 + 0.2, 1 lt 2.5',
    '9 0.3 true',
  );
  it('casts no untyped value of a search for numbers if there are none', async () => {
    expect(await resultOf('//p/@max = //none/number(), //p/@max > //none/number()')).to.equal('false false');
  });
  holdsBack('fold-constants', 'an error for run time', 'if (/r) then 1 else 1 idiv 0', '1');
  fires('simplify', 'takes the branch that is known', 'if (1 = 1 and /r) then (1, (2, ())) else 3', '1 2');
  fires(
    'simplify',
    'compares any node with a string by its text',
    '<a>x<!--x--><?x y?><b>x</b></a>/node() ! (. = "x", "y" eq ., contains(., "y"))',
    'true false false true false false false true true true false false',
  );
  fires('push-types', 'moves a check into branches', '(if (/r) then 1 else /r/@x) treat as xs:integer', '1');
  fires('push-types', 'atomizes an attribute where a path reaches it', 'count(data(/r/*/@none))', '0');
  fires(
    'inline-functions',
    'inlines a small one',
    'declare function local:f($n) { 2 * $n }; local:f(1), local:f(2.5)',
    '2 5',
  );

  holdsBack(
    'inline-functions',
    'one that is called in many places',
    `declare function local:f($x) { <n>{ $x/@id + count($x/*) * 2 }</n> };
      string-join((local:f(//p[1]), local:f(//p[2]), local:f(//p[3]), local:f(//p[1])))`,
    '1231',
  );

  holdsBack(
    'inline-functions',
    'an update that is called twice',
    `declare updating function local:drop($x) { delete node $x };
      count((/r update { local:drop(p), local:drop(o) })/*)`,
    '1',
  );

  const numbers = Array.from({ length: 40 }, (_, i) => i);
  const calling = (some) =>
    some.map((i) => `declare function local:f${i}($x) { <n>{ $x/@id + count($x/*) * ${i} }</n> };`).join('') +
    `sum((${some.map((i) => `local:f${i}(//p[1])`)}))`;
  fires('inline-functions', 'inlines a few that are called once', calling(numbers.slice(0, 3)), '3');
  holdsBack('inline-functions', 'those that would make their caller very long', calling(numbers), '40');

  fires('place-lets', 'inlines a value used once', 'let $p := //p return count($p)', '3');
  fires(
    'place-lets',
    'delays a value that a branch needs',
    'let $e := //e return if (/r) then count(($e, $e)) else 0',
    '4',
  );
  holdsBack(
    'place-lets',
    'a failing value outside a try',
    'try { let $n := xs:integer(//p[3]/@max) return try { $n } catch * { 1 } } catch * { 2 }',
    '2',
  );
  holdsBack(
    'place-lets',
    'an unused failing value within a try',
    'try { let $n := xs:integer(//p[3]/@max) return 1 } catch * { 2 }',
    '2',
  );
  holdsBack(
    'place-lets',
    'a constructor outside a loop',
    'let $a := <a/> return count((for $p in //p return $a)/.)',
    '1',
  );

  fires('lift-invariants', 'computes a path once', 'for $p in //p return count(//o) + $p/@id', '4 5 6');
  fires(
    'lift-invariants',
    'raises nothing from a loop that does not run',
    'for $p in //none return sum(//p/@max)',
    '',
  );
  fires(
    'lift-invariants',
    'keeps an error in its try',
    'for $p in //p return try { sum(//p/@max) } catch * { 0 }',
    '0 0 0',
  );
  fires(
    'lift-invariants',
    'keeps for a whole call what a function computes alike',
    'declare variable $d := /; declare function local:f($n) { if ($n) then local:f($n - 1) + count($d//o) else 0 }; local:f(3)',
    '9',
  );
  holdsBack('lift-invariants', 'a constructor in its loop', 'count((for $p in //p return <a/>)/.)', '3');

  fires(
    'move-where',
    'tests before an inner loop',
    'for $p in //p, $o in //o where $p/@id = "1" return string($o/@n)',
    '7 4 1',
  );
  holdsBack(
    'move-where',
    'a failing term inside a loop',
    'for $p in //p, $x in $p/none where $p/@max > 1 return 1',
    '',
  );
  fires('order-predicates', 'tests the cheap term first', 'count(/r/*[.//e and @id])', '0');
  fires('order-predicates', 'tests the cheap one of two predicates first', '/r/*[.//e][d] ! name()', 'd');
  holdsBack(
    'order-predicates',
    'a predicate that guards the next',
    'count(//p[not(.//@max = "x")][@max > 6])',
    '1',
  );
  holdsBack('order-predicates', 'a position after a predicate', '/r/*[.//@n][2]/string(@n)', '4');
  holdsBack(
    'order-predicates',
    'a predicate that can be lifted',
    'for $s in ("1", "2") return count(/r/*[.//@n][@by = $s])',
    '1 2',
  );
  holdsBack('order-predicates', 'a guard in front', 'count(//p[not(.//@max = "x") and @max > 6])', '1');

  fires(
    'index-joins',
    'keeps document order',
    'for $p in //p return string-join(//o[@by = $p/@id]/@n, "+")',
    '4 7+1 ',
  );
  fires(
    'index-joins',
    'compares untyped keys with numbers as numbers',
    'for $i in (2.0, 1) return count(//o[@by = $i])',
    '2 1',
  );
  fires(
    'index-joins',
    'finds ranges',
    'for $i in (1, 4, 8) return string-join(//o[@n > $i]/@n, "+")',
    '7+4 7 ',
  );
  fires(
    'index-joins',
    'gives an item once for several keys',
    'for $p in //p return count(/r/o[@* = ($p/@id, "7")])',
    '3 2 1',
  );
  fires(
    'index-joins',
    'finds dates and decimals',
    'let $s := (1.5, 2.0, 1.5) for $d in (1.5, 2) return count($s[. eq $d])',
    '2 1',
  );
  fires(
    'index-joins',
    'falls back where a key is no number',
    'for $i in (5, 9) return exists(//p[@max = $i])',
    'true true',
  );

  fires(
    'index-joins',
    'indexes what passes the guards',
    'for $i in (5, 9) return //p[@max != "x" and @max = $i]/string(@id)',
    '1 2',
  );
  fires(
    'index-joins',
    'compares values that may be absent',
    'for $a in /r/*, $o in /r/* where $a/@id eq $o/@by return string($o/@n)',
    '4 7 1',
  );
  fires(
    'index-joins',
    'finds ranges of values that may be absent',
    'for $p in //p return count(/r/*[@by lt $p/@id])',
    '0 1 3',
  );
  fires(
    'index-joins',
    'keeps the type error of a value comparison',
    'for $i in (1, 2) return try { count(//o[@by eq $i]) } catch err:XPTY0004 { "no" }',
    'no no',
  );
  fires(
    'index-joins',
    'goes before a term that can fail',
    'for $p in //p, $o in //o where $o/@n > $p/@id and $o/@by = $p/@id return string($o/@n)',
    '4 7',
  );
  holdsBack(
    'index-joins',
    'an earlier term whose error is caught',
    'try { for $p in //p, $o in //o where $p/@max > 1 and $o/@by = $p/@id return 1 } catch * { "caught" }',
    'caught',
  );
  fires(
    'index-joins',
    'looks a value up among many',
    '//p[@id = //o/@by]/string(@id), count(//p[not(@id = //o/@n)])',
    '1 2 2',
  );
  fires(
    'index-joins',
    'answers the same key again',
    'let $s := (1 to 40) ! (. mod 2) for $i in (1, 0, 1) return count($s[. = $i])',
    '20 20 20',
  );

  fires(
    'index-joins',
    'answers an or',
    'for $p in //p return count(//o[@by = $p/@id or @n = $p/@id])',
    '2 2 0',
  );
  fires('index-joins', 'finds what has come before', '//o[@by = preceding-sibling::o/@by]/string(@n)', '1');
  fires(
    'index-joins',
    'counts within each parent',
    'for $p in //p return //o[@by = $p/@id][last()]/string(@n)',
    '4 1',
  );
  fires(
    'index-joins',
    'gives the positions of a value',
    'let $s := //o/string(@by) return $s ! index-of($s, .)',
    '1 3 2 1 3',
  );
  fires(
    'index-joins',
    'stops at an equal value before one that cannot be compared',
    'let $s := (1 to 20, "x") return (1 to 3)[. = $s]',
    '1 2 3',
  );
  holdsBack('index-joins', 'a list that no other node shares', 'count(/r/*[@by = @*])', '3');
  fires(
    'index-joins',
    'falls back where a term that varies guards the key',
    'for $o in //o, $p in //p where $p/@id <= $o/@by and $p/@max = $o/@n + 1 return string($p/@id)',
    '1',
  );
  fires(
    'index-joins',
    'tests again what only a part of an alternative has found',
    'for $p in //p return count(//o[@n = $p/@id or (@by = $p/@id and @n > 4) or $p/@max = "x"])',
    '1 1 3',
  );
  fires(
    'index-joins',
    'tells apart nodes that have the same text',
    'for $o in //o return count(//o[deep-equal(., $o)])',
    '1 1 1',
  );
  fires(
    'index-joins',
    'finds names by namespace and not by prefix',
    'let $all := (<a:e xmlns:a="u"/>, <b:e xmlns:b="u"/>, <a:e xmlns:a="v"/>) for $e in $all return count($all[node-name() eq node-name($e)])',
    '2 2 1',
  );
  fires(
    'index-joins',
    'gives an attribute no siblings',
    'for $n in (//o[1]/@by, //p[1]) return count($n/following-sibling::*[name() = name($n/../*[4]) or @by = $n])',
    '0 3',
  );
  fires(
    'index-joins',
    'counts an item with several keys in a range once',
    'for $o in //o return every $y in $o/../o satisfies $y/@* >= $o/@n',
    'false false true',
  );
  fires('split-searches', 'counts each side', '//e ! count(preceding::e | ancestor::d)', '2 2');
  holdsBack(
    'split-searches',
    'sides that overlap',
    '//o ! count(preceding::o | preceding-sibling::*)',
    '3 4 5',
  );
  fires(
    'split-searches',
    'compares the nearest of each side',
    '//e ! name((ancestor::d | preceding::o)[last()])',
    'd d',
  );
  fires(
    'split-searches',
    'finds that a missing value differs from nothing',
    'for $o in /r/* return every $y in $o/following-sibling::o satisfies $y/@by != $o/@by',
    'false false false false true true true',
  );
  holdsBack(
    'split-searches',
    'an error that a try would catch',
    '//o ! (try { 5 = preceding-sibling::p/@max } catch * { "x" })',
    'true true true',
  );
  fires(
    'remember-walks',
    'raises no error of an ancestor, which does not precede',
    '<r><x n="7"/><x n="a"><y/><y/></x></r>//y ! (count(preceding::x[@n > 5]), string(preceding::x[@n > 5][1]/@n))',
    '1 7 1 7',
  );
  fires(
    'bisect-order',
    'cuts a list at both ends',
    'for $p in //p return count(/r/*[. >> $p and . << $p/../d])',
    '5 4 3',
  );
  fires('inline-folds', 'makes a loop of a filter', 'filter(1 to 4, function($n) { $n mod 2 = 0 })', '2 4');
  holdsBack(
    'inline-folds',
    'a function whose error a try would catch',
    'try { head(for-each(//p, function($p) { $p/@max + 1 })) } catch * { "x" }',
    'x',
  );
  fires(
    'index-joins',
    'finds an item by the key of an inner loop, once for each match',
    'for $p in //p, $o in //o, $a in $o/@* where $a = $p/@id return name($a)',
    'by n by by',
  );
  fires(
    'infer-signatures',
    'leaves a parameter that is always empty',
    'declare function local:f($n, $none) { if ($n = 0) then count($none/a) else local:f($n - 1, $none) }; local:f(2, ())',
    '0',
  );
  it('slice-sequences keeps the error of a parameter that gets no item', async () => {
    const query = 'declare function local:f($s as item()+) { local:f(tail($s)) }; local:f(//o)';
    expect(optimized(query).fired).to.include('slice-sequences');
    expect((await errorOf(query, { xml })).code).to.equal('XPTY0004');
  });
  fires(
    'split-searches',
    'finds the ends of a path among nested nodes',
    '<r><s/><d><d><e>1</e></d><e>2</e><s/><e>3</e></d><s/></r>//s ! concat((following::d/e)[1], "-", (preceding::d/e)[last()])',
    '1- -1 -3',
  );
  fires(
    'index-joins',
    'merges large groups in order, as far as a search goes',
    `let $all := (1 to 40) ! <a i="{.}" m="{. mod 2}" n="{. mod 3}"/> for $i in ("0", "1")
     return $all[@m = $i or @n = $i or @i = $i || "3"][position() le 9]/string(@i)`,
    '2 3 4 6 8 9 10 12 14 1 3 4 5 7 9 10 11 13',
  );
  fires(
    'expect-one-node',
    'keeps the plain way for any other argument',
    `declare function local:before($x, $again) {
       if ($again) then local:before($x, false()) else count($x/preceding-sibling::o) };
     local:before(//o[2], true()), local:before(//o, true()), local:before((), true()),
     try { local:before(1, true()) } catch err:XPTY0019 { "x" }`,
    '1 2 0 x',
  );
  holdsBack(
    'expect-one-node',
    'a parameter whose calls all give nodes',
    'declare function local:f($x, $n) { if ($n) then local:f($x, 0) else count($x/preceding::p) }; local:f(//o, 1)',
    '3',
  );
  fires(
    'bisect-order',
    'keeps the node itself under a negation, and all where there is none',
    'for $o in //o return (count($o/../*[not(. >> $o)]), count($o/../*[not(. << $o/none)]))',
    '4 7 5 7 6 7',
  );
  fires(
    'bisect-order',
    'keeps the order of a reverse axis',
    'for $o in //o return name($o/preceding-sibling::*[. >> $o/../p[2]][1])',
    'p o o',
  );
  fires(
    'index-joins',
    'serves either branch of a conditional',
    'for $p in //p return count(//o[if ($p/@max = "5") then @by = $p/@id else @n = $p/@id])',
    '1 0 0',
  );
  fires('look-up-keys', 'asks for a table', '/r/o[@by = "2"][@n > 1]/string(@n)', '7');
  holdsBack('look-up-keys', 'a comparison of numbers', '/r/o[@by = 2.0]/string(@n)', '7 1');
  fires('lift-invariants', 'computes once for each parent', '//o[@n = max(../o/@n)]/string(@by)', '2');
  fires(
    'bisect-order',
    'cuts a list at a node',
    'let $o := //o for $x in $o return count($o[. << $x])',
    '0 1 2',
  );
  holdsBack(
    'bisect-order',
    'a list out of order',
    'let $o := reverse(//o) for $x in $o return count($o[. << $x])',
    '2 1 0',
  );
  fires('walk-backwards', 'starts from the end', '/r/o[@by = 2][last()]/string(@n)', '1');
  holdsBack(
    'walk-backwards',
    'an error that a try would catch',
    'try { (/r/*/(@max, @n))[. > 0][last()] } catch * { "x" }',
    'x',
  );
  fires(
    'remember-walks',
    'counts along an axis',
    '//e ! count(preceding::*), //o ! preceding::p[1]/string(@id)',
    '6 8 3 3 3',
  );
  holdsBack(
    'remember-walks',
    'a step to the next sibling',
    '//p ! following-sibling::*[1] ! name()',
    'p p o',
  );
  fires(
    'inline-folds',
    'makes a loop',
    'fold-right(1 to 3, 0.5, function($n, $all) { $all, $n })',
    '0.5 3 2 1',
  );
  fires(
    'inline-folds',
    'widens a result that changes its type',
    'fold-left(1 to 3, 1, function($q, $n) { $q div $n }) * 6 < 1.1',
    'true',
  );
  holdsBack(
    'inline-folds',
    'a function from elsewhere',
    '(concat#2, max#2)[1] ! fold-left(1 to 3, "", .)',
    '123',
  );
  fires(
    'slice-sequences',
    'keeps apart two extensions of one sequence',
    `declare function local:f($all) { if (count($all) = 2) then string-join($all) else (local:f(($all, 0)), local:f(($all, 1))) };
      local:f(())`,
    '00 01 10 11',
  );

  fires('stop-early', 'turns a count into a search', 'count(//o) > 0, count(//none) = 0', 'true true');
  fires(
    'stop-early',
    'ends a loop at a position',
    '(1 to 10000)[position() le 2], subsequence(//o/string(@n), 2, 1)',
    '1 2 4',
  );
  fires('search-descendants', 'looks for each name', '/r//(e | p) ! name()', 'p p p e e');
  fires(
    'search-descendants',
    'looks before further steps',
    '//(p | o)[@n > 1 or @id = 1]/@* ! string()',
    '1 5 2 7 1 4',
  );
  fires(
    'search-descendants',
    'looks for the starts of paths',
    '//(d/e | o[@by = 1] | d//e) ! name()',
    'o e e',
  );
  holdsBack('search-descendants', 'positions among siblings', 'count(//(e | d)[last()]/self::*)', '3');
  holdsBack('search-descendants', 'a path that looks at its parent again', 'count(//(e | self::r))', '3');
  fires(
    'search-descendants',
    'keeps the order of a step that makes nodes',
    '//(o | p)/<n>{name()}</n> ! string()',
    'p p p o o o',
  );
  fires('share-roots', 'makes an inner path invariant', 'count(//p[//o/@n = @id])', '1');
  holdsBack('share-roots', 'nodes of several trees', 'count((/r, document { <o/> }/o)[/o])', '1');
  fires('skip-sorting', 'counts without order', 'count(//d/e)', '2');
  fires(
    'skip-sorting',
    'sorts elements in place of their attributes',
    'let $all := (reverse(//p), //p) return (count($all), string-join($all/@id) = string-join(//p/@id))',
    '6 true',
  );
  holdsBack('skip-sorting', 'a sort that removes duplicates', 'count(//d//e)', '2');
  fires(
    'bound-integers',
    'uses plain numbers',
    'for $i in 1 to 3 return ($i * $i - 5, $i idiv 2, $i mod 2)',
    '-4 0 1 -1 1 0 4 1 1',
  );
  holdsBack('bound-integers', 'what may overflow', 'count(//p) * 9007199254740991', '27021597764222973');

  fires(
    'skip-copies',
    'changes a constructor in place',
    'copy $c := <a><b/></a> modify delete node $c/b return $c',
    '<a/>',
  );
  holdsBack(
    'skip-copies',
    'a tree that a variable holds',
    'let $a := <a><b/></a> return (copy $c := $a modify delete node $c/b return $c, $a)',
    '<a/><a><b/></a>',
  );
  fires(
    'fuse-copies',
    'builds the changed copy at once',
    'copy $c := /r/d modify delete nodes $c//e/../d return ($c, count($c/..))',
    '<d><e/></d>0',
  );
  fires(
    'fuse-copies',
    'ignores a delete of the root',
    'copy $c := (//e)[1] modify delete node $c return $c',
    '<e/>',
  );
  holdsBack(
    'fuse-copies',
    'a clause that looks upwards',
    'copy $c := /r/d modify delete nodes $c/e[ancestor::r] return count($c/e)',
    '1',
  );
  holdsBack(
    'fuse-copies',
    'a clause that compares identities',
    'let $e := /r/d/e return copy $c := /r/d modify delete nodes $c/e[. is $e] return count($c/e)',
    '1',
  );

  it('fuse-copies keeps XUDY0014 for a target in the original', async () => {
    const error = await errorOf('let $d := /r/d return copy $c := $d modify delete node $d/e return $c', {
      xml,
    });
    expect(error.code).to.equal('XUDY0014');
  });

  it('infer-signatures types a recursive function from its calls and its body', async () => {
    const query =
      'declare function local:f($n) { if ($n lt 2) then 1 else $n * local:f($n - 1) }; local:f(20)';
    expect(optimized(query).tree).to.include('local:f($n as xs:integer) as xs:integer');
    expect(await resultOf(query)).to.equal('2432902008176640000');
  });

  it('infer-signatures widens a parameter that a recursive call changes', async () => {
    const query = 'declare function local:f($n) { if ($n lt 1) then $n else local:f($n div 4) }; local:f(2)';
    expect(await resultOf(query)).to.equal('0.5');
  });
});

describe('tail calls', () => {
  it('of a function to itself run in constant stack', async () => {
    const query = `declare function local:sum($n as xs:integer, $total as xs:integer) as xs:integer {
      if ($n = 0) then $total else let $next := $n - 1 return local:sum($next, $total + $n) }; local:sum(200000, 0)`;
    expect(await run(query)).to.eql([20000100000]);
  });

  it('between functions run in constant stack', async () => {
    const query = `declare function local:even($n) { $n = 0 or false() and local:odd($n, 0) };
      declare function local:a($n) { if ($n = 0) then "a" else local:b($n - 1, $n) };
      declare function local:b($n, $m) { if ($n = 0) then "b" || $m else local:a($n - 1) };
      declare function local:odd($n, $m) { $m }; local:a(200001), local:b(200000, 7)`;
    expect(await run(query)).to.eql(['b1', 'b1']);
  });

  it('in updating functions run in constant stack', async () => {
    const query = `declare updating function local:clear($node as element()) {
      delete node $node/@x, for $next in $node/following-sibling::*[1] return local:clear($next) };
      local:clear(/r/*[1])`;
    const context = parseXml(`<r>${'<a x=""/>'.repeat(30000)}</r>`);
    await run(query, { context });
    expect(serialize(context)).to.equal(`<r>${'<a/>'.repeat(30000)}</r>`);
  });

  it('give each round its own variables', async () => {
    const query = `declare function local:f($n, $all) { if ($n = 0) then $all else local:f($n - 1, ($all, function() { $n })) };
      local:f(3, ()) ! .()`;
    expect(await run(query)).to.eql([3, 2, 1]);
  });
});

describe('a join whose outer side is a sequence', () => {
  const query = `let $items := /r/item
    return count(for $sale in /r/sale, $item in $items where $sale/ref/@to = $item/@id return <a/>)`;

  it('loops over the matches alone', () => {
    expect(compileModule(query).code).to.match(/for \(const \w+ of \w+\.get\(/);
  });

  it('counts against the budget, since every item may match', async () => {
    const xml = `<r>${'<sale><ref to="1"/></sale><item id="1"/>'.repeat(20)}</r>`;
    const { transform } = await loadQuery(query);
    expect(transform(xml)).to.equal('400');
    expect(() => transform(xml, {}, { maxSteps: 10 })).to.throw('XPDY0130');
  });
});
