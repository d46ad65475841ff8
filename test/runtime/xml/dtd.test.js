import { expect } from 'chai';
import { parseXml } from '../../../runtime/nodes/parse-xml.ts';
import { readSource } from '../../../runtime/source/kind.ts';
import { sourceMarkupOf } from '../../../runtime/write/elements.ts';
import { isTextNode, stringValue } from '../../../runtime/xdm/accessors.ts';
import * as change from '../source/change.js';
import { edited, element, errorOf, first, named, remove } from '../source/trees.js';

const valueOf = (node, name) => node.getAttributeNodeNS(null, name)?.value;

describe('entities', () => {
  const prolog = '<!DOCTYPE r [<!ENTITY t "text"><!ENTITY m "(<b k=\'1\'>&t;</b><c/>)">]>';

  it('are expanded in text, in attributes and into elements', () => {
    const document = readSource(`${prolog}<r a="&t;">&m;&t;&m;</r>`);
    expect(stringValue(document)).to.equal('(text)text(text)');
    expect(valueOf(first(document, 'r'), 'a')).to.equal('text');
    expect(named(document, 'b')).to.have.length(2);
  });

  it('stay references unless the edit is inside them', () => {
    const output = edited(`${prolog}<r>&m;<x/>&m;&t;</r>`, (find) => {
      change.setAttributeNS(find('b'), null, 'k', '2');
      remove(find('x'));
    });
    expect(output).to.equal(`${prolog}<r>(<b k='2'>&t;</b><c/>)&m;&t;</r>`);
  });

  it('are spelled out when a node moves to a document without them', () => {
    const source = readSource(`${prolog}<r><a  k='&t;' l='&#65;'>&t;<b>&#66;</b></a></r>`);
    const output = edited('<o/>', (find) => change.appendChild(find('o'), change.copy(first(source, 'a'))));
    expect(output).to.equal("<o><a  k='text' l='&#65;'>text<b>&#66;</b></a></o>");
  });

  it('use the first declaration, and those that a parameter entity holds', () => {
    const xml = '<!DOCTYPE r [<!ENTITY % p "<!ENTITY e \'one\'>"> %p; <!ENTITY e "two">]><r>&e;</r>';
    expect(stringValue(readSource(xml))).to.equal('one');
  });
});

describe('an entity that was not read', () => {
  const xml = '<!DOCTYPE r SYSTEM "r.dtd">\n<r a="&nbsp;"><p>a&nbsp;<b/>b</p><q>plain</q></r>';

  it('stays as written through edits around it', () => {
    const output = edited(xml, (find) => {
      change.renameTo(find('r'), null, null, 's');
      remove(find('b'));
      change.appendChild(find('q'), change.copy(find('p')));
    });
    expect(output).to.equal(
      '<!DOCTYPE s SYSTEM "r.dtd">\n<s a="&nbsp;"><p>a&nbsp;b</p><q>plain<p>a&nbsp;b</p></q></s>',
    );
  });

  it('is an error, with its name and place, only where its text is needed', () => {
    const document = readSource(xml, { uri: 'in.xml' });
    expect(stringValue(first(document, 'q'))).to.equal('plain');
    expect(isTextNode(first(document, 'p').firstChild)).to.equal(true);
    const error = errorOf(() => stringValue(first(document, 'p')));
    expect(error).to.include({ code: 'FODC0006', file: 'in.xml', line: 2, column: 19 });
    expect(error.message).to.include('&nbsp;');
    expect(() => valueOf(first(document, 'r'), 'a')).to.throw('&nbsp;');
    expect(() => sourceMarkupOf(first(document, 'p'), new Map())).to.throw('&nbsp;');
    expect(() => parseXml(xml)).to.throw('&nbsp;');
  });

  it('takes the text that the caller supplies, which is never markup', () => {
    expect(stringValue(readSource(xml, { entities: { nbsp: '<i/>&' } }))).to.equal('a<i/>&bplain');
    expect(stringValue(readSource('<r>&nbsp;</r>', { entities: { nbsp: '\xa0' } }))).to.equal('\xa0');
    expect(() => readSource('<r>&constructor;</r>', { entities: {} })).to.throw('is not declared');
  });

  it('keeps later declarations from counting', () => {
    const subset = '<!ENTITY % p SYSTEM "p.ent"> %p; <!ATTLIST r a CDATA "1">';
    expect(first(readSource(`<!DOCTYPE r [${subset}]><r/>`), 'r').attributes).to.deep.equal([]);
  });
});

