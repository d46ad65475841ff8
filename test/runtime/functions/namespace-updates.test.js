import { expect } from 'chai';
import { loadXml, parseXml, serialize } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';
import { modelOf } from '../source/trees.js';

/** Checks the text, and that a DOM, a loaded document and a copy come to the same, and that an undo goes back. */
async function expectEdit(input, query, output) {
  const module = await loadQuery(query);
  expect(module.transform(input)).to.equal(output);
  for (const document of [parseXml(input), loadXml(input)]) {
    const applied = module.prepare(document).apply();
    expect(modelOf(document)).to.deep.equal(modelOf(parseXml(output)));
    applied.undo();
    expect(modelOf(document)).to.deep.equal(modelOf(parseXml(input)));
  }
  const copying = await loadQuery(`. update { ${query} }`);
  expect(copying.transform(input)).to.equal(output);
  expect(modelOf([copying.default(parseXml(input))].flat()[0])).to.deep.equal(modelOf(parseXml(output)));
}

async function expectRefusal(input, query, code) {
  const module = await loadQuery(query);
  expect(() => module.transform(input)).to.throw(code);
  const dom = parseXml(input);
  expect(() => module.default(dom)).to.throw(code);
  expect(serialize(dom)).to.equal(serialize(parseXml(input)));
}

describe('xqup:move-namespace', () => {
  it('moves names and declarations where they stand', () =>
    expectEdit(
      `<r xmlns='urn:a' k="1"><p:e xmlns:p="urn:a" p:k="1"/><o xmlns="urn:o"/></r>`,
      'xqup:move-namespace(., "urn:a", "urn:b")',
      `<r xmlns='urn:b' k="1"><p:e xmlns:p="urn:b" p:k="1"/><o xmlns="urn:o"/></r>`,
    ));

  it('moves elements into a namespace, and leaves their attributes in none', () =>
    expectEdit(
      '<r k="1"><e/></r>',
      'xqup:move-namespace(/*, "", "urn:b")',
      '<r k="1" xmlns="urn:b"><e/></r>',
    ));

  it('drops prefixes and declarations on the way to no namespace', () =>
    expectEdit(
      '<r xmlns="urn:a" xmlns:p="urn:a"><p:e p:k="1"/><o xmlns="urn:o"><p:e/></o></r>',
      'xqup:move-namespace(/*, "urn:a", "")',
      '<r><e k="1"/><o xmlns="urn:o"><e xmlns=""/></o></r>',
    ));

  it('declares on a subtree what that inherited', () =>
    expectEdit(
      '<r xmlns="urn:a"><e><f/></e><g/></r>',
      'xqup:move-namespace(//*:e, "urn:a", "urn:b")',
      '<r xmlns="urn:a"><e xmlns="urn:b"><f/></e><g/></r>',
    ));

  it('lets two namespaces change places', () =>
    expectEdit(
      '<r xmlns="urn:a" xmlns:p="urn:b"><p:e/></r>',
      'xqup:move-namespace(/*, "urn:a", "urn:b"), xqup:move-namespace(., "urn:b", "urn:a")',
      '<r xmlns="urn:b" xmlns:p="urn:a"><p:e/></r>',
    ));

  it('also moves what other updates insert and rename', () =>
    expectEdit(
      '<r xmlns="urn:a"><e/></r>',
      'xqup:move-namespace(/*, "urn:a", "urn:b"), rename node /* as QName("urn:a", "s"), insert node <n xmlns="urn:a"/> into /*',
      '<s xmlns="urn:b"><e/><n/></s>',
    ));

  it('refuses, and changes nothing, where names would clash or a namespace is reserved', async () => {
    const xml = '<r xmlns:p="urn:a"><p:d/><e p:k="1" k="2"/></r>';
    await expectRefusal(xml, 'xqup:move-namespace(., "urn:a", "")', 'XUDY0021');
    await expectRefusal(
      xml,
      'for $to in ("urn:b", "urn:c") return xqup:move-namespace(., "urn:a", $to)',
      'XUDY0015',
    );
    await expectRefusal(xml, 'xqup:move-namespace(., "urn:a", "http://www.w3.org/2000/xmlns/")', 'XQDY0101');
    await expectRefusal(xml, 'xqup:move-namespace(//@k, "urn:a", "")', 'XUTY0012');
  });

  it('is named by the error of a renaming into another namespace', async () => {
    const { transform } = await loadQuery('rename node /* as QName("urn:b", "r")');
    expect(() => transform('<r xmlns="urn:a"/>'))
      .to.throw('XUDY0023')
      .with.property('hint')
      .that.includes('xqup:move-namespace($node, "urn:a", "urn:b")');
  });
});

