import { expect } from 'chai';
import { childNamed, descendantsOf, nextNamed } from '../../../runtime/nodes/axes.ts';
import { parseXml } from '../../../runtime/nodes/parse-xml.ts';
import { readSource } from '../../../runtime/source/kind.ts';
import { isSourceDocument } from '../../../runtime/source/parent.ts';
import { writeSource } from '../../../runtime/write/document.ts';
import { attributeValue, childrenOf, stringValue } from '../../../runtime/xdm/accessors.ts';
import * as change from './change.js';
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
    change.appendChild(first(document, 'b'), element('new', change.copy(two)));
    change.renameTo(one, 'urn:other', null, 'a');
    expect(ids(document)).to.deep.equal(['2', '3', '2', '3']);
    expect(ids(two)).to.deep.equal(['3']);
    expect(nextNamed(one, document, null, 'b')).to.equal(first(document, 'b'));
  });

  it('are found among children by name, before and after edits', () => {
    const root = readSource(xml).lastChild;
    const one = childNamed(root, null, 'a');
    const two = childNamed(root, null, 'a', one);
    expect([one, two]).to.have.ordered.members(named(root, 'a').slice(0, 2));
    expect(childNamed(root, null, 'a', two)).to.equal(null);
    expect(childNamed(root, null, 'b')).to.equal(null);
    change.renameTo(one, 'urn:other', null, 'a');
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
    change.setAttributeNS(root, null, 'a', '1');
    change.removeAttributeNode(root, root.getAttributeNodeNS(null, 'e'));
    expect(values()).to.deep.equal(['1', '2', '4', null, null]);
  });

  it('know their order, and after an edit that of siblings', () => {
    const document = readSource('<r>x<e><f/></e><g/><h/></r>');
    const nodes = [document, ...descendantsOf(document)];
    expect(nodes.toReversed().sort(factory.compare)).to.have.ordered.members(nodes);
    remove(first(document, 'g'));
    expect(factory.compare(first(document, 'e'), first(document, 'h'))).to.be.below(0);
    expect(factory.compare(first(document, 'f'), first(document, 'h'))).to.equal(undefined);
  });

  it('give copies that change apart from their originals', () => {
    const document = readSource(`\ufeff<?xml version="1.0"?>${xml}`);
    remove(first(document, 'b'));
    const copy = change.copy(document);
    remove(named(copy, 'a')[1]);
    change.setValue(first(document, 'r').lastChild, 'x');
    expect(writeSource(copy)).to.equal('\ufeff<?xml version="1.0"?><r>1<a i="1">23</a><!--c-->4</r>');
    expect([stringValue(document), stringValue(copy)]).to.deep.equal(['123x', '1234']);
    expect(change.copy(first(document, 'a')).parentNode).to.equal(null);
  });

  it('tell documents with source from other nodes, and changed ones from the rest', () => {
    const document = readSource(xml);
    const others = [
      document.firstChild,
      factory.implementation.createDocument(null, '', null),
      parseXml(xml),
      1,
    ];
    expect(others.map(isSourceDocument)).to.deep.equal([false, false, false, false]);
    const copy = change.copy(document);
    remove(first(copy, 'b'));
    expect([isSourceDocument(copy), copy.isEdited(), document.isEdited()]).to.deep.equal([true, true, false]);
  });

  it('are made by their kind as by a DOM', () => {
    const document = readSource('<r></r>');
    const fragment = factory.createDocumentFragment();
    const child = factory.createElementNS('urn:p', 'p:e');
    change.setAttributeNodeNS(child, factory.createAttributeNS(null, 'a'));
    change.appendChild(fragment, child);
    change.appendChild(fragment, factory.createTextNode('t'));
    change.appendChild(fragment, factory.createComment('c'));
    change.appendChild(fragment, factory.createProcessingInstruction('p', ''));
    for (const each of childrenOf(change.copy(fragment)))
      change.appendChild(document.firstChild, change.copy(each));
    expect(writeSource(document)).to.equal('<r><p:e a="" xmlns:p="urn:p"/>t<!--c--><?p?></r>');
  });

  it('find each of many attributes through renames, replacements and removals', () => {
    const root = readSource(
      `<r ${Array.from({ length: 40 }, (_, index) => `a${index}="${index}"`).join(' ')}/>`,
    ).firstChild;
    const get = (name) => root.getAttributeNodeNS(null, name);
    const [zero, one, two] = [get('a0'), get('a1'), get('a2')];
    change.renameTo(zero, null, null, 'a1');
    change.renameTo(one, null, null, 'a0');
    change.removeAttributeNode(root, two);
    change.setAttributeNodeNS(root, factory.createAttributeNS(null, 'a3'));
    change.setAttributeNS(root, null, 'z', 'new');
    expect(['a0', 'a1', 'a2', 'a3', 'z'].map((name) => get(name)?.value)).to.deep.equal([
      '1',
      '0',
      undefined,
      '',
      'new',
    ]);
  });
});
