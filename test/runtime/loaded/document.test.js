import { inspect } from 'node:util';
import { expect } from 'chai';
import { loadXml, parseXml, serialize } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';

const xml = `<?xml version="1.0"?>\r\n<shop  id='s'>\r\n  <item n='1'>a&#65;</item>\r\n  <item n='2' /><!-- end -->\r\n</shop>\r\n`;

const run = async (source, ...args) => (await loadQuery(source)).default(...args);
const sliceAt = (document, node) =>
  document.toString().slice(document.locate(node).start, document.locate(node).end);

describe('a loaded document', () => {
  it('is edited without a change to any other byte', async () => {
    const shop = loadXml(xml);
    await run('insert node <new/> after //item[1]', shop, {}, { matchIndent: true });
    await run('replace value of node //item[2]/@n with 3', shop);
    expect(shop.toString()).to.equal(xml.replace('</item>', '</item>\r\n  <new />').replace("'2'", "'3'"));
  });

  it('lists its edits against the text as loaded, and none for edits that cancel out', async () => {
    const shop = loadXml(xml);
    await run('replace value of node //item[2]/@n with 25, rename node /shop/@id as "key"', shop);
    const [id, n] = [xml.indexOf('id='), xml.indexOf("2'") + 1];
    expect(shop.edits()).to.eql([
      { start: id, end: id + 2, text: 'key' },
      { start: n, end: n, text: '5' },
    ]);
    await run('replace value of node //item[2]/@n with 2, rename node /shop/@key as "id"', shop);
    expect(shop.edits()).to.eql([]);
  });

  it('lists a move as the removal and insertion of what moved', async () => {
    const list = loadXml('<r><a>1</a><b>2</b><c>3</c><z/></r>');
    await run('delete node //z, insert node //z as first into /r', list);
    expect(list.edits()).to.eql([
      { start: 3, end: 3, text: '<z/>' },
      { start: 27, end: 31, text: '' },
    ]);
  });

  it('gives bytes in its own encoding, and refuses an edit that this cannot spell', async () => {
    const declaration = '<?xml version="1.0" encoding="ISO-8859-1"?>';
    const bytes = Buffer.from(`${declaration}<a>é</a>`, 'latin1');
    const document = loadXml(bytes);
    bytes.fill(0);
    await run('insert node "ü€" into /a', document);
    const { default: rename } = await loadQuery('rename node /a as "Ω"');
    expect(() => rename(document)).to.throw('SERE0008');
    expect(Buffer.from(document.toBytes()).toString('latin1')).to.equal(`${declaration}<a>éü&#x20AC;</a>`);
  });

  it('writes each change once, where the edited siblings are of different texts', async () => {
    const document = loadXml('<r>\n  <a>\n    <t/>\n  </a>\n  <b/> <!-- c -->\n  <c/>\n</r>');
    for (const query of [
      'replace node //c with <g>{//c}</g>',
      'replace node //b with //c, replace node //c with //b',
    ])
      await run(query, document);
    const start = document.toString().indexOf('<c/>');
    expect(document.locate(document.getElementsByTagName('c')[0])).to.include({ start, line: 5, column: 3 });
  });

  it('locates its nodes in the text now, and no others', async () => {
    const shop = loadXml(xml);
    const [first, second] = await run('//item', shop);
    await run('insert node <new>&#10;</new> before //item[1], delete node //item[1]', shop);
    const start = shop.toString().indexOf("<item n='2'");
    expect(shop.locate(second)).to.eql({ start, end: start + 14, line: 5, column: 3 });
    expect([second.attributes[0], second.nextSibling, shop].map((node) => sliceAt(shop, node))).to.eql([
      "n='2'",
      '<!-- end -->',
      shop.toString(),
    ]);
    const others = [
      first,
      loadXml(xml).firstChild,
      parseXml(xml),
      (await run('<a>{//item}</a>/*', shop))[0],
      null,
    ];
    expect(others.map((node) => shop.locate(node))).to.eql(others.map(() => null));
    expect(() => shop.locate('item')).to.throw('XPTY0004');
  });

  it('keeps its nodes across edits, undos and the clearing away of piled-up edits', async () => {
    const shop = loadXml(xml, { history: Infinity });
    const [item] = await run('//item[2]', shop);
    const [attribute] = item.attributes;
    const { default: count } = await loadQuery(
      'replace value of node @n with @n + 1, insert node <i/> into ., delete node i',
    );
    for (let round = 0; round < 1500; round++) count(item);
    expect(shop.documentElement.lastElementChild).to.equal(item);
    expect([attribute.value, sliceAt(shop, item)]).to.eql(['1502', "<item n='1502'><i /></item>"]);
    while (shop.undo());
    expect([attribute.value, attribute.ownerElement === item, shop.toString()]).to.eql(['2', true, xml]);
    while (shop.redo());
    expect(sliceAt(shop, item)).to.equal("<item n='1502'><i /></item>");
  });

  it('remembers only as many calls as its history allows', async () => {
    const { default: add } = await loadQuery('insert node "x" into /a');
    const document = loadXml('<a/>', { history: 2 });
    for (let round = 0; round < 5; round++) add(document);
    expect([document.undo(), document.undo(), document.undo(), String(document)]).to.eql([
      true,
      true,
      false,
      '<a>xxx</a>',
    ]);
    add(document);
    expect(document.redo()).to.equal(false);
    expect(() => loadXml('<a/>', { history: -1 })).to.throw('options.history');
  });

  it('goes wherever a node goes', async () => {
    const shop = loadXml(xml);
    const library = await loadQuery(`module namespace s = "urn:s";
      declare function s:first($n as node()) as element() { ($n//item)[1] };
      declare updating function s:drop($e as element()) { delete node $e };`);
    const item = library.first(shop);
    expect(serialize(item)).to.equal('<item n="1">aA</item>');
    const count = 'declare variable $v external; count($v//item) + count(doc("s")//item)';
    expect(await run(count, null, { v: shop }, { documents: { s: shop } })).to.eql([4]);
    const dom = parseXml('<r/>');
    await run('declare variable $v external; insert node $v into /r, insert node /r into $v', dom, {
      v: item,
    });
    expect([serialize(dom), sliceAt(shop, item)]).to.eql([
      '<r><item n="1">aA</item></r>',
      "<item n='1'>a&#65;<r /></item>",
    ]);
    library.drop(item);
    expect(shop.documentElement.children.length).to.equal(1);
    expect(() => library.drop(item.firstElementChild)).to.throw('no longer in its document');
  });

  it('is left as it is by transform, which hands the text of another to put', async () => {
    const [shop, other] = [loadXml(xml), loadXml('<o />')];
    const { transform } = await loadQuery(
      'delete nodes //item[2], insert node attribute a {1} into doc("o")/o',
    );
    const stored = [];
    const put = (node, uri, _, content) => stored.push(serialize(node), uri, content);
    expect(transform(shop, {}, { documents: { o: other }, put })).to.equal(xml.replace("<item n='2' />", ''));
    expect(stored).to.eql(['<o a="1"/>', 'o', '<o a="1" />']);
    expect([String(shop), String(other), shop.undo()]).to.eql([xml, '<o />', false]);
    const variable = await loadQuery(
      'declare variable $v external; delete node $v/o/@*, rename node $v/o as "p"',
    );
    expect(() => variable.transform(shop, { v: other })).to.throw('FOUP0002');
  });

  it('is edited all or nothing together with others, and undone by itself', async () => {
    const [a, b] = [loadXml('<a/>'), loadXml('<b/>')];
    const prolog = 'declare variable $b external; rename node /a as "x",';
    const { default: failing } = await loadQuery(`${prolog} delete node $b/b`);
    expect(() => failing(a, { b })).to.throw('SERE0003');
    expect([String(a), String(b), a.undo()]).to.eql(['<a/>', '<b/>', false]);
    await run(`${prolog} rename node $b/b as "y"`, a, { b });
    a.undo();
    expect([String(a), String(b)]).to.eql(['<a/>', '<y/>']);
  });

  it('refuses the undo of prepared updates that are not its last', async () => {
    const shop = loadXml(xml);
    const applied = (await loadQuery('delete node //item[1]')).prepare(shop).apply();
    await run('delete node //comment()', shop);
    expect(() => applied.undo()).to.throw('XQUP0001');
    shop.undo();
    applied.undo();
    expect([String(shop), shop.undo()]).to.eql([xml, false]);
  });

  it('is revalidated, and keeps no types for the next call', async () => {
    const schema = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="n"><xs:complexType>
      <xs:simpleContent><xs:extension base="xs:int"><xs:attribute name="u" default="m"/></xs:extension></xs:simpleContent>
      </xs:complexType></xs:element></xs:schema>`;
    const compile = (body) => loadQuery(`import schema "" at "n.xsd"; ${body}`, { readFile: () => schema });
    const set = await compile(
      'declare revalidation strict; declare variable $v external; replace value of node /n with $v',
    );
    const isTyped = await compile('data(/n) instance of xs:int');
    const document = loadXml('<n >1</n>');
    expect(() => set.default(document, { v: 'x' })).to.throw('XQDY0027');
    expect(String(document)).to.equal('<n >1</n>');
    set.default(document, { v: 2 });
    expect(String(document)).to.equal(set.transform('<n >1</n>', { v: 2 }));
    expect([isTyped.default(document, {}, { validate: 'strict' }), isTyped.default(document)]).to.eql([
      [true],
      [false],
    ]);
  });

  it('refuses an edit from within put, and takes its own back when put fails', async () => {
    const document = loadXml('<r><a/></r>');
    const { default: insert } = await loadQuery('insert node <n/> into /r');
    const { default: store } = await loadQuery('delete node //a, put(/, "o")');
    expect(() => store(document, {}, { put: () => insert(document) })).to.throw('cannot change while');
    expect([String(document), document.undo()]).to.eql(['<r><a/></r>', false]);
  });

  it('refuses an update of an attribute that has been removed, and brings the same one back', async () => {
    const document = loadXml('<r x="1"/>');
    const [attribute] = await run('//@x', document);
    await run('delete node .', attribute);
    const { default: rename } = await loadQuery('rename node . as "k"');
    expect(() => rename(attribute)).to.throw('XQUP0001');
    document.undo();
    expect(document.documentElement.attributes[0] === attribute).to.equal(true);
  });

  it('scans the whole text again only for an edit that meets an entity with markup', async () => {
    const prolog = '<!DOCTYPE r [<!ENTITY e "<i/><j/>">]>';
    const document = loadXml(`${prolog}<r><a/><b>&e;</b></r>`);
    const { index } = document;
    await run('insert node "t" into //a', document);
    expect([document.index === index, String(document)]).to.eql([true, `${prolog}<r><a>t</a><b>&e;</b></r>`]);
    await run('insert node "u" after //i', document);
    expect(String(document)).to.equal(`${prolog}<r><a>t</a><b><i/>u<j/></b></r>`);
    document.undo();
    expect(String(document)).to.include('<b>&e;</b>');
  });

  it('keeps the entities that it was loaded with', async () => {
    const entities = new Map([['e', '1']]);
    const document = loadXml('<r>&e;</r>', { entities });
    entities.clear();
    await run('insert node <!--c--> before /r', document);
    expect(document.documentElement.textContent).to.equal('1');
  });

  it('gives a string that declares UTF-16 a byte-order mark in its bytes', () => {
    const text = '<?xml version="1.0" encoding="UTF-16"?><r>é</r>';
    for (const given of [text, `\ufeff${text}`])
      expect(String(loadXml(loadXml(given).toBytes()))).to.equal(`\ufeff${text}`);
  });

  it('finds elements by a value that many share, as edits give it and take it', async () => {
    const document = loadXml(
      `<r>${Array.from({ length: 400 }, (_, n) => `<p n="${n}" s="o"/>`).join('')}</r>`,
    );
    const prolog = 'declare variable $s as xs:string external; declare variable $n external := 0;';
    const { default: find } = await loadQuery(`${prolog} //p[@s = $s]/xs:integer(@n)`);
    const { default: set } = await loadQuery(`${prolog} replace value of node /r/p[$n + 1]/@s with $s`);
    const values = Array(400).fill('o');
    for (let round = 0; round < 300; round++) {
      const [n, s] = [(round * 37) % 23, 'oz'[round % 7 < 4 ? 1 : 0]];
      set(document, { n, s: (values[n] = s) });
      if (round % 50 === 0)
        expect(find(document, { s })).to.eql([...values.keys()].filter((at) => values[at] === s));
    }
  });

  it('reads an external DTD once, and keeps entities that were not read', async () => {
    let reads = 0;
    const loadDtd = () => (reads++, '<!ATTLIST b k CDATA "v">');
    const text = '<!DOCTYPE a SYSTEM "a.dtd"><a>&nbsp;</a>';
    const document = loadXml(text, { loadDtd });
    await run('insert node <b k="v"/> into /a', document);
    await run('insert node <!--c--> after /a', document);
    expect([String(document), reads]).to.eql([text.replace('</a>', '<b k="v"/></a><!--c-->'), 1]);
  });
});

