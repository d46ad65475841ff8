import { expect } from 'chai';
import { descendantsOf, nextElement } from '../../../runtime/nodes/axes.ts';
import { followingOf, precedingOf } from '../../../runtime/operators/sideways.ts';
import { inScopeNamespaces } from '../../../runtime/nodes/namespaces.ts';
import {
  attributesOf,
  childrenOf,
  isTextNode,
  nodeKind,
  nodeName,
  parentOf,
  rootOf,
  stringValue,
} from '../../../runtime/xdm/accessors.ts';
import { annotate, anyTypeAnnotation, hasAnnotation } from '../../../runtime/xdm/annotations.ts';
import { matchesNodeTest } from '../../../runtime/xdm/node-test.ts';
import { deepElement, describeOnEachDom, doms, find, parseHtml } from '../nodes/doms.js';

const names = (nodes) => nodes.map((node) => String(nodeName(node) ?? nodeKind(node))).join(' ');

describeOnEachDom('the data model', (parse) => {
  const xml =
    '<?xml version="1.0"?>\n<!DOCTYPE r>\n<r xmlns:p="P" p:x="1"><a>t<![CDATA[u]]>v</a><b y="2"><c/></b><?i d?><!--k--></r>\n';

  it('has no XML declaration, doctype or white space under a document', () => {
    const document = parse(xml);
    expect(names(descendantsOf(document))).to.equal('r a text b c i comment');
    expect(stringValue(document)).to.equal('tuv');
  });

  it('has one text node for a run of text and CDATA sections', () => {
    const [text, ...others] = childrenOf(find(parse(xml), 'a'));
    expect([stringValue(text), others]).to.deep.equal(['tuv', []]);
  });

  it('has no empty text, unless it is parentless', () => {
    const document = parse('<r/>');
    const empty = document.createTextNode('');
    expect(isTextNode(empty)).to.equal(true);
    document.documentElement.appendChild(empty);
    expect(isTextNode(empty)).to.equal(false);
    document.documentElement.appendChild(document.createTextNode('x'));
    expect(childrenOf(document.documentElement).map(stringValue)).to.deep.equal(['x']);
  });

  it('has attributes with a parent, and no namespace declarations among them', () => {
    const document = parse(xml);
    const attributes = attributesOf(document.documentElement);
    expect(names(attributes)).to.equal('p:x');
    expect(parentOf(attributes[0])).to.equal(document.documentElement);
    expect(rootOf(attributes[0])).to.equal(document);
  });

  it('gives the axes in their own order, also from an attribute', () => {
    const document = parse(xml);
    const [attribute] = attributesOf(find(document, 'b'));
    expect(names([...followingOf(attribute)])).to.equal('c i comment');
    expect(names([...followingOf(find(document, 'b'))])).to.equal('i comment');
    expect(names([...precedingOf(attribute)])).to.equal('text a');
    expect(names([...precedingOf(document.documentElement.lastChild)])).to.equal('i c b text a');
    expect(nextElement(find(document, 'c'), document)).to.equal(null);
  });

  it('finds the nearest binding of each prefix', () => {
    const document = parse('<r xmlns="D" xmlns:p="P" xmlns:q="Q"><p:a xmlns="" xmlns:q="R"/></r>');
    expect(Object.fromEntries(inScopeNamespaces(find(document, 'a', 'P')))).to.deep.equal({
      p: 'P',
      q: 'R',
      xml: 'http://www.w3.org/XML/1998/namespace',
    });
  });

  it('matches a document by its only element', () => {
    const test = (local) => ({
      kind: 'node',
      nodeKind: 'document',
      documentElement: { kind: 'node', local },
    });
    expect(['r', 'a'].map((local) => matchesNodeTest(parse(xml), test(local)))).to.deep.equal([true, false]);
  });
});

describe('the data model', () => {
  it('takes bindings from names where there are no declarations, as in HTML', () => {
    const { documentElement } = parseHtml('<html xmlns="ignored" lang="en"><p>x</p></html>');
    expect(names(attributesOf(documentElement))).to.equal('lang');
    expect(inScopeNamespaces(documentElement).get('')).to.equal('http://www.w3.org/1999/xhtml');
  });

  it('reads a tree that is 100,000 deep', () => {
    const element = deepElement(doms.slimdom('<r/>'), 100_000);
    expect(stringValue(element)).to.equal('x');
    expect([...followingOf(find(element, 'leaf'))]).to.eql([]);
  });

  it('counts a node as untyped until it is annotated', () => {
    const element = doms.slimdom('<r x="1"/>').documentElement;
    expect(hasAnnotation(element, 'xs:untyped')).to.equal(true);
    expect(hasAnnotation(element.attributes[0], 'xs:anySimpleType')).to.equal(true);
    expect(hasAnnotation(element.attributes[0], 'xs:untyped')).to.equal(false);
    annotate(element, { ...anyTypeAnnotation, nilled: true });
    expect(hasAnnotation(element, 'xs:untyped', true)).to.equal(false);
    expect([false, true].map((nillable) => hasAnnotation(element, 'xs:anyType', nillable))).to.deep.equal([
      false,
      true,
    ]);
  });
});
