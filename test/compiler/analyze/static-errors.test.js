import { expect } from 'chai';
import { compile } from '../../../compiler/index.ts';

function errorIn(query, options) {
  try {
    compile(query, options);
  } catch (error) {
    if (error.name !== 'XQueryError') throw error;
    return error;
  }
  return expect.fail('The query compiled.');
}

const cases = [
  ['XQST0031', 'xquery version "9"; 1'],
  ['XQST0087', 'xquery version "3.1" encoding "8 bit"; 1'],
  ['XQST0068', 'declare boundary-space strip; declare boundary-space strip; 1'],
  ['XUST0003', 'declare revalidation skip; declare revalidation lax; 1'],
  ['XQST0033', 'declare namespace p = "a"; declare namespace p = "b"; 1'],
  ['XQST0070', 'declare namespace xml = "a"; 1'],
  ['XQST0038', 'declare default collation "urn:none"; 1'],
  ['XQST0076', 'for $a in 1 order by $a collation "urn:none" return $a'],
  ['XQST0097', 'declare default decimal-format digit = "ab"; 1'],
  ['XQST0111', 'declare decimal-format f; declare decimal-format f; 1'],
  ['XQST0114', 'declare decimal-format f NaN = "a" NaN = "b"; 1'],
  ['XQST0109', 'declare option output:colour "red"; 1'],
  ['XQST0034', 'declare function local:f() { 1 }; declare function local:f() { 2 }; 1'],
  ['XQST0039', 'declare function local:f($a, $a) { 1 }; 1'],
  ['XQST0045', 'declare function f() { 1 }; 1'],
  ['XQST0045', 'declare %fn:x function local:f() { 1 }; 1'],
  ['XQST0049', 'declare variable $a := 1; declare variable $a := 2; 1'],
  ['XQST0106', 'declare %public %private function local:f() { 1 }; 1'],
  ['XQST0125', '%private function() { 1 }'],
  ['XQST0048', 'module namespace m = "urn:m"; declare variable $a := 1;'],
  ['XQST0088', 'import module ""; 1'],
  ['XQST0059', 'import module "urn:m"; 1'],
  ['XPST0008', 'declare variable $a := $a; 1'],
  ['XPST0008', '1 instance of element(*, xs:none)'],
  ['XPST0008', '1 instance of schema-element(a)'],
  ['XPST0051', '1 instance of integer'],
  ['XPST0080', '1 cast as xs:NOTATION'],
  ['XQST0052', '1 cast as xs:none'],
  ['XQST0089', 'for $a at $a in 1 return 1'],
  ['XQST0094', 'let $a := 1 return for $b in 1 group by $a return 1'],
  ['XQST0103', 'for tumbling window $w in 1 start $w when true() return 1'],
  ['XQST0079', '(# local:p #) {}'],
  ['XQST0022', '<a xmlns="{1}"/>'],
  ['XQST0040', '<a b="1" b="2"/>'],
  ['XQST0071', '<a xmlns:p="a" xmlns:p="b"/>'],
  ['XQST0085', '<a xmlns:p=""/>'],
  ['XUST0001', 'count(delete node .)'],
  ['XUST0001', 'delete node ., 1'],
  ['XUST0001', 'if (.) then delete node . else 1'],
  ['XUST0001', 'switch (1) case 1 return delete node . default return 1'],
  ['XUST0001', 'try { delete node . } catch * { 1 }'],
  ['XUST0001', 'let $a := delete node . return 1'],
  ['XUST0001', 'for $a in . order by (delete node $a) return 1'],
  ['XUST0001', 'map { 1: delete node . }'],
  ['XUST0001', '``[`{ delete node . }`]``'],
  ['XUST0001', 'copy $c := . modify () return delete node $c'],
  ['XUST0001', 'declare function local:f($n) { delete node $n }; 1'],
  ['XUST0001', '%simple function($n) { delete node $n }'],
  ['XUST0002', 'copy $c := . modify 1 return $c'],
  ['XUST0002', 'declare updating function local:f() { 1 }; 1'],
  ['XUST0028', 'declare updating function local:f() as item() { () }; 1'],
  ['XUST0032', 'declare %updating variable $a := 1; 1'],
  ['XUST0033', 'declare %updating %simple function local:f() { () }; 1'],
  ['XUST0034', '1 instance of %updating %simple function(*)'],
  ['XPTY0004', '1 + "a"'],
  ['XPTY0004', '1 eq "a"'],
  ['XPTY0004', 'upper-case(1)'],
  ['XPTY0019', '1/a'],
  ['XUTY0007', 'delete node 1'],
];

describe('static errors', () => {
  for (const [code, query] of cases)
    it(`${code} for ${query}`, () => expect(errorIn(query).code).to.equal(code));

  it('have the file, line and column', () => {
    expect(errorIn('1,\n  $none', { filename: 'a.xq' })).to.include({ file: 'a.xq', line: 2, column: 3 });
  });

  it('suggest what was meant', () => {
    expect(errorIn('let $total := 1 return $totl').hint).to.equal('Did you mean $total?');
    expect(errorIn('strng-join(1)').hint).to.equal('Did you mean string-join?');
    expect(errorIn('declare function local:f() { 1 }; f()').hint).to.equal('Did you mean local:f?');
    expect(errorIn('mth:pi()').hint).to.equal('Did you mean math?');
    expect(errorIn('delete node ., 1').hint).to.include('--mixed-updates');
    expect(errorIn('substring("a")').description).to.equal('substring() takes 2 or 3 arguments, not 1');
  });

  it('are warnings where a type error lies on a branch or in a try', () => {
    const { warnings } = compile('if (.) then 1 + "a" else try { true() + true() } catch * { 2 }');
    expect(warnings.map(({ code, column }) => [code, column])).to.eql([
      ['XPTY0004', 15],
      ['XPTY0004', 39],
    ]);
  });

  it('do not include what might succeed', () => {
    expect(compile('declare variable $a external; $a + 1, upper-case($a), $a/b, @a + 1').warnings).to.eql([]);
  });
});