describe('the nodes of a loaded document', () => {
  const text = '<!--c--><p:r xmlns:p="urn:p" a="1"><x>t<y/></x><?pi d?><z p:b="2">u</z></p:r>';
  const describeNode = (value) => (value?.nodeType ? `<${value.nodeName}>` : value);
  const plain = (value) =>
    typeof value === 'object' && !value?.nodeType && value?.length >= 0
      ? Array.from(value, describeNode)
      : describeNode(value);
  const allOf = (node) => [node, ...(node.attributes ?? []), ...Array.from(node.childNodes).flatMap(allOf)];

  it("read as a DOM's do", () => {
    const properties =
      `nodeType nodeName nodeValue textContent localName prefix namespaceURI tagName name value data
      target parentNode parentElement ownerElement ownerDocument documentElement childNodes firstChild lastChild
      previousSibling nextSibling children childElementCount firstElementChild lastElementChild attributes`.split(
        /\s+/,
      );
    const calls = [
      ['getAttribute', 'a'],
      ['getAttribute', 'p:b'],
      ['getAttributeNS', 'urn:p', 'b'],
      ['hasAttribute', 'a'],
      ['hasAttributeNS', '', 'a'],
      ['getAttributeNode', 'a'],
      ['hasAttributes'],
      ['hasChildNodes'],
      ['lookupNamespaceURI', 'p'],
      ['getElementsByTagName', 'y'],
      ['getElementsByTagNameNS', '*', '*'],
    ];
    const observe = (document) =>
      allOf(document).map((node, _, all) => [
        ...properties.map((name) => [name, plain(node[name])]),
        ...calls.map(([name, ...args]) => [name, plain(node[name]?.(...args))]),
        all.map((other) => node.contains(other)),
        all
          .filter((other) => other.nodeType !== 2 && node.nodeType !== 2)
          .map((other) => node.compareDocumentPosition(other)),
      ]);
    const lines = (document) =>
      observe(document).flatMap((seen, at) => seen.map((each) => JSON.stringify([at, each])));
    const expected = lines(parseXml(text));
    lines(loadXml(text)).forEach((line, at) => expect(line).to.equal(expected[at]));
  });

  it('cannot be changed from JavaScript', () => {
    const document = loadXml(text);
    const root = document.documentElement;
    for (const [node, name] of [
      [root, 'textContent'],
      [root, 'localName'],
      [root.attributes[1], 'value'],
      [document.firstChild, 'data'],
    ])
      expect(() => (node[name] = 'x')).to.throw(TypeError);
    expect(() => root.attributes.shift()).to.throw(TypeError);
    expect([root.setAttribute, root.appendChild, root.removeChild]).to.eql([undefined, undefined, undefined]);
    expect(inspect(root)).to.have.length.below(40);
  });
});

