import { expect } from 'chai';
import { loadXml, parseXml, serialize } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';

const xml = '<r><a k="1">x<b/>y</a><c><d/></c><e/>t<f/></r>';
const updates = [
  'delete node //b',
  'delete node //c',
  'delete node //d',
  'delete node //e',
  'delete node //f',
  'delete node //@k',
  'delete node (//text())[1]',
  'delete node //n',
  'delete node //m',
  'insert node <n><m/></n> after //c',
  'insert node "z" into //a',
  'insert node attribute j {2} into //a',
  'replace value of node //a with "v"',
  'replace value of node //@k with 3',
  'replace value of node (//text())[1] with "w"',
  'replace node //c with <g/>',
  'rename node //c as "h"',
  'rename node //a as "i"',
  'rename node //@k as "l"',
  'delete node //h/d',
  'insert node "z" after //e',
  'insert node "z" before //b',
  'rename node /* as "s"',
];

describe('undoing two applied updates in the wrong order', () => {
  const modules = new Map();
  before(async () => {
    for (const source of updates) modules.set(source, await loadQuery(source));
  });

  function applyBoth(first, second) {
    const document = parseXml(xml);
    try {
      return [document, ...[first, second].map((source) => modules.get(source).prepare(document).apply())];
    } catch (error) {
      if (!/XUDY002[17]/.test(error.code)) throw error;
      return undefined;
    }
  }

  it('is refused without a change, or else ends in the original', () => {
    let refusals = 0;
    for (const first of updates) {
      for (const second of updates.filter((other) => other !== first)) {
        const [document, earlier, later] = applyBoth(first, second) ?? [];
        if (!document) continue;
        const edited = serialize(document);
        try {
          earlier.undo();
        } catch (error) {
          expect([error.code, serialize(document)]).to.eql(['XQUP0001', edited]);
          refusals++;
        }
        expect(() => (later.undo(), earlier.undo()), `${first}, then ${second}`).not.to.throw();
        expect(serialize(document), `${first}, then ${second}`).to.equal(xml);
      }
    }
    expect(refusals).to.be.within(20, 150);
  });

  it('is accepted where they have nothing to do with each other', () => {
    const [document, earlier] = applyBoth('delete node //d', 'replace value of node //@k with 3');
    earlier.undo();
    expect(serialize(document)).to.equal(xml.replace('"1"', '"3"'));
  });
});

describe('applying prepared updates late', () => {
  it('is refused where a text target has been joined to other text', async () => {
    const [replace, join] = await Promise.all(
      ['replace value of node /r/text()[1] with "K"', 'delete node //a'].map((each) => loadQuery(each)),
    );
    for (const document of [parseXml, loadXml].map((read) => read('<r>1<a/>2</r>'))) {
      const { apply } = replace.prepare(document);
      join.default(document);
      expect(apply).to.throw('XQUP0001');
      expect(serialize(document)).to.equal('<r>12</r>');
    }
  });
});
