import { expect } from 'chai';
import { MutationObserver } from 'slimdom';
import { applyUpdates } from '../../../runtime/update/apply.ts';
import { deleteNode } from '../../../runtime/update/delete.ts';
import { insertBefore, insertInto } from '../../../runtime/update/insert.ts';
import { modifiedCopy } from '../../../runtime/update/modified-copy.ts';
import { PendingUpdates } from '../../../runtime/update/pending-updates.ts';
import { renameNode } from '../../../runtime/update/rename.ts';
import { replaceNode, replaceValue } from '../../../runtime/update/replace.ts';
import { stringValue } from '../../../runtime/xdm/accessors.ts';
import { annotate, annotationOf, anyTypeAnnotation } from '../../../runtime/xdm/annotations.ts';
import {
  codeOf,
  contextFor,
  deepElement,
  doms,
  errorOf,
  expectConsistent,
  expectSameObjects,
  find,
  markup,
} from '../nodes/doms.js';
import { load } from '../nodes/queries.js';

const parse = doms.slimdom;

function listOf(fill) {
  const updates = new PendingUpdates();
  fill(updates);
  return updates;
}

describe('prepared updates', () => {
  const xml = '<r><p><a/><b/><c/></p><q/></r>';
  const prepare = async (document) => (await load('delete node //b')).prepare(document);

  it('are listed under the names of their primitives, and change nothing', async () => {
    const query = `delete node //a, insert nodes (attribute x {1}, <n/>) after //b, replace value of node //c with 1,
      rename node //q as QName("P", "p:q"), put(/, "file:///out.xml")`;
    const document = parse(xml);
    const show = ({ target, content, ...rest }) =>
      [target.nodeName, ...Object.values(rest), ...(content ?? []).map(markup)].join(' ');
    expect((await load(query)).prepare(document).updates.map(show)).to.deep.equal([
      'a delete',
      'p insertAttributes x="1"',
      'b insertAfter <n/>',
      'c replaceElementContent 1',
      'q rename p:q P',
      '#document put file:///out.xml',
    ]);
    expect(markup(document)).to.equal(xml);
  });

  it('can be applied once, and undone any number of times', async () => {
    const document = parse(xml);
    const { apply } = await prepare(document);
    const { undo } = apply();
    expect(apply).to.throw(/applied already/);
    undo();
    undo();
    expect(markup(document)).to.equal(xml);
  });

  const moves = {
    'a target has another parent': (document) => find(document, 'q').append(find(document, 'b')),
    'a target has changed places with its siblings': (document) =>
      find(document, 'p').append(find(document, 'b')),
    'an ancestor of a target was removed': (document) => find(document, 'p').remove(),
  };
  for (const [title, move] of Object.entries(moves)) {
    it(`are refused when ${title}`, async () => {
      const document = parse(xml);
      const { apply } = await prepare(document);
      move(document);
      expect(apply).to.throw(/moved or removed/);
    });
  }

  it('are not refused when a target only has new neighbours', async () => {
    const document = parse(xml);
    const { apply } = await prepare(document);
    find(document, 'b').before('x');
    find(document, 'b').after('y');
    apply();
    expect(markup(find(document, 'p'))).to.equal('<p><a/>xy<c/></p>');
  });

  it('are refused when their content has been used', async () => {
    const document = parse(xml);
    const { apply, updates } = (await load('insert node <n/> into //a')).prepare(document);
    find(document, 'q').append(updates[0].content[0]);
    expect(apply).to.throw(/inserted elsewhere/);
  });

  it('are not half undone when a later change is in the way', async () => {
    const document = parse(xml);
    const { undo } = (await load('delete nodes //(a, q)')).prepare(document).apply();
    const later = (await prepare(document)).apply();
    expect(undo).to.throw(/Undo later changes first/);
    expect(markup(document)).to.equal('<r><p><c/></p></r>');
    later.undo();
    undo();
    expect(markup(document)).to.equal(xml);
  });
});

