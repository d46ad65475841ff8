import { expect } from 'chai';
import {
  allObjects,
  describeOnEachDom,
  doms,
  expectSameObjects,
  find,
  markup,
  parseHtml,
  window,
} from '../nodes/doms.js';
import { codeFrom, load, shown } from '../nodes/queries.js';

const cases = {
  'inserts each group at its place, in the order of the query': [
    '<r><a/></r>',
    `insert node <l/> as last into /r, insert node <i/> into /r, insert node <b/> before //a,
     insert node <x/> after //a, insert node <y/> after //a, insert node <f/> as first into /r`,
    '<r><f/><b/><a/><x/><y/><i/><l/></r>',
  ],
  'merges the text around a deleted node': ['<r>a<x/>b<y/>c</r>', 'delete nodes /r/*', '<r>abc</r>'],
  'merges inserted text': [
    '<r>a<x/></r>',
    'insert node "b" before //x, insert node 1 as first into /r',
    '<r>1ab<x/></r>',
  ],
  'treats a run of text as one node': [
    '<r><a>t<![CDATA[u]]></a><b>t<![CDATA[u]]></b><c>t<![CDATA[u]]></c><d>t<![CDATA[u]]></d></r>',
    `delete node //a/text(), insert node <n/> after //b/text(),
     replace value of node //c/text() with "n", replace node //d/text() with <n/>`,
    '<r><a/><b>t<![CDATA[u]]><n/></b><c>n</c><d><n/></d></r>',
  ],
  'makes text of a CDATA section that cannot hold its new value': [
    '<r><![CDATA[u]]></r>',
    'replace value of node /r/text() with "]]&gt;"',
    '<r>]]></r>',
  ],
  'replaces values': [
    '<r x="1"><a><b/>t</a>u<!--k--><?i d?></r>',
    'for $n in /r/(@x, node()) return replace value of node $n with if ($n/self::text()) then "" else " n"',
    '<r x=" n"><a> n</a><!-- n--><?i n?></r>',
  ],
  'keeps the place of a renamed or replaced attribute': [
    '<r a="1" b="2" c="3" d="4"/>',
    'rename node //@a as "x", replace value of node //@a with 0, replace node //@c with attribute y {5}',
    '<r x="0" b="2" y="5" d="4"/>',
  ],
  'swaps the names of two attributes': [
    '<r a="1" b="2"/>',
    'rename node //@a as "b", rename node //@b as "a"',
    '<r b="1" a="2"/>',
  ],
  'applies the other updates of a renamed node': [
    '<r><a x="1">t</a><?i d?></r>',
    `rename node //a as "b", insert node (attribute y {2}, <c/>) into //a, delete node //@x,
     rename node //processing-instruction() as "j"`,
    '<r><b y="2">t<c/></b><?j d?></r>',
  ],
  'renames the document element': [
    '<!DOCTYPE r><r><a/></r>',
    'rename node /r as "s"',
    '<!DOCTYPE r><s><a/></s>',
  ],
  'replaces the document element': [
    '<!DOCTYPE r><r/><!--k-->',
    'replace node /r with <s/>',
    '<!DOCTYPE r><s/><!--k-->',
  ],
  'inserts a document element and deletes the old one': [
    '<!--k--><!DOCTYPE r><r/>',
    'insert node <s/> as first into (/), delete node /r',
    '<!DOCTYPE r><s/><!--k-->',
  ],
  'declares only the namespaces that inserted content needs': [
    '<r xmlns="D" xmlns:p="P"/>',
    'declare namespace p = "P"; insert nodes (<a xmlns="D"><p:b/></a>, <p:c><d/></p:c>) into /*',
    '<r xmlns="D" xmlns:p="P"><a><p:b/></a><p:c><d xmlns=""/></p:c></r>',
  ],
  'declares a new prefix once for an element and its descendants': [
    '<r><a x="1"/></r>',
    'rename node //@x as QName("P", "p:x"), rename node /r as QName("P", "p:r")',
    '<p:r xmlns:p="P"><a p:x="1"/></p:r>',
  ],
  'keeps a new default namespace from the children': [
    '<r><a/><b/></r>',
    'for $e in (/r, //b) return rename node $e as QName("D", name($e))',
    '<r xmlns="D"><a xmlns=""/><b/></r>',
  ],
};

