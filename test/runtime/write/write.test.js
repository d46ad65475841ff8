import { expect } from 'chai';
import { readSource } from '../../../runtime/source/kind.ts';
import { sourceMarkupOf } from '../../../runtime/write/elements.ts';
import * as change from '../source/change.js';
import { edited, element, factory, first, remove } from '../source/trees.js';

const attribute = (owner, name) => owner.getAttributeNodeNS(null, name);

describe('writing a start tag', () => {
  const xml = `<r  a='1'\r\n   b = "&#50;"\tc="3" ><e /></r >`;

  it('changes only the value, within its own quotes', () => {
    const output = edited(xml, (find) => change.setValue(attribute(find('r'), 'a'), `'"<&\n`));
    expect(output).to.equal(xml.replace("'1'", `'&apos;"&lt;&amp;&#xA;'`));
  });

  it('changes only the names', () => {
    const output = edited(xml, (find) => {
      change.renameTo(attribute(find('r'), 'b'), null, null, 'x');
      change.renameTo(find('e'), null, null, 'f');
      change.renameTo(find('r'), null, null, 'root');
    });
    expect(output).to.equal(`<root  a='1'\r\n   x = "&#50;"\tc="3" ><f /></root >`);
  });

  it('removes an attribute with the space before it, and adds one after the last', () => {
    const output = edited(xml, (find) => {
      change.removeAttributeNode(find('r'), attribute(find('r'), 'b'));
      change.setAttributeNS(find('r'), null, 'd', '4');
      change.setAttributeNS(find('e'), null, 'd', '4');
    });
    expect(output).to.equal(`<r  a='1'\tc="3" d="4" ><e d="4" /></r >`);
  });

  it('puts a replacement, or a new attribute of the same name, where the old one was', () => {
    const output = edited(xml, (find) => {
      const replacement = factory.createAttributeNS(null, 'x');
      change.standIn(replacement, change.removeAttributeNode(find('r'), attribute(find('r'), 'b')));
      change.removeAttributeNode(find('r'), attribute(find('r'), 'a'));
      change.setAttributeNodeNS(find('r'), replacement);
      change.setAttributeNS(find('r'), null, 'a', '0');
    });
    expect(output).to.equal(`<r  a='0'\r\n   x = ""\tc="3" ><e /></r >`);
  });

  it('opens an empty-element tag for content, and leaves an emptied element open', () => {
    expect(edited(xml, (find) => change.appendChild(find('e'), element('n')))).to.include('<e><n /></e>');
    expect(edited('<r><e/></r>', (find) => remove(find('e')))).to.equal('<r></r>');
  });
});

describe('writing text', () => {
  it('keeps the spelling of a value that is set to what it was', () => {
    const xml = '<r a="&#49;"><b>&#50;</b><c><![CDATA[3]]></c></r>';
    const output = edited(xml, (find) => {
      change.setValue(attribute(find('r'), 'a'), '1');
      change.setValue(find('b').firstChild, '2');
      remove(find('c').firstChild);
      change.appendChild(find('c'), factory.createTextNode('3'));
    });
    expect(output).to.equal(xml);
  });

  it('gives new text and copies the line ends of the file', () => {
    const other = first(readSource('<o\n>\n</o>'), 'o');
    const output = edited('<r>\r\n</r>', (find) =>
      change.appendChild(find('r'), element('n', 'a\nb\r<&>', change.copy(other))),
    );
    expect(output).to.equal('<r>\r\n<n>a\r\nb&#xD;&lt;&amp;&gt;<o\r\n>\r\n</o></n></r>');
  });

  it('does not let a deletion form "]]>" or one line end out of two', () => {
    expect(edited('<r>]]<e/>></r>', (find) => remove(find('e')))).to.equal('<r>]]&gt;</r>');
    expect(edited('<r>]<e/>]></r>', (find) => remove(find('e')))).to.equal('<r>]]&gt;</r>');
    expect(edited('<r>\r<e/>\n</r>', (find) => remove(find('e')))).to.equal('<r>\r\n\n</r>');
  });

  it('changes only the target or the data of a processing instruction', () => {
    const output = edited('<r><?a  x?><?b  x?><?c?><!--d--></r>', (find) => {
      const { firstChild, lastChild } = find('r');
      change.renameTo(firstChild, null, null, 'z');
      change.setValue(
        firstChild.nextSibling,
        change.setValue(lastChild.previousSibling, change.setValue(lastChild, 'y')),
      );
    });
    expect(output).to.equal('<r><?z  x?><?b  y?><?c y?><!--y--></r>');
  });

  const unwritable = [
    ['a control character', () => factory.createTextNode('\0'), 'SERE0006'],
    ['a lone surrogate', () => factory.createComment('\ud800'), 'SERE0006'],
    ['"--" in a comment', () => factory.createComment('--><x/><!--'), 'SERE0003'],
    ['a carriage return in a comment', () => factory.createComment('\r'), 'SERE0003'],
    ['"?>" in a processing instruction', () => factory.createProcessingInstruction('p', '?>'), 'SERE0003'],
  ];
  for (const [name, create, code] of unwritable) {
    it(`refuses ${name}`, () => {
      expect(() => edited('<r/>', (find) => change.appendChild(find('r'), create()))).to.throw(code);
    });
  }
});

