import { DOMImplementation } from '@xmldom/xmldom';
import { expect } from 'chai';
import { Document, Node } from 'slimdom';
import { fail } from '../../../runtime/base/error.ts';
import {
  callLibraryFunction,
  prepareQuery,
  runMixed,
  runQuery,
  runUpdate,
} from '../../../runtime/entry/run.ts';
import { requireRuntime, runtimeVersion } from '../../../runtime/entry/runtime-version.ts';
import * as transform from '../../../runtime/entry/transform.ts';
import { fnPut } from '../../../runtime/functions/put.ts';
import { fnDoc } from '../../../runtime/functions/resources/documents.ts';
import { parseXml, serialize, XQueryError } from '../../../runtime/index.ts';
import { convertContext, externalFunction } from '../../../runtime/interop/externals.ts';
import { toJavaScript } from '../../../runtime/interop/to-javascript.ts';
import { deleteNode } from '../../../runtime/update/delete.ts';
import { renameNode } from '../../../runtime/update/rename.ts';
import { xsInteger } from '../../../runtime/xdm/atomic-types.ts';
import { anySequenceType } from '../../../runtime/xdm/subtyping.ts';

const query = (evaluate, more) => ({ file: 'q.xq', evaluate, ...more });
const rootElement = (document) => document.lastChild;
const identity = query(({ item }, output) => output.item(item ?? 'absent'));
const constructing = query((context, output) => {
  output.startElement(null, 'é');
  output.endElement();
});
const deleting = query(({ item }, output, updates) => {
  const child = rootElement(item).firstChild;
  if (child) deleteNode(updates, child);
});
const nodeType = { item: { kind: 'node' }, occurrence: '1' };
const nothing = { item: { kind: 'item' }, occurrence: '0' };

function errorOf(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  return expect.fail('There was no error.');
}

const withLinks = (run) => (query, input, variables, options) =>
  run(query, input, variables, options, transform.allLinks());
const transformQuery = withLinks(transform.transformQuery);
const transformUpdate = withLinks(transform.transformUpdate);

describe('the default export', () => {
  it('takes a node as the context item, and other values only with a converter', () => {
    const document = parseXml('<a/>');
    expect(runQuery(identity, document)[0]).to.equal(document);
    expect(runQuery(identity, null, null, null)).to.eql(['absent']);
    expect(() => runQuery(identity, '<a/>')).to.throw(XQueryError, /XPTY0020.*parseXml/);
    const converting = {
      ...identity,
      convertContext,
      convertResult: toJavaScript,
      resultType: anySequenceType,
    };
    expect(runQuery(converting, [0, ''])).to.eql([[0, '']]);
    expect(
      runQuery({ ...identity, convertContext, contextType: { kind: 'atomic', type: xsInteger } }, '0'),
    ).to.eql([0]);
  });

  it("makes nodes with the DOM of the context, of a variable, of the options, or else the host's", () => {
    const [first, second, third] = [1, 2, 3].map(() => new DOMImplementation().createDocument(null, 'a'));
    const owner = (...args) => runQuery(constructing, ...args)[0].ownerDocument;
    expect(owner(first, { v: second }, { document: third })).to.equal(first);
    expect(owner(null, { s: 'text', v: [second.firstChild] }, { document: third })).to.equal(second);
    expect(owner(null, {}, { document: third })).to.equal(third);
    expect(owner()).to.be.instanceOf(Document);
  });

  it('names the file in its errors, and reports the limits of the engine', () => {
    const recurse = () => recurse() + 1;
    expect(errorOf(() => runQuery(query(() => fail('FOER0000', 'no'))))).to.include({
      code: 'FOER0000',
      file: 'q.xq',
    });
    expect(errorOf(() => runQuery(query(recurse)))).to.include({ code: 'XPDY0130', file: 'q.xq' });
    expect(errorOf(() => runQuery(query(() => 'x'.repeat(2 ** 31))))).to.include({ code: 'XPDY0130' });
    expect(errorOf(() => runQuery(query(() => new Date(NaN).toISOString())))).to.be.instanceOf(RangeError);
  });

  it('applies updates', () => {
    const document = parseXml('<a><b/></a>');
    expect(runUpdate(deleting, document)).to.eql([]);
    expect(serialize(document)).to.equal('<a/>');
  });

  it('returns the object that a renamed node has become', () => {
    const document = parseXml('<a/>');
    const mixed = query(({ item }, output, updates) => {
      renameNode(updates, rootElement(item), 'b');
      output.item(rootElement(item));
    });
    expect(runMixed(mixed, document)[0]).to.equal(document.documentElement);
    expect(serialize(document)).to.equal('<b/>');
  });
});

describe('prepare', () => {
  it('lists the updates, applies them once, and undoes them', () => {
    const document = parseXml('<a><b/></a>');
    const { result, updates, apply } = prepareQuery(deleting, document);
    expect([result, updates.map(({ kind }) => kind), serialize(document)]).to.eql([
      [],
      ['delete'],
      '<a><b/></a>',
    ]);
    const { undo } = apply();
    expect(serialize(document)).to.equal('<a/>');
    expect(errorOf(apply)).to.include({ file: 'q.xq' });
    undo();
    expect(document.documentElement.firstChild).to.equal(updates[0].target);
  });
});

