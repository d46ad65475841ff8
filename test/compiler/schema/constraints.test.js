import { expect } from 'chai';
import { errorOf, schemaOf } from '../../runtime/schema/schemas.js';

const type = (content, attributes = '') => `<complexType name="t" ${attributes}>${content}`;
const facet = (text) => `<${text.replace(/=(\S*)/, ' value="$1"')}/>`;
const restricted = (base, first, second = []) => `
  <simpleType name="a"><restriction base="xs:${base}">${first.map(facet).join('')}</></>
  <simpleType name="b"><restriction base="a">${second.map(facet).join('')}`;
const derived = (method, base, content, kind = 'complex', attributes = '') =>
  `<complexType name="b" ${attributes}>${base}</>${type(`<${kind}Content><${method} base="b">${content}`)}`;
const restriction = (base, content) => derived('restriction', base, content);
const extension = (base, content) => derived('extension', base, content);
const element = (name, attributes = '') => `<element name="${name}" ${attributes}/>`;
const [sequence, choice, all] = ['sequence', 'choice', 'all'].map(
  (kind) =>
    (...members) =>
      `<${kind}>${members.join('')}</>`,
);
const [a, b, c] = ['a', 'b', 'c'].map((name) => element(name));
const optional = (name) => element(name, 'minOccurs="0"');
const heads = element('h') + element('m', 'substitutionGroup="h"');
const [head, member] = ['<element ref="h"/>', '<element ref="m"/>'];
const keyed = (constraints) => `<element name="e">${constraints}`;
const key = (name, selector = '.', field = '@a') =>
  `<${name}><selector xpath="${selector}"/><field xpath="${field}"/></>`;
const text = '<simpleContent><extension base="xs:string"/></>';

