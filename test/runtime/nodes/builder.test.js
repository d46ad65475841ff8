import { expect } from 'chai';
import { TreeBuilder } from '../../../runtime/nodes/builder.ts';
import { copyOf } from '../../../runtime/nodes/copy.ts';
import { hostFactory as browserFactory } from '../../../runtime/nodes/host-browser.ts';
import { inScopeNamespaces } from '../../../runtime/nodes/namespaces.ts';
import { stringValue } from '../../../runtime/xdm/accessors.ts';
import { annotate, annotationOf, anyTypeAnnotation } from '../../../runtime/xdm/annotations.ts';
import {
  codeOf,
  contextFor,
  deepElement,
  describeOnEachDom,
  doms,
  expectConsistent,
  find,
  markup,
  parseHtml,
} from './doms.js';
import { codeFrom, load, shown } from './queries.js';

const source = '<r xmlns:p="P" xmlns:q="Q"><p:a q:x="1"><b/>t<![CDATA[u]]><!--k--><?i d?></p:a></r>';
const prefixes = 'string-join(sort(in-scope-prefixes(.)), ",")';

const results = {
  'joins adjacent atomic values with a space, within one enclosed expression': [
    '<e>{1, [2, [3]]}{4}x{"", text {""}, 5}</e>',
    '<e>1 2 34x5</e>',
  ],
  'takes the children of a document': ['<e>{document {"a", <b/>}, "c"}</e>', '<e>a<b/>c</e>'],
  'takes an attribute after empty text': ['<e>{"", attribute x {1}}</e>', '<e x="1"/>'],
  'makes parentless nodes': [
    'text {"t"}, comment {"k"}, processing-instruction i {" d"}, attribute x {1}',
    't <!--k--> <?i d?> x="1"',
  ],
  'normalizes xml:id': ['<e xml:id=" a  b "/>', '<e xml:id="a b"/>'],
  'declares each namespace once': [
    '<p:e xmlns:p="P"><p:f p:x="1"/></p:e>',
    '<p:e xmlns:p="P"><p:f p:x="1"/></p:e>',
  ],
  'undeclares the default namespace': [
    '<e xmlns="D">{element Q{}f {}}</e>',
    '<e xmlns="D"><f xmlns=""/></e>',
  ],
  'changes a prefix that is taken': [
    'element {QName("A", "p:e")} {attribute {QName("B", "p:x")} {1}, namespace p {"C"}}',
    '<p_1:e xmlns:p="C" xmlns:p_1="A" xmlns:p_2="B" p_2:x="1"/>',
  ],
  'gives a prefix to an attribute in a namespace': [
    '<e>{attribute {"Q{A}x"} {1}}</e>',
    '<e xmlns:ns0="A" ns0:x="1"/>',
  ],
  'copies a namespace node': [
    'let $n := namespace p {"P"} return <e>{$n, name($n)}</e>',
    '<e xmlns:p="P">p</e>',
  ],
  'copies an element with the namespaces that its new parent lacks': [
    '<e xmlns:p="P">{/*/*}</e>',
    '<e xmlns:p="P"><p:a q:x="1" xmlns:q="Q"><b/>tu<!--k--><?i d?></p:a></e>',
  ],
  'shields copied elements from a default namespace': [
    '<e xmlns="D" xmlns:p="P" xmlns:q="Q">{/*/*}</e>/*',
    '<p:a q:x="1"><b xmlns=""/>tu<!--k--><?i d?></p:a>',
  ],
  'copies only the used namespaces under no-preserve': [
    'declare copy-namespaces no-preserve, inherit; <e>{//b, /*/*}</e>',
    '<e><b/><p:a xmlns:p="P" xmlns:q="Q" q:x="1"><b/>tu<!--k--><?i d?></p:a></e>',
  ],
  'keeps new namespaces from a copy under no-inherit': [
    `declare copy-namespaces preserve, no-inherit; <e xmlns="D" xmlns:z="Z">{/*/*}</e>/*/${prefixes}`,
    'p,q,xml',
  ],
  'makes an element named xmlns': ['<xmlns/>', '<xmlns/>'],
};

const errors = {
  XQTY0024: '<e>x{attribute x {1}}</e>',
  XQDY0025: '<e x="1">{attribute x {2}}</e>',
  XQDY0102: 'element e {namespace p {"A"}, namespace p {"B"}}',
  XQTY0105: 'let $f := (1, map {})[2] return <e>{$f}</e>',
  XPTY0004: 'document {/*/*/@*}',
  XQDY0074: 'element {name(/*/*)} {}',
  XQDY0096: 'element {QName("A", "xml:" || name(/*))} {}',
  XQDY0044: 'attribute {"xmlns"} {}',
  XQDY0041: 'processing-instruction {name(/*/*)} {}',
  XQDY0064: 'processing-instruction {"XmL"} {}',
  XQDY0026: 'processing-instruction i {"?>"}',
  XQDY0072: 'comment {"a-"}',
  XQDY0101: 'namespace p {""}',
};

