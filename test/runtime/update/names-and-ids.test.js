import { expect } from 'chai';
import { loadXml, parseXml, serialize } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';
import { errorOf, run, text, updated } from '../../query.js';

/** The outcomes of an update on a DOM, on text, on a loaded document and on a copy, in the same spelling. */
async function everywhere(update, xml) {
  const loaded = loadXml(xml);
  await run(update, { context: loaded });
  const onCopy = update.replaceAll('/r', '$c/r');
  return [
    await updated(update, xml),
    serialize(parseXml(await text(update, { xml }))),
    serialize(parseXml(loaded.toString())),
    serialize(await run(`copy $c := . modify (${onCopy}) return $c`, { xml })),
    await text(update, { xml, optimize: false }).then((output) => serialize(parseXml(output))),
  ];
}

describe('xml:id', () => {
  const xml = '<r xml:id="  a  b " n=" c "/>';

  it('is normalized as it is read', async () => {
    const query = 'concat("[", /r/@xml:id, "|", /r/@n, "]")';
    expect(await text(query, { xml })).to.equal('[a b| c ]');
    expect(await run(query, { xml })).to.eql(['[a b| c ]']);
  });

  it('keeps its bytes when its tag is edited', async () => {
    expect(await text('delete node /r/@n', { xml })).to.equal('<r xml:id="  a  b "/>');
    expect(await text('rename node /r as "s"', { xml })).to.equal('<s xml:id="  a  b " n=" c "/>');
  });

  it('takes its value to another name', async () => {
    expect(await text('rename node /r/@xml:id as "m"', { xml })).to.equal('<r m="a b" n=" c "/>');
  });

  it("is found by fn:id in a caller's DOM that has not normalized it", async () => {
    const context = parseXml('<r/>');
    context.documentElement.setAttributeNS('http://www.w3.org/XML/1998/namespace', 'xml:id', ' a ');
    expect(await run('name(id("a"))', { context })).to.eql(['r']);
  });

  const updates = [
    ['replace value of node /r/@xml:id with " x  y "', '<r xml:id="a"/>'],
    ['rename node /r/@n as "xml:id"', '<r n=" x  y "/>'],
    ['rename node /r/@n as "xml:id", replace value of node /r/@n with " x  y "', '<r n=""/>'],
    ['insert node attribute xml:id { " x  y " } into /r', '<r/>'],
  ];
  for (const [update, input] of updates) {
    it(`is normalized by ${update}`, async () => {
      for (const outcome of await everywhere(update, input)) expect(outcome).to.equal('<r xml:id="x y"/>');
    });
  }
});

describe('the prefix that an attribute in a namespace is given', () => {
  const taken = '<r xmlns:ns0="urn:taken" a="1"/>';
  const explicit = 'attribute { QName("urn:v", "ns0:y") } { 2 }';
  const cases = [
    ['insert node attribute Q{urn:u}x { 1 } into /r', '<r/>', 'ns0:x urn:u'],
    ['insert node attribute Q{urn:u}x { 1 } into /r', taken, 'a,ns1:x urn:u'],
    ['insert node attribute Q{urn:taken}x { 1 } into /r', taken, 'a,ns0:x urn:taken'],
    [
      'let $x := attribute { QName("urn:u", "x") } { 1 } return replace node /r/@a with $x',
      taken,
      'ns1:x urn:u',
    ],
    ['rename node /r/@a as QName("urn:u", "x")', taken, 'ns1:x urn:u'],
    [
      'insert nodes (attribute Q{urn:u}x { 1 }, attribute Q{urn:v}y { 2 }) into /r',
      '<r/>',
      'ns0:x urn:u,ns1:y urn:v',
    ],
    [
      `insert node attribute Q{urn:u}x { 1 } into /r, insert node ${explicit} into /r`,
      '<r/>',
      'ns1:x urn:u,ns0:y urn:v',
    ],
  ];
  for (const [update, xml, expected] of cases) {
    it(`is a free one for ${update} on ${xml}`, async () => {
      for (const outcome of await everywhere(update, xml)) {
        const names = await run('/r/@*/normalize-space(name() || " " || namespace-uri())', { xml: outcome });
        expect(names.join()).to.equal(expected);
      }
    });
  }

  it('still conflicts where the query wrote it', async () => {
    expect((await errorOf(`insert node ${explicit} into /r`, { xml: taken })).code).to.equal('XUDY0023');
  });
});

describe('a deleted node that is given to fn:put', () => {
  const xml = '<r xmlns:p="urn:p"><a><b type="p:t"/></a></r>';
  const stored = '<b xmlns:p="urn:p" type="p:t"/>';

  for (const deleted of ['//b', '//a']) {
    const query = `delete node ${deleted}, put(//b, "urn:out")`;

    it(`keeps its namespaces when ${deleted} is deleted`, async () => {
      const found = [];
      const put = (node, _uri, _parameters, content) =>
        found.push(serialize(content ? parseXml(content) : node));
      await text(query, { xml, options: { put } });
      await run(query, { xml, options: { put } });
      await run(query, { context: loadXml(xml), options: { put } });
      expect(found).to.eql([stored, stored, stored]);
    });

    it(`is as it was after undoing that deletion of ${deleted}`, async () => {
      const document = parseXml(xml);
      (await loadQuery(query))
        .prepare(document, null, { put() {} })
        .apply()
        .undo();
      expect(document.documentElement.outerHTML).to.equal(xml);
    });
  }
});
