import { expect } from 'chai';
import { text } from '../../query.js';
import { loadQuery } from '../../load-query.js';

describe('a query on source text', () => {
  const xml =
    '\ufeff<?xml version="1.0"?>\r\n<!DOCTYPE doc SYSTEM "doc.dtd">\r\n' +
    "<doc lang='en'\r\n     note='a&nbsp;b' >\r\n  <p>1&nbsp;<i>2</i><![CDATA[<3]]></p>\r\n  <br />\r\n</doc>";

  const edits = [
    ['delete node //missing', '', ''],
    ['delete node //i', '<i>2</i>', ''],
    ['replace value of node /doc/@note with "c"', 'a&nbsp;b', 'c'],
    ['replace node /doc/@lang with attribute xml:lang { "de" }', "lang='en'", "xml:lang='de'"],
    ['replace value of node //p/text()[1] with "one "', '1&nbsp;', 'one '],
    ['insert node //p into //br', '<br />', '<br><p>1&nbsp;<i>2</i><![CDATA[<3]]></p></br>'],
    ['copy $doc := . modify rename node $doc//br as "hr" return $doc', '<br />', '<hr />'],
    [
      '(. update { delete node .//i }) update { insert node "!" into .//p }',
      '<i>2</i><![CDATA[<3]]>',
      '<![CDATA[<3]]>!',
    ],
  ];
  for (const [query, before, after] of edits) {
    it(`changes nothing else in: ${query}`, async () => {
      expect(await text(query, { xml })).to.equal(xml.replace(before, after));
    });
  }

  it('finds no child element in a text, a comment or an attribute', async () => {
    const query = 'count((//node(), //@*)/(a | b)), count(//(a | b)/c[starts-with(., "x")])';
    expect(await text(query, { xml: '<r k="v"> <!--c--><a> <c>x</c> </a> <b/> </r>' })).to.equal('2 1');
  });

  it('follows the indentation on request', async () => {
    const query = 'delete node //p, insert node <ul><li>x</li></ul> after //br';
    expect(await text(query, { xml, options: { matchIndent: true } })).to.equal(
      xml.replace(/<p>[^]*<br \/>/, '<br />\r\n  <ul>\r\n    <li>x</li>\r\n  </ul>'),
    );
  });

  it('gives bytes for bytes, in their encoding', async () => {
    const document = (content) =>
      Buffer.from(`<?xml version="1.0" encoding="latin1"?><a>${content}</a>`, 'latin1');
    const output = await text('insert node "é€" into /a', { xml: document('ü') });
    expect(Buffer.from(output)).to.deep.equal(document('üé&#x20AC;'));
  });
});

describe('text that refers to an external entity which was not read', () => {
  const doctype = '<!DOCTYPE b SYSTEM "b.dtd" [<!ENTITY c SYSTEM "c.xml">]>';
  const xml = `${doctype}<b><p>&c;</p><q>&nbsp;<![CDATA[&c;]]></q></b>`;

  it('is not deleted or replaced as if it were only text', async () => {
    const { transform } =
      await loadQuery(`declare variable $kind external; let $t := //p/text() return switch ($kind)
      case 1 return delete node $t case 2 return replace node $t with "x" default return replace value of node $t with "x"`);
    for (const kind of [1, 2, 3])
      expect(() => transform(xml, { kind })).to.throw('The text of the entity &c; is needed');
  });

  it('goes with its element, and does not hold up other text', async () => {
    const { transform } = await loadQuery('delete nodes (//p, //q/text())');
    expect(transform(xml)).to.equal(`${doctype}<b><q></q></b>`);
  });
});