describe('an external DTD', () => {
  const files = {
    'file:///dtd/r.dtd': `<?xml encoding="utf-8"?>
      <!NOTATION gif PUBLIC "gif"> <!ENTITY logo SYSTEM "logo.gif" NDATA gif>
      <!ENTITY % on "INCLUDE"> <!ENTITY % type "CDATA"> <!ENTITY % more SYSTEM "more.ent"> %more;
      <!ELEMENT r ((a | b)*, c?)+> <!ELEMENT a (#PCDATA | b)*>
      <![%on;[ <!ATTLIST r a %type; "1" b (x | y) #FIXED " x " c NOTATION (gif) #IMPLIED> ]]>
      <![IGNORE[ <![INCLUDE[ ]]> <!ATTLIST r z CDATA "2"> ]]>`,
    'file:///dtd/more.ent': '<!ENTITY kind "%type;"> <!ENTITY chapter SYSTEM "../one.xml">',
    'file:///one.xml': Buffer.from('<?xml encoding="latin1"?><a>\xe9</a>', 'latin1'),
    'file:///bad.dtd': '<!ELEMENT r ANY>\n<!ELEMENT>',
  };
  const loadDtd = (systemId, _publicId, baseUri) => files[new URL(systemId, baseUri).href];
  const options = { uri: 'file:///r.xml', loadDtd };
  const xml = '<!DOCTYPE r SYSTEM "dtd/r.dtd"><r>&kind;&chapter;</r>';

  it('is read through the callback, with its parameter entities and conditional sections', () => {
    const root = first(readSource(xml, options), 'r');
    expect(root.attributes.map(({ name, value }) => `${name}=${value}`)).to.deep.equal(['a=1', 'b=x']);
    expect(stringValue(root)).to.equal('CDATAé');
  });

  it('is not written into the document', () => {
    expect(edited(xml, (find) => change.appendChild(find('r'), element('b')), options)).to.equal(
      xml.replace('</r>', '<b/></r>'),
    );
  });

  it('is named in its own errors', () => {
    const error = errorOf(() => readSource('<!DOCTYPE r SYSTEM "bad.dtd"><r/>', options));
    expect(error).to.include({ file: 'file:///bad.dtd', line: 2, column: 10 });
    expect(() => readSource(xml.replace('kind', 'logo'), options)).to.throw('unparsed data');
  });
});

describe('attribute defaults', () => {
  const prolog = '<!DOCTYPE r [<!ATTLIST c status CDATA "draft" n NMTOKENS #IMPLIED>]>';
  const after = (edit) => edited(`${prolog}<r><c n=' 1  2'/></r>`, edit).slice(prolog.length);

  it('stay out of the text while they hold', () => {
    expect(after((find) => change.setAttributeNS(find('c'), null, 'x', ''))).to.equal(
      "<r><c n=' 1  2' x=''/></r>",
    );
  });

  it('are written once they get another value', () => {
    expect(after((find) => change.setAttributeNS(find('c'), null, 'status', 'final'))).to.include(
      " status='final'/>",
    );
  });

  it('are written, like normalized values, when the element gets another name', () => {
    expect(after((find) => change.renameTo(find('c'), null, null, 'd'))).to.equal(
      "<r><d n='1 2' status='draft'/></r>",
    );
  });

  it('refuse an edit that they would undo', () => {
    const removeStatus = (find) =>
      change.removeAttributeNode(find('c'), find('c').getAttributeNodeNS(null, 'status'));
    expect(() => after(removeStatus)).to.throw(/SERE0003.*status="draft"/);
    expect(() => after((find) => change.appendChild(find('r'), element('c')))).to.throw(
      /SERE0003.*status="draft"/,
    );
    expect(() => after((find) => change.setAttributeNS(find('c'), null, 'n', ' 3'))).to.throw(
      /SERE0003.*NMTOKENS/,
    );
  });

  it('may declare a namespace, which a new element overrides', () => {
    const xml = '<!DOCTYPE r [<!ATTLIST c xmlns CDATA "urn:c">]><r><c/></r>';
    expect(first(readSource(xml), 'c').namespaceURI).to.equal('urn:c');
    expect(edited(xml, (find) => change.appendChild(find('r'), element('c')))).to.include(
      '<r><c/><c xmlns=""/></r>',
    );
  });
});
