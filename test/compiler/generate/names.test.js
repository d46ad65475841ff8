import { expect } from 'chai';
import { compile } from '../../../compiler/index.ts';
import { loadQuery } from '../../load-query.js';
import { text } from '../../query.js';

const generatedNames =
  `at context output query evaluate evaluateInParts run update prepare transform stream streaming
  schema variables options error exports provided require Object`.split(/\s+/);

describe('a name that generated code uses for itself', () => {
  // The function is recursive, so that it is not inlined, and it can fail, so that it tracks its position.
  const declaration = (name) =>
    `declare function ${name}($n) { if ($n = 0) then 0 else ${name}($n - 1) + 6 idiv $n };`;

  for (const name of generatedNames) {
    it(`can be that of a function: ${name}`, async () => {
      const query = `${declaration(`local:${name}`)} local:${name}(count(//a))`;
      expect(await text(query, { xml: '<r><a/><a/></r>' })).to.equal('9');
    });
  }

  it("can be that of a library's export", async () => {
    const library = await loadQuery(`module namespace m = "urn:m"; ${declaration('m:at')}`);
    expect(library.at(2).map(Number)).to.eql([9]);
  });
});

describe('values of one name', () => {
  const xml = '<r><a k="1"/><a k="7"/><a k="9"/></r>';

  it('are told apart by the element, attribute or key that each is for', async () => {
    const query = `<r low="{ count(//a[@k < 5]) }" high="{ count(//a[@k > 5]) }">
      <odd>{ count(//a[@k mod 2 = 1]) }</odd>{ map { "top": count(//a[@k > 8]) }?* }</r>`;
    expect(await text(query, { xml })).to.equal('<r low="1" high="2"><odd>3</odd>1</r>');
    const { code } = compile(query);
    for (const name of ['highCount', 'oddCount', 'topCount', 'highTally']) expect(code).to.include(name);
    expect(code).not.to.match(/\b(other|third)[A-Z]/);
  });

  it('leave the name of a text node to it', () => {
    const { code } = compile('for $text in //text() return (string($text), upper-case($text))');
    expect(code).to.include('const value = stringValue(text)');
  });
});

describe('a value that the query leaves unnamed', () => {
  const cases = {
    parsedDate: 'for $e in //e return (string($e/@date), xs:date($e/@date) ! (. > current-date(), .))',
    hasFailingE: 'every $e in //e satisfies $e/@date',
    entries: 'map:merge(//e ! map:entry(name(), .))',
    thirdUpdates:
      '<e/> update { rename node . as "a" } update { insert node <b/> into . } update { delete node b[..] }',
    'const currency': `declare option xqup:result "record(currency as xs:string)";
      map { "currency": tokenize(/e)[2] }`,
    windows: 'for tumbling window $w in //e start when true() return <w>{ $w }</w>',
  };
  for (const [name, query] of Object.entries(cases))
    it(`is named after what it is: ${name}`, () => expect(compile(query).code).to.include(name));
});

describe('the position in a loop', () => {
  const xml = '<r><a/><a/></r>';

  it('is the counter itself', async () => {
    const query = 'for $a at $n in reverse(//a) return $n * 2';
    expect(await text(query, { xml })).to.equal('2 4');
    expect(compile(query).code).to.include('let n = 0;').and.to.include('++n;');
  });

  it('keeps its value in a function that outlives the round', async () => {
    const functions = 'for $m in (for $a at $n in //a return $n) return function($x) { $m + $x }';
    expect(await text(`reverse(${functions}) ! .(10)`, { xml })).to.equal('12 11');
  });
});

describe('a list', () => {
  const xml = '<r><a k="1"/><b k="2"/></r>';

  it('has a name where it is too much for the head of a loop', async () => {
    const query = 'for $e in (//b, //a) return $e/@k + 1';
    expect(await text(query, { xml })).to.equal('3 2');
    expect(compile(query).code).to.include('for (const e of elements)');
  });

  it('is the result of its branch or its try from the start', async () => {
    const query = `reverse(if (/r/@k) then () else for $e in /r/* where $e/@k > 0 return name($e)),
      try { count(/r/*[xs:integer(name()) > 0]) } catch * { -1 }`;
    expect(await text(query, { xml })).to.equal('b a -1');
    expect(compile(query).code).not.to.match(/^\s*\w+ = (?!null)[a-z]\w*;$/m);
  });

  it('is declared with its first items, just before it gets more', async () => {
    const query = 'reverse((//b, for $a in //a where $a/@k = 1 return $a)) ! string(@k)';
    expect(await text(query, { xml })).to.equal('1 2');
    expect(compile(query).code).to.match(/= \[\.\.\.descendantsNamed\(root, null, "b"\)\];\s+for /);
  });
});

describe('a long line', () => {
  it('is broken in the head of a loop too', async () => {
    const name = 'a-name-that-is-long-enough-to-fill-a-line';
    const query = `for $${name} in /r/a return ($${name}/@k/string(), name($${name}/..))`;
    expect(await text(query, { xml: '<r><a k="1"/></r>' })).to.equal('1 r');
    const lines = compile(query).code.split('\n');
    expect(lines).to.include('  for (');
    expect(lines.filter(({ length }) => length > 120)).to.eql([]);
  });
});
