import { expect } from 'chai';
import { errorOf, text } from '../../query.js';

const schema = (content) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${content.replace(/<\/?/g, '$&xs:')}</xs:schema>`;
const files = {
  'kinds.xsd': schema(`
    <complexType name="mixed" mixed="true"><sequence><any minOccurs="0"/></sequence></complexType>
    <complexType name="elements"><sequence><any minOccurs="0" processContents="skip"/></sequence></complexType>
    <complexType name="empty"/>
    <element name="head"/>
    <element name="abstract" abstract="true" substitutionGroup="head"/>
    <element name="member" substitutionGroup="abstract"/>`),
  'first.xq': 'module namespace m = "urn:m"; declare function m:one() { 1 };',
  'second.xq': `module namespace m = "urn:m"; import module namespace m = "urn:m" at "first.xq";
    declare function m:two() { m:one() + 1 };`,
};
const readFile = (path) => files[path];
const kinds = 'import schema "" at "kinds.xsd";';
const prefixes = 'declare namespace a = "urn:a"; declare namespace b = "urn:b";';

const results = {
  'a tiny quotient keeps its significant digits': [
    '1 div 3, -1 div 3000000000000, 1 div 1000000000000000000000000, 0 div 7',
    '0.333333333333333333 -0.0000000000003333333333333333333 0.000000000000000000000001 0',
  ],
  'a kind test is a subtype of one with a base of its built-in type': [
    `function($e as element(*, xs:decimal)) { 1 } ! (
      . instance of function(element(*, xs:int)) as item()*, . instance of function(element(*, xs:double)) as item()*)`,
    'true false',
  ],
  'fn:json-to-xml gives typed nodes where its options are computed': [
    'data(json-to-xml("1", map:entry("vali" || "date", true()))/*) instance of xs:double',
    'true',
  ],
  'an untyped value is compared with $err:code as a name': [
    'try { error() } catch * { $err:code = <code>err:FOER0000</code> }',
    'true',
  ],
  'fn:concat has any arity': [
    'function-arity(concat#100000), apply(function-lookup(xs:QName("fn:" || "concat"), 99), array { 1 to 99 }) => string-length()',
    '100000 189',
  ],
  'fn:function-lookup finds itself, and no fn:concat of one argument': [
    'function-lookup(xs:QName("fn:function-" || "lookup"), 2)(xs:QName("fn:abs"), 1)(-1), count(function-lookup(xs:QName("fn:concat"), 1))',
    '1 0',
  ],
  'an untyped value is compared with a QName by the prefixes in scope': [
    `${prefixes} <e>a:n</e> = (QName("urn:b", "n"), QName("urn:a", "n")), xs:QName("a:n") != <e>a:n</e>`,
    'true false',
  ],
  'a nested constructor inherits declared prefixes, but not those that its parent only uses': [
    `${prefixes} <a:e b:n="" xmlns:c="urn:c"><a:f><g/></a:f></a:e>//* ! string-join(sort(in-scope-prefixes(.)), "+")`,
    'a+c+xml c+xml',
  ],
  'validation keeps that': [`${prefixes} in-scope-prefixes((validate lax { <a:e><f/></a:e> })/f)`, 'xml'],
  'an assertion of visibility is ignored': ['abs#1 instance of %public function(*)', 'true'],
  'a library imports its own namespace under its own prefix': [
    'import module namespace m = "urn:m" at "second.xq"; m:two()',
    '2',
  ],
  'a variable may depend on itself on a branch that is not taken': [
    'declare variable $v := local:f(0); declare function local:f($n) { if ($n) then $v else 1 }; $v',
    '1',
  ],
  'fn:analyze-string gives typed nodes where its schema is imported': [
    'import schema "http://www.w3.org/2005/xpath-functions"; data(analyze-string("a", "(a)")//@nr) instance of xs:positiveInteger',
    'true',
  ],
  'fn:json-to-xml validates without an imported schema': [
    'data(json-to-xml("[1]", map { "validate": true() })/*/*) instance of xs:double',
    'true',
  ],
  'fn:deep-equal tells mixed, element-only and empty content apart': [
    `${kinds} let $all := (validate type mixed { <e/> }, validate type elements { <e/> }, validate type empty { <e/> })
     for $e in ($all, <e/>) return string-join(for $other at $i in $all where deep-equal($e, $other) return $i)`,
    '1 2 3 1',
  ],
  'an abstract element is a subtype of the head that its members can stand for': [
    `${kinds} function($e as schema-element(head)) {} instance of function(schema-element(abstract)) as item()*`,
    'true',
  ],
};

const errors = [
  ['FOAR0002', 'concat#99999999999999999999999999'],
  ['FOXT0004', 'transform(map {})'],
  ['XQDY0054', 'declare variable $unused := local:f(); declare function local:f() { count($unused) }; 1'],
  ['XPTY0004', 'let $v := ("a", "b") cast as xs:token return count($v)'],
  ['XPTY0004', 'for tumbling window $w as xs:integer in 1 to 4 start $s when $s mod 2 return count($w)'],
  ['XPTY0019', '<a><b/><b/></a>/b/(., 1)/c'],
  ['XPST0051', 'local:unknown() instance of xs:unknown'],
];

for (const optimize of [true, false]) {
  describe(`corner cases ${optimize ? 'with' : 'without'} the optimizer`, () => {
    for (const [behaviour, [query, expected]] of Object.entries(results)) {
      it(behaviour, async () => {
        expect(await text(query, { readFile, optimize })).to.equal(expected);
      });
    }

    for (const [code, query] of errors) {
      it(`${query} is ${code}`, async () => {
        expect((await errorOf(query, { optimize })).code).to.equal(code);
      });
    }
  });
}
