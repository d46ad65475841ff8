import { expect } from 'chai';
import { hoverAt, signatureHelpAt } from '../../../compiler/editor/hover.ts';
import { editing, library, schema } from './workspace.js';

function answerAt(ask, marked) {
  const { examination, offset } = editing(library + schema + marked);
  return ask(examination, offset);
}

describe('hover', () => {
  const labels = {
    'let $a := 1 to 3 for $b in $a return ¦$b': '$b as xs:integer',
    'let $¦a := (1, 2) return 1 +': '$a as xs:integer+',
    'declare function local:f($a) { count($a) }; local:¦f(1)': 'local:f($a) as xs:integer',
    'declare updating function local:¦f($a) { delete node $a }; 1': 'updating local:f($a)',
    'declare %xqup:async function local:f() as xs:int external; local:¦f()':
      '%xqup:async local:f() as xs:int',
    'declare variable $g := "a"; $g¦': '$g as xs:string',
    'sub¦string("a", 1)':
      'fn:substring($sourceString as xs:string?, $start as xs:double, $length as xs:double) as xs:string',
    'xs:d¦ate(1 + )': 'xs:date($arg as xs:anyAtomicType?) as xs:date?',
    '//s:item/s:pr¦ice': 'element(s:price, xs:decimal)',
    '1 ¦div 2': 'xs:decimal',
    'let $a := 1 return <a>{$¦a': '$a as xs:integer',
    'declare variable $r as record(n as xs:int) external; $r?¦n': 'xs:int',
    'declare variable $r as array(xs:int) external; $r?¦1': 'xs:int',
    'declare variable $r as map(xs:string, record(n as xs:int)) external; $r?k?¦n': 'xs:int?',
    'declare variable $r as array(xs:int) external; for $x in $r?* return $¦x': '$x as xs:int',
    'declare function local:f($n as xs:double) { $n * 2 }; let $x := local:f(1e0) return $¦x':
      '$x as xs:double',
    'declare function local:f($n) { local:f($n) }; let $x := local:f(1) return $¦x': '$x as item()*',
  };
  for (const [marked, label] of Object.entries(labels)) {
    it(`shows ${label} in ${marked}`, () => expect(answerAt(hoverAt, marked).label).to.equal(label));
  }

  it("shows the signature and comment of a library's function", () => {
    expect(answerAt(hoverAt, 'l:gro¦ss(1)')).to.include({
      label: 'l:gross($net as xs:decimal) as xs:decimal',
      documentation: 'Adds tax.\n\n_@param_ `$net` the price without it',
    });
  });

  it('shows nothing over white space', () => expect(answerAt(hoverAt, '1 + ¦ 2')).to.equal(undefined));
});

describe('signature help', () => {
  const parameters = {
    'substring(¦': '$sourceString as xs:string?',
    'substring("a,b", ¦': '$start as xs:double',
    '<a>{ substring("a", ¦': '$start as xs:double',
    'substring(string(1) ¦': '$sourceString as xs:string?',
    'substring("a", count(¦))': '$arg as item()*',
    '<a>{ substring("a", (1, 2)[1],¦) }</a>': '$length as xs:double',
    '"a" => substring(¦)': '$start as xs:double',
    'concat(1, 2, 3, ¦)': '$arg2 as xs:anyAtomicType?',
    'l:gross(1, ¦)': '$rate',
  };
  for (const [marked, parameter] of Object.entries(parameters)) {
    it(`is at ${parameter} in ${marked}`, () => {
      const { signatures, activeSignature, activeParameter } = answerAt(signatureHelpAt, marked);
      expect(signatures[activeSignature].parameters[activeParameter]).to.equal(parameter);
    });
  }

  it('ends with the call', () => expect(answerAt(signatureHelpAt, 'count(1) ¦')).to.equal(undefined));
});
