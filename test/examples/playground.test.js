// What the playground does in its worker. test/browser/playground*.test.js drive the page.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { highlightCode } from '@lezer/highlight';
import { expect } from 'chai';
import { decodeFile } from '../../examples/playground/src/encodings.ts';
import { evaluate } from '../../examples/playground/src/evaluate.ts';
import { highlighter } from '../../examples/playground/src/highlighter.ts';
import { defaults } from '../../examples/playground/src/sources.ts';
import { xqueryLanguage } from '../../examples/playground/src/xquery-language.ts';
import { examples } from './copied-example.js';

const read = (file) => (file ? readFileSync(join(examples, 'playground/samples', file), 'utf8') : '');

const outcomeOf = (sources, traces = []) =>
  evaluate({ ...defaults, ...sources }, (line) => traces.push(line));

describe("the playground's examples", () => {
  /** A piece of the output or of the error, and a rewrite that the example's comment promises. */
  const expected = {
    edit: ['<badge>Only 3 left</badge>\n    <price>7.65</price>\n    <tip>'],
    bump: ["version = '2.5.0' >"],
    redact: ['<Card>**** **** **** 3333</Card>'],
    link: ['<p>See <a href="https://example.org/boots">https://example.org/boots</a> for sizes.</p>'],
    copy: [`currency='EUR'>\n  <item sku="LADDER">`, 'fuse-copies'],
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
      expect(problems.map(({ code }) => code ?? 'advice').join() || run.output).to.include(text);
      if (rewrite) expect(compilation.rewrites.map((each) => each.name)).to.include(rewrite);
    });
  }
});

