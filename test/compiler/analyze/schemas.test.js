import { expect } from 'chai';
import { compile } from '../../../compiler/index.ts';
import { compileModule } from '../../../compiler/pipeline.ts';
import { compileSchemaModule } from '../../../compiler/schema-module.ts';
import { parseXml, serialize } from '../../../runtime/index.ts';
import { errorOf, run, text } from '../../query.js';

const files = {
  'shop.xsd': `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:s="urn:s" targetNamespace="urn:s" elementFormDefault="qualified">
    <simpleType name="size"><restriction base="integer"><maxInclusive value="9"/></restriction></simpleType>
    <simpleType name="sizes"><list itemType="s:size"/></simpleType>
    <simpleType name="either"><union memberTypes="s:size date"/></simpleType>
    <simpleType name="short"><restriction base="s:either"><pattern value="."/></restriction></simpleType>
    <simpleType name="shorts"><list itemType="s:short"/></simpleType>
    <simpleType name="any"><union memberTypes="s:either boolean"/></simpleType>
    <attribute name="unit" type="token"/>
    <element name="item" type="s:size"/>
    <element name="gift" type="s:size" substitutionGroup="s:item"/>
    <element name="order"><complexType><sequence><element ref="s:item" maxOccurs="3"/></sequence>
      <attribute name="id" type="int" use="required"/></complexType></element></schema>`,
  'lib.xq': 'module namespace l = "urn:l"; declare function l:value($e) { data($e) };',
};
const readFile = (path) => files[path];
const prolog = 'import schema namespace s = "urn:s" at "shop.xsd"; ';
const xml = '<order xmlns="urn:s" id="1"><item>2</item> <gift>3</gift></order>';
const resultOf = (query, settings) => text(prolog + query, { readFile, xml, ...settings });

describe('imported schemas', () => {
  for (const [type, result, fits] of [
    ['either', 's:any?', true],
    ['short', 's:any?', true],
    ['short', 's:either?', true],
    ['shorts', 's:any*', true],
    ['short', 'xs:date?', false],
    ['shorts', 's:any?', false],
  ]) {
    it(`${fits ? 'accept' : 'refuse'} the constructor of s:${type} as a function that gives ${result}`, async () => {
      const test = `s:${type}#1 instance of function(xs:anyAtomicType?) as ${result}`;
      expect(await resultOf(`${test}, s:${type}#1("1")`)).to.equal(`${fits} 1`);
    });
  }

  it('give validated nodes typed values', async () => {
    expect(
      await resultOf(
        '(validate { . })//s:item ! (data() instance of s:size, . instance of element(*, xs:integer))',
      ),
    ).to.equal('true true');
  });

  it('know substitution groups and global attributes', async () => {
    const query =
      'count((validate { . })//schema-element(s:item)), //@id instance of schema-attribute(s:unit)';
    expect(await resultOf(query)).to.equal('2 false');
  });

  it('order kind tests by derivation', async () => {
    const query = `function($e as element(*, xs:integer)) as schema-element(s:gift) { $e }
      instance of function(schema-element(s:item)) as schema-element(s:item)`;
    expect(await resultOf(query)).to.equal('true');
  });

  it('offer casts to their simple types', async () => {
    const query =
      's:size("4") + 1, count(s:sizes("1 2")), "10" castable as s:size, "1 x" castable as s:sizes, s:either("2020-01-01") instance of xs:date';
    expect(await resultOf(query)).to.equal('5 2 false false true');
  });

  it('validate by a named type, and with no import at all', async () => {
    expect(await resultOf('data(validate type s:size { <n>4</n> }) instance of s:size')).to.equal('true');
    expect(await run('data(validate type xs:int { <n>4</n> }) + 1')).to.eql([5]);
  });

  it('type the nodes that a library without an import is given', async () => {
    const query =
      'import module namespace l = "urn:l" at "lib.xq"; l:value(validate { <s:item>1</s:item> }) instance of s:size';
    expect(await resultOf(query)).to.equal('true');
  });

  it('validate the input on request, for that call only', async () => {
    const context = parseXml(xml);
    const query = `${prolog} data(/*/@id) instance of xs:int`;
    expect(await run(query, { readFile, context, options: { validate: 'strict' } })).to.eql([true]);
    expect(await run(query, { readFile, context })).to.eql([false]);
  });

  it('can live in a module that queries share', () => {
    const { code } = compileModule(`${prolog} s:size(.)`, {
      readFile,
      linkage: { schema: (roots) => `./${roots}.js` },
    });
    expect(code).to.include('import {schema} from "./shop.xsd.js"').and.not.include('linkSchema');
    expect(compileSchemaModule(['shop.xsd'], { readFile })).to.include('export const schema = linkSchema(');
  });

  it('must be readable, and imported once', async () => {
    expect((await errorOf('import schema "urn:s" at "none.xsd"; 1', { readFile })).code).to.equal('XQST0059');
    expect((await errorOf(`${prolog} import schema "urn:s"; 1`, { readFile })).code).to.equal('XQST0058');
  });
});

describe('revalidation', () => {
  const strict = `${prolog} declare revalidation strict; `;

  it('leaves the DOM as it was when an update makes it invalid', async () => {
    const context = parseXml(xml);
    const error = await errorOf(`${strict} delete node //s:gift, replace value of node //s:item with 10`, {
      readFile,
      context,
    });
    expect(error.code).to.equal('XQDY0027');
    expect(error.description).to.include('item').and.include('"10"');
    expect(serialize(context)).to.equal(xml);
  });

  it('governs transform and copy-modify', async () => {
    expect(await text(`${strict} delete node //s:gift`, { readFile, xml })).to.equal(
      xml.replace('<gift>3</gift>', ''),
    );
    const error = await errorOf(`${strict} . transform with { delete node */@id }`, { readFile, xml });
    expect(error.code).to.equal('XQDY0027');
  });
});

describe('a constructor under validate', () => {
  const compiled = (query) => compile(prolog + query, { readFile });

  for (const [fault, query, message] of [
    [
      'a child that its type has not',
      '<s:order id="1"><s:itme>{ . }</s:itme></s:order>',
      'itme> is not allowed',
    ],
    ['a missing attribute', '<s:order><s:item>1</s:item></s:order>', 'id is missing'],
    ['a literal out of range', '<s:order id="1"><s:item>10</s:item></s:order>', '"10"'],
    ['too few children', '<s:order id="1"/>', 'ends too early'],
    ['no declaration', '<s:none/>', 'none'],
  ]) {
    it(`is a static error with ${fault}`, () =>
      expect(() => compiled(`validate { ${query} }`)).to.throw(message));
  }

  it('is a warning where the misfit may not be reached', () => {
    expect(
      compiled('validate { <s:order id="1">{ for $i in //i return <s:x/> }</s:order> }').warnings,
    ).to.have.length(1);
  });

  it('is validated once where validations nest', async () => {
    const query =
      'validate { <s:order id="1">{ for $i in 1 to 2 return validate { <s:item>{ $i }</s:item> } }</s:order> }';
    expect(compiled(query).code.match(/validate\(/g)).to.have.length(1);
    expect(await resultOf(`sum((${query})/*) instance of xs:integer`)).to.equal('true');
  });
});
