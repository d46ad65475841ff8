import { expect } from 'chai';
import { loadXml, parseXml } from '../../../runtime/index.ts';
import { nextElement } from '../../../runtime/nodes/axes.ts';
import { validateInPlace } from '../../../runtime/schema/index.ts';
import { revalidate } from '../../../runtime/schema/validate-in-place.ts';
import { readSource } from '../../../runtime/source/kind.ts';
import { applyUpdates } from '../../../runtime/update/apply.ts';
import { deleteNode } from '../../../runtime/update/delete.ts';
import { insertChild, Journal, setValue } from '../../../runtime/update/journal.ts';
import { PendingUpdates } from '../../../runtime/update/pending-updates.ts';
import { removeTypes } from '../../../runtime/update/types.ts';
import { attributesOf } from '../../../runtime/xdm/accessors.ts';
import { annotationOf } from '../../../runtime/xdm/annotations.ts';
import { loadQuery } from '../../load-query.js';
import { contextFor, errorOf, schemaOf, xsd, xsi } from './schemas.js';

const definitions = `
  <element name="r"><complexType><sequence>
    <element name="e" maxOccurs="unbounded"><complexType>
      <choice minOccurs="0" maxOccurs="unbounded">
        <element name="n" type="xs:integer" nillable="true"/><element name="s" type="xs:string"/>
        <element name="q" type="xs:QName"/><element name="m"/><any namespace="urn:x" processContents="skip"/>
      </>
      <attribute name="id" type="xs:ID"/><attribute name="to" type="xs:IDREF"/><attribute name="k" type="xs:int"/>
      <attribute name="unit" type="xs:token" default="kg"/>
    </></>
  </></>
  <unique name="u"><selector xpath="e"/><field xpath="s"/></></>`;
const schema = schemaOf(definitions);
const prolog = 'import schema "" at "r.xsd";';
const readFile = () => xsd(definitions);

const xml = `<r ${xsi} xmlns:p="urn:p">
  <e id="a" to="b" k="1"> <!--c--> <n>1<?p?>2</n>&#32;<n xsi:nil="true"/><![CDATA[ ]]><s>x</s></e>
  <e xmlns:p="urn:q" id="b" unit="g"><q>p:z</q><n xsi:type="xs:byte">3</n><m a="">t<b/></m><x xmlns="urn:x" k=""/></e>
</r>`;

/** All that validation says of each element and attribute. */
function typesIn(document) {
  const lines = [];
  for (let element = nextElement(document, document); element; element = nextElement(element, document)) {
    for (const node of [element, ...attributesOf(element)]) {
      const annotation = annotationOf(node);
      const { type, nilled, isId, isIdrefs } = annotation ?? {};
      const value = type?.variety === 'atomic' ? annotation.typedValue(node)[0] : undefined;
      const flags = Object.entries({ nilled, isId, isIdrefs }).flatMap(([name, is]) => (is ? name : []));
      const text = value?.value?.expanded ?? value?.value ?? value;
      lines.push([node.localName, type?.name, text, ...flags].filter((part) => part !== undefined).join(' '));
    }
  }
  return lines;
}

const hasNoTypes = (document) => typesIn(document).every((line) => !line.includes(' '));

