import { expect } from 'chai';
import { assess } from '../../../runtime/schema/assess.ts';
import { readSource } from '../../../runtime/source/kind.ts';
import { errorOf, schemaOf, verdict, xsi } from './schemas.js';

describe('validation', () => {
  const schema = schemaOf(`
    <element name="order"><complexType>
      <sequence><element ref="item" maxOccurs="unbounded"/><element name="note" type="xs:string" minOccurs="0"/></>
      <attribute name="id" type="xs:int" use="required"/><attribute name="v" type="xs:decimal" fixed="1.0"/>
    </></>
    <element name="item" type="base" abstract="true"/>
    <element name="book" type="base" substitutionGroup="item" nillable="true"/>
    <element name="sealed" type="base" block="extension"/>
    <element name="shape" type="shape"/>
    <element name="motto" fixed="go"/>
    <element name="count" type="xs:int" default="1"/>
    <complexType name="base"/>
    <complexType name="shape" abstract="true"/>
    <complexType name="more"><complexContent><extension base="base"><attribute name="n"/></></></>
    <attribute name="size" type="xs:int"/>
    <attribute name="key" type="xs:ID"/>
    ${['strict', 'lax', 'skip']
      .map(
        (process) => `<element name="${process}"><complexType>
        <sequence><any processContents="${process}" namespace="##local" minOccurs="0"/></>
        <anyAttribute processContents="${process}"/></></>`,
      )
      .join('')}`);

  // prettier-ignore
  const cases = [
    ['accepts a substitute', '<order id="1" v="1"><book/> <!----><note/></order>', 'valid'],
    ['gives the path, what was found and what was allowed', '<order id="1"><book/><book/><x/><x/></order>', 'XQDY0027: invalid at /order/x[1]: <x> is not allowed here in <order>; expected <book>, <note> or the end of the content'],
    ['names the namespace of a stray child', '<order id="1"><book xmlns="u"/></order>', '<Q{u}book> is not allowed'],
    ['misses content', '<order id="1"/>', 'ends too early; expected <book>'],
    ['refuses text among elements', '<order id="1">hi<book/></order>', 'the text "hi" is not allowed'],
    ['refuses white space in empty content', '<book> </book>', 'it must be empty'],
    ['refuses a child in simple content', '<count><a/></count>', 'it may hold only text'],
    ['joins the pieces of a value', '<count>1<!---->2<![CDATA[x]]></count>', '"12x" is not a valid xs:int'],
    ['takes a default for empty content', '<count/>', 'valid'],
    ['misses an attribute', '<order><book/></order>', 'the required attribute id is missing'],
    ['refuses an unknown attribute', '<order id="1" x=""/>', '/order/@x: the attribute x is not allowed here; expected id or v'],
    ['holds an attribute to its fixed value', '<order id="1" v="2"/>', 'fixed as "1.0"'],
    ['holds mixed content to its fixed value', '<motto>stop</motto>', 'fixed as "go"'],
    ['refuses an abstract element', '<item/>', 'is abstract'],
    ['refuses an abstract type', '<shape/>', 'its type shape is abstract'],
    ['follows xsi:type', `<book ${xsi} xsi:type="more" n=""/>`, 'valid'],
    ['refuses an unrelated xsi:type', `<book ${xsi} xsi:type="xs:int"/>`, 'not derived'],
    ['refuses a blocked xsi:type', `<sealed ${xsi} xsi:type="more"/>`, 'blocks'],
    ['refuses an unknown xsi:type', `<book ${xsi} xsi:type="none"/>`, 'no type none'],
    ['refuses content when nilled', `<book ${xsi} xsi:nil="true">x</book>`, 'nilled'],
    ['refuses xsi:nil where it is not declared', `<count ${xsi} xsi:nil="false"/>`, 'not nillable'],
    ['needs declarations under a strict wildcard', '<strict><x/></strict>', 'declares no element <x>'],
    ['takes xsi:type under a strict wildcard', `<strict><x ${xsi} xsi:type="xs:int">1</x></strict>`, 'valid'],
    ['needs attribute declarations under a strict wildcard', '<strict x=""/>', 'declares no attribute x'],
    ['checks what is declared below a lax wildcard', '<lax x=""><x><y size="big"/></x></lax>', '/lax/x/y/@size'],
    ['checks nothing below a skip wildcard', '<skip size="big"><count>x<order/></count></skip>', 'valid'],
    ['keeps a wildcard to its namespaces', '<skip><x xmlns="u"/></skip>', 'expected any element in no namespace'],
    ['allows one ID to an element', '<lax key="a" xml:id="b"/>', 'only one attribute of type xs:ID'],
    ['knows the xml: attributes', '<lax xml:space="wide"/>', 'it must be "default" or "preserve"'],
    ['points to a namesake of an undeclared root', '<order xmlns="u"/>', 'XQDY0084: the schema declares no element <Q{u}order>; expected <order>'],
  ];
  for (const [name, xml, expected] of cases) {
    it(name, () =>
      expect(verdict(schema, xml))
        .to.match(expected === 'valid' ? /^valid$/ : /^XQDY/)
        .and.contain(expected),
    );
  }

  it('starts laxly, or from a type', () => {
    expect(verdict(schema, '<x><count>1</count></x>', 'lax')).to.equal('valid');
    expect(verdict(schema, '<x n=""/>', { type: 'Q{}more' })).to.equal('valid');
    expect(verdict(schema, '<x n=""/>', { type: 'Q{}base' })).to.match(/^XQDY0027/);
  });

  it('checks IDs in a document, but not in an element', () => {
    const ids = schemaOf('<attribute name="id" type="xs:ID"/><attribute name="to" type="xs:IDREFS"/>');
    expect(verdict(ids, '<a to="x y"><b id="x"/><b id="y"/></a>', 'lax')).to.equal('valid');
    expect(verdict(ids, '<a id="x"><b id="x"/></a>', 'lax')).to.contain('already used at /a/@id');
    expect(verdict(ids, '<a to="x"/>', 'lax')).to.contain('has the ID "x"');
    expect(errorOf(() => assess(ids, readSource('<a to="x"/>').firstChild, 'lax'))).to.equal(undefined);
  });

  it('goes 100,000 deep, with QNames and constraints on every level', () => {
    const deep = schemaOf(`
      <element name="a" type="t"><unique name="u"><selector xpath=".//a"/><field xpath="@n"/></></>
      <complexType name="t"><sequence><element ref="a" minOccurs="0"/></><attribute name="n"/></>`);
    const levels = Array.from({ length: 100_000 }, (_, index) => `<a xsi:type="t" n="${index}">`);
    const message = verdict(deep, `<a ${xsi}>${levels.join('')}<b/>${'</a>'.repeat(100_001)}`);
    expect(message).to.match(/^XQDY0027: invalid at (\/a){20}\/\.\.\.(\/a){19}\/b:/);
  });
});