describe('writing namespaces', () => {
  it('declares only those that are not in scope', () => {
    const output = edited('<r xmlns="urn:d" xmlns:p="urn:p"/>', (find) => {
      const same = factory.createElementNS('urn:d', 'a');
      change.setAttributeNS(same, 'http://www.w3.org/2000/xmlns/', 'xmlns:p', 'urn:p');
      change.setAttributeNS(same, 'urn:q', 'q:k', '');
      change.appendChild(find('r'), same);
      change.appendChild(find('r'), element('b', element('c')));
    });
    expect(output).to.equal(
      '<r xmlns="urn:d" xmlns:p="urn:p"><a xmlns:q="urn:q" q:k=""/><b xmlns=""><c/></b></r>',
    );
  });

  it('keeps the descendants of a renamed element in their namespace', () => {
    const output = edited('<r xmlns:p="urn:p"><p:a><b><c/></b></p:a></r>', (find) =>
      change.renameTo(find('r'), 'urn:d', null, 'r'),
    );
    expect(output).to.equal('<r xmlns:p="urn:p" xmlns="urn:d"><p:a><b xmlns=""><c/></b></p:a></r>');
  });

  it('refuses two meanings of a prefix in one tag', () => {
    const rebind = (find) => change.setAttributeNS(find('r'), 'urn:q', 'p:k', '');
    expect(() => edited('<r xmlns:p="urn:p"/>', rebind)).to.throw('SERE0003');
  });
});

describe('writing the top level', () => {
  const xml = '<?xml version="1.0"?>\n<!--a-->\n<!DOCTYPE r>\n<r/>\n';

  it('puts a new document element where the old one was', () => {
    const output = edited(xml, (find, document) => {
      change.insertBefore(document, element('n'), find('r'));
      remove(find('r'));
    });
    expect(output).to.equal(xml.replace('<r/>', '<n/>').replace('DOCTYPE r', 'DOCTYPE n'));
  });

  it('keeps the declaration first and the doctype ahead of the element', () => {
    const output = edited(xml, (find, document) => {
      remove(find('r'));
      change.insertBefore(document, element('n'), document.firstChild);
      change.insertBefore(document, factory.createComment('b'), document.firstChild);
    });
    expect(output).to.equal('<?xml version="1.0"?>\n<!--b-->\n<!DOCTYPE n>\n<n/><!--a-->\n');
  });

  it('refuses text, a second element, or none', () => {
    expect(() => edited(xml, (find) => remove(find('r')))).to.throw('SERE0003');
    expect(() => edited(xml, (_, document) => change.appendChild(document, element('n')))).to.throw(
      'SERE0003',
    );
    expect(() =>
      edited(xml, (_, document) => change.appendChild(document, factory.createTextNode('x'))),
    ).to.throw('SERE0003');
  });
});

describe('sourceMarkup', () => {
  const markup = (xml, inScope = []) => sourceMarkupOf(first(readSource(xml), 'a'), new Map(inScope));

  it('is the source text of an element', () => {
    expect(markup("<r><a  b='&#49;'><c /><![CDATA[<]]></a></r>")).to.equal(
      "<a  b='&#49;'><c /><![CDATA[<]]></a>",
    );
  });

  it('declares what the element inherits and the place lacks', () => {
    const xml = '<r xmlns="urn:d" xmlns:p="urn:p"><a b="p:x"><p:c /></a></r>';
    expect(markup(xml)).to.equal('<a b="p:x" xmlns="urn:d" xmlns:p="urn:p"><p:c /></a>');
    expect(markup(xml, [['p', 'urn:p']])).to.equal('<a b="p:x" xmlns="urn:d"><p:c /></a>');
    expect(markup('<a><b /></a>', [['', 'urn:d']])).to.equal('<a xmlns=""><b /></a>');
  });

  it('spells out entities and defaults', () => {
    const xml = '<!DOCTYPE a [<!ENTITY e "x<b />"><!ENTITY t "y"><!ATTLIST b c CDATA "1">]><a>&e;&t;</a>';
    expect(markup(xml)).to.equal('<a>x<b c="1" />y</a>');
  });

  it('is undefined for an element without source', () => {
    expect(sourceMarkupOf(element('a'), new Map())).to.equal(undefined);
  });
});

describe('writing a new value of a text node', () => {
  const revalued = (content, value, prolog = '') =>
    edited(`${prolog}<r>${content}</r>`, (find) => change.setValue(find('r').firstChild, value)).slice(
      prolog.length + 3,
      -4,
    );

  it('keeps its CDATA section, and the white space around that', () => {
    expect(revalued('<![CDATA[a > red]]>', 'a > <blue>')).to.equal('<![CDATA[a > <blue>]]>');
    expect(revalued('\r\n <![CDATA[a]]>\r\n', '\n b\nc\n')).to.equal('\r\n <![CDATA[b\r\nc]]>\r\n');
    expect(revalued(' <![CDATA[a]]> ', 'b')).to.equal('<![CDATA[b]]>');
  });

  it('escapes what no CDATA section can hold', () => {
    expect(revalued('<![CDATA[a]]>', ']]>')).to.equal(']]&gt;');
    expect(revalued('<![CDATA[a]]>', 'a\r')).to.equal('<![CDATA[a]]>&#xD;');
    const latin = '<?xml version="1.0" encoding="ISO-8859-1"?>';
    expect(revalued('<![CDATA[a]]>', '<€', latin)).to.equal('&lt;&#x20AC;');
  });

  it('spells a character as the old value did', () => {
    expect(revalued('red&#160;&apos;&#60;', "\u00a0blue\u00a0'<&é")).to.equal(
      '&#160;blue&#160;&apos;&#60;&amp;é',
    );
    expect(revalued('&#32;a<![CDATA[&#160;]]>', 'b \u00a0a&#160;')).to.equal('b \u00a0a<![CDATA[&#160;]]>');
  });
});
