import { expect } from 'chai';
import fc from 'fast-check';
import { errorOf, parse } from './outline.js';

describe('syntax errors', () => {
  it('say what was expected, what was found, and where', () => {
    expect(errorOf('for $a in //b\r\n  retrun $a')).to.include({
      code: 'XPST0003',
      description: 'expected `return` but found `retrun`',
      file: 'query.xq',
      line: 2,
      column: 3,
      hint: 'did you mean `return`?',
    });
  });

  it('point at the last token when the query ends too soon', () => {
    expect(errorOf('1 +\n\n')).to.include({ line: 1, column: 4 });
  });

  it('name a character that cannot be seen', () => {
    expect(errorOf('1\u00A0+ 1').description).to.contain('U+00A0');
  });

  it('leave the parser fit for the next query', () => {
    errorOf('(((<a>{');
    expect(parse('1').body.text).to.equal('1');
  });

  // prettier-ignore
  const malformed = [
    '', '10div 3', '1.2.3', '"a', '(: (: :) 1', '"&"', '"&nbsp;"', '"\u0001"', '"\uD800"', 'a : b', '/ * 5', '//',
    '1 = 2 = 3', '1 to 2 to 3', '1 instance of a treat as b', 'item()', 'if#1', 'declare function text() {}; 1',
    'namespace::a', 'element {} {}', 'processing-instruction a:b {}', '(#a(:b:)#) {1}', '(# a', '< a/>', '<a (: c :)/>',
    '<a b="1"c="2"/>', '<a b="<"/>', '<a b="1', '<a>}</a>', '<a></a', '<a><![CDATA[</a>', '<!-- -- -->', '<!-- a',
    '<?xml a?>', '<?a', '<?a:b?>', '``[a', '``[`{1}]``', 'for sliding window $w in 1 start when 2 return 3',
    'declare variable $a := 1; declare namespace p = "u"; 1', 'declare decimal-format f digits = "1"; 1',
    'invoke updating $f(?)', 'rename nodes a as "b"',
  ];
  for (const query of malformed) {
    it(`include ${JSON.stringify(query)}`, () => expect(errorOf(query).code).to.equal('XPST0003'));
  }

  const ownCodes = {
    '"&#0;"': 'XQST0090',
    '<a>&#x110000;</a>': 'XQST0090',
    '<a></b> "': 'XQST0118',
    'namespace-node()': 'XQST0134',
  };
  for (const [query, code] of Object.entries(ownCodes)) {
    it(`give way to ${code} for ${query}`, () => expect(errorOf(query).code).to.equal(code));
  }

  const hints = {
    '$a == 1': 'compare with `=`',
    '$a && $b': 'write `and`',
    '!$a': 'not(...)',
    '“a”': 'straight quotes',
    '// a comment\n1': '(: like this :)',
    'let $a = 1 return $a': '`:=`',
    'for $a := 1 return $a': 'for $x in',
    'fro $a in 1 return $a': 'did you mean `for`?',
    'if (1) then 2': '`else ()`',
    'if $a then 1 else 2': 'parentheses',
    '1 + if (1) then 2 else 3': 'parentheses around this `if`',
    '(1, 2,)': 'last comma',
    'f(1,\n 2': '`(` at line 1, column 2',
    'a/decendant::b': 'did you mean `descendant`?',
    'declare variable $a := 1 $a': 'ends with `;`',
    'declare variable $a := 1;': 'needs an expression',
    '1; 2': 'only ends a declaration',
    '1 declare variable $a := 1;': 'before the query body',
    'module namespace p = "u"; 1': 'no query body',
    'insert <a/> into $b': 'insert node',
    'delete $a': 'delete node',
    'copy $a := . modify delete node b, delete node c return $a': 'put parentheses',
  };
  for (const [query, hint] of Object.entries(hints)) {
    it(`have a hint for ${JSON.stringify(query)}`, () => expect(errorOf(query).hint).to.contain(hint));
  }

  it('are the only way for a damaged query to fail', () => {
    const query = `declare function local:f($a as map(*)?) { <a b="{$a?c}">&lt;<!--d-->{ for $e in //f[@g = 1.5]
      order by $e return $e update { rename node . as \`\`[h\`{1}\`]\`\` } }</a> }; (# p #) { local:f#1(?) => g() }`;
    const offset = fc.nat(query.length);
    const damaged = fc
      .tuple(offset, fc.nat(5), offset, fc.nat(5))
      .map(
        ([at, cut, from, added]) =>
          query.slice(0, at) + query.slice(from, from + added) + query.slice(at + cut),
      );
    const parsesOrIsRefused = (text) => {
      try {
        return parse(text).kind === 'mainModule';
      } catch (error) {
        return /^X[PQ]ST/.test(error.code) && error.line > 0 && error.column > 0;
      }
    };
    fc.assert(fc.property(damaged, parsesOrIsRefused), { seed: 1, numRuns: 500 });
  });
});