describe('identity constraints', () => {
  const schemaWith = (outer, inner = '') =>
    schemaOf(`
      <element name="r"><complexType><choice maxOccurs="unbounded"><element ref="g"/><element ref="k"/><element ref="f"/></></>${outer}</>
      <element name="g"><complexType><choice maxOccurs="unbounded"><element ref="g"/><element ref="k"/></></>${inner}</>
      <element name="k"><complexType>
        <sequence><element name="v" type="xs:int" nillable="true" minOccurs="0" maxOccurs="2"/></>
        <attribute name="n" type="xs:decimal"/><attribute name="d" default="x"/></></>
      <element name="f"><complexType><attribute name="n" type="xs:int"/></></>`);
  const constraint = (head, selector, ...fields) =>
    `<${head}><selector xpath="${selector}"/>${fields.map((field) => `<field xpath="${field}"/>`).join('')}</>`;
  const keyref = constraint('keyref name="ref" refer="key"', 'f', '@n');

  it('compares values, defaults included', () => {
    const schema = schemaWith(constraint('unique name="u"', 'k | g/k', '@n', 'attribute::d'));
    expect(verdict(schema, '<r><k n="1"/><k n="1" d="y"/><k/><k/></r>')).to.equal('valid');
    expect(verdict(schema, '<r><k n="1"/><g><k n="1.0" d="x"/></g></r>')).to.contain(
      '/r/g/k: "1", "x" is also the value of /r/k',
    );
  });

  it('needs one simple value for each field of a key', () => {
    const keyOn = (field, xml) => verdict(schemaWith(constraint('key name="key"', './/k', field)), xml);
    expect(keyOn('@n', '<r><g><k/></g></r>')).to.contain('needs a value for @n');
    expect(keyOn('@*', '<r><k n="1"/></r>')).to.contain('more than one node');
    expect(keyOn('.', '<r><k/></r>')).to.contain('without simple content');
    expect(keyOn('v', '<r><k><v>1</v></k></r>')).to.contain('nillable');
  });

  it('finds the key of a keyref, wherever it comes', () => {
    const schema = schemaWith(constraint('key name="key"', 'k', '@n') + keyref);
    expect(verdict(schema, '<r><f n="1"/><k n="1.0"/><f n="1"/></r>')).to.equal('valid');
    expect(verdict(schema, '<r><f n="2"/><k n="1"/></r>')).to.contain('/r/f: "2" is not among the keys');
  });

  it('sees the keys of descendants, except those on which they clash', () => {
    const schema = schemaWith(keyref, constraint('key name="key"', 'k', '@n'));
    const groups = '<g><k n="1"/><g><k n="1"/><k n="2"/></g></g><g><k n="2"/></g>';
    expect(verdict(schema, `<r>${groups}<f n="1"/></r>`)).to.equal('valid');
    expect(verdict(schema, `<r>${groups}<f n="2"/></r>`)).to.contain('not among the keys');
  });
});