describe('xqup:declare-namespace', () => {
  it('adds a declaration that new nodes below rely on', () =>
    expectEdit(
      "<r k='1'><e/></r>",
      'insert nodes (attribute {QName("urn:p", "p:k")} {1}, <p:n xmlns:p="urn:p"/>) into //e, xqup:declare-namespace(/*, "p", "urn:p")',
      "<r k='1' xmlns:p='urn:p'><e p:k='1'><p:n/></e></r>",
    ));

  it('does nothing where the prefix has that namespace already', () =>
    expectEdit(
      '<r xmlns:p="urn:p"><e/></r>',
      'xqup:declare-namespace(//e, "p", "urn:p")',
      '<r xmlns:p="urn:p"><e/></r>',
    ));

  it('refuses what would change a name, and what XML forbids', async () => {
    const declaring = (prefix, uri) => `xqup:declare-namespace(/*, "${prefix}", "${uri}")`;
    const xml = '<r xmlns:p="urn:p"/>';
    await expectRefusal(xml, declaring('p', 'urn:q'), 'XUDY0023');
    await expectRefusal(xml, declaring('', 'urn:q'), 'XUDY0023');
    await expectRefusal(xml, `${declaring('q', 'urn:1')}, ${declaring('q', 'urn:2')}`, 'XUDY0024');
    await expectRefusal(xml, declaring('a:b', 'urn:q'), 'XQDY0074');
    await expectRefusal(xml, declaring('xmlns', 'urn:q'), 'XQDY0101');
    await expectRefusal(xml, declaring('q', ''), 'XQDY0101');
  });
});

describe('xqup:drop-unused-namespaces', () => {
  const drop = 'xqup:drop-unused-namespaces(.)';

  it('keeps what a name or a value uses, each in its own scope', () =>
    expectEdit(
      '<r xmlns:a="urn:a" xmlns:p="urn:p" xmlns:t="urn:t" xmlns:v="urn:v" k="http://x v:k"><a:e xmlns:a="urn:b">t:x</a:e></r>',
      drop,
      '<r xmlns:t="urn:t" xmlns:v="urn:v" k="http://x v:k"><a:e xmlns:a="urn:b">t:x</a:e></r>',
    ));

  it('sees the result of the other updates', () =>
    expectEdit('<r xmlns:p="urn:p"><p:e/></r>', `${drop}, delete node /r/*`, '<r></r>'));

  it('keeps prefixes that are listed, and the default namespace of a schema', async () => {
    const listed = '<r xmlns:m="urn:m" xmlns:d="urn:d" m:Ignorable="d"/>';
    const schema = '<s:schema xmlns:s="http://www.w3.org/2001/XMLSchema" xmlns="urn:t"/>';
    for (const xml of [listed, schema]) await expectEdit(xml, drop, xml);
    await expectEdit('<p:r xmlns:p="urn:p" xmlns="urn:t"/>', drop, '<p:r xmlns:p="urn:p"/>');
  });
});

describe('prepare', () => {
  it('lists the updates of the xqup functions', async () => {
    const { prepare } =
      await loadQuery(`xqup:move-namespace(., "urn:a", "urn:b"), xqup:declare-namespace(/*, "p", "urn:p"),
      xqup:drop-unused-namespaces(.), xqup:replace-doctype(., ())`);
    expect(
      prepare(parseXml('<r/>')).updates.map((update) => ({ ...update, target: update.target.nodeName })),
    ).to.eql([
      { kind: 'moveNamespace', target: '#document', from: 'urn:a', to: 'urn:b' },
      { kind: 'declareNamespace', target: 'r', prefix: 'p', uri: 'urn:p' },
      { kind: 'dropUnusedNamespaces', target: '#document' },
      { kind: 'replaceDoctype', target: '#document', text: null },
    ]);
  });
});