// prettier-ignore
const refused = {
  'the schema for schemas': [
    ['<elemant/>', '<elemant> is not allowed here in <schema>; expected <include>'],
    ['<simpleType name="a"/>', 'is incomplete'],
    ['<element/>', 'needs the attribute name'],
    [element('a', 'minOccurs="1"'), 'cannot have the attribute minOccurs'],
    [element('a', 'xs:type="b"'), 'must not have a prefix'],
    [element('a', 'block="list"'), 'must be #all or a list of'],
    [element('a', 'id="x"') + element('b', 'id="x"'), 'used twice'],
    ['<element name="a">text', 'cannot hold the text'],
    ['<annotation><documentation xml:lang="1"/>', 'language tag'],
    [type(all(element('a', 'maxOccurs="2"'))), 'must be 0 or 1'],
    ['<notation name="n"/>', 'public or a system'],
    [type('<sequence>'.repeat(500)), 'at most 400 deep'],
  ],
  'references': [
    [element('a', 'type="p:t"'), 'prefix of p:t'],
    [element('a', 'type="p:t" xmlns:p="u"'), 'neither defines nor imports'],
    [a + a, 'already defined at main.xsd:1'],
    [element('a', 'substitutionGroup="a"'), 'in terms of itself'],
    ['<group name="g"><choice><group ref="g"/>', 'in terms of itself'],
    [type('<complexContent><extension base="t"/>'), 'in terms of itself'],
    [Array.from({ length: 30 }, (_, n) => `<group name="g${n}">${n ? sequence(`<group ref="g${n - 1}"/>`.repeat(2)) : sequence(a)}</>`).join(''), 'more than 250000 parts'],
    [Array.from({ length: 500 }, (_, n) => element(`e${n}`, n ? `substitutionGroup="e${n - 1}"` : '')).join(''), 'at most 400 deep'],
  ],
  'simple types': [
    [restricted('anySimpleType', []), 'no type may be derived'],
    [restricted('anyType', []), 'complex type'],
    ['<simpleType name="a"><list itemType="xs:IDREFS"/>', 'cannot be lists'],
    ['<simpleType name="a"><union/>', 'at least one member'],
    ['<simpleType name="a" final="list"><restriction base="xs:int"/></><simpleType name="b"><list itemType="a"/>', 'is final'],
    [restricted('boolean', ['length=1']), 'does not apply'],
    [restricted('string', ['length=1', 'length=1']), 'given twice'],
    [restricted('string', ['pattern=[']), '['],
    [restricted('string', ['minLength=2', 'maxLength=1']), 'at most maxLength'],
    [restricted('string', ['length=2'], ['maxLength=3']), 'has a length'],
    [restricted('string', ['maxLength=2'], ['maxLength=3']), 'allows more'],
    [restricted('string', ['maxLength=2 fixed="true"'], ['maxLength=1']), 'is fixed'],
    [restricted('token', ['whiteSpace=replace']), 'allows more'],
    [restricted('int', ['fractionDigits=1']), 'allows more'],
    [restricted('int', ['minInclusive=1', 'minExclusive=0']), 'cannot have both'],
    [restricted('int', ['maxExclusive=5'], ['maxInclusive=5']), 'less than 5'],
    [restricted('byte', ['maxInclusive=128']), 'not a valid xs:byte'],
    [restricted('positiveInteger', ['maxExclusive=1']), 'less than maxExclusive'],
    [restricted('date', ['enumeration=x']), 'not a valid xs:date'],
    [restricted('NOTATION', ['enumeration=n']), 'no notation n'],
    [element('a', 'type="xs:NOTATION"'), 'enumerates the notations'],
  ],
  'declarations': [
    [element('a', 'default="1" fixed="1"'), 'both a default and a fixed'],
    [element('a', 'type="xs:int" default="x"'), 'the default "x"'],
    [element('a', 'type="xs:ID" fixed="x"'), 'an ID cannot'],
    ['<element name="a" default="x"><complexType/>', 'needs simple content'],
    ['<element name="a" type="xs:int"><complexType/>', 'cannot have both'],
    [element('h', 'type="xs:int"') + element('m', 'type="xs:date" substitutionGroup="h"'), 'must be derived'],
    [element('h', 'type="xs:int" final="#all"') + element('m', 'type="xs:byte" substitutionGroup="h"'), 'is final'],
    [a + type(sequence('<element ref="a" nillable="true"/>')), 'a reference cannot'],
    ['<attribute name="xmlns"/>', 'xmlns cannot'],
    [type('<attribute name="a" use="required" default="x"/>'), 'cannot have a default'],
    [type('<attribute name="a"/><attribute name="a"/>'), 'declared twice'],
    [type('<attribute name="a" type="xs:ID"/><attribute ref="xml:id"/>').replace(/^/, '<import namespace="http://www.w3.org/XML/1998/namespace"/>'), 'only one attribute'],
    ['<attribute name="a" fixed="1"/>' + type('<attribute ref="a" fixed="2"/>'), 'fixed as "1"'],
    [keyed(key('key name="k"') + key('unique name="k"')), 'already an identity constraint'],
    [keyed(key('keyref name="r" refer="r"')), 'no key or unique'],
    [keyed(key('key name="k"', '@a')), 'is not a selector'],
    [keyed(key('key name="k"', '.', 'a//b')), 'is not a field'],
    [keyed(key('key name="k"', 'p:*')), 'prefix of p:*'],
  ],
  'content models': [
    [type(sequence(element('a', 'minOccurs="2"'))), 'greater than maxOccurs'],
    [type(sequence(optional('a'), a)), 'ambiguous: <a>'],
    [type(sequence(optional('a'), '<any/>')), 'ambiguous: <a>'],
    [type(choice('<any namespace="##other"/>', '<any namespace="u"/>')), 'ambiguous: an element'],
    [heads + type(choice(head, member)), 'ambiguous: <m>'],
    [type(sequence(`<sequence minOccurs="2" maxOccurs="2">${optional('b')}${element('a', 'maxOccurs="2"')}</>`, b)), 'ambiguous: <b>'],
    [type(sequence(a, element('a', 'type="xs:int"'))), 'two different types'],
    [`<group name="g">${all(a)}</>${type(sequence('<group ref="g"/>'))}`, 'whole content'],
  ],
  'derivations': [
    [derived('extension', '', '', 'complex', 'final="extension"'), 'is final'],
    [derived('extension', sequence(a), sequence(b), 'complex', 'mixed="true"'), 'must be mixed'],
    [extension(all(a), sequence(b)), 'whole content'],
    [extension(text, sequence(a)), 'has simple content'],
    [derived('extension', sequence(a), '', 'simple'), 'does not have simple content'],
    [derived('restriction', text, '<simpleType><restriction base="xs:int"/>', 'simple'), 'not derived from xs:string'],
    [type('<simpleContent><restriction base="xs:int"/>'), 'cannot restrict the simple type'],
    [restriction('', '<attribute name="a"/>'), 'one that the base allows'],
    [restriction('<attribute name="a" use="required"/>', '<attribute name="a"/>'), 'stay required'],
    [restriction('<attribute name="a" use="required"/>', '<attribute name="a" use="prohibited"/>'), 'cannot drop'],
    [restriction('<attribute name="a" fixed="1"/>', '<attribute name="a"/>'), 'stay fixed'],
    [restriction('<anyAttribute namespace="u"/>', '<anyAttribute/>'), 'allows namespaces'],
    [restriction('<anyAttribute/>', '<anyAttribute processContents="lax"/>'), 'is lax where'],
    [restriction(sequence(a), ''), 'it is empty'],
    [restriction(sequence(a, b), sequence(b, a)), '<b> stands where the base has <a>'],
    [restriction(sequence(a, b), sequence(a)), '<b> is required'],
    [restriction(sequence(optional('a'), optional('a2'), b, c), sequence(optional('a2'), c)), '<c> stands where the base has <b>'],
    [restriction(sequence(a), sequence(optional('a'))), 'occurs 0 to 1 times'],
    [restriction(sequence(a), sequence(element('a', 'nillable="true"'))), 'is nillable'],
    [restriction(sequence(element('a', 'type="xs:int"')), sequence(a)), 'not a restriction of its type'],
    [restriction(choice(a, b), choice(b, a)), 'nothing at this place'],
    [restriction(choice(a, b), sequence(a, b)), 'occurs 2 to 2 times'],
    [restriction(all(a, b), sequence(a, a)), 'nothing at this place'],
    [restriction(sequence(a, b), choice(a, b)), 'a choice stands where'],
    [restriction(sequence('<any namespace="u"/>'), sequence(a)), 'does not allow <a>'],
  ],
};