describeOnEachDom('a constructor', (parse) => {
  for (const [title, [query, expected]] of Object.entries(results)) {
    it(title, async () => expect(await shown(query, parse(source))).to.equal(expected));
  }

  it('makes a Document where one can hold the content, and else a fragment', async () => {
    const query = 'document {<!--k-->, <a/>}, document {}, document {<a/>, <b/>}, document {"t"}';
    const documents = (await load(query)).default(parse(source));
    expect(documents.map((document) => document.nodeType)).to.deep.equal([9, 9, 11, 11]);
  });

  it('copies from any other DOM', () => {
    for (const other of Object.values(doms)) {
      const copy = copyOf(contextFor(parse('<r/>')), other(source));
      expect(markup(copy)).to.equal(source.replace('<![CDATA[u]]>', 'u'));
      expect(copy.documentElement.constructor).to.equal(parse('<r/>').documentElement.constructor);
    }
  });
});

describe('a constructor', () => {
  for (const [code, query] of Object.entries(errors)) {
    it(`raises ${code}`, async () => expect(await codeFrom(query, doms.slimdom(source))).to.equal(code));
  }

  const within = (document, fill, mode) => {
    const builder = new TreeBuilder(contextFor(document));
    builder.startElement('P', 'p:e', mode);
    fill(builder);
    builder.endElement();
    return builder.items[0];
  };

  it('adopts a fresh element without copying it, unless another document made it', () => {
    const document = doms.slimdom('<r/>');
    const [fresh, foreign] = [document, doms.slimdom('<r/>')].map((each) => within(each, () => {}));
    const element = within(document, (builder) => [fresh, foreign].forEach((node) => builder.adopt(node)));
    expect(markup(element)).to.equal('<p:e xmlns:p="P"><p:e/><p:e/></p:e>');
    expect([element.firstChild === fresh, element.lastChild === foreign]).to.deep.equal([true, false]);
    expectConsistent(element);
  });

  it('hides the prefixes that a nested constructor does not inherit', () => {
    const element = within(doms.slimdom('<r/>'), (builder) => {
      builder.startElement(null, 'f', undefined, ['p']);
      builder.endElement();
    });
    expect([...inScopeNamespaces(element.firstChild).keys()]).to.deep.equal(['xml']);
  });

  it('preserves types only when asked to, and never a QName without its element', () => {
    const document = doms.slimdom('<r x="p:n"/>');
    const root = document.documentElement;
    const qName = {
      ...anyTypeAnnotation,
      type: { name: 'xs:QName', derivesFrom: (name) => name === 'xs:QName' },
    };
    annotate(root, anyTypeAnnotation);
    annotate(root.attributes[0], qName);
    const copied = (node, mode) => within(document, (builder) => builder.item(node, mode), mode).firstChild;
    expect(annotationOf(copied(root, { preserveTypes: true }).attributes[0])).to.equal(qName);
    expect(annotationOf(copied(root))).to.equal(undefined);
    expect(annotationOf(copyOf(contextFor(document), root, { preserveTypes: true }))).to.equal(undefined);
    expect(codeOf(() => copied(root.attributes[0], { preserveTypes: true }))).to.equal('XQTY0086');
  });

  it('copies a tree that is 100,000 deep into a document', () => {
    const document = doms.slimdom('<r/>');
    const builder = new TreeBuilder(contextFor(document));
    builder.startDocument();
    builder.item(deepElement(document, 100_000));
    builder.endDocument();
    expect([builder.items[0].nodeType, stringValue(builder.items[0])]).to.deep.equal([9, 'x']);
  });

  it('copies the attribute names that only the HTML parser accepts', () => {
    const page = parseHtml('<p @click="go" v-on:key="x">t</p>');
    const copy = copyOf(contextFor(page), find(page, 'p', 'http://www.w3.org/1999/xhtml'));
    expect(markup(copy)).to.equal('<p @click="go" v-on:key="x" xmlns="http://www.w3.org/1999/xhtml">t</p>');
  });

  it('takes an XML document from the page in a browser, and says so where there is no page', () => {
    expect(browserFactory).to.throw(/options\.document/);
    globalThis.document = parseHtml('');
    try {
      expect(browserFactory().contentType).to.equal('application/xml');
    } finally {
      delete globalThis.document;
    }
  });
});
