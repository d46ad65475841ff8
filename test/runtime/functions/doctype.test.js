import { expect } from 'chai';
import { loadXml, parseXml } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';

describe('the functions for doctypes', () => {
  let replace;
  let read;
  const doctypeOf = (document) => [read.default(document)].flat()[0] ?? null;

  before(async () => {
    replace = await loadQuery(
      'declare variable $text as xs:string? external; xqup:replace-doctype(., $text)',
    );
    read = await loadQuery('xqup:doctype(.)');
  });

  const edits = [
    ['set one', '<!DOCTYPE r>\r\n<r/>', '<!DOCTYPE r\n  SYSTEM "r">', '<!DOCTYPE r\r\n  SYSTEM "r">\r\n<r/>'],
    ['add one before the element', '<!--c-->\n<r/>', '<!DOCTYPE r>', '<!--c-->\n<!DOCTYPE r>\n<r/>'],
    [
      'remove one with its line',
      '<?xml version="1.0"?>\n<!DOCTYPE r>\n<r/>',
      null,
      '<?xml version="1.0"?>\n<r/>',
    ],
  ];
  for (const [behaviour, input, text, output] of edits) {
    it(`${behaviour}, in text and in a DOM, and take that back`, () => {
      expect(replace.transform(input, { text })).to.equal(output);
      const loaded = loadXml(input);
      replace.default(loaded, { text });
      expect([loaded.toString(), doctypeOf(loaded)]).to.eql([output, doctypeOf(loadXml(output))]);
      loaded.undo();
      expect([loaded.toString(), doctypeOf(loaded)]).to.eql([input, doctypeOf(loadXml(input))]);
      loaded.redo();
      expect(loaded.toString()).to.equal(output);

      const dom = parseXml(input);
      const old = dom.doctype;
      const applied = replace.prepare(dom, { text }).apply();
      expect([doctypeOf(dom), dom.doctype?.name]).to.eql([text, text === null ? undefined : 'r']);
      applied.undo();
      expect(dom.doctype).to.equal(old);
    });
  }

  it('give it as it is written, and from a DOM its identifiers', () => {
    const xml = "<!DOCTYPE  r PUBLIC 'p' 's' [<!--c-->]><r/>";
    expect(doctypeOf(loadXml(xml))).to.equal(xml.slice(0, -4));
    expect(doctypeOf(parseXml(xml))).to.equal('<!DOCTYPE r PUBLIC "p" "s">');
  });

  it('see the edits of a copy', async () => {
    const { transform } = await loadQuery(
      'xqup:doctype(. update { rename node * as "s" }), xqup:doctype(. update { xqup:replace-doctype(., "<!DOCTYPE t>") })',
    );
    expect(transform('<!DOCTYPE r><r/>')).to.equal('&lt;!DOCTYPE s&gt; &lt;!DOCTYPE t&gt;');
  });

  it('let a new one follow the renaming of the element that it names, and leave any other name', async () => {
    const { default: update, transform } = await loadQuery(
      'declare variable $text external; rename node /r as "s", xqup:replace-doctype(., $text)',
    );
    for (const [name, expected] of ['rs', 'ss', 'tt']) {
      const variables = { text: `<!DOCTYPE ${name} SYSTEM "2">` };
      const loaded = loadXml('<!DOCTYPE r SYSTEM "1"><r/>');
      update(loaded, variables);
      for (const text of [transform('<r/>', variables), loaded.toString()])
        expect(text).to.equal(`<!DOCTYPE ${expected} SYSTEM "2"><s/>`);
    }
  });

  it('refuse one under which the document would read differently', () => {
    const xml = '<!DOCTYPE r [<!ENTITY e "1"><!ATTLIST r a CDATA "1">]><r>&e;</r>';
    for (const text of [
      null,
      '<!DOCTYPE r [<!ENTITY e "1">]>',
      xml.replace('e "1"', 'e "2"').split('<r>')[0],
    ]) {
      expect(() => replace.transform(xml, { text })).to.throw('XUDY0021');
      const loaded = loadXml(xml);
      expect(() => replace.default(loaded, { text })).to.throw('XUDY0021');
      expect([loaded.toString(), doctypeOf(loaded)]).to.eql([xml, xml.split('<r>')[0]]);
    }
    const text = '<!DOCTYPE r [<!ATTLIST r a CDATA "1">]>';
    expect(() => replace.default(parseXml('<r/>'), { text })).to.throw('XUDY0021');
  });

  it('refuse a text that is not one doctype', () => {
    for (const text of ['', '<!DOCTYPE', '<!DOCTYPE r><!--c-->', '<r/>'])
      expect(() => replace.transform('<r/>', { text })).to.throw('FODC0006');
  });

  it('blame only what the text of a doctype holds', () => {
    for (const text of ['<!DOCTYPE r', '<!DOCTYPE r [\r\n<!ELEMENT r ANY>', '<!DOCTYPE r><x/>'])
      expect(() => replace.transform('<r/>', { text })).to.throw('one whole <!DOCTYPE ...> and nothing else');
    expect(() => replace.transform('<r/>', { text: '<!DOCTYPE r [x]>' })).to.throw('but found "x"');
  });
});
