import { expect } from 'chai';
import fc from 'fast-check';
import { compareOrder, inDocumentOrder } from '../../../runtime/nodes/order.ts';
import { exceptOf, intersectOf } from '../../../runtime/operators/paths.ts';
import { applyToCopies } from '../../../runtime/update/apply.ts';
import { PendingUpdates } from '../../../runtime/update/pending-updates.ts';
import { renameNode } from '../../../runtime/update/rename.ts';
import { allObjects, contextFor, deepElement, describeOnEachDom, doms, expectSameObjects } from './doms.js';

describeOnEachDom('document order', (parse) => {
  const attributes = Array.from({ length: 80 }, (_, index) => ` a${index}=""`).join('');
  const document = parse(`<r${attributes}>${'<a x="1" y="2">t<b/></a>'.repeat(200)}</r>`);
  const nodes = allObjects(document);

  it('sorts any selection and drops its duplicates', () => {
    const selections = fc.array(fc.nat(nodes.length - 1), { maxLength: 40 });
    fc.assert(
      fc.property(selections, fc.constantFrom(undefined, contextFor(document)), (indexes, context) => {
        const expected = [...new Set(indexes)].sort((a, b) => a - b).map((index) => nodes[index]);
        expectSameObjects(
          inDocumentOrder(
            indexes.map((index) => nodes[index]),
            context,
          ),
          expected,
        );
        const [a = 0, b = 0] = indexes;
        expect(Math.sign(compareOrder(nodes[a], nodes[b], context))).to.equal(Math.sign(a - b));
      }),
      { seed: 1 },
    );
  });

  it('returns sorted input as it is', () => {
    expect(inDocumentOrder(nodes)).to.equal(nodes);
  });

  it('combines sequences', () => {
    const [a, b, c] = nodes;
    expectSameObjects(intersectOf(undefined, [c, b, a], [a, c]), [a, c]);
    expectSameObjects(exceptOf(undefined, [c, b, a], [b]), [a, c]);
  });
});

describe('document order', () => {
  it('keeps trees apart, in one order for good', () => {
    const [first, second] = [doms.slimdom('<a/>'), doms.slimdom('<b/>')];
    const sorted = inDocumentOrder([first.firstChild, second, first, second.firstChild]);
    expectSameObjects(sorted, [first, first.firstChild, second, second.firstChild]);
    expectSameObjects(inDocumentOrder(sorted.toReversed()), sorted);
  });

  it('sorts every node of a tree that is 100,000 deep', () => {
    const nodes = [];
    for (let node = deepElement(doms.slimdom('<r/>'), 100_000); node; node = node.firstChild)
      nodes.push(node);
    expectSameObjects(inDocumentOrder(nodes.toReversed()), nodes);
  });

  it('counts positions again once a copy has been modified', () => {
    const document = doms.slimdom(`<r>${'<a/>'.repeat(400)}</r>`);
    const [root, context, updates] = [document.documentElement, contextFor(document), new PendingUpdates()];
    const compare = () => Math.sign(compareOrder(root.childNodes[200], root.childNodes[0], context));
    expect(compare()).to.equal(1);
    renameNode(updates, root.firstChild, 'b');
    applyToCopies(updates, [document], context);
    expect(compare()).to.equal(1);
  });
});