describe('xqup:source and xqup:position', () => {
  const transform = async (source, input) => (await loadQuery(source)).transform(input);

  it('give a node as it is written, and its place', async () => {
    const nodes = '(//item[1], //item[2]/@n, //item/text(), //comment())';
    expect(await run(`${nodes} ! xqup:source()`, loadXml(xml))).to.eql([
      "<item n='1'>a&#65;</item>",
      "n='2'",
      'a&#65;',
      '<!-- end -->',
    ]);
    expect(await transform(`${nodes} ! xqup:position(.) ! (?line || ":" || ?column)`, xml)).to.equal(
      '3:3 4:9 3:15 4:17',
    );
    expect(await run('xqup:source(/)', loadXml(xml))).to.eql([xml]);
  });

  it('follow edits, and keep references to entities', async () => {
    const document = loadXml('<!DOCTYPE r [<!ENTITY e "<i/>">]><r xmlns="urn:r">\n<a  x="1">&e;</a></r>');
    await run('insert node attribute y {2} into //*:a, insert node "&#10;" as first into /*', document);
    expect(
      await run(
        '//*:a ! (xqup:source(.), xqup:position(.)?line, xqup:source(. update { delete node @x }))',
        document,
      ),
    ).to.eql(['<a  x="1" y="2">&e;</a>', 3, '<a y="2">&e;</a>']);
  });

  it('serialize a node without source, which has no place', async () => {
    expect(
      await run('(/a, /a/@b, <c/>) ! (xqup:source(.), xqup:position(.))', parseXml("<a  b='&#49;'/>")),
    ).to.eql(['<a b="1"/>', 'b="1"', '<c/>']);
    expect(await transform('count((<c/>, <c>{/*}</c>/*, . update {}) ! xqup:position(.))', xml)).to.equal(
      '0',
    );
  });

  it('let markup be commented out in a file with CR LF', async () => {
    const query = 'replace node //a with comment { xqup:source(//a) }';
    expect(await transform(query, '<r>\r\n<a>\r\n</a></r>')).to.equal('<r>\r\n<!--<a>\r\n</a>--></r>');
  });
});
