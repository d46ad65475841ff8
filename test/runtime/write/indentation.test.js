import { expect } from 'chai';
import { readSource } from '../../../runtime/source/kind.ts';
import * as change from '../source/change.js';
import { edited, element, factory, first, remove } from '../source/trees.js';

const indented = (xml, edit) => edited(xml, edit, { matchIndent: true });
const before = (node, added = element('n')) => change.insertBefore(node.parentNode, added, node);
const after = (node, added = element('n')) => change.insertBefore(node.parentNode, added, node.nextSibling);

describe('matchIndent', () => {
  const xml = '<r>\n\t<a/>\n\n\t<b/>\n</r>\n';

  it('gives an inserted element a line of its own, on its side of a blank line', () => {
    expect(indented(xml, (find) => before(find('r').firstChild))).to.equal(
      '<r>\n\t<n/>\n\t<a/>\n\n\t<b/>\n</r>\n',
    );
    expect(indented(xml, (find) => after(find('a')))).to.equal('<r>\n\t<a/>\n\t<n/>\n\n\t<b/>\n</r>\n');
    expect(indented(xml, (find) => before(find('b')))).to.equal('<r>\n\t<a/>\n\n\t<n/>\n\t<b/>\n</r>\n');
    expect(indented(xml, (find) => change.appendChild(find('r'), element('n')))).to.equal(
      '<r>\n\t<a/>\n\n\t<b/>\n\t<n/>\n</r>\n',
    );
  });

  it('gives a new attribute a line of its own if the last one has', () => {
    const add = (find) => change.setAttributeNS(find('r'), null, 'c', '3');
    expect(indented('<r a="1"\r\n   b="2" />', add)).to.equal('<r a="1"\r\n   b="2"\r\n   c="3" />');
    expect(indented('<r\n   a="1" b="2"/>', add)).to.equal('<r\n   a="1" b="2" c="3"/>');
  });

  it('removes the line of a deleted element, and the blank lines that set it apart', () => {
    expect(indented(xml, (find) => remove(find('a')))).to.equal('<r>\n\t<b/>\n</r>\n');
    expect(indented(xml, (find) => [find('a'), find('b')].forEach(remove))).to.equal('<r>\n</r>\n');
    expect(indented('<r>\n <a/> <b/>\n</r>', (find) => remove(find('a')))).to.equal('<r>\n <b/>\n</r>');
    expect(indented('<r>\n <a/> <b/>\n</r>', (find) => remove(find('b')))).to.equal('<r>\n <a/>\n</r>');
  });

  it('puts a replacement on the line of the old element', () => {
    const output = indented(xml, (find) => {
      before(find('b'));
      remove(find('b'));
    });
    expect(output).to.equal(xml.replace('<b/>', '<n/>'));
  });

  it('indents the inside of new elements by the step and line end of the file', () => {
    const output = indented('<r>\r\n   <a />\r\n</r>', (find) =>
      change.appendChild(find('a'), element('n', element('o', 'text', element('p')))),
    );
    expect(output).to.equal(
      '<r>\r\n   <a>\r\n      <n>\r\n         <o>text<p /></o>\r\n      </n>\r\n   </a>\r\n</r>',
    );
  });

  it('indents a copy anew for its place', () => {
    const other = first(readSource('<o>\n  <c>\n    <d/>\n\n    <e/>\n  </c>\n</o>'), 'c');
    expect(indented('<r>\n\t<a/>\n</r>', (find) => after(find('a'), change.copy(other)))).to.equal(
      '<r>\n\t<a/>\n\t<c>\n\t\t<d/>\n\n\t\t<e/>\n\t</c>\n</r>',
    );
  });

  it('leaves alone mixed content, xml:space="preserve" and documents on one line', () => {
    const spaced = '<r xml:space="preserve">\n <s>\n  <a/>\n </s>\n</r>';
    for (const each of ['<r>\n text\n <a/>\n</r>', '<r><a/></r>\n', '<r><s/> <a/></r>', spaced]) {
      const insert = (find) => after(find('a'), element('n', element('o')));
      expect(indented(each, insert)).to.equal(edited(each, insert));
      expect(indented(each, (find) => remove(find('a')))).to.equal(each.replace('<a/>', ''));
    }
  });

  it('resumes under xml:space="default"', () => {
    const output = indented('<r xml:space="preserve"><s xml:space="default">\n <a/>\n</s></r>', (find) =>
      after(find('a')),
    );
    expect(output).to.include('\n <a/>\n <n/>\n');
  });

  it('leaves white space to a query that edits it', () => {
    const output = indented(xml, (find) => before(before(find('b'), factory.createTextNode(' '))));
    expect(output).to.equal('<r>\n\t<a/>\n\n\t<n/> <b/>\n</r>\n');
  });

  it('treats comments around the document element as lines', () => {
    const output = indented('<!--a-->\n<!--b-->\n<r/>\n', (find, document) => {
      remove(document.firstChild);
      before(find('r'), factory.createComment('c'));
      after(find('r'), factory.createComment('d'));
    });
    expect(output).to.equal('<!--b-->\n<!--c-->\n<r/>\n<!--d-->\n');
  });
});
