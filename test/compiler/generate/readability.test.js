import { expect } from 'chai';
import { compileModule } from '../../../compiler/pipeline.ts';
import { errorOf, text } from '../../query.js';

const xml = '<r><a k="1"><b>2</b><b>3</b></a><a k="7"><b>4</b></a><a k="1"/></r>';
const allB = '<b>2</b><b>3</b><b>4</b>';

/** The code that runs a query on a whole document, once its result has been checked. */
async function codeOf(query, result) {
  expect(await text(query, { xml })).to.equal(result);
  return compileModule(query).code.split(/^function\* |^const query/m)[0];
}

describe('generated code', () => {
  it('needs no flag for terms that take statements', async () => {
    expect(await codeOf('count(//a[@k > 0 and @k < 5 and b])', '1')).not.to.include('holds');
  });

  it('needs no flag for a choice between numbers that may be absent', async () => {
    const code = await codeOf('count(//a[@k > 5 or @n < 1]), count(//a[b or @n != 1])', '1 2');
    expect(code).to.include('?? NaN) < 1');
  });

  it('takes the first of several values with ??', async () => {
    expect(await codeOf('//a ! string((b, @k, 0)[1])', '2 4 1')).to.match(/\?\?[^;]*\?\?\s+0/);
  });

  it('spells out only the prefixes that the query declares', async () => {
    const names = '("p", "map", "xs", "__proto__") ! namespace-uri(element { . || ":e" } {})';
    const prolog =
      'declare namespace p = "urn:p"; declare namespace map = "urn:m"; declare namespace __proto__ = "urn:o";';
    const code = await codeOf(prolog + names, 'urn:p urn:m http://www.w3.org/2001/XMLSchema urn:o');
    expect(code).not.to.include('w3.org');
  });

  it('spells out a namespace once, for the steps and the table of prefixes', async () => {
    const query = 'declare namespace p = "urn:p"; count(//p:a), //a[1] ! name(element { "p:e" || @k } {})';
    expect((await codeOf(query, '0 p:e1')).match(/urn:p/g)).to.have.length(1);
  });

  it('finds an only child once, in whatever role', async () => {
    const query = '/r/a[2] ! (b * 2, string(b), . update { rename node b as "c" })';
    const code = await codeOf(query, '8 4<a k="7"><c>4</c></a>');
    expect(code.match(/onlyChild\(a,/g)).to.have.length(1);
  });

  it('parses a number once', async () => {
    expect((await codeOf('count(//a[@k > 0 and @k < 5])', '2')).match(/asDouble\(/g)).to.have.length(1);
  });

  it('keeps the name of a variable that only an unused export of the runtime has', async () => {
    expect(await codeOf('for $lookup in //b return string($lookup)', '2 3 4')).to.include('let lookup');
  });

  it('has one copy of a function for a whole document and for a stream', () => {
    const { code } = compileModule(`declare function local:depth($n) { 1 + max((0, $n/* ! local:depth(.))) };
      /r/a ! local:depth(.)`);
    expect(code).to.include('evaluateInParts');
    expect(code.match(/^function \w*depth/gim)).to.have.length(1);
  });

  it('compares the strings of a switch in one chain', async () => {
    const query = '//* ! (switch (@k) case "1" return "x" case "7" return "y" default return "z")';
    const code = await codeOf(query, 'z x z z y z x');
    expect(code).to.match(/=== "1"\) \{[^}]*\} else if \(\w+ === "7"\)/);
  });

  it('steps to a name in any namespace as to any other', async () => {
    const query =
      'let $b := /*:r/*:a/*:b return (count($b), $b[2] + 1, count(//*:b | /*:r), name(exactly-one(/*:r)))';
    expect(await codeOf(query, '3 4 4 r')).not.to.match(/localName|push/);
  });

  it('spends one step for a round', async () => {
    const query = 'for $a in //a[contains(., "2")] return string($a) || $a/../@k';
    expect((await codeOf(query, '23')).match(/spendStep\(/g)).to.have.length(1);
  });

  it('puts no text together that may not be needed', async () => {
    const query = 'for $a in //a for $b in $a/b where $b > 3 return string($a)';
    expect(await codeOf(query, '4')).to.match(/\?\?= stringValue\(a\)/);
  });

  it('has no variable for the one position of a function', async () => {
    const code = await codeOf('avg(//b)', '3');
    expect(code)
      .to.include('throw locate(error, "1:1");')
      .and.not.to.match(/\bat\b/);
  });

  it('does not test for null what it compares with a literal', async () => {
    expect(await codeOf('count(/*[a/@k = "7"])', '1'))
      .to.include('=== "7"')
      .and.not.to.include('k !== null');
  });

  it("keeps the query's name for a loop with a predicate, also in a stream", () => {
    const { code } = compileModule('for $d in //a[b > "2"] return if ($d/@k) then <x y="1"/> else <z/>');
    expect(code.split('function* ')[1]).to.include('for (let d = ').and.to.include('isInPart(context, d)');
  });

  it('has no loop that only counts', async () => {
    const query = 'count(//a/b), count(for $a in //a return //a[@k = $a/@k])';
    expect(await codeOf(query, '3 5')).not.to.include('++');
  });

  it('has no loop that only copies', async () => {
    const query = 'let $all := /r/a/(b | @k) return (count($all), string($all[last()]))';
    expect(await codeOf(query, '6 1')).to.include('appendItems(');
    expect(
      await codeOf('let $b := /r/a/b return <x n="{count($b)}">{$b}</x>', `<x n="3">${allB}</x>`),
    ).not.to.include('for (');
  });

  it('builds an element of plain content in one call', async () => {
    const code = await codeOf(
      '/r/a ! <x>{b/text()}</x>, <y/>, <z>{count(//b)}</z>',
      '<x>23</x><x>4</x><x/><y/><z>3</z>',
    );
    expect(code.match(/addElement\(/g)).to.have.length(3);
    expect(code).not.to.include('startElement');
  });

  it('joins the texts or attributes of a path in one call', async () => {
    const code = await codeOf(
      '/r ! <x b="{a/b/text()}" k="{a/@k}" n="{a/@n}"/>',
      '<x b="2 3 4" k="1 7 1" n=""/>',
    );
    expect(code).not.to.include('function join');
  });

  it('takes the only node of a path from a list in one call', async () => {
    const query = 'let $a := /r/a[@k = 7] return (string($a/b/text()), $a/@k * 2, name($a/@k), count($a))';
    expect(await codeOf(query, '4 14 k 1')).not.to.match(/function only|failMany/);
  });

  it('walks a path through several namespaces in one loop', async () => {
    const query = 'for $b in /r/*:a/b return string($b), count(/r/Q{urn:x}a/b)';
    expect((await codeOf(query, '2 3 4 0')).match(/for \(/g)).to.have.length(1);
  });

  it('finds children of several names in one pass, and in order', async () => {
    const query = 'let $r := <r><p><b/><c/><a/><b/></p><p><a/></p></r> return $r/p/(a | *:b | a) ! name()';
    expect(await codeOf(query, 'b a b a')).not.to.include('inDocumentOrder(');
    expect(await codeOf('/r/a/(c, b) ! string()', '2 3 4')).not.to.include('inDocumentOrder(');
    await codeOf('let $p := <p><b/><a/></p> return ($p/a, $p/b) ! name()', 'a b');
  });

  it('deletes the nodes of a path in one call', async () => {
    const code = await codeOf('delete nodes /r/a/(b | c)', '<r><a k="1"></a><a k="7"></a><a k="1"/></r>');
    expect(code).not.to.include('for (');
  });

  it('gives the target of an update one name', async () => {
    const query = 'for $a in /r/a[@k = 7] return replace value of node $a/b with "x"';
    const code = await codeOf(query, xml.replace('>4<', '>x<'));
    expect(code).to.match(
      /const b = onlyChild\(.*\) \?\?\s+failEmptyTarget\(.*\n\s*replaceValue\(updates, b,/,
    );
  });

  it('records no position for a copy', async () => {
    const query = `copy $c := (copy $a := /r/a[2] modify rename node $a as "x" return $a)
      modify delete node $c/b return $c`;
    expect(await codeOf(query, '<x k="7"></x>')).not.to.match(/\bat\b|\[0\]|noNamespaces/);
  });

  it('needs no builder for nodes that are only copied', async () => {
    const query = 'insert nodes /r/a/b into /r/a[3]';
    const code = await codeOf(query, xml.replace('<a k="1"/>', `<a k="1">${allB}</a>`));
    expect(code).not.to.include('ContentBuilder');
  });

  it('tests once whether a number is absent, and needs no box to write it', async () => {
    const code = await codeOf('<x>{/r/a[position() > 1] ! (b * 2 + 1)}</x>', '<x>9</x>');
    expect(code).not.to.match(/: null|new Atomic/);
  });

  it('puts a text together in a template', async () => {
    const query = 'for $b at $i in /r/a[1]/b return "`${" || $i || "\\&quot;" || $b || "</script$" || "{"';
    const code = await codeOf(query, '`${1\\"2&lt;/script${ `${2\\"3&lt;/script${');
    expect(code)
      .to.include('${i}')
      .and.not.to.match(/<\/script| \+ /);
  });

  it('passes no empty tables to format a number', async () => {
    expect(await codeOf('format-number(count(//b), "0.0")', '3.0')).not.to.include('__proto__');
  });

  it('finds the last child or a text below with no test in the loop', async () => {
    const query = `/r/a[1] ! (string(b[last()]), name(*[last()])),
      for $t in //text() return string($t), count(//@k)`;
    expect(await codeOf(query, '3 b 2 3 4 3')).not.to.match(/localName|nodeType|isText/);
  });

  it('reads no attribute node that is only tested or written', async () => {
    const code = await codeOf('/r ! (<x>{data(a/@k)}</x>, a ! (@k ! 0))', '<x>1 7 1</x>0 0 0');
    const query = 'let $a := reverse(//a[@k = 7]) return (number($a/@k), string($a/@k), string(/r/a/@n))';
    expect(await codeOf(query, '7 7 ')).not.to.match(/attributesNamed|getAttributeNodeNS/);
    expect(code).to.include('attributeValues(').and.not.to.include('getAttributeNodeNS');
  });

  it('blames the last step of a listed path for an item that is refused', async () => {
    const { code, column } = await errorOf('<x>{/r/a/@k}</x>', { xml });
    expect([code, column]).to.eql(['XQDY0025', 10]);
  });

  it('spreads lists into an array', async () => {
    expect(await codeOf('deep-equal((/r/a/b, 0), (//b, 0))', 'true')).to.include('[...');
  });

  it('words the error of a check once', async () => {
    const code = await codeOf('string(exactly-one(/r/a[2]/b)), count(exactly-one(/r)/a)', '4 3');
    expect(code.match(/the argument of exactly-one/g)).to.have.length.within(1, 2);
  });

  it('reads the text of any node without a box', async () => {
    const code = await codeOf('count(/r/a/node()[. != "2" and not(contains(., "4"))])', '1');
    expect(code).not.to.match(/untypedValueOf|convertAtomic/);
  });

  it('computes a lazy variable once on each way', async () => {
    const query = `let $a := //a[b] return if (count(//b) = 3) then (if ($a/@k = "7") then count($a) else sum($a/b))
      else if (count(//b) = 4) then count($a) else 0`;
    expect((await codeOf(query, '2')).match(/const a = find/g)).to.have.length(2);
  });

  it('walks a path of children in one loop', async () => {
    const code = await codeOf('for $b in /r/a/b return string($b)', '2 3 4');
    expect(code.match(/for \(/g)).to.have.length(1);
    expect(code).to.include('const bPath = ["r", "a", "b"];');
  });

  it('walks the same path from each of several nodes', async () => {
    const query = 'let $all := /r[a] return (count($all), $all/a/b/c, $all/a/b ! string())';
    expect(await codeOf(query, '1 2 3 4')).to.include('nodesOnPath(');
  });

  it('has no loop that only lists elements', async () => {
    const query =
      'let $b := /r/a/b, $all := //b return (count($b | $all), count($b), count($all), count(/r/(a | c)))';
    expect(await codeOf(query, '3 3 3 3')).not.to.include('.push(');
  });

  it('checks that a path reaches one element without a loop', async () => {
    expect(await codeOf('name(zero-or-one(/r/a/c))', '')).not.to.include('for (');
  });

  it('searches in a function that returns, with no flag or label', async () => {
    const code = await codeOf(
      'count(//a[b/text() = "3"]), count(//a[b/text()]), string((//a[b]/@k)[2])',
      '1 2 7',
    );
    expect(code).to.include('function hasMatchingB(a) {');
    expect(code).not.to.match(/= (true|false);|break/);
  });

  it('has one function for a search that is written twice', async () => {
    const code = await codeOf('count(//a[b > "3"]), /r/a[b > "3"]/string(@k)', '1 7');
    expect(code.match(/^function has/gm)).to.have.length(1);
  });

  it('gives an external variable its default in one line', async () => {
    const code = await codeOf(
      'declare variable $package as xs:string external := "x"; $package, $package',
      'x x',
    );
    expect(code).to.match(/const packageText = externalString\(.*\) \?\? "x";/);
  });

  it('holds only what sets a regular expression apart', async () => {
    const code = await codeOf('count(//b[matches(., "[23]")])', '2');
    expect(code).to.include('const bPattern = {pattern: "[23]", expression: /[23]/gu};');
  });

  it('reads a text or an attribute once', async () => {
    const query = 'count(//b[. != "2" and not(contains(., "4"))]), count(//a[@k > 0 and @k < 5])';
    const code = await codeOf(query, '1 2');
    expect(code.match(/stringValue\(|attributeValue\(/g)).to.have.length(2);
  });

  it('records no position for the root, a number or an update', async () => {
    const query = 'for $b in //b[. > 3] return replace value of node $b with "x"';
    expect(await codeOf(query, xml.replace('>4<', '>x<'))).not.to.match(/\bat\b|try/);
  });

  it('names the fields of a tuple', async () => {
    const query = 'for $a in //a group by $k := $a/@k order by $k descending return $k || count($a)';
    expect(await codeOf(query, '71 12'))
      .to.match(/for \(const \[k, a\w*\] of groupBy/)
      .and.not.to.match(/\[\d\]/);
  });

  it('leaves the singular of a variable with several items to its loops', async () => {
    const query = 'let $line := /r/a/b ! <line>{.}</line> return (count($line), $line[b = "4"]/string())';
    expect(await codeOf(query, '3 4')).to.include('for (const line of lines)');
  });

  it('skips a round rather than nest its rest', async () => {
    const query = 'for $a in //a where $a/@k != "1" and $a/../a return <x y="1"><z/></x>';
    expect(await codeOf(query, '<x y="1"><z/></x>')).to.include(') continue;');
  });

  it('breaks a long statement into lines', async () => {
    const words = Array.from({ length: 12 }, (_, i) => `"the word numbered ${i}"`);
    const query = `count(//a[${words.map((word) => `contains(., ${word})`).join(' or ')}]), count(distinct-values((//@k, ${words})))`;
    for (const line of (await codeOf(query, '0 14')).split('\n')) expect(line).to.have.length.at.most(122);
  });

  it('breaks a long import into lines', async () => {
    const lines = (await codeOf('count(//a[@k = 1]/b)', '2')).split(';')[0].split('\n');
    expect(lines).to.have.length.above(2);
    for (const line of lines) expect(line).to.have.length.at.most(120);
  });
});
