import { expect } from 'chai';
import { parseXml, serialize, XQueryError } from '../../../runtime/index.ts';

const xhtmlNamespace = 'http://www.w3.org/1999/xhtml';
const html = (xml, parameters) => serialize(parseXml(xml), { method: 'html', ...parameters });
const xhtml = (xml, parameters) => serialize(parseXml(xml), { method: 'xhtml', ...parameters });
const meta = '<meta http-equiv="Content-Type" content="text/html; charset=UTF-8"';

describe('the HTML method', () => {
  it('writes void, empty and foreign elements each in its own way', () => {
    expect(html('<p><BR/><wbr/><i/><x xmlns="urn:x"/></p>')).to.equal(
      '<p><BR><wbr><i></i><x xmlns="urn:x"/></p>',
    );
    expect(html('<p><frame/><wbr/></p>', { version: '4.0' })).to.equal('<p><frame><wbr></wbr></p>');
  });

  it('writes decimal references for the characters that the encoding lacks', () => {
    expect(html('<p title="é">😀</p>', { encoding: 'US-ASCII' })).to.equal('<p title="&#233;">&#128512;</p>');
  });

  it('writes a doctype for an HTML5 page, or where one is asked for', () => {
    expect(html('<html/>')).to.equal('<!DOCTYPE html><html></html>');
    expect(html('<html/>', { 'html-version': 4 })).to.equal('<html></html>');
    expect(html('<p/>', { 'doctype-public': 'id' })).to.equal('<!DOCTYPE html PUBLIC "id"><p></p>');
  });

  it('replaces the declarations of the content type', () => {
    const head =
      '<head><meta http-equiv=" content-type " content="x"/><meta charset="x"/><meta name="a"/></head>';
    expect(html(head)).to.equal(`<head>${meta}><meta name="a"></head>`);
    expect(html('<head/>', { 'include-content-type': false })).to.equal('<head></head>');
  });

  it('writes attributes as HTML has them', () => {
    expect(html('<a href="é b" title="é&lt;&amp;{x}&amp;" hidden="HIDDEN" open="no"/>')).to.equal(
      '<a href="%C3%A9 b" title="é<&{x}&amp;" hidden open="no"></a>',
    );
    expect(html('<a href="é"/>', { 'escape-uri-attributes': false })).to.equal('<a href="é"></a>');
  });

  it('escapes nothing inside a script', () => {
    expect(html('<p><script a="&amp;">a &lt; b<i c="&amp;"/></script>&lt;</p>')).to.equal(
      '<p><script a="&amp;">a < b<i c="&"></i></script>&lt;</p>',
    );
  });

  it('has CDATA sections in foreign elements only', () => {
    expect(html('<p>a<x xmlns="urn:x">b</x></p>', { 'cdata-section-elements': ['p', 'Q{urn:x}x'] })).to.equal(
      '<p>a<x xmlns="urn:x"><![CDATA[b]]></x></p>',
    );
  });

  it('indents blocks, but not around inline elements or inside formatted ones', () => {
    const xml = '<body><p><b>a</b><i>b</i></p><pre><div/></pre><ul><LI><p/></LI></ul><p><?a b?></p></body>';
    expect(html(xml, { indent: true, 'suppress-indentation': ['li'] })).to.equal(
      '<body>\n  <p><b>a</b><i>b</i></p>\n  <pre><div></div></pre>\n  <ul>\n    <LI><p></p></LI>\n  </ul>\n  <p><?a b></p>\n</body>',
    );
  });

  for (const [code, xml, parameters] of [
    ['SERE0003', '<script>&lt;/SCRIPT></script>'],
    ['SERE0003', '<p><!--><b>--></p>'],
    ['SERE0008', '<script>é</script>', { encoding: 'US-ASCII' }],
    ['SERE0014', '<p>&#x80;</p>', { 'html-version': 4 }],
    ['SERE0015', '<p><?a >?></p>'],
    ['SESU0013', '<p/>', { version: 'latest' }],
  ]) {
    it(`raises ${code} for ${xml}`, () => expect(() => html(xml, parameters)).to.throw(XQueryError, code));
  }
});

describe('the XHTML method', () => {
  it('drops the prefixes that HTML5 has no use for', () => {
    const xml = `<h:html xmlns:h="${xhtmlNamespace}" xmlns:s="http://www.w3.org/2000/svg"><h:head/><s:svg/><h:a href="é"/></h:html>`;
    expect(xhtml(xml)).to.equal(
      `<!DOCTYPE html><html xmlns="${xhtmlNamespace}"><head>${meta} /></head>` +
        '<svg xmlns="http://www.w3.org/2000/svg"></svg><a href="%C3%A9"></a></html>',
    );
  });

  it('knows only elements in the XHTML namespace before HTML5', () => {
    expect(xhtml(`<html><br/><h:br xmlns:h="${xhtmlNamespace}"/></html>`, { 'html-version': 4 })).to.equal(
      `<html><br></br><h:br xmlns:h="${xhtmlNamespace}" /></html>`,
    );
  });
});
