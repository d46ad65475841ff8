import { expect } from 'chai';
import { recordGrammar } from '../../../compiler/parse/grammar/index.ts';
import { parseSignature } from '../../../compiler/parse/index.ts';
import { outline, parse } from './outline.js';

describe('the grammar', () => {
  it("passes Chevrotain's checks for ambiguity with one token of lookahead", () => {
    // These checks are all of Chevrotain that needs Node 22.
    Object.groupBy ??= (items, keyOf) => {
      const groups = Object.create(null);
      for (const item of items) (groups[keyOf(item)] ??= []).push(item);
      return groups;
    };
    expect(() => recordGrammar(true)).not.to.throw();
  });
});

describe('parsing modules', () => {
  const declarations = {
    'declare boundary-space preserve': '(boundarySpace preserve)',
    'declare construction strip': '(construction strip)',
    'declare ordering unordered': '(ordering unordered)',
    'declare revalidation lax': '(revalidation lax)',
    'declare base-uri " a  b "': '(baseUri "a b")',
    'declare copy-namespaces no-preserve, inherit': '(copyNamespaces inherit)',
    'declare default order empty least': '(emptyOrder least)',
    'declare default collation "c"': '(defaultCollation "c")',
    'declare default element namespace "e"': '(defaultElementNamespace "e")',
    'declare default function namespace "f"': '(defaultFunctionNamespace "f")',
    'declare default decimal-format NaN = "n" digit = "d"': '(decimalFormat NaN n digit d)',
    'declare decimal-format p:f': '(decimalFormat p:f)',
    'declare namespace p = "u"': '(namespace p "u")',
    'import module namespace p = "u" at "a", "b"': '(moduleImport p "u" "a" "b")',
    'import schema default element namespace "u"': '(schemaImport isDefaultElementNamespace "u")',
    'import schema namespace p = "u"': '(schemaImport p "u")',
    'declare context item as node() external := 1': '(contextItemDeclaration (anyKindTest) external 1)',
    'declare %private variable $a := 1': '(variableDeclaration private a 1)',
    'declare updating function f($a) external': '(functionDeclaration f a updating)',
    'declare function f() { 1 }': '(functionDeclaration f 1)',
    'declare option o "v"': '(option o "v")',
  };
  for (const [declaration, tree] of Object.entries(declarations)) {
    it(`reads ${declaration}`, () => expect(outline(parse(`${declaration}; 0`).prolog)).to.equal(tree));
  }

  it('reads a library module with a version', () => {
    const module = parse('xquery version "3.1" encoding "UTF-8"; module namespace p = "u";');
    expect(outline(module)).to.equal('(libraryModule "3.1" "UTF-8" p "u")');
  });

  it('accepts a byte-order mark', () => {
    expect(parse('\uFEFFxquery encoding "UTF-8"; 1').body).to.include({ text: '1', start: 26 });
  });

  it('attaches documentation comments to what follows them', () => {
    const module = parse(`(:~ m :) module namespace p = "u";
      (:~ old :) (:~ f\r\n:) (: plain :) declare function p:f() { (:~ inner :) };
      declare variable $p:v external;`);
    expect([module, ...module.prolog].map((each) => each.documentation)).to.deep.equal([' m ', ' f\n', null]);
  });

  it("gives a main module the comment that is not its first declaration's", () => {
    expect(parse('(:~m:) (:~v:) declare variable $v external; 1').documentation).to.equal('m');
    expect(parse('(:~v:) declare variable $v external; 1').documentation).to.equal(null);
    expect(parse('(:~m:) xquery version "3.1"; declare variable $v external; 1').documentation).to.equal('m');
  });

  it('gives offsets into the text as it was saved', () => {
    const text = '(: c :)\r\n"a\r\nb" || f( $x/y[1] ) (: d :)';
    const { body } = parse(text);
    const call = body.operands[1];
    expect(
      [body, call, call.name, call.arguments[0]].map(({ start, end }) => text.slice(start, end)),
    ).to.deep.equal(['"a\r\nb" || f( $x/y[1] )', 'f( $x/y[1] )', 'f', '$x/y[1]']);
  });

  it('marks only literal white space between boundaries as boundary white space', () => {
    const texts = parse('<a> <b/>&#32;{1} <![CDATA[]]>{2} x </a>').body.content.filter(
      ({ kind }) => kind === 'literalText',
    );
    expect(texts.map((text) => text.isBoundaryWhitespace)).to.deep.equal([true, false, false, false]);
  });

  it('reads the signature of a built-in function', () => {
    expect(outline(parseSignature('fn:f($s as xs:string?) as item()*'))).to.equal(
      'fn:f s (atomicOrUnionType xs:string) ? (anyItemTest) *',
    );
  });
});
