import { DOMParser, XMLSerializer } from '@xmldom/xmldom';
import { expect } from 'chai';
import { serializeToWellFormedString } from 'slimdom';
import { nextNamed } from '../../../runtime/nodes/axes.ts';
import { parseXml } from '../../../runtime/nodes/parse-xml.ts';
import {
  hasSchemaType,
  isSchemaAttribute,
  isSchemaElement,
  linkSchema,
  revalidation,
  validateCopy,
  validateInPlace,
} from '../../../runtime/schema/index.ts';
import { revalidate } from '../../../runtime/schema/validate-in-place.ts';
import { serializeSequence } from '../../../runtime/serialize/serialize.ts';
import { readSource } from '../../../runtime/source/kind.ts';
import { applyUpdates } from '../../../runtime/update/apply.ts';
import { deleteNode } from '../../../runtime/update/delete.ts';
import { PendingUpdates } from '../../../runtime/update/pending-updates.ts';
import { writeSource } from '../../../runtime/write/document.ts';
import { childrenOf, factoryOf } from '../../../runtime/xdm/accessors.ts';
import { annotationOf } from '../../../runtime/xdm/annotations.ts';
import { atomicToString, typeNameOf } from '../../../runtime/xdm/atomic.ts';
import { contextFor, errorOf, schemaOf, tablesOf, xsd, xsi } from './schemas.js';

const schema = schemaOf(`
  <element name="r"><complexType>
    <sequence>
      <element ref="n" maxOccurs="2"/>
      <choice minOccurs="0" maxOccurs="unbounded">
        <element name="list" type="xs:IDREFS"/><element name="id" type="xs:ID"/><element name="q" type="xs:QName"/>
        <element name="mixed"/><element name="empty"><complexType/></>
      </>
    </>
    <attribute ref="unit"/>
  </></>
  <element name="n" type="xs:integer" default="5" nillable="true"/>
  <element name="small" type="xs:byte" substitutionGroup="n"/>
  <attribute name="unit" type="xs:token" default="kg"/>
  <simpleType name="union"><union memberTypes="xs:date xs:integer"/></>`);

const find = (root, local) => nextNamed(root, root, null, local);
const typedValue = (node) =>
  annotationOf(node)
    .typedValue(node)
    .map((item) => `${typeNameOf(item)} ${atomicToString(item)}`);

const trees = [
  ['slimdom', parseXml, serializeToWellFormedString],
  ['source text', readSource, (document) => writeSource(document)],
  [
    'xmldom',
    (xml) => new DOMParser().parseFromString(xml, 'text/xml'),
    (node) => new XMLSerializer().serializeToString(node),
  ],
];

for (const [kind, parse, write] of trees) {
  describe(`validating nodes of ${kind}`, () => {
    const copyOf = (document, mode = 'strict') => validateCopy(contextFor(document), schema, document, mode);

    it('copies with defaults, normalized values and no white space between elements', () => {
      const xml = '<!--c--><r>\n <n> 1<!--d-->2 </n>\n <n/><mixed> a </mixed></r>';
      const document = parse(xml);
      expect(serializeSequence([copyOf(document)])).to.equal(
        '<!--c--><r unit="kg"><n>12<!--d--></n><n>5</n><mixed> a </mixed></r>',
      );
      expect(write(document)).to.equal(xml);
      expect(annotationOf(find(document, 'n'))).to.equal(undefined);
    });

    it('gives the typed values of the data model', () => {
      const content =
        '<n xsi:nil="1"/><small>07</small><list>a a</list><id>a</id><q>xs:b</q><mixed>m<b>n</b></mixed><empty/>';
      const root = find(copyOf(parse(`<r ${xsi} unit=" g ">${content}</r>`)), 'r');
      const children = childrenOf(root);
      expect(children.map(typedValue)).to.eql([
        [],
        ['xs:byte 7'],
        ['xs:IDREF a', 'xs:IDREF a'],
        ['xs:ID a'],
        ['xs:QName xs:b'],
        ['xs:untypedAtomic mn'],
        [],
      ]);
      const having = (property) =>
        children.filter((child) => annotationOf(child)[property]).map((child) => child.localName);
      expect(['nilled', 'isId', 'isIdrefs'].map(having)).to.eql([['n'], ['id'], ['list']]);
      expect(root.getAttributeNodeNS(null, 'unit').value).to.equal('g');
      expect(errorOf(() => typedValue(root)).code).to.equal('FOTY0012');
    });

    it('annotates in place without a change', () => {
      const document = parse('<r> <n/> </r>');
      const undo = validateInPlace(schema, document, 'strict');
      expect(typedValue(find(document, 'n'))).to.eql(['xs:integer 5']);
      expect(write(document)).to.equal('<r> <n/> </r>');
      undo();
      expect(annotationOf(find(document, 'n'))).to.equal(undefined);
    });

    it('revalidates with defaults, and takes that back', () => {
      const document = parse('<r> <n/> </r>');
      const undo = revalidate(schema, document, 'strict');
      expect(write(document)).to.equal('<r unit="kg"> <n>5</n> </r>');
      expect(typedValue(find(document, 'r').attributes[0])).to.eql(['xs:token kg']);
      undo();
      expect(write(document)).to.equal('<r> <n/> </r>');
      expect(annotationOf(find(document, 'r'))).to.equal(undefined);
    });

    it('leaves everything as it was when revalidation fails', () => {
      const document = parse('<r><n/><x/></r>');
      expect(errorOf(() => revalidate(schema, document, 'lax')).code).to.equal('XQDY0027');
      expect(write(document)).to.equal('<r><n/><x/></r>');
      expect(annotationOf(find(document, 'n'))).to.equal(undefined);
    });

    it('rolls back an update that makes the tree invalid', () => {
      const document = parse('<r><n>1</n></r>');
      validateInPlace(schema, document, 'strict');
      const updates = new PendingUpdates();
      deleteNode(updates, find(document, 'n'), '1:1');
      const mode = { revalidate: revalidation(schema, 'strict') };
      expect(errorOf(() => applyUpdates(updates, contextFor(document), mode)).code).to.equal('XQDY0027');
      expect(write(document)).to.equal('<r><n>1</n></r>');
      expect(isSchemaElement(find(document, 'r'), schema, 'Q{}r')).to.equal(true);
    });
  });
}

