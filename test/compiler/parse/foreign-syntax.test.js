import { expect } from 'chai';
import { errorOf, parse } from './outline.js';

describe('syntax of XQuery 4.0 that is not supported', () => {
  const named = {
    '1 =!> f()': 'mapping arrow',
    '$m =?> f()': 'method call',
    '1 -> f(.)': 'pipeline',
    '$a ?? 1 !! 2': '`??`',
    '2 × 3': '`×`',
    '$a is-not $b': 'comparison',
    'fn { . + 1 }': 'focus function',
    'filter(1, fn($a) { $a })': 'keyword `fn`',
    '{ "a": 1 }': 'map without its keyword',
    'declare function local:f($a := 1) { $a }; 1': 'default for a parameter',
    'substring("a", start := 1)': 'keyword argument',
    'for member $m in [1] return $m': 'for member',
    'for key $k value $v in $m return $k': 'for key',
    'let $($a, $b) := (1, 2) return $a': 'destructuring',
    'for $a in 1 while $a return $a': 'while',
    'try { 1 } catch * { 2 } finally { () }': 'finally',
    'switch (1) { case 1 return 1 default return 2 }': 'brace around cases',
    '0xFF': 'hexadecimal',
    '1_000': 'underscore',
    '$m?"a"': 'lookup',
    '#xml:id': 'QName literal',
    'declare type a as xs:string; 1': 'named type',
    '1 instance of enum("a")': 'enum',
    '1 instance of (xs:string | xs:integer)': 'choice of types',
    'a/child::(b | c)': 'choice of names',
    'following-or-self::a': 'axis',
  };
  for (const [query, name] of Object.entries(named)) {
    it(`is named in ${query}`, () => {
      const { code, hint } = errorOf(query);
      expect(code).to.equal('XPST0003');
      expect(hint).to.contain(name).and.to.contain('is XQuery 4.0');
    });
  }
});

describe('the syntax of other processors', () => {
  it('is named', () => {
    expect(errorOf('update insert <a/> into /b').hint).to.contain('eXist');
    expect(errorOf('/a[. contains text "b"]').hint).to.contain('Full Text');
  });
});

describe('the fix of a hint', () => {
  // prettier-ignore
  const queries = [
    '1 == 2', '1 !== 2', '1 <> 2', '1 && 2', 'if (1) then 2 elif (3) then 4 else 5', '2 ÷ 3', 'fn($a) { $a }',
    '{ "a": 1 }', 'if (1) then 2', '(1, 2,)', 'let $a = 1 return $a', 'declare variable $a := 1 $a', '"a & b"',
  ];
  for (const query of queries) {
    it(`makes ${query} parse`, () => {
      const { start, end, text } = errorOf(query).fix;
      expect(parse(query.slice(0, start) + text + query.slice(end)).kind).to.equal('mainModule');
    });
  }
});
