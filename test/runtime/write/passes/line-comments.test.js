import { expect } from 'chai';
import { loadXml } from '../../../../runtime/index.ts';
import { loadQuery } from '../../../load-query.js';
import { itEdits, walk } from './edits.js';

const noted = '<r>\n  <a/> <!--1-->\n  <b/>   <!--2--> <!--3-->\n  <c/>\n</r>';
const rebuild = (cases) => `${walk(cases)} replace node /r with local:walk(/r)`;
const wrapped = '<r>\n  <a/> <!--1-->\n  <w>\n    <b/>   <!--2--> <!--3-->\n  </w>\n  <c/>\n</r>';
const followed = noted.replace('<c/>', '<n/>\n  <c/>');

describe('a comment at the end of a line under matchIndent', () => {
  // prettier-ignore
  itEdits({ matchIndent: true }, [
    ['goes into a wrapper with its element', noted, 'replace node //b with <w>{//b}</w>', wrapped],
    ['goes into a wrapper with an element that is rebuilt', noted, 'replace node //b with <w><b/></w>', wrapped],
    ['goes into a wrapper that an identity transform adds', noted, rebuild('case element(b) return <w>{$n}</w>'), wrapped],
    ['goes into several wrappers', '<r>\r\n\t<a/>\t<!--1-->\r\n</r>', 'replace node //a with <v><w>{//a}</w><n/></v>',
      '<r>\r\n\t<v>\r\n\t\t<w>\r\n\t\t\t<a/>\t<!--1-->\r\n\t\t</w>\r\n\t\t<n/>\r\n\t</v>\r\n</r>'],
    ['goes into a wrapper of several lines', noted, 'delete nodes //(a, b), insert node <w>{//(a, b)}</w> before //c',
      '<r>\n  <w>\n    <a/> <!--1-->\n    <b/>   <!--2--> <!--3-->\n  </w>\n  <c/>\n</r>'],
    ['stays out of a wrapper that has text', noted, 'replace node //a with <w>t{//a}</w>', noted.replace('<a/>', '<w>t<a/></w>')],
    ['stays out of a wrapper in mixed content', '<r>t\n<a/> <!--1-->\n</r>', 'replace node //a with <w>{//a}</w>',
      '<r>t\n<w><a/></w> <!--1-->\n</r>'],
    ['comes before what an identity transform adds to a copy', noted, rebuild('case element(b) return ($n, <n/>)'), followed],
    ['comes before what it adds to a rebuilt element', noted, rebuild('case element(b) return (<b/>, <n/>)'), followed],
    ['comes before what it adds while it unwraps', '<r>\n <g>\n  <b/> <!--1-->\n </g>\n</r>',
      `${walk('case element(b) return ($n, <n/>)')} replace node //g with //g/node() ! local:walk(.)`, '<r>\n <b/> <!--1-->\n <n/>\n</r>'],
    ['stays after a start tag that is rebuilt', '<r> <!--1-->\n <a/>\n</r>', 'replace node /r with <r><n/>{/r/node()}</r>',
      '<r> <!--1-->\n <n/>\n <a/>\n</r>'],
    ['stays with its element when something comes before that', noted, 'replace node //b with (<n/>, //b)',
      noted.replace('<b/>', '<n/>\n  <b/>')],
    ['shares a line again with an element that it is moved with', noted,
      'let $line := (//b, //comment()[. != "1"]) return (delete nodes $line, insert nodes $line after //c)',
      '<r>\n  <a/> <!--1-->\n  <c/>\n  <b/>   <!--2--> <!--3-->\n</r>'],
  ]);

  it('keeps the space that an earlier edit of a loaded document has given it', async () => {
    const document = loadXml('<r>\n <a/>   <!--1-->\n</r>');
    for (const query of ['replace value of node /r/text()[2] with " "', 'replace node //a with <w>{//a}</w>'])
      (await loadQuery(query)).default(document, {}, { matchIndent: true });
    expect(document.toString()).to.equal('<r>\n <w>\n  <a/> <!--1-->\n </w>\n</r>');
  });
});
