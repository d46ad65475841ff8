import { expect } from 'chai';
import { ElementFit } from '../../../compiler/schema/index.ts';
import { schemaOf } from '../../runtime/schema/schemas.js';

const name = (local, namespace = '') => ({ namespace, local });

describe('what an element can never hold', () => {
  const schema = schemaOf(`
    <element name="r"><complexType>
      <sequence><element name="a" type="xs:int" default="1"/><any namespace="u" processContents="skip" minOccurs="0"/></>
      <attribute name="n" type="xs:int" use="required"/>`);
  const root = ElementFit.forRoot(schema, 'strict', name('r'));

  it('depends on how validation starts', () => {
    expect(ElementFit.forRoot(schema, 'strict', name('x'))).to.contain('declares no element <x>');
    expect(ElementFit.forRoot(schema, 'lax', name('x')).refuseChild(name('y'))).to.equal(undefined);
    expect(ElementFit.forRoot(schema, { type: 'xs:int' }, name('x')).refuseValue('y')).to.contain('xs:int');
  });

  it('covers children', () => {
    expect(root.refuseChild(name('b', 'u'))).to.equal(undefined);
    expect(root.refuseChild(name('b'))).to.contain('expected <a> or any element in "u"');
    expect(root.refuseChildren([name('a')])).to.equal(undefined);
    expect(root.refuseChildren([name('a'), name('a')])).to.contain('<a> is not allowed');
    expect(root.refuseChildren([])).to.contain('ends too early');
    expect(root.child(name('b', 'u'))).to.equal(undefined);
  });

  it('covers attributes', () => {
    expect(root.refuseAttribute(name('n'))).to.equal(undefined);
    expect(root.refuseAttribute(name('n'), 'x')).to.contain('not a valid xs:int');
    expect(root.refuseAttribute(name('m'))).to.contain('expected n');
    expect(root.refuseAttributes([])).to.contain('n is missing');
  });

  it('covers text', () => {
    const child = root.child(name('a'));
    expect([root.refuseText(' '), child.refuseText('-'), child.refuseValue('')]).to.eql([
      undefined,
      undefined,
      undefined,
    ]);
    expect(root.refuseText('x')).to.contain('not allowed');
    expect(child.refuseValue('-')).to.contain('not a valid xs:int');
    expect(child.refuseChildren([name('a')])).to.contain('no child element');
  });
});
