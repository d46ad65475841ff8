import { expect } from 'chai';
import { setDocumentUri } from '../../../runtime/nodes/base-uri.ts';
import { declareIdAttribute } from '../../../runtime/nodes/document-properties.ts';
import { annotate, anyTypeAnnotation } from '../../../runtime/xdm/annotations.ts';
import { describeOnEachDom, find } from '../nodes/doms.js';
import { codeFrom, shown } from '../nodes/queries.js';

const xml =
  '<r xmlns:p="P" xml:lang="en-GB" xml:base="sub/"><a xml:id="one" xml:base="../x.xml"/>t<![CDATA[u]]>' +
  '<a key="two" refs=" one two "><p:b p:x="1"/></a>v<?i d?><c>three</c></r>';

const results = {
  'name(//*:b), local-name(//@*:x), name(//processing-instruction()), name(/), name(())': 'p:b x i  ',
  'namespace-uri(//*:b) = "P", string(node-name(//@*:x)), count(node-name(/))': 'true p:x 0',
  'nilled(/r), count(nilled(/))': 'false 0',
  '(/, /r, //@xml:id) ! string(base-uri())': 'file:///d/f.xml file:///d/sub/ file:///d/x.xml',
  'string(document-uri(/)), count(document-uri(/r))': 'file:///d/f.xml 0',
  'copy $c := //a[1] modify rename node $c as "z" return string(base-uri($c))': 'file:///d/x.xml',
  'copy $c := (/) modify () return (string(base-uri($c)), count(document-uri($c)))': 'file:///d/f.xml 0',
  'declare base-uri "http://e/"; (<a xml:base="b"/>, document {}) ! string(base-uri())':
    'http://e/b http://e/',
  'for $l in ("EN", "en-gb", "e", "de") return lang($l, //@key), lang("en", <a/>)':
    'true true false false false',
  'root(//@key) is (/), has-children(/r), has-children(//a[1]), has-children(())': 'true true false false',
  '(/, //@*:x, /r/text()[2], //processing-instruction()) ! path()':
    '/ /Q{}r[1]/Q{}a[2]/Q{P}b[1]/@Q{P}x /Q{}r[1]/text()[2] /Q{}r[1]/processing-instruction(i)[1]',
  'path(<a x="1"/>/@x)': 'Q{http://www.w3.org/2005/xpath-functions}root()/@x',
  'innermost(reverse(//*)) ! name(), "|", outermost(reverse(/r//(*, @*:x))) ! name()': 'a p:b c | a a c',
  'id(("three two", "one", "1x")) ! name(), "|", element-with-id("three") ! name()': 'a a c | r',
  'idref(("one", "two", "none")) ! name()': 'refs',
  'count(distinct-values((//a, //a) ! generate-id())), generate-id(())': '2 ',
  'resolve-QName("p:n", /r) eq QName("P", "n"), count(resolve-QName((), /r))': 'true 0',
  'in-scope-prefixes(/r), namespace-uri-for-prefix("p", //c) = "P", count(namespace-uri-for-prefix((), /r))':
    'p xml true 0',
};

const errors = {
  FODC0001: 'id("a", <a/>)',
  FONS0004: 'resolve-QName("q:n", /r)',
  FOCA0002: 'resolve-QName("1", /r)',
};

describeOnEachDom('the functions on nodes', (parse) => {
  const document = parse(xml);
  before(() => {
    setDocumentUri(document, 'file:///d/f.xml');
    declareIdAttribute(document, 'a', 'key', 'ID');
    declareIdAttribute(document, 'a', 'refs', 'IDREFS');
    annotate(find(document, 'c'), { ...anyTypeAnnotation, isId: true });
  });

  for (const [query, expected] of Object.entries(results)) {
    it(`evaluate ${query}`, async () => expect(await shown(query, document)).to.equal(expected));
  }
  for (const [code, query] of Object.entries(errors)) {
    it(`raise ${code}`, async () => expect(await codeFrom(query, document)).to.equal(code));
  }
});
