import { expect } from 'chai';
import { childNamed, descendantsOf } from '../../../runtime/nodes/axes.ts';
import { parseXml } from '../../../runtime/nodes/parse-xml.ts';
import { isChanged, isSourceDocument, readSource } from '../../../runtime/source/read-source.ts';
import { writeSource } from '../../../runtime/write/document.ts';
import { attributeValue, stringValue } from '../../../runtime/xdm/accessors.ts';
import { element, factory, first, named, remove } from './trees.js';

describe('nodes over source text', () => {
  const xml = '<r>1<a i="1">2<b/>3</a><!--c--><a i="2"><a i="3"/></a>4</r>';
  const ids = (root) => named(root, 'a').map((each) => each.getAttributeNodeNS(null, 'i').value);

  it('are the same objects however they are reached', () => {
    const document = readSource(xml);
    const [b] = named(document, 'b');
    const root = document.lastChild;
    expect(b.previousSibling).to.equal(root.firstChild.nextSibling.firstChild);
    expect(b.parentNode).to.equal(root.lastChild.previousSibling.previousSibling.previousSibling);
    expect(b.parentNode.attributes[0].ownerElement.lastChild).to.equal(b.nextSibling);
    expect(b.parentNode.parentNode.parentNode).to.equal(document);
  });

  it('are found by name in document order, before and after edits', () => {
    const document = readSource(xml);
    expect(ids(document)).to.deep.equal(['1', '2', '3']);
    const [one, two] = named(document, 'a');
    first(document, 'b').appendChild(element('new', two.sharedCopy()));
    one.renameTo('urn:other', null, 'a');
    expect(ids(document)).to.deep.equal(['2', '3', '2', '3']);
    expect(ids(two)).to.deep.equal(['3']);
    expect(one.firstChild.nextNamedWithin(document, null, 'b')).to.equal(first(document, 'b'));
  });

  it('are found among children by name, before and after edits', () => {
    const root = readSource(xml).lastChild;
    const one = childNamed(root, null, 'a');
    const two = childNamed(root, null, 'a', one);
    expect([one, two]).to.have.ordered.members(named(root, 'a').slice(0, 2));
    expect(childNamed(root, null, 'a', two)).to.equal(null);
    expect(childNamed(root, null, 'b')).to.equal(null);
    one.renameTo('urn:other', null, 'a');
    expect(childNamed(root, null, 'a')).to.equal(two);
    expect(childNamed(root, 'urn:other', 'a')).to.equal(one);
    remove(two);
    expect(childNamed(root, null, 'a')).to.equal(null);
  });

  it('give the value of an attribute, written, defaulted or edited', () => {
    const root = readSource(
      '<!DOCTYPE r [<!ATTLIST r d CDATA "4">]><r a="&lt;" e="" p:a="2" xmlns:p="urn:p"/>',
    ).lastChild;
    const values = () =>
      [
        [null, 'a'],
        ['urn:p', 'a'],
        [null, 'd'],
        [null, 'e'],
        [null, 'p'],
      ].map((name) => attributeValue(root, ...name));
    expect(values()).to.deep.equal(['<', '2', '4', '', null]);
    root.setAttributeNS(null, 'a', '1');
    root.removeAttributeNode(root.getAttributeNodeNS(null, 'e'));
    expect(values()).to.deep.equal(['1', '2', '4', null, null]);
  });

  it('know their order until the tree is edited', () => {
    const document = readSource('<!DOCTYPE r [<!ATTLIST r b CDATA "" c CDATA "">]><r a="">x<e/></r>');
    const [root, ...rest] = descendantsOf(document);
    const orders = [document, root, ...root.attributes, ...rest].map((node) => node.sourceOrder());
    expect(orders).to.deep.equal([...new Set(orders)].sort((a, b) => a - b));
    remove(rest[1]);
    expect([root, root.attributes[0], rest[0]].map((node) => node.sourceOrder())).to.deep.equal(
      Array(3).fill(undefined),
    );
  });

  it('give copies that change apart from their originals', () => {
    const document = readSource(`\ufeff<?xml version="1.0"?>${xml}`);
    remove(first(document, 'b'));
    const copy = document.sharedCopy();
    remove(named(copy, 'a')[1]);
    first(document, 'r').lastChild.data = 'x';
    expect(writeSource(copy)).to.equal('\ufeff<?xml version="1.0"?><r>1<a i="1">23</a><!--c-->4</r>');
    expect([stringValue(document), stringValue(copy)]).to.deep.equal(['123x', '1234']);
    expect(first(document, 'a').sharedCopy().parentNode).to.equal(null);
  });

  it('tell documents with source from other nodes, and changed ones from the rest', () => {
    const document = readSource(xml);
    const others = [
      document.firstChild,
      document.implementation.createDocument(null, '', null),
      parseXml(xml),
      1,
    ];
    expect(others.map(isSourceDocument)).to.deep.equal([false, false, false, false]);
    const copy = document.sharedCopy();
    remove(first(copy, 'b'));
    expect([isSourceDocument(copy), isChanged(copy), isChanged(document)]).to.deep.equal([true, true, false]);
  });

  it('are made by a document as by a DOM', () => {
    const document = readSource('<r></r>');
    const fragment = document.createDocumentFragment();
    const child = document.createElementNS('urn:p', 'p:e');
    child.setAttributeNodeNS(document.createAttributeNS(null, 'a'));
    fragment.appendChild(child);
    fragment.appendChild(document.createTextNode('t'));
    fragment.appendChild(document.createComment('c'));
    fragment.appendChild(document.createProcessingInstruction('p', ''));
    document.firstChild.appendChild(fragment.sharedCopy());
    expect(writeSource(document)).to.equal('<r><p:e xmlns:p="urn:p" a=""/>t<!--c--><?p?></r>');
  });

  it('refuse the nodes of a DOM', () => {
    const foreign = parseXml('<a b=""/>').documentElement;
    expect(() => element('e').appendChild(foreign)).to.throw('XPTY0004');
    expect(() => element('e').setAttributeNodeNS(foreign.attributes[0])).to.throw('XPTY0004');
  });

  it('find each of many attributes through renames, replacements and removals', () => {
    const root = readSource(
      `<r ${Array.from({ length: 40 }, (_, index) => `a${index}="${index}"`).join(' ')}/>`,
    ).firstChild;
    const get = (name) => root.getAttributeNodeNS(null, name);
    const [zero, one, two] = [get('a0'), get('a1'), get('a2')];
    zero.renameTo(null, null, 'a1');
    one.renameTo(null, null, 'a0');
    root.removeAttributeNode(two);
    root.setAttributeNodeNS(factory.createAttributeNS(null, 'a3'));
    root.setAttributeNS(null, 'z', 'new');
    expect(['a0', 'a1', 'a2', 'a3', 'z'].map((name) => get(name)?.value)).to.deep.equal([
      '1',
      '0',
      undefined,
      '',
      'new',
    ]);
  });
});