describe('applying updates', () => {
  it('reports a conflict at the position of the later update', () => {
    const document = parse('<r/>');
    const updates = listOf((list) =>
      ['1:2', '3:4'].forEach((at) => replaceValue(list, document.firstChild, 'x', at)),
    );
    expect(errorOf(() => applyUpdates(updates, contextFor(document)))).to.include({
      code: 'XUDY0017',
      line: 3,
      column: 4,
    });
  });

  it('removes the types of changed nodes and their ancestors, revalidates, and rolls back if that fails', () => {
    const xml = '<r><a x="1"/><b/></r>';
    const document = parse(xml);
    const nodes = [
      find(document, 'r'),
      find(document, 'a'),
      find(document, 'a').attributes[0],
      find(document, 'b'),
    ];
    const types = () => nodes.map((node) => annotationOf(node)?.type.name);
    for (const node of nodes) annotate(node, { ...anyTypeAnnotation, type: { name: 'T' } });
    const revalidate = (roots) => {
      expectSameObjects(roots, [document]);
      expect(types()).to.deep.equal(['xs:anyType', 'xs:anyType', undefined, 'T']);
      throw new Error(`invalid: ${markup(document)}`);
    };
    const updates = listOf((list) => replaceValue(list, nodes[2], '2'));
    expect(() => applyUpdates(updates, contextFor(document), { revalidate })).to.throw(
      'invalid: <r><a x="2"/>',
    );
    expect([markup(document), types()]).to.deep.equal([xml, ['T', 'T', 'T', 'T']]);
  });

  it('makes content untyped under an untyped parent', () => {
    const document = parse('<r/>');
    const element = document.createElement('n');
    annotate(element, anyTypeAnnotation);
    applyUpdates(
      listOf((list) => insertInto(list, document.firstChild, [element])),
      contextFor(document),
    );
    expect(annotationOf(element)).to.equal(undefined);
  });

  const edits = {
    deletes: (list, node) => deleteNode(list, node),
    renames: (list, node) => renameNode(list, node, 'n'),
    'inserts before': (list, node) => insertBefore(list, node, [node.ownerDocument.createElement('n')]),
  };
  for (const [title, edit] of Object.entries(edits)) {
    it(`${title} each child of a wide parent, for observers to see and for undo to take back`, () => {
      const document = parse(`<r>${'<a/><!--k-->'.repeat(3000)}</r>`);
      const root = document.documentElement;
      const children = [...root.childNodes];
      const observer = new MutationObserver(() => {});
      observer.observe(root, { childList: true });
      const { journal } = applyUpdates(
        listOf((list) => root.children.forEach((node) => edit(list, node))),
        contextFor(document),
      );
      expectConsistent(root);
      const added = observer
        .takeRecords()
        .reduce((sum, each) => sum + each.addedNodes.length - each.removedNodes.length, 0);
      expect(root.childNodes.length).to.equal(6000 + added);
      expect(root.children.filter((node) => node.localName === 'n').length).to.equal(
        title === 'deletes' ? 0 : 3000,
      );
      journal.undo();
      expectConsistent(root);
      expectSameObjects(root.childNodes, children);
    });
  }

  it('replaces each child of a wide parent without passing every sibling each time', () => {
    const document = parse(`<r>${'<a/><!--k-->'.repeat(3000)}</r>`);
    const root = document.documentElement;
    let visits = 0;
    for (const { nextSibling } of root.children)
      Object.defineProperty(nextSibling, 'nodeType', { get: () => (visits++, 8) });
    const updates = listOf((list) =>
      root.children.forEach((node) => replaceNode(list, node, [document.createTextNode('t')])),
    );
    applyUpdates(updates, contextFor(document));
    expect(stringValue(root)).to.equal('t'.repeat(3000));
    expect(visits).to.be.below(3000 * 100);
  });

  it('keeps a live range right under a wide parent', () => {
    const document = parse(`<r>${'<a/>'.repeat(600)}</r>`);
    const root = document.documentElement;
    const range = document.createRange();
    range.selectNode(root.childNodes[300]);
    const others = root.children.filter((_, index) => index % 2 === 1);
    applyUpdates(
      listOf((list) => others.forEach((node) => deleteNode(list, node))),
      contextFor(document),
    );
    expect([range.startOffset, range.endOffset]).to.deep.equal([150, 151]);
    range.detach();
  });
});

describe('fn:put', () => {
  const run = async (query, put) => {
    const document = parse('<r><a/></r>');
    const { default: update } = await load(query);
    return [codeOf(() => update(document, {}, { put })), markup(document)];
  };

  it('passes on the updated node, the resolved URI and the parameters', async () => {
    const stored = [];
    const query = `declare base-uri "file:///d/";
      declare namespace o = "http://www.w3.org/2010/xslt-xquery-serialization";
      put(/r, "out.xml", <o:serialization-parameters><o:indent value="yes"/></o:serialization-parameters>),
      rename node /r as "s", delete node //a`;
    await run(query, (node, uri, parameters) => stored.push(markup(node), uri, parameters));
    expect(stored).to.deep.equal(['<s/>', 'file:///d/out.xml', { indent: true }]);
  });

  it('takes the updates back when the sink fails', async () => {
    const document = parse('<r><a/></r>');
    const { default: update } = await load('delete node //a, put(/, "a.xml")');
    expect(() => update(document, {}, { put: () => expect.fail('disk full') })).to.throw('disk full');
    expect(markup(document)).to.equal('<r><a/></r>');
  });

  const errors = {
    FOUP0001: 'put(text {"t"}, "a.xml")',
    FOUP0002: 'put(/, "a<b")',
    XUDY0031: 'put(/, "a.xml"), put(/r, "a.xml")',
    XPTY0004: 'put(/, "a.xml", /r)',
  };
  for (const [code, query] of Object.entries(errors)) {
    it(`raises ${code} and stores nothing`, async () => {
      expect(await run(`delete node //a, ${query}`, () => expect.fail('stored'))).to.deep.equal([
        code,
        '<r><a/></r>',
      ]);
    });
  }
});

describe('a modified copy', () => {
  const outcome = (fill) => {
    const document = parse('<r><a>t</a></r>');
    const root = find(document, 'a');
    const updates = new PendingUpdates(root);
    return codeOf(() => fill(updates, root, document)) ?? markup(modifiedCopy(updates, contextFor(document)));
  };

  it('treats its root as parentless', () => {
    expect(outcome((list, root) => deleteNode(list, root))).to.equal('<a>t</a>');
    expect(outcome((list, root) => replaceNode(list, root, []))).to.equal('XUDY0009');
    expect(
      outcome((list, root, document) => insertBefore(list, root, [document.createComment('')])),
    ).to.equal('XUDY0029');
    expect(
      outcome((list, root, document) => insertBefore(list, root, [document.createAttribute('x')])),
    ).to.equal('XUDY0029');
  });

  it('can be 100,000 deep', () => {
    const document = parse('<r/>');
    const root = deepElement(document, 100_000);
    const updates = new PendingUpdates(root);
    replaceValue(updates, find(root, 'leaf'), 'y');
    const copy = modifiedCopy(updates, contextFor(document));
    expect([stringValue(root), stringValue(copy)]).to.deep.equal(['x', 'y']);
  });
});
