import { expect } from 'chai';
import { loadQuery } from '../../../load-query.js';
import { REACH } from '../../../../runtime/write/neighbours.ts';
import { itEdits, walk } from './edits.js';

const block = '<r>\n  <g>\n    <a x="1"\n       y="2"/>\n\n    <b/> <!--c-->\n  </g>\n</r>';
const spaced = '<r>\n  <a/>\n\n  <b/>\n\n  <c/>\n</r>';
const noted = '<r>\n  <a/> <!--1--> <!--2-->\n  <b/>\n</r>';
const big = `<g>\n    <t>${'x'.repeat(REACH)}</t>\n  </g>`;

describe('a block under matchIndent', () => {
  // prettier-ignore
  itEdits({ matchIndent: true }, [
    ['shifts out with its blank lines and comments', block, 'replace node //g with //g/node()',
      '<r>\n  <a x="1"\n     y="2"/>\n\n  <b/> <!--c-->\n</r>'],
    ['keeps what was between its elements when only they are unwrapped', '<r>\n <g>\n  <a/>\n\n  <b/><c/>\n </g>\n</r>',
      'replace node //g with //g/*', '<r>\n <a/>\n\n <b/><c/>\n</r>'],
    ['shifts in when the content of an element is wrapped', block, 'replace node //g with <g><w>{//g/node()}</w></g>',
      '<r>\n  <g>\n    <w>\n      <a x="1"\n         y="2"/>\n\n      <b/> <!--c-->\n    </w>\n  </g>\n</r>'],
    ['shifts when it is rebuilt in a wrapper', block, `${walk()} replace node //g with <w>{local:walk(//g)}</w>`,
      '<r>\n  <w>\n    <g>\n      <a x="1"\n         y="2"/>\n\n      <b/> <!--c-->\n    </g>\n  </w>\n</r>'],
    ['shifts with the edits of a copy', block, 'replace node //g with <w>{//g update {delete node a, insert node <n/> into .}}</w>',
      '<r>\n  <w>\n    <g>\n      <b/> <!--c-->\n      <n/>\n    </g>\n  </w>\n</r>'],
    ['is followed by a new sibling at its own indentation', '<r>\n  <g>\n    <a/>\n  </g>\n</r>',
      'replace node //g with <g>{//g/node(), <n/>}</g>', '<r>\n  <g>\n    <a/>\n    <n/>\n  </g>\n</r>'],
    ['is followed by a new sibling when its last element is left out', '<r>\n <g>\n  <a/>\n  <b/>\n </g>\n</r>',
      'replace node //g with <g>{//g/(node() except b), <n/>}</g>', '<r>\n <g>\n  <a/>\n  <n/>\n </g>\n</r>'],
    ['is followed by a new sibling when it shifts out', '<r>\r\n\t<g>\r\n\t\t<a/>\r\n\t</g>\r\n</r>',
      'replace node //g with (//g/node(), <n/>)', '<r>\r\n\t<a/>\r\n\t<n/>\r\n</r>'],
    ['is followed by a new sibling when it shifts in', '<r>\n <g>\n  <a/>\n </g>\n</r>',
      'replace node //g with <g><w>{//g/node(), <n/>}</w></g>', '<r>\n <g>\n  <w>\n   <a/>\n   <n/>\n  </w>\n </g>\n</r>'],
    ['takes the comment of its wrapper on its last line when it is rebuilt', '<r>\n <g>\n  <a/>\n </g> <!--c-->\n <b/>\n</r>',
      `${walk('case element(g) return $n/node()')} replace node /r with local:walk(/r)`, '<r>\n <a/> <!--c-->\n <b/>\n</r>'],
    ['shifts under a new document element', '<r>\r\n\t<a/>\r\n</r>\r\n', 'replace node /r with <w>{/r}</w>',
      '<w>\r\n\t<r>\r\n\t\t<a/>\r\n\t</r>\r\n</w>\r\n'],
    ['leaves no line when an empty wrapper goes', '<r>\n  <g>\n  </g>\n  <a/>\n</r>', 'replace node //g with //g/node()',
      '<r>\n  <a/>\n</r>'],
    ['leaves no line when nested neighbours go together', '<r>\n <g>\n  <a/>\n </g>\n <g>\n  <b/>\n </g>\n</r>',
      'for $g in //g return replace node $g with $g/node()', '<r>\n <a/>\n <b/>\n</r>'],
    ['keeps text, comments, mixed and preserved content as they are',
      '<r>\n <g>\n  <t>a\n  b</t>\n  <!--c\n  d-->\n  <p>e<i/>\n  <i/></p>\n  <s xml:space="preserve">\n  <i/>\n  </s>\n </g>\n</r>',
      'replace node //g with //g/*',
      '<r>\n <t>a\n  b</t>\n <p>e<i/>\n  <i/></p>\n <s xml:space="preserve">\n  <i/>\n  </s>\n</r>'],
    ['from parse-xml shifts by its end tag', '<r>\n  <a/>\n</r>',
      'insert node parse-xml("<n>&#10;       <o/>&#10;     </n>") into /r', '<r>\n  <a/>\n  <n>\n    <o/>\n  </n>\n</r>'],
  ]);
});

