import { expect } from 'chai';
import fc from 'fast-check';
import { copyOf } from '../../../runtime/nodes/copy.ts';
import { inScopeNamespaces } from '../../../runtime/nodes/namespaces.ts';
import { readSource } from '../../../runtime/source/kind.ts';
import { applyToCopies, applyUpdates } from '../../../runtime/update/apply.ts';
import { deleteNode } from '../../../runtime/update/delete.ts';
import * as inserts from '../../../runtime/update/insert.ts';
import { ContentBuilder } from '../../../runtime/update/insertion.ts';
import { modifiedCopy } from '../../../runtime/update/modified-copy.ts';
import { PendingUpdates } from '../../../runtime/update/pending-updates.ts';
import { renameNode } from '../../../runtime/update/rename.ts';
import { replaceNode, replaceValue } from '../../../runtime/update/replace.ts';
import { attributesOf, childrenOf, nodeKind, nodeName, stringValue } from '../../../runtime/xdm/accessors.ts';
import {
  allObjects,
  codeOf,
  contextFor,
  doms,
  expectConsistent,
  expectSameObjects,
  markup,
} from '../nodes/doms.js';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 80);
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 20, numRuns });

const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      fc.constantFrom('a', 'b', 'p:a'),
      fc.subarray([' x="1"', ' p:y="2"', ' z="3"']),
      fc.constantFrom('', '', '', ' xmlns="D"', ' xmlns=""', ' xmlns:q="Q"', ' xmlns:p="P2"'),
      fc.array(tie('child'), { maxLength: 4 }),
    )
    .map(
      ([name, attributes, xmlns, children]) =>
        `<${name}${attributes.join('')}${xmlns}>${children.join('')}</${name}>`,
    ),
  child: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('t', 'u', '<![CDATA[c]]>', '<!--k-->', '<?i d?>'),
    tie('element'),
  ),
}));
const documents = fc
  .tuple(fc.constantFrom('', '<!--k--><!DOCTYPE r>'), element, element)
  .map(([prolog, first, second]) => `${prolog}<r xmlns:p="P">${first}v${second}</r>`);

const namespaces = [
  { p: 'P', q: 'Q' },
  { '': 'D', p: 'P', q: 'Q2' },
];
const pieces = {
  text: (out) => out.text('n'),
  comment: (out) => out.comment('n'),
  plain: (out) => (out.startElement(null, 'n'), out.endElement()),
  spaced: (out) => (out.startElement('D', 'n'), out.endElement()),
  nested: (out) => (out.startElement('Q', 'q:n'), pieces.plain(out), pieces.spaced(out), out.endElement()),
};
const attributePieces = {
  w: (out) => out.attribute(null, 'w', 'n'),
  x: (out) => out.attribute(null, 'x', 'n'),
  q: (out) => out.attribute('Q', 'q:w', 'n'),
};
const operations = fc.array(
  fc.record({
    kind: fc.constantFrom(...Object.keys(inserts), 'delete', 'replace', 'value', 'rename', 'rename'),
    target: fc.nat(1000),
    content: fc.array(fc.constantFrom(...Object.keys(pieces)), { maxLength: 2 }),
    attributes: fc.shuffledSubarray(Object.keys(attributePieces), { maxLength: 1 }),
    value: fc.constantFrom('', 'new'),
    name: fc.constantFrom('x', 'z', 'n', 'q:n', 'p:n'),
    scope: fc.constantFrom(...namespaces),
  }),
  { minLength: 1, maxLength: 8 },
);
const modes = fc.constantFrom(undefined, undefined, { noInherit: true });

const nodesOf = (node) => [node, ...attributesOf(node), ...childrenOf(node).flatMap(nodesOf)];

/** Adds the operations that are accepted, and returns the codes with which the others are refused. */
function collect(updates, root, list, context) {
  const nodes = nodesOf(root);
  return list.map(({ kind, target: index, content, attributes, value, name, scope }) => {
    const target = nodes[index % nodes.length];
    const out = new ContentBuilder(context);
    const replacesAttribute = kind === 'replace' && target.nodeType === 2;
    if (kind !== 'replace' || replacesAttribute) for (const key of attributes) attributePieces[key](out);
    if (!replacesAttribute) for (const key of content) pieces[key](out);
    return codeOf(() => {
      if (kind === 'delete') deleteNode(updates, target);
      else if (kind === 'replace') replaceNode(updates, target, out.nodes);
      else if (kind === 'value') replaceValue(updates, target, value);
      else if (kind === 'rename') renameNode(updates, target, name, undefined, scope);
      else inserts[kind](updates, target, out.nodes);
    });
  });
}

/** All that the data model says of a tree. */
function model(node, withNamespaces = true) {
  const name = nodeName(node);
  const head = `${nodeKind(node)} ${name} ${name?.namespace}`;
  if (![1, 9, 11].includes(node.nodeType)) return `${head} ${stringValue(node)}`;
  return [
    head,
    withNamespaces ? [...inScopeNamespaces(node)].sort().join() : '',
    attributesOf(node)
      .map((attribute) => model(attribute))
      .sort(),
    childrenOf(node).map((child) => model(child, withNamespaces)),
  ];
}

