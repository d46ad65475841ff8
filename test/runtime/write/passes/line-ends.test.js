import { expect } from 'chai';
import { loadXml } from '../../../../runtime/index.ts';
import { loadQuery } from '../../../load-query.js';
import { itEdits, walk } from './edits.js';

const trailing = '<r>\n <a/>\t\n <b/>  \n <c/>\n</r>';

describe('the spaces at the end of a line under matchIndent', () => {
  // prettier-ignore
  itEdits({ matchIndent: true }, [
    ['move up with their element', trailing, 'delete node //b, insert node //b before //a', '<r>\n <b/>  \n <a/>\t\n <c/>\n</r>'],
    ['move down with it', trailing, 'delete node //a, insert node //a into /r', '<r>\n <b/>  \n <c/>\n <a/>\t\n</r>'],
    ['are sorted with it', trailing, 'replace node /r with <r>{reverse(/r/*)}</r>', '<r>\n <c/>\n <b/>  \n <a/>\t\n</r>'],
    ['are wrapped with it', trailing, 'replace node //b with <w>{//b}</w>', '<r>\n <a/>\t\n <w>\n  <b/>  \n </w>\n <c/>\n</r>'],
    ['are unwrapped with it', '<r>\r\n <w>\r\n  <b/>  \r\n </w> \r\n</r>', 'replace node //w with //w/node()', '<r>\r\n <b/>  \r\n</r>'],
    ['stay with an element that is rebuilt', trailing,
      `${walk('case element(b) return (<b/>, <n/>)')} replace node /r with local:walk(/r)`, trailing.replace('<c/>', '<n/>\n <c/>')],
    ['stay where one line replaces another', trailing, 'replace node //b with <n x="1"/>', trailing.replace('<b/>', '<n x="1"/>')],
    ['stay after a start tag', '<r> \n</r>', 'insert node <n/> into /r', '<r> \n  <n/>\n</r>'],
  ]);

  it('move with an element of a loaded document that was moved before', async () => {
    const { default: update } = await loadQuery('delete node /r/*[3], insert node /r/*[3] as first into /r');
    const document = loadXml(trailing);
    for (let count = 0; count < 6; count++) update(document, {}, { matchIndent: true });
    expect(document.toString()).to.equal(trailing);
  });
});