describe('transform', () => {
  const xml = `<?xml version='1.0'?>\r\n<a x='1'><b /></a>\r\n`;

  it('gives a string for a string and bytes for bytes', () => {
    expect(transformQuery(constructing, '<a/>')).to.equal('<é/>');
    expect(transformQuery(constructing, Buffer.from('<a/>'))).to.eql(new TextEncoder().encode('<é/>'));
    expect([
      ...transformQuery({ ...constructing, serialization: { encoding: 'ISO-8859-1' } }, Buffer.from('<a/>')),
    ]).to.eql([0x3c, 0xe9, 0x2f, 0x3e]);
    expect(() => transformQuery(identity, parseXml('<a/>'))).to.throw(XQueryError, 'XPTY0004');
  });

  it('has no context item without input', () => {
    expect([transformQuery(identity), transformQuery(identity, '')]).to.eql(['absent', 'absent']);
  });

  it('keeps the text of a source document that is the whole result', () => {
    const twice = query(({ item }, output) => [item, item].forEach((each) => output.item(each)));
    expect(transformQuery(identity, xml)).to.equal(xml);
    expect(transformQuery(twice, xml)).to.equal(`<a x='1'><b /></a>`.repeat(2));
    expect(transformQuery({ ...identity, serialization: { method: 'xml' } }, xml)).to.equal(
      '<a x="1"><b/></a>',
    );
  });

  it('blames the input, not the query, for malformed XML', () => {
    expect(errorOf(() => transformQuery(identity, '<a', {}, { baseUri: 'in.xml' }))).to.include({
      file: 'in.xml',
      line: 1,
    });
    expect(errorOf(() => transformQuery(identity, '<a')).file).to.equal(undefined);
  });

  it('returns the edited input, or the input itself', () => {
    const bytes = Buffer.from('<a />');
    expect(transformUpdate(deleting, xml)).to.equal(xml.replace('<b />', ''));
    expect(transformUpdate(deleting, bytes)).to.equal(bytes);
    expect([
      transform.editSources(deleting, xml, null, {}, {}).isEmpty,
      transform.editSources(deleting, bytes, null, {}, {}).isEmpty,
    ]).to.eql([false, true]);
  });

  const storing = query((context, output, updates) => {
    fnDoc(context, null, 'read.xml');
    deleteNode(updates, rootElement(fnDoc(context, null, 'edited.xml')).firstChild);
    fnPut(updates, null, rootElement(context.item), 'put.xml');
  });
  const documents = { 'read.xml': '<a/>', 'edited.xml': xml };

  it('hands changed documents and puts to options.put, as DOM nodes and as exact text', () => {
    const calls = [];
    const put = (node, uri, parameters, content) =>
      calls.push([node instanceof Node, serialize(node), uri, content]);
    expect(transformUpdate(storing, "<p q='1' />", {}, { documents, put })).to.equal("<p q='1' />");
    expect(calls).to.eql([
      [true, '<a x="1"/>', 'edited.xml', xml.replace('<b />', '')],
      [true, '<p q="1"/>', 'put.xml', "<p q='1' />"],
    ]);
  });

  it('fails rather than lose an edit, and leaves a DOM as it was', () => {
    const edited = parseXml('<a><b/></a>');
    expect(() => transformUpdate(storing, '<p/>', {}, { documents })).to.throw(
      XQueryError,
      /FOUP0002.*edited.xml/,
    );
    expect(() =>
      transformUpdate(storing, '<p/>', {}, { documents: { ...documents, 'edited.xml': edited } }),
    ).to.throw('FOUP0002');
    expect(serialize(edited)).to.equal('<a><b/></a>');
  });

  it('shows an external function real DOM nodes', () => {
    const calling = query((context, output) => {
      const signature = { parameters: [nodeType], result: nodeType };
      output.item(externalFunction(context, ['f'], [[rootElement(context.item)]], signature)[0]);
    });
    expect(transformQuery(calling, xml, {}, { functions: { f: (node) => node.firstElementChild } })).to.equal(
      '<b/>',
    );
  });
});

describe('a library function', () => {
  it('takes options after its arguments', () => {
    const integer = { item: { kind: 'atomic', type: xsInteger }, occurrence: '1' };
    const double = (...args) =>
      callLibraryFunction(
        (context, [n]) => [n * 2],
        { parameters: [integer], result: integer },
        args,
        'lib.xq',
      );
    expect([1, 2].map(double)).to.eql([2, 4]);
    expect(double(1, { typed: true })).to.include({ type: 'xs:integer', lexical: '2' });
    expect(errorOf(() => double(1.5))).to.include({ code: 'XPTY0004', file: 'lib.xq' });
    expect(errorOf(() => double(1, 'extra'))).to.include({ code: 'XPTY0004' });
  });

  it('applies its updates', () => {
    const document = parseXml('<a><b/></a>');
    const remove = (context, [node], updates) => deleteNode(updates, node);
    const signature = { parameters: [nodeType], result: nothing, updating: true };
    expect(callLibraryFunction(remove, signature, [document.documentElement.firstChild])).to.equal(undefined);
    expect(serialize(document)).to.equal('<a/>');
  });
});

describe('a module for another version of the runtime', () => {
  it('asks to be rebuilt', () => {
    expect(() => requireRuntime(runtimeVersion)).not.to.throw();
    expect(() => requireRuntime(runtimeVersion + 1)).to.throw('rebuild');
  });
});