/** Update 3.0, 8.2.3 to the letter, on plain objects, in the form of `model` without namespaces. */
function bySpecification(root, list) {
  const twins = new Map();
  const twinOf = (node, parent) => {
    const twin = { kind: nodeKind(node), name: nodeName(node), value: stringValue(node), parent };
    twins.set(node, twin);
    twin.attributes = attributesOf(node).map((each) => twinOf(each, twin));
    twin.children = childrenOf(node).map((each) => twinOf(each, twin));
    return twin;
  };
  const top = twinOf(root, null);
  const siblings = (twin) => twin.parent?.[twin.kind === 'attribute' ? 'attributes' : 'children'] ?? [];
  const splice = (twin, offset, count, content = []) => {
    const index = siblings(twin).indexOf(twin);
    if (index >= 0)
      siblings(twin).splice(index + offset, count, ...content.map((each) => twinOf(each, twin.parent)));
  };
  const fresh = (content, parent) => content.map((each) => twinOf(each, parent));
  const steps = {
    insertAttributes: (twin, content) => twin.attributes.push(...fresh(content, twin)),
    insertInto: (twin, content) => twin.children.push(...fresh(content, twin)),
    replaceValue: (twin, value) => (twin.value = value),
    rename: (twin, name) => (twin.name = name),
    insertBefore: (twin, content) => splice(twin, 0, 0, content),
    insertAfter: (twin, content) => splice(twin, 1, 0, content),
    insertIntoAsFirst: (twin, content) => twin.children.unshift(...fresh(content, twin)),
    insertIntoAsLast: (twin, content) => twin.children.push(...fresh(content, twin)),
    replaceNode: (twin, content) => splice(twin, 0, 1, content),
    replaceElementContent: (twin, value) => (twin.children = [{ kind: 'text', name: null, value }]),
    delete: (twin) => splice(twin, 0, 1),
  };
  for (const [kind, step] of Object.entries(steps)) {
    const chosen = list.filter(({ primitive }) => primitive.kind === kind);
    // Groups that are inserted at one place keep the order of the list.
    if (/After|First/.test(kind)) chosen.reverse();
    for (const { target, operand } of chosen) step(twins.get(target), operand);
  }
  const print = (twin) => {
    const head = `${twin.kind} ${twin.name} ${twin.name?.namespace}`;
    if (!/element|document/.test(twin.kind)) return `${head} ${twin.value}`;
    const merged = [];
    for (const child of twin.children) {
      if (child.kind === 'text' && merged.at(-1)?.kind === 'text') merged.at(-1).value += child.value;
      else if (child.kind !== 'text' || child.value !== '') merged.push(child);
    }
    return [head, '', twin.attributes.map(print).sort(), merged.map(print)];
  };
  return print(top);
}

for (const [name, parse] of Object.entries(doms)) {
  describe(`random updates on ${name}`, () => {
    it('give the tree of the specification, well declared, and are undone or fail without a trace', () => {
      check(documents, operations, (xml, list) => {
        const document = parse(xml);
        const [objects, text] = [allObjects(document), markup(document)];
        const context = contextFor(document);
        const updates = new PendingUpdates();
        collect(updates, document, list, context);
        const expected = bySpecification(document, updates.list);
        let applied;
        if (codeOf(() => (applied = applyUpdates(updates, context))) === undefined) {
          expect(model(document, false)).to.deep.equal(expected);
          expect(markup(document)).not.to.include('|');
          if (name === 'slimdom') expectConsistent(document);
          const root = childrenOf(document).find((child) => child.nodeType === 1);
          if (root) expect(model(doms.slimdom(markup(root)).documentElement)).to.deep.equal(model(root));
          applied.journal.undo();
        }
        expect(markup(document)).to.equal(text);
        expectSameObjects(allObjects(document), objects);
      });
    });
  });
}

for (const [name, parse] of Object.entries({ ...doms, 'source text': readSource })) {
  describe(`random copy-modify on ${name}`, () => {
    it('is the same fused and in two steps, with the same errors, and leaves the original alone', () => {
      const roots = fc.oneof(fc.nat(2), fc.nat(100));
      check(documents, roots, operations, modes, (xml, index, list, mode) => {
        const document = parse(xml);
        const text = markup(document);
        const context = contextFor(document);
        const nodes = nodesOf(document);
        const original = nodes[index % nodes.length];
        const outcome = (updates, root, finish) => {
          const refused = collect(updates, root, list, context);
          let result;
          const code = codeOf(() => (result = finish()));
          if (result?.firstChild && name === 'slimdom') expectConsistent(result);
          return { refused, code, tree: result && model(result) };
        };
        const copy = copyOf(context, original, mode);
        const [late, fused] = [new PendingUpdates(), new PendingUpdates(original)];
        expect(outcome(fused, original, () => modifiedCopy(fused, context, mode))).to.deep.equal(
          outcome(late, copy, () => applyToCopies(late, [copy], context, mode)[0]),
        );
        expect(markup(document)).to.equal(text);
      });
    });
  });
}