describe('the white space between siblings under matchIndent', () => {
  // prettier-ignore
  itEdits({ matchIndent: true }, [
    ['has blank lines where all have them', spaced, 'insert node <m/> as first into /r, insert nodes (<!--n-->, <n/>) into /r',
      '<r>\n  <m/>\n\n  <a/>\n\n  <b/>\n\n  <c/>\n\n  <!--n-->\n  <n/>\n</r>'],
    ['loses its blank line with the first or the last', spaced, 'delete nodes /r/(a, c)', '<r>\n  <b/>\n</r>'],
    ['stays the same under a move', spaced, 'delete node //c, insert node //c before //a', '<r>\n  <c/>\n\n  <a/>\n\n  <b/>\n</r>'],
    ['stays the same under sorting', spaced, 'replace node /r with <r>{reverse(/r/*)}</r>', '<r>\n  <c/>\n\n  <b/>\n\n  <a/>\n</r>'],
    ['keeps the blank line between two that are sorted', '<r>\n <a>1</a>\n\n <a>2</a>\n</r>', 'replace node /r with <r>{reverse(/r/*)}</r>',
      '<r>\n <a>2</a>\n\n <a>1</a>\n</r>'],
    ['comes back when all content is replaced', '<r>\n\t<a/>\n\t<b/>\n</r>', 'delete nodes /r/node(), insert nodes reverse(/r/*) into /r',
      '<r>\n\t<b/>\n\t<a/>\n</r>'],
    ['follows what an identity transform drops and adds', '<r>\n <a/>\n <b/>\n\n <c/>\n</r>',
      `${walk('case element(a) return () case element(c) return ($n, <d/>)')} replace node /r with local:walk(/r)`,
      '<r>\n <b/>\n\n <c/>\n <d/>\n</r>'],
    ['keeps groups in a parent that is rebuilt', '<r>\n <a/>\n <b/>\n\n <c/>\n</r>', 'replace node /r with <r>{/r/*, <d/>}</r>',
      '<r>\n <a/>\n <b/>\n\n <c/>\n <d/>\n</r>'],
    ['keeps the comments of a line on it', noted, 'insert node <n/> after //a', '<r>\n  <a/> <!--1--> <!--2-->\n  <n/>\n  <b/>\n</r>'],
    ['keeps a comment on the line of a start tag', '<r> <!--c-->\n  <a/>\n</r>', 'insert node <n/> as first into /r',
      '<r> <!--c-->\n  <n/>\n  <a/>\n</r>'],
    ['keeps a comment on the line of an element that is replaced by more', noted, 'replace node //a with (//a, <n/>)',
      '<r>\n  <a/> <!--1--> <!--2-->\n  <n/>\n  <b/>\n</r>'],
    ['keeps spaces at the end of their line', '<r>\n <a/>  \n</r>', 'insert node <n/> into /r', '<r>\n <a/>  \n <n/>\n</r>'],
    ['is that of a row within a row', '<r>\n <a/> <b/>\n</r>', 'insert node <n/> after //a', '<r>\n <a/> <n/> <b/>\n</r>'],
    ['is none within a new element whose namesake has none', '<r>\n <t><c>1</c></t>\n</r>', 'insert node <t><c>2</c></t> into /r',
      '<r>\n <t><c>1</c></t>\n <t><c>2</c></t>\n</r>'],
    ['is none around inline content that is copied into an empty element', '<r>\n <s><a/><b/></s>\n <t/>\n</r>',
      'insert nodes //s/node() into //t', '<r>\n <s><a/><b/></s>\n <t><a/><b/></t>\n</r>'],
    ['is none in an empty element within mixed content', '<r>\n text\n <a/>\n</r>', 'insert node <n/> into //a',
      '<r>\n text\n <a><n/></a>\n</r>'],
    ['follows the end tag of a sibling that is too long to read', `<r>\n  ${big}\n</r>`, 'insert node <n/> into /r',
      `<r>\n  ${big}\n  <n/>\n</r>`],
  ]);
});

describe('a file that fn:put creates', () => {
  const stored = async (query, options) => {
    const contents = [];
    const put = (_node, _uri, _parameters, content) => contents.push(content);
    (await loadQuery(query)).transform('<r>\n\t<g>\n\t\t<a />\n\t</g>\n</r>', {}, { ...options, put });
    return contents;
  };

  it('is indented as the input is, under matchIndent', async () => {
    const query = 'put(document {<!--c-->, <n><p>a<b/></p>{//g}</n>}, "n.xml"), put(//g, "g.xml")';
    expect(await stored(query, { matchIndent: true })).to.eql([
      '<!--c-->\n<n>\n\t<p>a<b/></p>\n\t<g>\n\t\t<a />\n\t</g>\n</n>',
      '<g>\n\t<a />\n</g>',
    ]);
  });

  it('is not indented otherwise', async () => {
    expect(await stored('put(<n><o/></n>, "n.xml")')).to.eql(['<n><o/></n>']);
  });
});
