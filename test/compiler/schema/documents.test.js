import { expect } from 'chai';
import { importSchemas, loadSchemas } from '../../../compiler/schema/index.ts';
import { resolveLocation } from '../../../compiler/schema/locations.ts';
import { linkSchema } from '../../../runtime/schema/index.ts';
import { errorOf, tablesOf, verdict, xsd } from '../../runtime/schema/schemas.js';

const load = (files, resolveNamespace) => linkSchema(tablesOf(files, resolveNamespace));
const inNamespace = (uri, definitions) =>
  xsd(definitions, `targetNamespace="${uri}" xmlns="${uri}" xmlns:b="b"`);
const size = '<simpleType name="size"><restriction base="xs:int"/></>';

describe('schema documents', () => {
  it('give an error its place and a hint', () => {
    const error = errorOf(() =>
      load({
        'x/a.xsd': xsd('<include schemaLocation="../b.xsd"/>'),
        'b.xsd': xsd(`${size}\n  <element name="e" type="sise"/>`),
      }),
    );
    expect(error).to.include({
      code: 'XQST0012',
      file: 'b.xsd',
      line: 2,
      column: 3,
      hint: 'Did you mean size?',
    });
  });

  it('are XQST0059 where they cannot be read', () => {
    expect(errorOf(() => loadSchemas(['a'], () => undefined)).code).to.equal('XQST0059');
    expect(errorOf(() => load({ a: '<a>\n</b>' }))).to.include({ code: 'XQST0059', file: 'a', line: 2 });
    expect(errorOf(() => load({ a: '<html/>' })).code).to.equal('XQST0059');
  });

  it('may be missing until something in them is needed', () => {
    const include = '<include schemaLocation="gone"/>';
    expect(verdict(load({ a: xsd(`${include}<element name="e"/>`) }), '<e/>')).to.equal('valid');
    const error = errorOf(() => load({ a: xsd(`${include}<element name="e" type="size"/>`) }));
    expect(error.message).to.match(/^XQST0059: "gone" cannot be read/);
  });

  it('may be bytes, and include each other', () => {
    const a = Buffer.from(
      `\ufeff${xsd('<include schemaLocation="./b"/><element name="é" type="size"/>')}`,
      'utf16le',
    );
    expect(verdict(load({ './a': a, b: xsd(`<include schemaLocation="a"/>${size}`) }), '<é>1</é>')).to.equal(
      'valid',
    );
  });

  it('take the namespace of each document that includes them, if they have none', () => {
    const schema = load({
      a: inNamespace('a', '<include schemaLocation="any"/><import namespace="b" schemaLocation="b"/>'),
      b: inNamespace('b', '<include schemaLocation="any"/>'),
      any: xsd(`${size}<element name="e" type="size"/>`),
    });
    expect([...schema.elements.values()].map(({ type }) => type.name)).to.eql(['Q{a}size', 'Q{b}size']);
  });

  it('must have the namespace that is asked for, and names of their own', () => {
    const including = (b) => errorOf(() => load({ a: xsd(`<include schemaLocation="b"/>${size}`), b }));
    expect(including(inNamespace('b', '')).message).to.contain('has the target namespace "b"');
    expect(including(xsd(size)).code).to.equal('XQST0035');
    expect(errorOf(() => load({ a: xsd('<import/>') })).message).to.contain('its own target namespace');
  });

  it('are found by namespace where an import has no location', () => {
    const files = {
      a: inNamespace('a', '<import namespace="b"/><element name="e" type="b:size"/>'),
      found: inNamespace('b', size),
    };
    expect(load(files, () => 'found').elements.get('Q{a}e').type.name).to.equal('Q{b}size');
  });

  it('are located by path or by URL', () => {
    expect(resolveLocation('../c%20d.xsd', '/100% #1/x/a.xsd')).to.equal('/100% #1/c d.xsd');
    expect(resolveLocation('b.xsd', 'C:\\x\\a.xsd')).to.equal('C:/x/b.xsd');
    expect(resolveLocation('c%20d.xsd', 'file:///x/a.xsd')).to.equal('file:///x/c%20d.xsd');
  });
});

describe('redefine', () => {
  const base = xsd(`${size}
    <group name="g"><sequence><element name="a" type="size" maxOccurs="2"/></></>
    <attributeGroup name="h"><attribute name="x"/></>
    <element name="r"><complexType><group ref="g"/><attributeGroup ref="h"/>`);
  const redefine = (location, definitions) => xsd(`<redefine schemaLocation="${location}">${definitions}`);
  const narrowed = (facet) => `<simpleType name="size"><restriction base="size"><${facet} value="5"/></></>`;

  it('reaches every use, through several layers', () => {
    const schema = load({
      top: redefine(
        'middle',
        `${narrowed('minInclusive')}<group name="g"><sequence><group ref="g"/><element name="b"/>`,
      ),
      middle: redefine('base', `${narrowed('maxInclusive')}<attributeGroup name="h"/>`),
      base,
    });
    const documents = [
      '<r><a>5</a><b/></r>',
      '<r><a>4</a><b/></r>',
      '<r><a>6</a><b/></r>',
      '<r x=""><a>5</a><b/></r>',
    ];
    expect(documents.map((xml) => verdict(schema, xml) === 'valid')).to.eql([true, false, false, false]);
  });

  it('must build on the original or restrict it', () => {
    const refusal = (definitions) =>
      errorOf(() => load({ top: redefine('base', definitions), base })).message;
    expect(refusal(size)).to.contain('must derive from');
    expect(refusal('<attributeGroup name="other"/>')).to.contain('does not have');
    expect(refusal('<attributeGroup name="h"><attribute name="y"/>')).to.contain('the base allows');
    expect(refusal('<group name="g"><sequence><element name="b"/>')).to.contain('does not restrict');
    expect(refusal('<group name="g"><sequence><group ref="g" minOccurs="0"/>')).to.contain(
      'minOccurs and maxOccurs of 1',
    );
    expect(refusal('<group name="g"><sequence><group ref="g"/><group ref="g"/>')).to.contain('only once');
  });
});

describe('schema imports', () => {
  const files = { b: inNamespace('b', size) };
  const importing = (namespace, ...locations) =>
    linkSchema(importSchemas([{ namespace, locations }], (location) => files[location]));

  it('take locations as hints', () => {
    expect(importing('b', 'gone', 'b').type('Q{b}size').variety).to.equal('atomic');
    expect(errorOf(() => importing('b', 'gone')).code).to.equal('XQST0059');
    expect(errorOf(() => importing('c', 'b')).code).to.equal('XQST0059');
  });

  it('know the schema of the functions', () => {
    const namespace = 'http://www.w3.org/2005/xpath-functions';
    const schema = importing(namespace);
    const number = (text) =>
      verdict(schema, `<map xmlns="${namespace}"><number key="a">${text}</number></map>`);
    expect(number('1')).to.equal('valid');
    expect(number('INF')).to.contain('less than INF');
    expect(verdict(schema, `<match xmlns="${namespace}">a<group nr="1"/></match>`)).to.equal('valid');
  });
});
