// What the playground does in its worker. test/browser/playground.test.js drives the page.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { highlightCode } from '@lezer/highlight';
import { expect } from 'chai';
import { evaluate } from '../../examples/playground/src/evaluate.ts';
import { highlighter } from '../../examples/playground/src/highlighter.ts';
import { defaults } from '../../examples/playground/src/sources.ts';
import { xqueryLanguage } from '../../examples/playground/src/xquery-language.ts';
import { examples } from './copied-example.js';

const read = (file) => (file ? readFileSync(join(examples, 'playground/samples', file), 'utf8') : '');

function load(code) {
  const linked = code.replace('"xqup/internal"', JSON.stringify(import.meta.resolve('xqup/internal')));
  return import(`data:text/javascript,${encodeURIComponent(linked)}`);
}

const outcomeOf = (sources) => evaluate({ ...defaults, ...sources }, load);

describe("the playground's examples", () => {
  /** A piece of the output or of the error, and a rewrite that the example's comment promises. */
  const expected = {
    edit: ['<badge>Only 3 left</badge>\n    <price>7.65</price>\n    <tip>'],
    bump: ["version = '2.5.0' >"],
    redact: ['<Card>**** **** **** 3333</Card>'],
    link: ['<p>See <a href="https://example.org/boots">https://example.org/boots</a> for sizes.</p>'],
    copy: [`currency="EUR">\n  <item sku="LADDER">`, 'fuse-copies'],
    chain: ['<was>8.50</was>\n    <now>4.25</now>'],
    typed: ['<discount>15.01</discount>\n  <total>285.09</total>'],
    rejected: ['XQDY0027'],
    join: ['<shelf name="Food" sales="2">357.00</shelf>', 'index-joins'],
    json: ['"Jar of dust (DUST)"'],
    endless: ['XPDY0130', 'loop-tail-calls'],
  };

  for (const { name, title, document, schema, validate = false } of JSON.parse(read('menu.json'))) {
    it(`show what they say: ${title}`, async () => {
      const sources = { query: read(`${name}.xq`), document: read(document), schema: read(schema), validate };
      const { problems, compilation, run } = await outcomeOf(sources);
      const [text, rewrite] = expected[name];
      expect(problems.map(({ code }) => code).join() || run.output).to.include(text);
      if (rewrite) expect(compilation.rewrites.map((each) => each.name)).to.include(rewrite);
    });
  }
});

describe("the playground's worker", () => {
  const placesOf = ({ problems }) =>
    problems.map(({ severity, place }) => `${severity} ${place.pane} ${place.line}:${place.column}`);
  const schema =
    '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n<xs:element name="a" type="b"/></xs:schema>';

  it('places the errors of the query and of the document, both at once', async () => {
    const outcome = await outcomeOf({ query: '1 +\n  $x', document: '<a>\n<b c=1/></a>' });
    expect(placesOf(outcome)).to.deep.equal(['error query 2:3', 'error document 2:6']);
  });

  it('places an error at run time, and still shows the code', async () => {
    const outcome = await outcomeOf({ query: '1,\nxs:integer(/a)', document: '<a>x</a>' });
    expect(placesOf(outcome)).to.deep.equal(['error query 2:1']);
    expect(outcome.compilation.code).to.include('export function transform');
  });

  it('places a fault of the schema, which is only a warning until it is imported', async () => {
    expect(placesOf(await outcomeOf({ query: '1', schema }))[0]).to.match(/^warning schema 2:/);
    const query = 'import schema "" at "schema.xsd"; 1';
    expect(placesOf(await outcomeOf({ query, schema }))[0]).to.match(/^error schema 2:/);
  });

  it('lists the updates with the paths of their targets', async () => {
    const { run } = await outcomeOf({
      query: `delete node //text()[2], rename node //b[2]/@c as "d", insert nodes (attribute k { 1 }, <n/>) into /a`,
      document: '<a>x<![CDATA[y]]><b/>z<b c="1"/></a>',
    });
    expect(run.updates.listed.map(Object.values)).to.have.deep.members([
      ['delete', '/a/text()[2]', ''],
      ['rename', '/a/b[2]/@c', 'd'],
      ['insertAttributes', '/a', 'k="1"'],
      ['insertInto', '/a', '<n/>'],
    ]);
  });

  it('logs each trace once', async () => {
    const { run } = await outcomeOf({ query: 'delete node trace(//b, "found")', document: '<a><b/></a>' });
    expect(run.traces).to.deep.equal(['found <b/>']);
  });

  it('compiles a library module without running it', async () => {
    const outcome = await outcomeOf({
      query: 'module namespace m = "urn:m"; declare function m:one() { 1 };',
    });
    expect(outcome).to.have.keys('problems', 'compilation');
    expect(outcome.compilation.kind).to.equal('library');
  });
});

describe("the playground's colours for XQuery", () => {
  function coloured(query, wanted) {
    const found = [];
    const putText = (text, name) => name === wanted && found.push(text);
    highlightCode(query, xqueryLanguage.parser.parse(query), highlighter, putText, () => {});
    return found.join(' ');
  }

  it('tell a keyword from an element of the same name', () => {
    const query = 'for $for in //for/return return delete node $for/node';
    expect(coloured(query, 'keyword')).to.equal('for in return delete node');
  });

  it('tell a constructor from a comparison, and its text from its expressions', () => {
    const query = `if ($a <b) then <c d="it's { 1 }">if { <e/> }</c> else 2`;
    expect(coloured(query, 'keyword')).to.equal('if then else');
    expect(coloured(query, 'tag')).to.equal('b c e c');
    expect(coloured(query, 'literal')).to.equal('1 2');
  });

  it('follow nested comments and string constructors', () => {
    expect(coloured('(: (: 1 :)\n2 :) 3, ``[4 `{ 5 }` 6]``, "7""", 8', 'literal')).to.equal('3 5 8');
  });

  it('get through every unfinished query', () => {
    const query = `${read('link.xq')} <a b='{{'><![CDATA[]]><!--c--><?p?>&amp;{{}} < </ a> }} \`\`[\``;
    for (let end = 1; end <= query.length; end += end < query.length - 80 ? 7 : 1)
      expect(xqueryLanguage.parser.parse(query.slice(0, end)).length).to.equal(end);
  });
});