describe('validation of unedited text', () => {
  it('gives the types that a DOM gets', () => {
    const [text, dom] = [readSource(xml), parseXml(xml)];
    for (const document of [text, dom]) validateInPlace(schema, document, 'strict');
    expect(typesIn(text)).to.eql(typesIn(dom));
    expect(typesIn(text)).to.include.members([
      'id xs:ID a isId',
      'to xs:IDREF b isIdrefs',
      'n xs:integer 12',
      'n xs:integer nilled',
      'n xs:byte 3',
      'q xs:QName Q{urn:q}z',
      'k',
    ]);
  });

  for (const [right, wrong, words] of [
    ['&#32;', '&#33;', 'the text "!" is not allowed'],
    ['<![CDATA[ ]]>', '<![CDATA[y]]>', 'the text "y" is not allowed'],
    ['<?p?>2', '<?p?>x', '/r/e[1]/n[1]: "1x" is not a valid'],
    ['id="b"', 'id="a"', '/r/e[2]/@id: the ID "a" is already used at /r/e[1]/@id'],
    ['to="b"', 'to="c"', '/r/e[1]/@to: nothing in the document has the ID "c"'],
    ['<q>p:z', '<q>o:z', '/r/e[2]/q: "o:z" is not a valid'],
    ['<q>', '<s>x</s><q>', '/r/e[2]: "x" is also the value of /r/e[1]'],
  ]) {
    it(`reports ${wrong} as on a DOM`, () => {
      const [text, dom] = [readSource, parseXml].map(
        (parse) =>
          errorOf(() => validateInPlace(schema, parse(xml.replace(right, wrong)), 'strict')).description,
      );
      expect(text).to.equal(dom).and.include(words);
    });
  }

  it('makes no node below the document element', () => {
    const document = readSource(xml);
    validateInPlace(schema, document, 'strict');
    expect(document.tree.pages.flat().filter(Boolean)).to.eql([document.firstChild]);
  });

  it('still refuses an entity that was not read, where any text would do', () => {
    const document = readSource('<!DOCTYPE r SYSTEM "r.dtd"><r><e unit="&u;"/></r>');
    expect(errorOf(() => validateInPlace(schema, document, 'strict')).message).to.include('&u;');
  });

  it('reads edited nodes as they are now, and the rest from the text', () => {
    const document = readSource(xml);
    const [first, second] = document.firstChild.tree.index
      .listOf(null, 'e')
      .records.map((record) => document.tree.nodeAt(record));
    const journal = new Journal();
    setValue(journal, first.getAttributeNodeNS(null, 'k'), '7');
    insertChild(journal, document.treeKind.copy(second.firstChild), first, null);
    validateInPlace(schema, document, 'strict');
    expect(typesIn(document)).to.include('k xs:int 7');
    expect(typesIn(document).filter((line) => line === 'q xs:QName Q{urn:q}z')).to.have.length(2);
  });
});

describe('annotations that are kept by record', () => {
  const deletion = (node) => {
    const updates = new PendingUpdates();
    deleteNode(updates, node);
    return updates;
  };
  const attributeK = (document) => nextElement(document.firstChild, document).getAttributeNodeNS(null, 'k');

  it('are all taken back, also where a default was added', () => {
    for (const validate of [validateInPlace, revalidate]) {
      const document = readSource(xml);
      validate(schema, document, 'strict')();
      expect(hasNoTypes(document)).to.equal(true);
    }
  });

  it('change with an update as those of a DOM do, and come back with its undo', () => {
    const [text, dom] = [readSource(xml), parseXml(xml)].map((document) => {
      revalidate(schema, document, 'strict');
      const before = typesIn(document);
      const { journal } = applyUpdates(deletion(attributeK(document)), contextFor(document));
      const after = typesIn(document);
      journal.undo();
      expect(typesIn(document)).to.eql(before);
      return after;
    });
    expect(text).to.eql(dom).and.include.members(['e xs:anyType', 'id xs:ID a isId', 'n xs:byte 3']);
  });

  it('do not pass to a copy of an attribute that takes its place', () => {
    const document = readSource(xml);
    validateInPlace(schema, document, 'strict');
    const original = attributeK(document);
    const copy = document.treeKind.copy(original);
    const journal = new Journal();
    removeTypes(journal, deletion(original).list);
    document.treeKind.setAttributes(journal, original.ownerElement, [copy]);
    expect(annotationOf(copy)).to.equal(undefined);
    expect(annotationOf(original).type.name).to.equal('xs:int');
  });

  it('pass to copies under construction preserve, and not under strip', async () => {
    for (const [mode, expected] of [
      ['preserve', 'true true'],
      ['strip', 'false false'],
    ]) {
      const { transform } = await loadQuery(
        `${prolog} declare construction ${mode};
         <c>{ /r/e[1] }</c>/e ! (data(@k) instance of xs:int, data(n[1]) instance of xs:integer)`,
        { readFile },
      );
      expect(transform(xml, {}, { validate: 'strict' }).split(/\s/).join(' ')).to.equal(expected);
    }
  });

  it('do not outlast a call on a loaded document', async () => {
    const { default: update } = await loadQuery(
      `${prolog} declare revalidation strict; replace value of node /r/e[1]/@k with /r/e[1]/@k + 1`,
      { readFile },
    );
    const document = loadXml(xml);
    for (const k of [2, 3]) {
      update(document, {}, { validate: 'strict' });
      expect(String(document)).to.include(`k="${k}" unit="kg"`);
      expect(hasNoTypes(document)).to.equal(true);
    }
  });
});
