import { expect } from 'chai';
import { errorOf, run, text } from '../../query.js';

describe('the prefix xqup', () => {
  it('needs no declaration', async () => {
    expect(await run('string(namespace-uri(<xqup:a/>))')).to.eql(['urn:xqup']);
  });

  it('may be bound to another namespace', async () => {
    const prolog = 'declare namespace xqup = "urn:mine"; declare function xqup:source($a) { $a + 1 };';
    expect(await run(`${prolog} xqup:source(1), string(namespace-uri(<xqup:a/>))`)).to.eql([2, 'urn:mine']);
  });

  it('leaves its namespace open to the functions of a query', async () => {
    expect(await run('declare function xqup:source($a) { $a + 1 }; xqup:source(1)')).to.eql([2]);
  });
});

describe('otherwise', () => {
  const results = {
    '() otherwise 2': [2],
    '(0, 1) otherwise 2': [0, 1],
    '"" otherwise 2': [''],
    '() otherwise () otherwise 3': [3],
    '() otherwise ()': [],
    '1 otherwise error()': [1],
    '1 otherwise 2 + 3': [1],
    '"a" otherwise "b" || "c"': ['a'],
    '1 otherwise 2 = 1': [true],
    'for $i in 1 to 3 return ($i[. > 1] otherwise 0) + 1': [1, 3, 4],
    'string(<a b="c"/>/(@x otherwise @b))': ['c'],
    'count(<a><otherwise/></a>/(otherwise otherwise otherwise))': [1],
  };
  for (const [query, result] of Object.entries(results)) {
    it(`gives ${JSON.stringify(result)} for ${query}`, async () => {
      expect(await run(query)).to.eql(result);
      expect(await run(query, { optimize: false })).to.eql(result);
    });
  }

  it('evaluates its first operand once', async () => {
    const seen = [];
    await run('trace(1) otherwise 2', { options: { trace: (value) => seen.push(value) } });
    expect(seen).to.have.length(1);
  });

  it('takes no updates', async () => {
    expect((await errorOf('() otherwise (delete node /a)')).code).to.equal('XUST0001');
  });
});

describe('an if with braces', () => {
  it('gives nothing where its condition fails', async () => {
    expect(await run('if (1) { 1, 2 }, if (0) { 3 }, if (1) {}')).to.eql([1, 2]);
  });

  it('may update', async () => {
    const query = 'for $b in //b return if ($b = 1) { delete node $b }';
    expect(await text(query, { xml: '<a><b>1</b><b>2</b></a>' })).to.equal('<a><b>2</b></a>');
  });

  it('may end a chain', async () => {
    expect(await run('(1 to 3) ! (if (. = 1) then "a" else if (. = 2) { "b" })')).to.eql(['a', 'b']);
  });

  it('leaves an else to the if around it', async () => {
    expect(await run('if (0) then if (1) { 1 } else 2')).to.eql([2]);
    expect((await errorOf('if (1) { 1 } else { 2 }')).hint).to.contain('has no `else`');
  });
});

describe('a string template', () => {
  const results = {
    '``': '',
    '`a {1 + 1} b{1 to 3}{()}{}`': 'a 2 b1 2 3',
    '`{{{1}}} `` &amp; (: c :) "`': '{1} ` &amp; (: c :) "',
    '`{`<{<a>b</a>}>`}`': '<b>',
    '`{[1, 2]}\r\n`': '1 2\n',
    '``[`{`a`}`]``': 'a',
  };
  for (const [query, result] of Object.entries(results)) {
    it(`gives ${JSON.stringify(result)} for ${JSON.stringify(query)}`, async () => {
      expect(await run(query)).to.eql([result]);
    });
  }

  for (const query of ['`a', '`a}`', '`{1`']) {
    it(`is malformed in ${query}`, async () => expect((await errorOf(query)).code).to.equal('XPST0003'));
  }
});

describe('what other processors have', () => {
  const hints = {
    'file:read-text("a")': 'module of EXPath',
    'db:get("a")': 'module of BaseX',
    'xmldb:store#3': 'module of eXist',
    'declare %rest:path("/") function local:f() { 1 }; 1': 'module of RESTXQ',
    'functx:trim("a")': 'import it',
    'import module namespace f = "http://expath.org/ns/file"; 1': 'module of EXPath',
    'import module "http://exist-db.org/xquery/util" at "java:org.exist.Util"; 1': 'module of eXist',
    'declare namespace d = "http://basex.org/modules/db"; d:get("a")': 'module of BaseX',
    'foot((1, 2))': 'function of XQuery 4.0',
    'map:build(1)': 'function of XQuery 4.0',
    'declare function local:foot($a) { $a }; foot(1)': 'Did you mean local:foot?',
    '/db:article': 'declare namespace db',
  };
  for (const [query, hint] of Object.entries(hints)) {
    it(`gets "${hint}" for ${query}`, async () => expect((await errorOf(query)).hint).to.contain(hint));
  }
});