// prettier-ignore
const accepted = {
  'a fixed count before the same name': type(sequence(element('a', 'minOccurs="2" maxOccurs="2"'), a)),
  'recursion through an element': '<group name="g"><sequence><element name="a"><complexType><group ref="g" minOccurs="0"/>',
  'an exclusive bound that is repeated': restricted('int', ['maxExclusive=5'], ['maxExclusive=5']),
  'a length within inherited limits': restricted('string', ['maxLength=5'], ['length=2']),
  'a declared notation': '<notation name="n" public="p"/>' + restricted('NOTATION', ['enumeration=n']),
  'what is meant for XSD 1.1': '<override xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1"/>',
  'a restriction through pointless groups': restriction(sequence(a, sequence(optional('b'), c)), sequence(choice(a), c)),
  'a sequence that restricts an all group': restriction(all(a, b, optional('c')), sequence(b, a)),
  'a sequence that restricts a repeated choice': restriction(`<choice maxOccurs="2">${a}${b}</>`, sequence(b, a)),
  'a group that restricts a wildcard': restriction(sequence('<any maxOccurs="2"/>'), sequence(a, b)),
  'a substitute that restricts its head': heads + restriction(sequence(head, a), sequence(member, a)),
  'a head that restricts a choice of its group': heads + restriction(choice('<element ref="h" maxOccurs="2"/>', a), choice(head, a)),
  'facets on simple content': derived('restriction', text, facet('length=1'), 'simple'),
  'wildcards that an extension unites': extension('<anyAttribute namespace="##other"/>', '<anyAttribute namespace="##local"/>'),
};

describe('schema constraints', () => {
  for (const [topic, cases] of Object.entries(refused)) {
    it(`hold for ${topic}`, () => {
      for (const [definitions, expected] of cases) {
        const error = errorOf(() => schemaOf(definitions));
        expect(error?.message ?? 'accepted', definitions.slice(0, 300))
          .to.match(/^XQST0012/)
          .and.contain(expected);
      }
    });
  }

  for (const [name, definitions] of Object.entries(accepted)) {
    it(`allow ${name}`, () => expect(errorOf(() => schemaOf(definitions))?.message).to.equal(undefined));
  }

  it('refuse a union of wildcards that XSD 1.0 cannot express', () => {
    const definitions = extension(
      '<anyAttribute namespace="##other"/>',
      '<anyAttribute namespace="##local"/>',
    );
    expect(errorOf(() => schemaOf(definitions, 'targetNamespace="u" xmlns="u"')).message).to.contain(
      'cannot express',
    );
  });
});
