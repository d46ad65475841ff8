import { expect } from 'chai';
import { loadQuery } from '../../../load-query.js';
import { itEdits, walk } from './edits.js';

const rebuilt = (cases) => `${walk(cases)} replace node /* with local:walk(/*)`;
const odd = `<r  b='2'\n   a="&#49;" ><?p   d?><e /><f></f ><g xmlns:p="urn:p" p:k='1'><p:h xmlns:p="urn:p"/></g></r>`;
const defaulted = '<!DOCTYPE r [<!ATTLIST e s CDATA "1"><!ENTITY m "<e />">]><r><e/><e s="1"/>&m;</r>';

describe('a replaced subtree', () => {
  // prettier-ignore
  itEdits({}, [
    ['stays as it is under the identity transform', odd, rebuilt(), odd],
    ['leaves defaults and entities of markup to the DTD', defaulted, rebuilt(), defaulted],
    ['keeps the order of attributes where one is made anew', `<r a='1' b="2"/>`,
      'replace node /r with <r>{/r/@b, attribute a {3}}</r>', `<r a='3' b="2"/>`],
    ['keeps the place of a renamed attribute', `<r a='1' b="2"/>`, 'replace node /r with <r b="2" c="1"/>',
      `<r c='1' b="2"/>`],
    ['keeps each sibling its own tag when others go', `<r><e n='1'/><e n="2" /><e  n='3'></e></r>`,
      rebuilt('case element(e) return <e>{$n/@*}</e>[@n != 1]'), `<r><e n="2" /><e  n='3'></e></r>`],
    ['keeps the tags of siblings that are sorted', `<r><e n='2'/><e n="1" /></r>`,
      `${walk()} replace node /r with <r>{reverse(/r/*) ! local:walk(.)}</r>`, `<r><e n="1" /><e n='2'/></r>`],
    ['keeps its tags when all names change', `<r ><a x='1' /><b >t</b ></r>`,
      rebuilt('case element() return element {upper-case(name($n))} {$n/@*, $n/node() ! local:walk(.)}'),
      `<R ><A x='1' /><B >t</B ></R>`],
    ['keeps the tag of what it wraps or unwraps', `<r><a  x='1'/><g ><b  y="2"/></g></r>`,
      rebuilt('case element(a) return <w><a>{$n/@*}</a></w> case element(g) return $n/* ! local:walk(.)'),
      `<r><w><a  x='1'/></w><b  y="2"/></r>`],
    ['keeps the spelling around changed text', '<r><a>x &gt; y</a><b><![CDATA[x<]]></b></r>',
      rebuilt('case text() return text {replace($n, "x", "z")}'), '<r><a>z &gt; y</a><b><![CDATA[z<]]></b></r>'],
    ['gives no end tag to an empty element of another name', '<r><a>x</a></r>', 'replace node //a with <b/>', '<r><b/></r>'],
    ['is written as parse-xml got it', '<r><a b="1"/></r>',
      `replace node //a with (parse-xml("<a  b='&amp;#49;' />"), parse-xml-fragment("&amp;gt;<c></c>"))`,
      `<r><a  b='&#49;' />&gt;<c></c></r>`],
    ['takes the doctype along to its name', '<!DOCTYPE  a SYSTEM "a"><a/>', 'replace node /a with <b/>',
      '<!DOCTYPE  b SYSTEM "a"><b/>'],
    ['leaves a doctype that named another element', '<!DOCTYPE x><a/>', 'rename node /a as "b"', '<!DOCTYPE x><b/>'],
  ]);

  it('takes no encoding from the declaration of a parsed string', async () => {
    const { transform } = await loadQuery(`parse-xml('<?xml version="1.0" encoding="UTF-16"?> <a  b="é"/>')`);
    expect(transform(Buffer.from('<r/>')).toString()).to.equal('<a  b="é"/>');
  });

  it('is matched among many siblings', async () => {
    const rows = Array.from({ length: 5000 }, (_, n) => (n % 2 ? `<e n='${n}' />` : `<e n="${n}"></e>`));
    const { transform } = await loadQuery(
      `${walk()} replace node /r with <r>{reverse(/r/*) ! local:walk(.)}</r>`,
    );
    expect(transform(`<r>${rows.join('')}</r>`)).to.equal(`<r>${rows.reverse().join('')}</r>`);
  });
});
