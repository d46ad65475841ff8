import { expect } from 'chai';
import fc from 'fast-check';
import { parseXmlDocument } from 'slimdom';
import { XQueryError } from '../../../runtime/base/error.ts';
import { descendantsOf } from '../../../runtime/nodes/axes.ts';
import { copyOf } from '../../../runtime/nodes/copy.ts';
import { parseXml } from '../../../runtime/nodes/parse-xml.ts';
import { readSource } from '../../../runtime/source/kind.ts';
import { applyUpdates } from '../../../runtime/update/apply.ts';
import { deleteNode } from '../../../runtime/update/delete.ts';
import { insertAfter, insertAsFirst, insertAsLast, insertBefore } from '../../../runtime/update/insert.ts';
import { ContentBuilder } from '../../../runtime/update/insertion.ts';
import { PendingUpdates } from '../../../runtime/update/pending-updates.ts';
import { renameNode } from '../../../runtime/update/rename.ts';
import { replaceNode, replaceValue } from '../../../runtime/update/replace.ts';
import * as write from '../../../runtime/write/document.ts';
import { sourceMarkupOf } from '../../../runtime/write/elements.ts';
import { Passes } from '../../../runtime/write/passes/passes.ts';
import { attributesOf } from '../../../runtime/xdm/accessors.ts';
import { xsQName } from '../../../runtime/xdm/atomic-types.ts';
import { Atomic } from '../../../runtime/xdm/atomic.ts';
import { QName } from '../../../runtime/xdm/qname.ts';
import { documents, edits } from '../source/arbitraries.js';
import * as change from '../source/change.js';
import { factory, modelOf, named } from '../source/trees.js';

const parameters = { seed: Number(process.env.SEED ?? 4), numRuns: Number(process.env.RUNS ?? 100) };

const writeSource = (document, options) => write.writeSource(document, { ...options, Passes });
const writeSourceBytes = (document) => write.writeSourceBytes(document, { Passes });

const withContent = {
  before: insertBefore,
  after: insertAfter,
  first: insertAsFirst,
  last: insertAsLast,
  replace: replaceNode,
};

function contextFor(nodeFactory) {
  return { item: null, variables: {}, options: {}, factory: () => nodeFactory, memory: new Map() };
}

/** Finds the elements by name where it can, so that some nodes around them are never reached. */
function pick(document, position) {
  const elements = named(document, 'ab'[position % 2]);
  if (position % 3 === 0 && elements.length > 0) return elements[position % elements.length];
  const nodes = descendantsOf(document).flatMap((node) => [node, ...attributesOf(node)]);
  return nodes[position % nodes.length];
}

function contentOf({ content, source, name, text }, document, other, context) {
  const builder = new ContentBuilder(context);
  if (content === 'copy' || content === 'foreign')
    builder.item(pick(content === 'copy' ? document : other, source));
  else if (content === 'text') builder.text(text);
  else if (content === 'comment') builder.comment('new');
  else if (content === 'attribute') builder.attribute(name[1].includes(':') ? name[0] : null, name[1], text);
  else {
    builder.startElement(name[0] || null, name[1]);
    builder.text(text);
    builder.endElement();
  }
  return builder.nodes;
}

/** Applies the edits that are legal, and says whether they were so together. */
function update(document, other, list, nodeFactory) {
  const context = contextFor(nodeFactory);
  const updates = new PendingUpdates();
  const attempt = (task) => {
    try {
      return task();
    } catch (error) {
      if (!(error instanceof XQueryError) || !/^X[UQ]/.test(error.code)) throw error;
      return undefined;
    }
  };
  for (const edit of list) {
    const target = pick(document, edit.target);
    const [local, prefix = ''] = edit.name[1].split(':').reverse();
    const name = target.nodeType === 7 ? local : new Atomic(xsQName, new QName(edit.name[0], local, prefix));
    // Only text and attribute values can hold any character.
    const value = target.nodeType > 3 ? 'data' : edit.text;
    attempt(() => {
      if (edit.kind === 'delete') deleteNode(updates, target);
      else if (edit.kind === 'value') replaceValue(updates, target, value);
      else if (edit.kind === 'rename') renameNode(updates, target, name);
      else withContent[edit.kind](updates, target, contentOf(edit, document, other, context));
    });
  }
  return attempt(() => applyUpdates(updates, context));
}

const parseWithSlimdom = (xml) => parseXmlDocument(xml.replace(/^\ufeff/, ''));