describe("the playground's worker", () => {
  const placesOf = ({ problems }) =>
    problems
      .filter(({ place }) => place)
      .map(({ severity, place }) => `${severity} ${place.pane} ${place.line}:${place.column}`);
  const schema =
    '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n<xs:element name="a" type="b"/></xs:schema>';

  it('places the errors of the query and of the document, both at once', async () => {
    const outcome = await outcomeOf({ query: '1 +\n  $x', document: '<a>\n<b c=1/></a>' });
    expect(placesOf(outcome)).to.deep.equal(['error query 2:3', 'error document 2:6']);
  });

  it('gives all the errors of a query, with their ends and fixes', async () => {
    const { problems } = await outcomeOf({ query: 'delete nod $a,\r\n1 +, ()' });
    expect(problems.map(({ code, place, end }) => [code, place.line, place.column, end.column])).to.eql([
      ['XPST0003', 1, 8, 11],
      ['XPST0008', 1, 12, 14],
      ['XPST0003', 2, 4, 5],
    ]);
    expect(problems[0].edit).to.include({ title: 'Change nod to node', text: 'node' });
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

  it('lists the updates of namespaces and doctypes', async () => {
    const { run } = await outcomeOf({
      query: `xqup:move-namespace(/*, "urn:a", "urn:b"), xqup:declare-namespace(/*, "p", "urn:p"),
        xqup:drop-unused-namespaces(/*/*), xqup:replace-doctype(., "<!DOCTYPE a>")`,
      document: '<a xmlns="urn:a"><b xmlns:q="urn:q"/></a>',
    });
    expect(run.updates.listed.map(Object.values)).to.have.deep.members([
      ['moveNamespace', '/a', '"urn:a" to "urn:b"'],
      ['declareNamespace', '/a', 'xmlns:p="urn:p"'],
      ['dropUnusedNamespaces', '/a/b', ''],
      ['replaceDoctype', '/', '<!DOCTYPE a>'],
    ]);
  });

  it('logs each trace once', async () => {
    const traces = [];
    await outcomeOf({ query: 'delete node trace(//b, "found")', document: '<a><b/></a>' }, traces);
    expect(traces).to.deep.equal(['found <b/>']);
  });

  it('logs the first traces, and those just before an error', async () => {
    const traces = [];
    const { problems } = await outcomeOf({ query: '(1 to 900) ! (1 idiv (trace(.) - 500))' }, traces);
    expect(problems[0].code).to.equal('FOAR0001');
    expect(traces.slice(99, 102)).to.deep.equal(['100', '… 380 more …', '481']);
    expect(traces.at(-1)).to.equal('500');
  });

  it('takes only a new version of the whole document for an edit', async () => {
    const edits = [
      'delete node //z',
      '. update { delete node .//note }',
      '/* update { delete node item[1] }',
    ];
    const parts = [
      '/shop/item',
      '/shop',
      '.',
      '<all>{ /shop/node() }</all>',
      'document { /shop/item }',
      'string(.)',
    ];
    for (const query of [...edits, ...parts]) {
      const { run } = await outcomeOf({ query, document: read('shop.xml') });
      expect(run.isEdit, query).to.equal(edits.includes(query));
    }
  });

  it('gives the value of a mixed query, as it is after the updates', async () => {
    const query = 'rename node /a/b as "c", /a/b, count(//*)';
    const { run } = await outcomeOf({ query, document: '<a><b/></a>', mixedUpdates: true });
    expect(run).to.include({ output: '<a><c/></a>', value: '<c/>\n2' });
  });

  const failures = [
    ['delete node /a, 1', 'Mixed updates'],
    ['declare updating function local:f() as item() { () }; 1', 'Mixed updates'],
    ['declare variable $v external; $v', 'declare variable $v external := '],
    ['declare function local:f() external; local:f()', 'give it a body'],
    ['import module namespace m = "urn:m"; 1', 'no library modules'],
    ['import module namespace m = "urn:m" at "m.xq"; 1', 'no library modules'],
    ['load-xquery-module("urn:m")', 'no library modules'],
    ['import schema "" at "a.xsd"; 1', 'at "schema.xsd"'],
    ['declare revalidation strict; rename node /a as "b"', 'at "schema.xsd"'],
    ['doc("b.xml")', 'no files but the document'],
    ['collection()', 'no files but the document'],
    ['unparsed-text("b.txt")', 'no files but the document'],
    ['/a', 'Document pane', ''],
    ['/a', '<!ENTITY nbsp ', '<a>&nbsp;</a>'],
    ['string(/a)', '<!ENTITY e ', '<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>'],
  ];
  for (const [query, advice, document = '<a/>'] of failures) {
    it(`advises only what the page offers: ${query} on ${document}`, async () => {
      const [{ description, hint }] = (await outcomeOf({ query, document })).problems;
      expect(hint, description).to.include(advice);
      expect(`${description} ${hint}`).not.to.match(/--\w|option/);
    });
  }

  it('compiles a library module without running it', async () => {
    const outcome = await outcomeOf({
      query: 'module namespace m = "urn:m"; declare function m:one() { 1 };',
    });
    expect(outcome).to.have.keys('problems', 'compilation');
    expect(outcome.compilation.kind).to.equal('library');
  });
});

describe("the playground's Validate", () => {
  const invoice = { document: read('invoice.xml'), schema: read('invoice.xsd'), validate: true };
  const linesToAdd = ({ problems }) => problems.map(({ severity, fix }) => `${severity} ${fix?.line}`);

  it('warns of an unchecked result only when it is on', async () => {
    const query = 'import schema "" at "schema.xsd"; replace value of node /invoice/total with "abc"';
    expect(linesToAdd(await outcomeOf({ ...invoice, query }))).to.eql([
      'warning declare revalidation strict;',
    ]);
    expect(linesToAdd(await outcomeOf({ ...invoice, query, validate: false }))).to.eql([]);
  });

  it("offers the import with the schema's namespace, as an error only when it is on", async () => {
    const schema = '<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:a"/>';
    const line = 'import schema "urn:a" at "schema.xsd";';
    expect(linesToAdd(await outcomeOf({ query: '1', schema, validate: true }))).to.eql([`error ${line}`]);
    expect(linesToAdd(await outcomeOf({ query: '1', schema }))).to.eql([`warning ${line}`]);
  });

  it('asks for a schema where there is none', async () => {
    const { problems, run } = await outcomeOf({ query: '1', validate: true });
    expect(problems[0].hint).to.include('Schema pane');
    expect(run).to.equal(undefined);
  });
});

describe("the playground's files", () => {
  const latin1 = (text) => Buffer.from(text, 'latin1');
  const declaring = (label) => `<?xml version="1.0" encoding="${label}"?>`;
  const query = 'replace value of node /a/@n with 2';
  const files = {
    'UTF-8 with a byte-order mark': (n) => Buffer.from(`\ufeff<a n="${n}">é\r\n\n\r</a>`),
    'UTF-16LE': (n) => Buffer.from(`\ufeff${declaring('UTF-16')}<a n="${n}">𝄞</a>`, 'utf16le'),
    'UTF-16BE with no declaration': (n) => Buffer.from(`\ufeff<a n="${n}">é</a>`, 'utf16le').swap16(),
    'windows-1252': (n) => latin1(`${declaring('windows-1252')}<a n="${n}">\x80\xe9</a>`),
    'ISO-2022-JP with an older escape': (n) =>
      latin1(`${declaring('ISO-2022-JP')}<a n="${n}">\x1b$@0!\x1b(B</a>`),
  };
  for (const [name, bytesWith] of Object.entries(files)) {
    it(`keep every byte that is not edited: ${name}`, async () => {
      const { run } = await outcomeOf({ query, ...decodeFile('document', 'in.xml', bytesWith(1)) });
      expect(Buffer.from(run.bytes)).to.deep.equal(bytesWith(2));
      expect(run.fileName).to.equal('in.xml');
    });
  }

  it('are written in the encoding that a pasted document or the query declares', async () => {
    const document = `${declaring('ISO-8859-1')}<a n="1">é</a>`;
    const edited = await outcomeOf({ query: 'replace value of node /a/@n with "€"', document });
    expect(Buffer.from(edited.run.bytes)).to.deep.equal(latin1(document.replace('"1"', '"&#x20AC;"')));
    const text = 'declare option output:method "text"; declare option output:encoding "ISO-8859-1"; "é"';
    const { run } = await outcomeOf({ query: text });
    expect(run).to.deep.include({ output: 'é', bytes: Uint8Array.of(0xe9), fileName: 'result.txt' });
  });

  it('cannot hold a character that their encoding lacks', async () => {
    const { problems } = await outcomeOf({ query, document: `${declaring('US-ASCII')}\n<a n="1">€</a>` });
    expect(problems[0].place).to.deep.equal({ pane: 'document', line: 2, column: 10 });
    expect(problems[0].hint).to.include('&#x20AC;');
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
