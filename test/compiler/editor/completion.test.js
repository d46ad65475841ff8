import { expect } from 'chai';
import { editing, library, schema } from './workspace.js';

function labelsAt(marked, kind) {
  const { workspace, offset } = editing(marked);
  const { items } = workspace.completions('main.xq', offset);
  return items.filter((item) => !kind || item.kind === kind).map(({ label }) => label);
}

describe('completion', () => {
  const variables = {
    'let $a := 1 for $b at $i in 2 return $¦': ['$i', '$b', '$a'],
    '(let $a := 1 return $a), let $b := 1 where $¦': ['$b'],
    'for $a in $¦ return 1': [],
    'declare variable $g := 1; declare function local:f($p) { <a b="{ count($¦': ['$p', '$g'],
    'declare function local:f($p) { if ($p¦ };\ndeclare variable $later := 1;': ['$p', '$later'],
    'for $a in 1 order by $a return (1 +, $¦)': ['$a'],
    'import module namespace tax = "urn:l" at "lib.xq"; $¦': ['$tax:rate'],
    'let $a := 1 let $¦': [],
  };
  for (const [marked, expected] of Object.entries(variables)) {
    it(`offers the variables in scope in ${JSON.stringify(marked)}`, () =>
      expect(labelsAt(marked)).to.eql(expected));
  }

  const names = {
    '/¦': ['s:order'],
    '/s:order/s:item/¦': ['s:price', 's:title'],
    'for $i in //s:item return delete node $i/s:p¦': ['s:price', 's:title'],
    '//s:item[¦': ['s:price', 's:title'],
    '/s:order/child::¦': ['s:item'],
    '/s:order//¦': ['s:item', 's:price', 's:title'],
    '<a/>/¦': [],
    '<a>{ /s:order/s:item/¦': ['s:price', 's:title'],
    'insert node /¦': ['s:order'],
    '//s:item ! (insert node ¦': ['s:price', 's:title'],
  };
  for (const [marked, expected] of Object.entries(names)) {
    it(`offers the schema's elements in ${marked}`, () =>
      expect(labelsAt(schema + marked, 'element')).to.eql(expected));
  }

  it("offers the schema's attributes, and nothing else, after @", () => {
    expect(labelsAt(`${schema}//s:item[@¦]`)).to.eql(['@sku']);
  });

  it('offers public and built-in functions where an expression starts, and after an arrow', () => {
    for (const marked of ['1 + ¦', 'l:¦', 'cou¦(1)', '1 => ¦']) {
      const labels = labelsAt(library + marked, 'function');
      expect(labels, marked)
        .to.include.members(['l:gross', 'count', 'map:get'])
        .and.not.to.include('l:secret');
    }
  });

  it("offers a record's fields after a question mark", () => {
    const opening = 'declare function local:f($line as record(sku as xs:string, price? as xs:double)) {';
    for (const body of ['$line?¦ }; 1', '$line?p¦ + 1 }; 1', '$line[?¦] }; 1', 'count($line?¦'])
      expect(labelsAt(`${opening} ${body}`), body).to.eql(['sku', 'price']);
    expect(labelsAt('map { "a": 1 }?¦', 'field')).to.eql([]);
  });

  it('offers fields within a constructor that is not closed', () => {
    for (const body of [
      '<a>{$r?¦',
      '<a>{$r?¦}',
      '<a>{$r?¦</a>',
      '<a b="{$r?¦',
      '<a><b c>{$r?¦}</a>',
      '``[`{$r?¦',
    ])
      expect(labelsAt(`declare variable $r as record(id, age) external; ${body}`), body).to.eql([
        'id',
        'age',
      ]);
  });

  it('offers fields in an expression whose later parts are not typed yet', () => {
    for (const start of ['switch (', 'typeswitch (', 'try {', 'element {', 'insert node'])
      expect(labelsAt(`declare variable $r as record(id) external; ${start} $r?¦`), start).to.eql(['id']);
  });

  for (const type of ['array(record(a, b))', 'map(xs:integer, record(a, b))']) {
    it(`offers the fields of the records in ${type}`, () => {
      for (const body of [
        '$r?*?¦',
        '$r(1)?¦',
        '$r?1?¦',
        '$r?*[?¦',
        'head($r?*)?¦',
        'for $x in $r?* return $x?¦',
        'for $x in $r?* order by $x?a return $x?¦',
      ])
        expect(labelsAt(`declare variable $r as ${type} external; ${body}`), body).to.eql(['a', 'b']);
    });
  }

  it('offers a field that is no name as a string in parentheses', () => {
    const marked = `declare variable $r as record("first name", '"&amp;', b) external; $r?¦`;
    expect(labelsAt(marked)).to.eql(['("first name")', '("""&amp;")', 'b']);
  });

  it('offers the keywords that can stand there', () => {
    expect(labelsAt('for $a in 1 ret¦')).to.include('return').and.not.to.include('typeswitch');
    expect(labelsAt('1, ¦')).to.include('insert node').and.not.to.include('declare function');
    expect(labelsAt('declare variable $a := 1;\ndec¦')).to.include('declare function');
    expect(labelsAt('module namespace m = "m";\n¦')).to.include('declare function');
    expect(labelsAt('declare ¦')).to.include('variable');
    expect(labelsAt('delete ¦')).to.eql(['node', 'nodes']);
  });

  it('offers types after as', () => {
    expect(labelsAt(`${schema}let $a as ¦ := 1 return $a`)).to.include.members([
      's:size',
      'xs:date',
      'item()',
    ]);
    expect(labelsAt('1 cast as xs:d¦')).to.include('xs:date');
  });

  it('offers types in a signature that is cut short', () => {
    for (const marked of [
      'declare variable $a as ¦',
      'declare variable $a as record(id as xs:string, b as xs:¦',
      'declare function local:f($a as ¦',
      'declare %xqup:async function local:f() as rec¦',
      'function($a as ¦',
    ])
      expect(labelsAt(marked), marked).to.include.members(['xs:date', 'record()']);
    expect(labelsAt('declare function local:f() { insert node <a/> as ¦')).not.to.include('xs:date');
  });

  it('offers annotations and options, and what follows them', () => {
    for (const marked of ['declare %¦', 'declare %private %xqup:¦ function local:f() external; 1'])
      expect(labelsAt(marked), marked).to.include('xqup:async').and.not.to.include('return');
    expect(labelsAt('declare %xqup:async ¦')).to.eql(['function', 'variable']);
    expect(labelsAt('declare option xqup:¦')).to.eql(['xqup:result']);
  });

  it('completes in a string template that is still open as in a closed one', () => {
    for (const marked of ['`{co¦', '`a {count(¦)}\n'])
      expect(labelsAt(`let $a := 1 return ${marked}`), marked).to.include.members(['$a', 'count']);
    expect(labelsAt('`{1} a¦')).to.eql([]);
  });

  it('offers nothing in a string, a comment or text', () => {
    for (const marked of ['"a ¦"', '(: $¦ :) 1', '1 + (: a¦ :) 1', '<a>b ¦</a>', '<a>b ¦', '<a b="¦'])
      expect(labelsAt(marked), marked).to.eql([]);
  });

  it('replaces the word that is begun, with its sign and prefix', () => {
    const { workspace, offset } = editing(`${library}1 + $l:r¦`);
    const { span, items } = workspace.completions('main.xq', offset);
    expect(span).to.eql({ start: offset - 4, end: offset });
    expect(items).to.eql([
      { kind: 'variable', label: '$l:rate', detail: '$l:rate as item()*', documentation: 'The rate of tax.' },
    ]);
  });
});