describe('the validate expression', () => {
  const document = parseXml('<r><n>1</n></r>');
  const validate = (item, mode = 'lax', by = schema) => validateCopy(contextFor(document), by, item, mode);

  it('takes one element, or a document with one', () => {
    const fragment = factoryOf(document).createDocumentFragment();
    const operands = [null, 1, document.createComment(''), fragment];
    const codes = operands.map((item) => errorOf(() => validate(item)).code);
    expect(codes).to.eql(['XQTY0030', 'XQTY0030', 'XQTY0030', 'XQDY0061']);
  });

  it('knows the two untyped types', () => {
    expect(annotationOf(validate(find(document, 'r'), { type: 'xs:untyped' }))).to.equal(undefined);
    expect(typedValue(validate(find(document, 'n'), { type: 'xs:untypedAtomic' }))).to.eql([
      'xs:untypedAtomic 1',
    ]);
    expect(errorOf(() => validate(document, { type: 'xs:untypedAtomic' })).code).to.equal('XPTY0004');
  });

  it('declares the prefixes that defaults need', () => {
    const qualified = schemaOf(
      '<element name="e"><complexType><attribute name="a" form="qualified" type="xs:QName" default="t:b"/>',
      'targetNamespace="u" xmlns:t="v"',
    );
    const written = (xml) => serializeToWellFormedString(validate(parseXml(xml), 'strict', qualified));
    expect(written('<p:e xmlns:p="u"/>')).to.equal('<p:e xmlns:p="u" xmlns:t="v" p:a="t:b"/>');
    expect(written('<e xmlns="u" xmlns:ns1="w"/>')).to.contain('xmlns:ns2="u" ns2:a="t:b"');
  });
});

describe('schema kind tests', () => {
  const document = parseXml(`<r ${xsi} unit="g"><n xsi:nil="true"/><small>1</small></r>`);
  validateInPlace(schema, document, 'strict');
  const [root, nilled, small] = ['r', 'n', 'small'].map((local) => find(document, local));

  it('match validated elements of a substitution group', () => {
    const untyped = parseXml('<n>1</n>').firstChild;
    const matches = [nilled, small, root, untyped, document].map((node) =>
      isSchemaElement(node, schema, 'Q{}n'),
    );
    expect(matches).to.eql([true, true, false, false, false]);
  });

  it('match validated attributes', () => {
    const matches = [root.getAttributeNode('unit'), nilled.attributes[0], root];
    expect(matches.map((node) => isSchemaAttribute(node, schema, 'Q{}unit'))).to.eql([true, false, false]);
  });

  it('take the members of a union for the union', () => {
    expect([small, nilled, root].map((node) => hasSchemaType(node, schema, 'Q{}union'))).to.eql([
      true,
      false,
      false,
    ]);
    expect(hasSchemaType(nilled, schema, 'xs:numeric', true)).to.equal(true);
  });
});

describe('two schemas', () => {
  const common = xsd(`
    <simpleType name="size"><restriction base="xs:int"/></>
    <element name="head" type="size"/>
    <element name="box"><complexType><sequence><element ref="head"/>`);
  const extending = (name) =>
    linkSchema(
      tablesOf({
        main: xsd(`<include schemaLocation="common"/><element name="${name}" substitutionGroup="head"/>`),
        common,
      }),
    );
  const [first, second] = [extending('a'), extending('b')];

  it('share what comes from the same document', () => {
    expect(first.type('Q{}size').atomicType).to.equal(second.type('Q{}size').atomicType);
    const document = parseXml('<box><a>1</a></box>');
    validateInPlace(first, document, 'strict');
    expect(isSchemaElement(document.firstChild, second, 'Q{}box')).to.equal(true);
  });
});
