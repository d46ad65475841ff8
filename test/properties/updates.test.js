import { expect } from 'chai';
import { parseXmlDocument } from 'slimdom';
import { parseXml, serialize, XQueryError } from '../../runtime/index.ts';
import { casesOf } from '../differential/cases.js';
import { loadQuery } from '../load-query.js';

const firstSeed = 1_000_000;
const queryCount = Number(process.env.PROPERTY_QUERIES ?? 50);

/** Every node object with all that an update can change about it. */
function snapshotOf(node) {
  const own = [node, node.nodeName, node.namespaceURI, node.nodeValue, node.childNodes.length];
  return [...own, ...[...(node.attributes ?? []), ...node.childNodes].flatMap(snapshotOf)];
}

function expectUnchanged(document, snapshot, { seed, query, xml }) {
  const now = snapshotOf(document);
  const isSame = now.length === snapshot.length && now.every((part, index) => part === snapshot[index]);
  expect(isSame, `Seed ${seed}\n${query}\n${xml}\n${serialize(document)}`).to.equal(true);
}

/** `undefined` for an error of the query. */
function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
  }
}

describe('random updates', function () {
  this.timeout(1200 * queryCount);
  const cases = [];
  const updating = () => cases.filter(({ inPlace }) => inPlace);

  /** The cases whose updates could be applied, each on a document of its own. */
  function appliedCases() {
    const applied = updating().flatMap((each) => {
      const document = parseXml(each.xml);
      const snapshot = snapshotOf(document);
      const prepared = attempt(() => each.module.prepare(document));
      const undo = prepared?.updates.length && attempt(() => prepared.apply())?.undo;
      return undo ? { ...each, document, snapshot, prepared, undo } : [];
    });
    expect(applied).not.to.have.lengthOf(0);
    return applied;
  }

  before(async () => {
    for (let seed = firstSeed; seed < firstSeed + queryCount; seed++) {
      const ofSeed = casesOf(seed);
      const module = await loadQuery(ofSeed[0].query);
      cases.push(...ofSeed.map((each) => ({ ...each, module })));
    }
  });

  it('change nothing while they are only prepared, or when they fail', () => {
    let failures = 0;
    for (const each of updating()) {
      const document = parseXml(each.xml);
      const snapshot = snapshotOf(document);
      const prepared = attempt(() => each.module.prepare(document));
      expectUnchanged(document, snapshot, each);
      if (!prepared || attempt(() => prepared.apply())) continue;
      failures++;
      expectUnchanged(document, snapshot, each);
    }
    expect(failures).to.be.above(0);
  });

  it('are taken back when a put fails after them', async () => {
    const put = () => expect.fail('The disk is full.');
    for (const each of appliedCases().filter((_, index) => index % 4 === 0)) {
      const module = await loadQuery(`${each.query}, put(<log/>, "file:///log.xml")`);
      const document = parseXml(each.xml);
      const snapshot = snapshotOf(document);
      expect(() => module.default(document, {}, { put })).to.throw('The disk is full.');
      expectUnchanged(document, snapshot, each);
    }
  });

  it('are undone to the very same nodes', () => {
    for (const each of appliedCases()) {
      each.undo();
      expectUnchanged(each.document, each.snapshot, each);
    }
  });

  it('cannot be applied twice', () => {
    for (const each of appliedCases()) {
      const snapshot = snapshotOf(each.document);
      expect(() => each.prepared.apply()).to.throw(XQueryError, 'applied already');
      expectUnchanged(each.document, snapshot, each);
    }
  });

  it('cannot be applied after a target has moved', () => {
    for (const each of appliedCases()) {
      const document = parseXml(each.xml);
      const prepared = each.module.prepare(document);
      const { target } = prepared.updates.at(-1);
      document.createElement('elsewhere').appendChild(target.ownerElement ?? target);
      const snapshot = snapshotOf(document);
      expect(() => prepared.apply()).to.throw(XQueryError, 'moved or removed');
      expectUnchanged(document, snapshot, each);
    }
  });

  it('never change the source of a copy-modify', () => {
    for (const each of cases.filter(({ inPlace }) => !inPlace)) {
      const document = parseXml(each.xml);
      const snapshot = snapshotOf(document);
      attempt(() => each.module.default(document));
      expectUnchanged(document, snapshot, each);
    }
  });

  it('write only what another parser reads', () => {
    for (const { module, xml, seed } of cases) {
      for (const matchIndent of [false, true]) {
        const output = attempt(() => module.transform(xml, {}, { matchIndent }));
        if (output) expect(() => parseXmlDocument(output), `Seed ${seed}`).not.to.throw();
      }
    }
  });

  it('give the same again, whatever the module has seen in between', () => {
    const outputOf = ({ module, xml }) => attempt(() => module.transform(xml));
    const outputs = cases.map(outputOf);
    expect(cases.toReversed().map(outputOf).reverse()).to.deep.equal(outputs);
  });
});