const errors = [
  ['XUTY0004', 'insert nodes (<n/>, //@x) into /r'],
  ['XUTY0005', 'insert node <n/> into (//node(), 1)[last()]'],
  ['XUTY0006', 'insert node <n/> before (/, //a)[1]'],
  ['XUTY0007', 'delete nodes (//a, 1)'],
  ['XUTY0008', 'replace node (/, //a)[1] with <n/>'],
  ['XUTY0010', 'replace node //a with (<n/>, //@x)'],
  ['XUTY0011', 'replace node //@x with "t"'],
  ['XUTY0012', 'rename node //text() as "n"'],
  ['XUTY0022', 'insert node //@x into (/)'],
  ['XUDY0009', 'replace node <n/> with <m/>'],
  ['XUDY0014', 'insert node (copy $c := //a modify delete node /r/a return $c) into /r'],
  ['XUDY0015', 'rename node //a as "b", rename node //a as "b"'],
  ['XUDY0016', 'replace node //a with (), replace node //a with ()'],
  ['XUDY0017', 'replace value of node //a with 1, replace value of node //a with 1'],
  ['XUDY0021', 'delete node //a, rename node /r as "s", insert node attribute x {2} into //a'],
  ['XUDY0021', 'delete node //a, insert node <second/> after /r'],
  ['XUDY0021', 'replace node /r with "text"'],
  ['XUDY0023', 'rename node //a as QName("Other", "p:a")'],
  [
    'XUDY0024',
    'rename node //a as QName("A", "q:a"), insert node attribute {QName("B", "q:y")} {1} into //a',
  ],
  ['XUDY0027', 'rename node //none as "n"'],
  ['XUDY0029', 'insert node <n/> after <m/>'],
  ['XUDY0030', 'insert node //@x before /r'],
  ['XUDY0037', 'insert node (copy $c := //a modify put($c, "a.xml") return $c) into /r'],
  ['XQDY0072', 'replace value of node //comment() with "--"'],
  ['FOUP0002', 'delete node //a, put(/, "nowhere.xml")'],
];

describeOnEachDom('an update', (parse) => {
  for (const [title, [xml, query, expected]] of Object.entries(cases)) {
    it(`${title}, and is undone`, async () => {
      const document = parse(xml);
      const objects = allObjects(document);
      const { undo } = (await load(query)).prepare(document).apply();
      expect(markup(document)).to.equal(expected);
      undo();
      expect(markup(document)).to.equal(xml);
      expectSameObjects(allObjects(document), objects);
    });
  }

  for (const [code, query] of errors) {
    it(`raises ${code} and changes nothing for ${query}`, async () => {
      const xml = '<r xmlns:p="P">t<a x="1"/>u<!--k--></r>';
      const document = parse(xml);
      const objects = allObjects(document);
      expect(await codeFrom(query, document)).to.equal(code);
      expect(markup(document)).to.equal(xml);
      expectSameObjects(allObjects(document), objects);
    });
  }

  it('can give a copy of a document what a Document cannot hold', async () => {
    const query = 'copy $c := (/) modify insert nodes ("a", <s/>, "b") into $c return ($c, count($c/node()))';
    expect(await shown(query, parse('<r/>'))).to.equal('<r/>a<s/>b 4');
  });

  it('keeps a new prefix from the children under no-inherit', async () => {
    const query = `declare copy-namespaces preserve, no-inherit;
      copy $c := /r modify (rename node $c as QName("Q", "q:r"), insert node <n/> into $c)
      return $c/* ! string-join(in-scope-prefixes(.), ",")`;
    expect(await shown(query, parse('<r xmlns:p="P"><a/></r>'))).to.equal('p,xml xml');
  });

  it('inserts into a document of another DOM', async () => {
    const query = 'declare variable $other external; insert nodes (/r/@x, /r) into $other/*';
    for (const other of Object.values(doms).map((each) => each('<o/>'))) {
      await shown(query, parse('<r x="1">t</r>'), { other });
      expect(markup(other)).to.equal('<o x="1"><r x="1">t</r></o>');
    }
  });
});

describe('an update', () => {
  it('leaves no namespace declarations in an HTML page, and tells its observers of nothing else', async () => {
    const xhtml = 'http://www.w3.org/1999/xhtml';
    const page = parseHtml('<!DOCTYPE html><ul><li>a</li><li>b</li></ul><b @click="go">c</b>');
    const list = find(page, 'ul', xhtml);
    const observer = new window.MutationObserver(() => {});
    observer.observe(list, { childList: true, subtree: true, attributes: true });
    const { default: update } = await load(`declare default element namespace "${xhtml}";
      insert node <li>n</li> after //li[1], rename node //b as "i"`);
    update(page);
    expect(page.body.innerHTML).to.equal('<ul><li>a</li><li>n</li><li>b</li></ul><i @click="go">c</i>');
    const records = observer.takeRecords().map(({ type, addedNodes }) => `${type} ${addedNodes.length}`);
    expect(records).to.deep.equal(['childList 1']);
  });

  it('keeps entities that were not read in the text that it moves or replaces', async () => {
    const query =
      'replace node //a with <n>{//a/node()}</n>, replace value of node //@x with 1, replace value of node //b/text() with 2';
    const doctype = '<!DOCTYPE r SYSTEM "r.dtd">';
    const xml = `${doctype}<r x="&nbsp;"><a>t&nbsp;u</a><b>&nbsp;</b></r>`;
    expect((await load(query)).transform(xml)).to.equal(`${doctype}<r x="1"><n>t&nbsp;u</n><b>2</b></r>`);
  });

  it('writes an attribute where the one that it replaces was', async () => {
    const { transform } = await load('replace node //@a with attribute c {3}');
    expect(transform(`<r  a='1'\n b='2'/>`)).to.equal(`<r  c='3'\n b='2'/>`);
  });
});