/** Whether there is no text for this tree under the DTD of the generated documents. */
function isUnwritable(tree, hasDtd) {
  if (tree.documentElement === null) return true;
  const contradictsDtd = (node) =>
    node.tagName === 'd' && (!node.hasAttribute('status') || /^ | $| {2}/.test(node.getAttribute('k') ?? ''));
  return hasDtd && descendantsOf(tree).some(contradictsDtd);
}

describe('random documents', () => {
  it('are read as slimdom reads them, and written back unchanged', () => {
    const property = fc.property(documents, (xml) => {
      const expected = modelOf(parseWithSlimdom(xml));
      const document = readSource(xml);
      expect(modelOf(document)).to.deep.equal(expected);
      expect(modelOf(parseXml(xml))).to.deep.equal(expected);
      // Makes the writer go through every node, instead of returning the input.
      for (const node of descendantsOf(document))
        if (node.nodeType === 1) change.renameTo(node, node.namespaceURI, node.prefix, node.localName);
      expect(writeSource(document)).to.equal(xml);
      expect(writeSource(change.copy(document), { matchIndent: true })).to.equal(xml);
    });
    fc.assert(property, parameters);
  });

  it('are read back after random updates as the tree that these give on a DOM', () => {
    const property = fc.property(documents, documents, edits, edits, (xml, otherXml, ...rounds) => {
      const tree = parseXml(xml);
      let document = readSource(xml);
      for (const list of rounds) {
        const isLegal = update(tree, parseXml(otherXml), list, tree) !== undefined;
        expect(update(document, readSource(otherXml), list, factory) !== undefined).to.equal(isLegal);
        if (!isLegal) return;
        if (isUnwritable(tree, xml.includes('<!DOCTYPE'))) {
          expect(() => writeSource(document)).to.throw('SERE0003');
          return;
        }
        const original = document;
        document = change.copy(document);
        const output = writeSource(document);
        expect(writeSource(original)).to.equal(output);
        expect(modelOf(parseWithSlimdom(output))).to.deep.equal(modelOf(tree));
        expect(modelOf(readSource(writeSourceBytes(document)))).to.deep.equal(modelOf(tree));
        expect(modelOf(original)).to.deep.equal(modelOf(tree));
        const root = descendantsOf(original).find((node) => node.nodeType === 1);
        const markup = sourceMarkupOf(root, new Map(), Passes);
        if (markup) expect(modelOf(parseWithSlimdom(markup))).to.deep.equal([modelOf(tree.documentElement)]);
      }
    });
    fc.assert(property, parameters);
  });

  it('change only in white space under matchIndent', () => {
    const withoutSpace = (xml) => JSON.stringify(modelOf(parseXml(xml)), dropWhitespace);
    const dropWhitespace = (key, value) => {
      if (key === 'children')
        return value.filter((child) => child.type !== 'text' || child.value.trim() !== '');
      return key === 'value' ? value.replace(/\s/g, '') : value;
    };
    const property = fc.property(documents, edits, (xml, list) => {
      const document = readSource(xml);
      update(document, readSource('<o>\n <a>\n  <b/>\n </a>\n</o>'), list, factory);
      let exact;
      try {
        exact = writeSource(document);
      } catch {
        fc.pre(false);
      }
      expect(withoutSpace(writeSource(document, { matchIndent: true }))).to.equal(withoutSpace(exact));
    });
    fc.assert(property, parameters);
  });

  it('are written as they were after updates to a copy', () => {
    const property = fc.property(documents, edits, (xml, list) => {
      const document = readSource(xml);
      update(copyOf(contextFor(factory), document), document, list, factory);
      expect(writeSource(document)).to.equal(xml);
      expect(modelOf(document)).to.deep.equal(modelOf(parseXml(xml)));
    });
    fc.assert(property, parameters);
  });

  it('give a tree or a coded error with a position when they are damaged', () => {
    const damage = fc.record({
      at: fc.nat(),
      length: fc.nat(3),
      text: fc.constantFrom('', ...'<>&;"\'%[]!-?/ :=\0'),
    });
    const property = fc.property(
      documents,
      fc.array(damage, { minLength: 1, maxLength: 2 }),
      (xml, damages) => {
        for (const { at, length, text } of damages) {
          xml = xml.slice(0, at % xml.length) + text + xml.slice((at % xml.length) + length);
        }
        let document;
        try {
          document = readSource(xml);
        } catch (error) {
          expect(error.code, error.stack).to.equal('FODC0006');
          expect(error.line).to.be.at.least(1);
          return;
        }
        expect(modelOf(document)).to.deep.equal(modelOf(parseWithSlimdom(xml)));
      },
    );
    fc.assert(property, { ...parameters, numRuns: parameters.numRuns * 4 });
  });
});
