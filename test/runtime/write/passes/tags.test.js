import { expect } from 'chai';
import { loadXml } from '../../../../runtime/index.ts';
import { REACH } from '../../../../runtime/write/neighbours.ts';
import { loadQuery } from '../../../load-query.js';
import { itEdits } from './edits.js';

const far = `<t>${'x'.repeat(REACH)}</t>`;

describe('a new tag', () => {
  // prettier-ignore
  itEdits({}, [
    ['follows a sibling of its name before a nearer one', `<r><a x = '1' /><b x="1"/></r>`, 'insert node <a y="2"/> into /r',
      `<r><a x = '1' /><b x="1"/><a y = '2' /></r>`],
    ['follows a cousin where it has no siblings', `<r><p><a x='1' /></p><q></q></r>`, 'insert node <b y="2"/> into //q',
      `<r><p><a x='1' /></p><q><b y='2' /></q></r>`],
    ['has an end tag where its namesakes do', '<r><a></a></r>', 'insert nodes (<a/>, <b/>) into /r', '<r><a></a><a></a><b/></r>'],
    ['takes no quote that a value forced, nor one that its own value holds', `<r><a x='"'/><b x='1'/></r>`,
      `insert node <c y="'"/> into /r, insert node attribute y {1} into //b`, `<r><a x='"'/><b x='1' y='1'/><c y="'"/></r>`],
    ['has a new declaration beside the others', '<r xmlns:a="a" x="1"/>', 'insert node attribute {QName("b", "b:y")} {2} into /r',
      '<r xmlns:a="a" xmlns:b="b" x="1" b:y="2"/>'],
    ['has attributes in the place of the one that they replace', '<r x="1" y="2"/>',
      'replace node //@x with (attribute a {3}, attribute b {4})', '<r a="3" b="4" y="2"/>'],
    ['follows a sibling that has a default attribute', '<!DOCTYPE r [<!ATTLIST c y CDATA "d">]><r><c /></r>', 'insert node <n/> into /r',
      '<!DOCTYPE r [<!ATTLIST c y CDATA "d">]><r><c /><n /></r>'],
    ['stays on one line without matchIndent', '<r>\n<a\n x="1"\n/></r>', 'insert node <a x="2"/> into /r',
      '<r>\n<a\n x="1"\n/><a x="2"/></r>'],
    ['looks no further than its reach', `<r><a x='1' />${far}</r>`, 'insert node <a x="2"/> into /r',
      `<r><a x='1' />${far}<a x="2"/></r>`],
  ]);

  it('follows what an earlier edit of a loaded document has brought', async () => {
    const document = loadXml('<r><a x="1"/></r>');
    for (const content of [`parse-xml("<b y='1' />")`, '<b y="2"/>'])
      (await loadQuery(`insert node ${content} into /r`)).default(document);
    expect(document.toString()).to.equal(`<r><a x="1"/><b y='1' /><b y='2' /></r>`);
  });

  it('looks past a comment that a copy has lost', async () => {
    const { transform } = await loadQuery(
      '. update { delete node //comment() } update { insert node <b y="2"/> as first into /r }',
    );
    expect(transform("<r><t>x</t><!--c--><a x='1'/></r>")).to.equal("<r><b y='2'/><t>x</t><a x='1'/></r>");
  });
});

describe('a tag under matchIndent', () => {
  // prettier-ignore
  itEdits({ matchIndent: true }, [
    ['lines its attributes up as a sibling of another name does', '<r>\n <a x="1"\n    y="2"/>\n</r>',
      'insert node <long x="1" y="2" z="3"/> into /r',
      '<r>\n <a x="1"\n    y="2"/>\n <long x="1"\n       y="2"\n       z="3"/>\n</r>'],
    ['ends on a line of its own where its namesake does', '<r>\n <a\n  x="1"\n />\n</r>', 'insert node <a x="2"/> into /r',
      '<r>\n <a\n  x="1"\n />\n <a\n  x="2"\n />\n</r>'],
    ['follows a cousin of its name at another depth', '<r>\n <a\n   x="1"/>\n <g/>\n</r>', 'insert node <a x="2"/> into //g',
      '<r>\n <a\n   x="1"/>\n <g>\n  <a\n    x="2"/>\n </g>\n</r>'],
    ['gives a second attribute the line that it has in a sibling', '<r>\n <a x="1"\n    y="2"/>\n <a x="3"/>\n</r>',
      'insert node attribute y {4} into //a[2]', '<r>\n <a x="1"\n    y="2"/>\n <a x="3"\n    y="4"/>\n</r>'],
    ['moves an attribute up to the place of a deleted one', '<r a="1"\n   b="2"\n   c="3" d="4"/>', 'delete nodes /r/(@a, @c)',
      '<r b="2"\n   d="4"/>'],
  ]);
});
